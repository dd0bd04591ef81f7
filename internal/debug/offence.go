package debug

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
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
	// Prevented is set in place of both, if a what-if brought the violation about by preventing a message.
	Prevented *Prevented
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
	offence, found, err := s.preventedOffence(ctx, m, index, claim.Standing)
	if err == nil && !found {
		offence, err = offenceOf(ctx, s.journal.From(m), claim.Standing)
	}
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
	s.Cursor.explained = &claims.Worksheet{Record: claims.Record{Standing: claim.Standing}}
	return offence, nil
}

var errNoOffence = errors.New("no single step of any node lies behind this violation; its worksheet has the reason")

// offenceOf tries the message that the violation names, then its variable, and then any change to its node.
func offenceOf(ctx context.Context, p past.Past, violation claims.Standing) (Offence, error) {
	origin := violation.Origin
	if origin.Node == 0 && len(violation.Nodes) > 0 {
		origin.Node = violation.Nodes[0]
	}
	node, known := p.Net().Index(origin.Node)
	if !known {
		return Offence{}, errNoOffence
	}
	slots := p.Run().Schedule.StageAt(violation.Round).Slots
	table := slots[min(violation.Slot, len(slots)-1)].Table
	offence := Offence{Node: node, Field: AnyField}
	if field := p.Run().Field(origin.Field); field.Exists() {
		offence.Field = field.Index()
	}
	if sender, named := p.Net().Index(origin.From); named {
		sendings, err := lastSendings(ctx, p, sinr.Link{From: sender, To: node}, origin.Kind, table)
		if err != nil {
			return offence, err
		}
		if sendings != nil {
			return firstMissedChance(ctx, p, offence, sendings)
		}
		// The message was never sent, so the fault lies with its sender.
		offence = Offence{Node: sender, Field: AnyField}
	}
	return lastSetting(ctx, p, offence, table)
}

func lastSetting(ctx context.Context, p past.Past, offence Offence, table int) (Offence, error) {
	passes := changesField(offence.Field)
	if offence.Field == AnyField {
		passes = func(c engine.Change) bool { return c.Line != nil && len(changedFields(p.Run(), c)) > 0 }
	}
	change, found, err := past.Latest(p.Changes(ctx, []int{table}, offence.Node), passes)
	switch {
	case err != nil:
		return offence, err
	case found:
		offence.Round, offence.Line, offence.Change = change.Round, change.Line, &change
		return offence, nil
	case offence.Field != AnyField:
		return lastSetting(ctx, p, Offence{Node: offence.Node, Field: AnyField}, table)
	}
	return offence, errNoOffence
}

// changedFields lists the indices of the fields that a change alters.
func changedFields(run *engine.Run, change engine.Change) (fields []int) {
	for field := range run.Fields {
		if change.Alters(field) {
			fields = append(fields, field)
		}
	}
	return fields
}

// lastSendings lists, in order, a sender's messages of one kind, repeats aside, within the last procedure that had any.
// A message that wakes does so from any slot; others count only in the given table's.
func lastSendings(ctx context.Context, p past.Past, link sinr.Link, kind *sim.MessageKind, table int) (all []past.Reception, err error) {
	for r, err := range p.UpTo(p.Round()).Receptions(ctx, []int32{link.From}, link.To) {
		if err != nil {
			return nil, err
		} else if all != nil && r.LastRound() <= beforeProcedure(all[0].Place) {
			break
		}
		if !r.Repeat && r.Send.Message.Kind == kind && (kind.Wakes || r.Table() == table) {
			all = append(all, r)
		}
	}
	slices.Reverse(all)
	return all, nil
}

// firstMissedChance takes the last sending, or an earlier one that met the same fate at the same line.
func firstMissedChance(ctx context.Context, p past.Past, offence Offence, sendings []past.Reception) (Offence, error) {
	const mostTried = 50
	at := func(x past.Reception) (Offence, error) {
		chance := offence
		chance.Message = fateOf(p.Machine, x)
		chance.Round = chance.Message.Round
		m, err := p.Run().At(ctx, chance.Round)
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
func fateOf(m *engine.Machine, r past.Reception) InboxEntry {
	entry := InboxEntry{Round: r.Round(m.Run().Positions(r.Execution, r.Send)[0]), Message: r.Send.Message}
	if r.Send.Node == r.To {
		return entry
	}
	entry.Loss = "out of range"
	return append(entriesOf(m, r), entry)[0]
}
