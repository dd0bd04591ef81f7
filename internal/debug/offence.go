package debug

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// Offence is the moment at which a violation's wrong value was set, or should have been put right.
type Offence struct {
	Round int64
	Node  int32
	Line  *sim.Line
	// Field is the index of the wrong variable, or AnyField.
	Field int
	// Either Change set the value, or else Message should have put it right. Its Loss says if it never arrived.
	Change  *engine.Change
	Message InboxEntry
}

// LastViolation is the index of the claim that the cursor stopped for, or else of the latest to be violated.
func (s *Session) LastViolation() (index int, found bool) {
	if s.Cursor.Event.Kind == record.ClaimViolated {
		return int(s.Cursor.Event.Subject), true
	}
	latest := int64(-1)
	for i, claim := range s.Claims() {
		if claim.Verdict == claims.Violated && claim.Round > latest {
			index, latest = i, claim.Round
		}
	}
	return index, latest >= 0
}

// GoToOffence moves to where a violated claim went wrong, and selects the node. Return undoes that.
func (s *Session) GoToOffence(ctx context.Context, index int) (Offence, error) {
	claim := s.Claims()[index]
	if claim.Verdict != claims.Violated {
		return Offence{}, fmt.Errorf("%s is not violated here", claim.ID)
	}
	m, err := s.Run().At(ctx, claim.Round)
	if err != nil {
		return Offence{}, err
	}
	offence, err := s.historyAt(m).offence(ctx, claim.Standing)
	if err != nil {
		return offence, err
	}
	jump := followedCause{from: s.Cursor.Round(), to: offence.Round, listener: s.Cursor.Selected, sender: offence.Node, chosen: offence.Round}
	if err := s.MoveTo(ctx, offence.Round); err != nil {
		return offence, err
	}
	place, _ := s.Run().Schedule.Locate(offence.Round)
	jump.table = place.Table()
	s.followed = append(s.followed, jump)
	s.Cursor.Selected = offence.Node
	s.Cursor.highlight(offence.Line)
	s.Cursor.explained = &claims.Worksheet{Standing: claim.Standing}
	return offence, nil
}

var errNoOffence = errors.New("no single step of any node lies behind this violation; its worksheet has the reason")

// offence tries the message that the violation names, then its variable, and then any change to its node.
func (h History) offence(ctx context.Context, violation claims.Standing) (Offence, error) {
	origin := violation.Origin
	if origin.Node == 0 && len(violation.Nodes) > 0 {
		origin.Node = violation.Nodes[0]
	}
	node, known := h.Net().Index(origin.Node)
	if !known {
		return Offence{}, errNoOffence
	}
	slots := h.Run().Schedule.StageAt(violation.Round).Slots
	table := slots[min(violation.Slot, len(slots)-1)].Table
	offence := Offence{Node: node, Field: AnyField}
	if field := h.Run().Field(origin.Field); field.Exists() {
		offence.Field = field.Index()
	}
	if sender, named := h.Net().Index(origin.From); named {
		sendings, err := h.sendings(ctx, sender, origin.Kind, table)
		if err != nil {
			return offence, err
		}
		if sendings != nil {
			return h.firstMissedChance(ctx, offence, sender, sendings)
		}
		// The message was never sent, so the fault lies with its sender.
		offence = Offence{Node: sender, Field: AnyField}
	}
	return h.lastSetting(ctx, offence, table)
}

func (h History) lastSetting(ctx context.Context, offence Offence, table int) (Offence, error) {
	query := ChangeQuery{Node: offence.Node, Table: table, Until: h.Round(), Passes: changesField(offence.Field)}
	if offence.Field == AnyField {
		query.Passes = func(c engine.Change) bool { return c.Line != nil && len(changedFields(h.Run(), c)) > 0 }
	}
	change, found, err := h.LastChange(ctx, query)
	switch {
	case err != nil:
		return offence, err
	case found:
		offence.Round, offence.Line, offence.Change = change.Round, change.Line, &change
		return offence, nil
	case offence.Field != AnyField:
		return h.lastSetting(ctx, Offence{Node: offence.Node, Field: AnyField}, table)
	}
	return offence, errNoOffence
}

// changedFields lists the indices of the fields that a change alters.
func changedFields(run *engine.Run, change engine.Change) (fields []int) {
	for field := range run.Fields {
		if changesField(field)(change) {
			fields = append(fields, field)
		}
	}
	return fields
}

// sendings lists, in order, the executions in which a node sent a kind of message, within the last procedure that had any.
// A message that wakes does so from any slot; others count only in the given table's.
func (h History) sendings(ctx context.Context, sender int32, kind *sim.MessageKind, table int) (all []*record.Execution, err error) {
	sends := func(send record.Send) bool { return send.Node == sender && send.Message.Kind == kind }
	floor := int64(0)
	for until := h.Round(); until > floor && err == nil; {
		var found []*record.Execution
		segment := h.Run().SegmentTo(until)
		err = segment.Replay(ctx, engine.Observer{Execution: func(x *record.Execution) {
			if !x.Repeat && (kind.Wakes || x.Table() == table) && slices.ContainsFunc(x.Sends, sends) {
				found = append(found, x)
			}
		}})
		all = append(found, all...)
		if len(all) > 0 {
			last := all[len(all)-1]
			floor = last.Stage.Before(last.PartStart())
		}
		until = segment.From
	}
	return slices.DeleteFunc(all, func(x *record.Execution) bool { return x.LastRound() <= floor }), err
}

// firstMissedChance takes the last sending, or an earlier one that met the same fate at the same line.
func (h History) firstMissedChance(ctx context.Context, offence Offence, sender int32, sendings []*record.Execution) (Offence, error) {
	const mostTried = 50
	at := func(x *record.Execution) (Offence, error) {
		chance := offence
		chance.Message = h.fateOf(x, sender, offence.Node)
		chance.Round = chance.Message.Round
		m, err := h.Run().At(ctx, chance.Round)
		if err == nil && m.Stage() == x.Stage {
			chance.Line = m.HearLine(x.Slot, offence.Node)
		}
		return chance, err
	}
	last, err := at(sendings[len(sendings)-1])
	for _, x := range sendings[:min(len(sendings)-1, mostTried)] {
		earlier, failure := at(x)
		sameFate := earlier.Message.Message == last.Message.Message && earlier.Message.Loss == last.Message.Loss
		if failure != nil || sameFate && (earlier.Line == last.Line || protocol.SameLine(earlier.Line, last.Line)) {
			return earlier, failure
		}
	}
	return last, err
}

// fateOf is the first copy of a sender's message that reached a node, or else the first that was sent.
func (h History) fateOf(x *record.Execution, sender, node int32) InboxEntry {
	label := h.Net().Labels[sender]
	for _, entry := range h.entries(x, node) {
		if entry.Message.From == label {
			return entry
		}
	}
	send := x.Sends[slices.IndexFunc(x.Sends, func(send record.Send) bool { return send.Node == sender })]
	entry := InboxEntry{Round: x.Round(h.Run().Positions(x, send)[0]), Message: send.Message}
	if sender != node {
		entry.Loss = "out of range"
	}
	return entry
}
