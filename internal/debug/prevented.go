package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/sim"
)

// Prevented is a transmission or reception that the run lacks, and would have but for a what-if.
type Prevented struct {
	WhatIf  whatif.Intervention
	Message sim.Message
	// To is the listener that would have heard it, or −1 if there is none. Wakes says that it would have woken.
	To    int32
	Wakes bool
	// Followed is set if another what-if comes between this one and the message.
	Followed bool
}

// preventedOffence finds the last what-if without which a violation does not happen, and the message that it prevented.
// At is the run at the violation.
func (s *Session) preventedOffence(ctx context.Context, at *engine.Machine, index int, violation claims.Standing) (Offence, bool, error) {
	with := s.Run()
	for i, change := range slices.Backward(s.Run().Interventions) {
		if change.Round >= violation.Round {
			continue
		}
		without := s.Run().Without(i)
		same, err := s.violatesAlike(ctx, without, index, violation)
		if err != nil {
			return Offence{}, false, err
		} else if !same {
			return comparison{whatIf: change, with: with, without: without, at: at, violation: violation}.search(ctx)
		}
		with = without
	}
	return Offence{}, false, nil
}

// violatesAlike reports whether another run has the same violation in the same round.
func (s *Session) violatesAlike(ctx context.Context, run *engine.Run, index int, violation claims.Standing) (bool, error) {
	m, err := run.Peek(ctx, violation.Round)
	if err != nil {
		return false, err
	}
	if index >= len(run.Claims) {
		inv := s.Invariants[index-len(run.Claims)]
		at, with := s.at(m, record.Event{}), s.check(inv).failedAt
		at.Event, at.Earlier = with.event, with.earlier
		other := judgeInvariant(ctx, at, inv.Expression)
		return other.Verdict == claims.Violated, ctx.Err()
	}
	other := m.Ledger().Standings[index]
	return other.Verdict == claims.Violated && other.Round == violation.Round && slices.Equal(other.Nodes, violation.Nodes), nil
}

// comparison looks through the run without a what-if, from there to a violation, for what the run in view lacks.
type comparison struct {
	whatIf        whatif.Intervention
	with, without *engine.Run
	// at is the run in view, at the violation.
	at        *engine.Machine
	violation claims.Standing
}

// search takes the first message that would have woken one of the violation's sleepers; or else the first in its slot
// that would have changed a listener; or else the first of any kind, in its slot and then anywhere.
func (c comparison) search(ctx context.Context) (offence Offence, found bool, err error) {
	if c.whatIf.Kind == whatif.Wake {
		return offence, false, nil
	}
	for _, pass := range []struct {
		depth   engine.Depth
		matters func(*engine.Machine, engine.Reception) bool
	}{
		{engine.OnlyEvents, c.wakesSleeper},
		{engine.Changes, func(m *engine.Machine, r engine.Reception) bool { return c.inSlot(m) && changesListener(m, r) }},
		{engine.Transmissions, func(m *engine.Machine, _ engine.Reception) bool { return c.inSlot(m) }},
		{engine.Transmissions, func(*engine.Machine, engine.Reception) bool { return true }},
	} {
		look := func(m *engine.Machine) (answer engine.Answer, err error) {
			for _, r := range c.endangered(m.Channel()) {
				if !pass.matters(m, r) {
					continue
				}
				if offence, found, err = c.confirm(ctx, m, r); found || err != nil {
					return engine.Stop, err
				}
			}
			return engine.Pass, nil
		}
		probe := engine.Probe{Depth: pass.depth, Wants: func(e record.Event) bool { return e.Kind == record.Woke }, Look: look}
		if err := c.without.Scan(ctx, c.whatIf.Round, c.lastRound(), probe); found || err != nil {
			return offence, found, err
		}
	}
	return offence, false, nil
}

// lastRound is the last in which the what-if can have prevented anything. A drop lasts to the end of its frame.
func (c comparison) lastRound() int64 {
	if c.whatIf.Kind != whatif.Drop {
		return c.violation.Round
	}
	stage := c.with.Schedule.StageAt(c.whatIf.Round + 1)
	return min(c.violation.Round, stage.Before(stage.FrameAt(c.whatIf.Round+1)+1))
}

// endangered lists a channel's receptions that fail once the what-if is made. A crashed sender also has one with no listener.
func (c comparison) endangered(channel engine.Channel) (lost []engine.Reception) {
	altered := channel
	altered.World = c.with.WorldAt(channel.Round)
	crashed := func(node int32) bool { return altered.World.Crashed(node, channel.Round) }
	for _, r := range channel.Receptions() {
		if r.Fate == engine.Heard && (crashed(r.From) || altered.Fate(r.From, r.To) != engine.Heard) {
			lost = append(lost, r)
		}
	}
	for _, sender := range channel.Transmitters {
		if crashed(sender) {
			lost = append(lost, engine.Reception{From: sender, To: -1})
		}
	}
	return lost
}

// confirm makes sure that the run in view lacks a reception, since it may have other senders by then.
func (c comparison) confirm(ctx context.Context, m *engine.Machine, r engine.Reception) (Offence, bool, error) {
	own, err := c.at.Run().Peek(ctx, m.Round())
	if err != nil {
		return Offence{}, false, err
	}
	if channel := own.Channel(); channel.Transmits(r.From) && channel.Fate(r.From, r.To) == engine.Heard {
		return Offence{}, false, nil
	}
	offence := Offence{Round: m.Round(), Node: r.To, Field: AnyField}
	if own.Crashed(r.From) {
		offence.Node = r.From
	}
	if place, _ := m.Run().Schedule.Locate(m.Round()); place.Stage == m.Stage() {
		offence.Line = m.Line(place.Slot, offence.Node)
	}
	offence.Prevented = &Prevented{WhatIf: c.whatIf, Message: m.Channel().Message(r.From), To: r.To, Wakes: wakesListener(m, r)}
	offence.Prevented.Followed = own.World() != c.with.WorldAt(m.Round())
	return offence, true, nil
}

func (c comparison) inSlot(m *engine.Machine) bool {
	place, _ := m.Run().Schedule.Locate(m.Round())
	return place.Stage == m.Run().Schedule.StageAt(c.violation.Round) && place.Slot == c.violation.Slot
}

func (c comparison) wakesSleeper(m *engine.Machine, r engine.Reception) bool {
	if !wakesListener(m, r) {
		return false
	}
	_, awake := c.at.Woke(r.To)
	return !awake && slices.Contains(c.violation.Nodes, m.Net().Labels[r.To])
}

func wakesListener(m *engine.Machine, r engine.Reception) bool {
	return r.To >= 0 && slices.ContainsFunc(m.Events(), func(e record.Event) bool {
		return e.Kind == record.Woke && e.Node == m.Net().Labels[r.To] && e.Peer == m.Net().Labels[r.From]
	})
}

func changesListener(m *engine.Machine, r engine.Reception) bool {
	return wakesListener(m, r) || slices.ContainsFunc(m.Changes(), func(c engine.Change) bool {
		return c.Node == r.To && c.Cause.From == m.Net().Labels[r.From]
	})
}
