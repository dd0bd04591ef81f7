package engine

import (
	"context"
	"sort"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// CaseSearch asks for a claim's cases in order, from the one with an ordinal up to a round.
type CaseSearch struct {
	Claim        int
	Node         int32
	First, Until int64
	// Hear may return a worksheet to be filled in, and says whether to go on.
	Hear func(claims.Record) (sheet *claims.Worksheet, more bool)
	// Repeats, if set, is told of each phase that the rest of its procedure repeats.
	Repeats func(lastExecution schedule.Place)
}

// FindCases carries out a search. Snapshots count the cases before them, so it begins at the last that lacks the first one.
func (r *Run) FindCases(ctx context.Context, search CaseSearch) error {
	later := sort.Search(int(search.Until)+1, func(round int) bool {
		return r.history.before(int64(round)).ledger.Count(search.Claim).Cases >= search.First
	})
	var m *Machine
	more := true
	listener := &claims.Listener{Claim: search.Claim, Node: search.Node, Hear: func(c claims.Record) (sheet *claims.Worksheet) {
		if more && c.Ordinal >= search.First {
			sheet, more = search.Hear(c)
		}
		if m != nil && !more {
			m.halt = true
		}
		return sheet
	}}
	if later == 0 {
		newMachine(r, listener)
	}
	if !more {
		return nil
	}
	m = r.history.before(int64(later - 1)).resumeIn(r)
	m.ledger.Listener = listener
	// A search into the unknown leaves snapshots, so that the next one need not play that part again.
	m.replaying = search.Until <= r.activity.explored
	if search.Repeats != nil {
		m.onRepeat = func(slot *slotRun) { search.Repeats(slot.place) }
	}
	if err := m.advance(ctx, search.Until); !IsFault(err) {
		return err
	}
	return nil
}

// CasesIn shows a listener the cases of one round, the vacuous ones too.
func (r *Run) CasesIn(ctx context.Context, round int64, listener claims.Listener) error {
	if round == 0 {
		newMachine(r, &listener)
		return nil
	}
	m, hear := r.history.before(round).resumeIn(r), listener.Hear
	listener.Hear = func(c claims.Record) *claims.Worksheet {
		if c.Round != round {
			return nil
		}
		return hear(c)
	}
	m.ledger.Listener, m.replaying = &listener, true
	return m.advance(ctx, round)
}

// Explain returns the worksheet of one case of a claim.
func (r *Run) Explain(ctx context.Context, claim string, id claims.CaseID) (*claims.Worksheet, error) {
	sheet := &claims.Worksheet{Claim: claim}
	hear := func(c claims.Record) *claims.Worksheet {
		if c.CaseID != id {
			return nil
		}
		return sheet
	}
	return sheet, r.CasesIn(ctx, id.Round, claims.Listener{Claim: r.history.before(0).ledger.Index(claim), Hear: hear})
}

// Present shows a listener how a claim stands in a slot between two judgements. It changes nothing.
func (m *Machine) Present(ctx context.Context, slot int, listener claims.Listener) (err error) {
	clone := m.resumeIn(m.run)
	clone.ctx, clone.now, clone.ledger.Listener = ctx, m.round, &listener
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case cancelled:
			err = cause.err
		default:
			// A user's claim need not expect the states within a phase, so its panic here is no fault of the run.
			_ = faultOf(cause, m.round) // it passes on any panic of our own
		}
	}()
	clone.nodes.present(clone, &clone.slots[slot], m.run.Claims[listener.Claim].ID)
	return nil
}

func (t *typedNodes[S]) present(m *Machine, slot *slotRun, claim string) {
	v := t.checkerView(m, slot)
	v.Emit = func(record.Event) {}
	t.checker.Present(v, claim)
}

// ExplainStep returns a claim's induction step over the executions of a slot from first to last, which ends a phase.
// The sheet is empty if the claim has no step there.
func (r *Run) ExplainStep(ctx context.Context, claim string, node int32, first, last schedule.Place) (*claims.Worksheet, error) {
	sheet := &claims.Worksheet{Claim: claim}
	before, err := r.Peek(ctx, first.Round(0)-1)
	if err != nil {
		return nil, err
	}
	m := r.history.before(last.LastRound()).resumeIn(r)
	var events []record.Event
	if first.PhaseStart() == last.PhaseStart() {
		m = before.resumeIn(r)
		m.observer.Event = func(event record.Event) bool {
			if place, _ := r.Schedule.Locate(event.Round); place.Slot == last.Slot {
				events = append(events, event)
			}
			return false
		}
	}
	m.replaying = true
	m.onPhaseEnd = func(slot *slotRun) {
		if slot.place == last {
			m.nodes.explainStep(m, slot, before, events, node, sheet)
		}
	}
	err = m.advance(ctx, last.LastRound())
	sheet.Round, sheet.Slot, sheet.Place = last.LastRound(), last.Slot, last
	return sheet, err
}

func (t *typedNodes[S]) explainStep(m *Machine, slot *slotRun, before *Machine, events []record.Event, node int32, sheet *claims.Worksheet) {
	v := *t.checkerView(m, slot)
	v.NetBefore, v.Events = before.world.Net, events
	t.checker.Step(&v, before.nodes.(*typedNodes[S]).tables[slot.table].states, node, sheet)
}
