package debug

import (
	"context"
	"errors"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
)

// Variable is one field of one node, in the table of one slot.
type Variable struct {
	Node  int32
	Table int
	// Field is a field's index, or else Awake or AnyField.
	Field int
	// Name, if set, is the one of the field's names by which the question was put.
	Name string
}

// The values of Variable.Field that stand for no single field.
const (
	// Awake is the node's waking, which belongs to no table.
	Awake = -1
	// AnyField is whichever field a message changed last.
	AnyField = -2
)

// Provenance says how a variable came by its value.
type Provenance struct {
	Variable
	// Changed is false if the variable is as it was in round 0, or if it is Awake.
	Changed bool
	Change  engine.Change
	Cause   Cause
}

// TableOf is the table that a question about a node refers to, unless the question names a slot.
// That is the pinned slot's, or that of the message just followed to the node, or else the one that speaks for the node.
func (s *Session) TableOf(node int32) int {
	if s.Cursor.Pinned {
		return s.Cursor.Table()
	}
	if last, ok := s.lastFollowed(node); ok {
		return last.table
	}
	return s.Cursor.MainTable(node)
}

// Why finds the origin of a variable's value at the cursor.
func (s *Session) Why(ctx context.Context, v Variable) (Provenance, error) {
	return provenance(ctx, s.past(), v)
}

func provenance(ctx context.Context, p past.Past, v Variable) (o Provenance, err error) {
	o.Variable = v
	if v.Field == Awake {
		o.Cause, err = waking(ctx, p, v.Node)
		return o, err
	}
	passes := changesField(v.Field)
	if v.Field == AnyField {
		passes = func(c engine.Change) bool { return c.Cause.Kind != nil }
	}
	o.Change, o.Changed, err = past.Latest(p.Changes(ctx, []int{v.Table}, v.Node), passes)
	if stage := copiedAt(p.Run(), v.Table); err == nil && !o.Changed && stage != nil && stage.Start <= p.Round() {
		inherited := func(c engine.Change) bool { return c.Place.Stage != stage && passes(c) }
		o.Change, o.Changed, err = past.Latest(p.UpTo(stage.Start).Changes(ctx, []int{0}, v.Node), inherited)
	}
	switch {
	case err != nil:
	case o.Changed:
		o.Cause, err = causeOf(ctx, p, o.Change)
	case v.Field != AnyField && p.Run().Fields[v.Field].WhileAsleep != "":
		// The one change to such a field that no step makes is the waking.
		v.Field = Awake
		return provenance(ctx, p, v)
	}
	return o, err
}

// copiedAt is the stage at whose start a table is copied from the main one, or nil if it never is.
func copiedAt(run *engine.Run, table int) *schedule.StageClock {
	for _, stage := range run.Schedule.Stages {
		for _, slot := range stage.Slots[1:] {
			if !stage.InEpochs && slot.Table == table {
				return stage
			}
		}
	}
	return nil
}

// followedCause is one jump from a change to the message behind it.
type followedCause struct {
	from, to         int64
	listener, sender int32
	// chosen is the round before the message's execution. The sender chose the message then, so nothing later explains it.
	chosen int64
	// table is that of the slot in which the message was sent.
	table int
	// waking is set if the question was what woke the listener.
	waking bool
}

// lastFollowed returns the latest jump, if it led to the cursor's round and to this node.
func (s *Session) lastFollowed(node int32) (followedCause, bool) {
	if len(s.followed) == 0 {
		return followedCause{}, false
	}
	last := s.followed[len(s.followed)-1]
	return last, last.to == s.Cursor.Round() && last.sender == node
}

// Follow moves to the message behind a variable's value, or else to the one that woke the node, and selects its sender.
// If there is neither, the cursor stays, and the cause has no message.
func (s *Session) Follow(ctx context.Context, v Variable) (Cause, error) {
	until := s.Cursor.Round()
	if last, ok := s.lastFollowed(v.Node); ok {
		until = last.chosen
	}
	p, err := s.past().At(ctx, until)
	if err != nil {
		return Cause{}, err
	}
	origin, err := provenance(ctx, p, v)
	cause := origin.Cause
	if err == nil && !cause.HasMessage() {
		cause, err = waking(ctx, s.past(), v.Node)
	}
	if err != nil || !cause.HasMessage() {
		return cause, err
	}
	jump := followedCause{from: s.Cursor.Round(), to: cause.Round, listener: v.Node, waking: v.Field == Awake}
	if err := s.MoveTo(ctx, cause.Round); err != nil {
		return cause, err
	}
	s.Cursor.Select(cause.Message.From)
	place, _ := s.Run().Schedule.Locate(cause.Round)
	jump.sender = s.Cursor.Selected
	jump.chosen = place.Round(0) - 1
	jump.table = place.Table()
	s.followed = append(s.followed, jump)
	return cause, nil
}

// Return undoes the last Follow.
func (s *Session) Return(ctx context.Context) error {
	if len(s.followed) == 0 {
		return errors.New("there is no followed cause to return from")
	}
	last := s.followed[len(s.followed)-1]
	if err := s.MoveTo(ctx, last.from); err != nil {
		return err
	}
	s.followed = s.followed[:len(s.followed)-1]
	s.Cursor.Selected = last.listener
	return nil
}
