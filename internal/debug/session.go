// Package debug is one debugging run, without a screen or a command language: a cursor on a run,
// searches for the user's breakpoints and invariants, and questions about the past. It answers with data, which
// package report words. Package workspace holds the runs and the work, and package command drives both from lines of text.
package debug

import (
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

// MainBranch is the name of the run as it was opened.
const MainBranch = "main"

// Options are the same for every scenario that a debugger opens.
type Options struct {
	Protocols registry.Registry
	// Budget is the memory for history, in bytes, shared among a run and its what-ifs.
	Budget int64
}

// Session is one run with a cursor on it. It is not safe for concurrent use.
// A method that fails or is cancelled leaves the cursor as it was.
type Session struct {
	// A run shares its Scenario and Scope with its what-ifs.
	Scenario *scenario.Scenario
	Scope    *expr.Scope
	// checkedKinds are the message kinds that KindWarnings has looked for.
	checkedKinds []string
	Protocols    registry.Registry
	Cursor       Cursor
	Bound
	// Overlay is the user's choice of lines for the map.
	Overlay Overlay

	run     *engine.Run
	journal *past.Journal
	// checks holds how far each invariant has been judged, by its source.
	checks map[string]*invariantCheck
	// series holds what is known of each track, by its seriesKey.
	series map[string]*Series
	// end is the state in which the run ends, if that has been asked for.
	end *engine.Machine
	// certified is the result of testing the family, if that has been asked for.
	certified Certification
	checksum  knownChecksum
	// followed holds the causes that the user has followed, the latest last.
	followed []followedCause
}

// Open starts a scenario's run, with the cursor at round 0. It completes the scenario, and ignores its saved work.
func Open(ctx context.Context, source *scenario.Scenario, options Options) (*Session, error) {
	// Starting completes a scenario, and an abandoned start must not go on changing the caller's.
	started := *source
	started.Nodes, started.Notices = slices.Clone(source.Nodes), slices.Clone(source.Notices)
	run, err := engine.Interruptible(ctx, func() (*engine.Run, error) { return started.StartContext(ctx, options.Protocols, options.Budget) })
	if err != nil {
		return nil, err
	}
	*source = started
	s := &Session{
		Scenario:  source,
		Protocols: options.Protocols,
		Scope:     expr.NewScope(run),
		Cursor:    Cursor{Selected: run.Awake[0]},
		run:       run,
		journal:   past.NewJournal(run),
		checks:    map[string]*invariantCheck{},
	}
	return s, s.MoveTo(ctx, 0)
}

// WhatIf returns the session of a run that shares this one's past up to a change. Its cursor is at round 0.
func (s *Session) WhatIf(ctx context.Context, change whatif.Intervention) (*Session, error) {
	run, err := s.run.Branch(ctx, change)
	if err != nil {
		return nil, err
	}
	child := &Session{
		Scenario:  s.Scenario,
		Scope:     s.Scope,
		Protocols: s.Protocols,
		run:       run,
		journal:   past.NewJournal(run),
		checks:    map[string]*invariantCheck{},
	}
	// MoveTo would take the run back from the round of the change, to which the cursor usually goes next.
	start, err := run.Peek(ctx, 0)
	if err == nil {
		child.Cursor.moveTo(start)
	}
	return child, err
}

// Run is the engine's run.
func (s *Session) Run() *engine.Run { return s.run }

// SetBudget sets the memory for the run's history.
func (s *Session) SetBudget(bytes int64) { s.journal.SetBudget(bytes) }

// Machine is the state at the cursor.
func (s *Session) Machine() *engine.Machine { return s.Cursor.Machine }

// Finish moves to the end of the run. Unless toEnd is set, an endless last procedure is left at the goal.
func (s *Session) Finish(ctx context.Context, toEnd bool) error {
	m, err := s.Run().Finish(ctx, toEnd)
	if err != nil {
		return err
	}
	return s.MoveTo(ctx, m.Round())
}

// MoveTo puts the cursor on a round.
func (s *Session) MoveTo(ctx context.Context, round int64) error {
	// The invariants go first, since their scan leaves snapshots from which the round is soon reached.
	if err := s.checkInvariants(ctx, min(round, s.run.Schedule.Rounds)); err != nil {
		return err
	}
	m, err := s.run.At(ctx, round)
	if err != nil {
		return err
	}
	s.Cursor.moveTo(m)
	return nil
}

// MoveTowards is MoveTo, except that it stops short of a fault.
func (s *Session) MoveTowards(ctx context.Context, round int64) error {
	for {
		round = min(round, s.run.LastRound())
		// Playing up to one fault may show that the replays part earlier.
		if err := s.MoveTo(ctx, round); !engine.IsFault(err) || round <= max(s.run.LastRound(), 0) {
			return err
		}
	}
}

// TakeOver moves towards a round, and looks at the slot, node and overlay that another session does, as far as this run has them.
func (s *Session) TakeOver(ctx context.Context, from *Session, round int64) error {
	c, old := &s.Cursor, from.Cursor
	c.Pinned, c.Slot, c.BusySlot = old.Pinned, old.Slot, old.BusySlot
	if err := s.MoveTowards(ctx, round); err != nil {
		return err
	}
	c.Select(old.Label(old.Selected))
	if s.Scope == from.Scope {
		s.followed = slices.Clone(from.followed)
	} else {
		c.Pinned = c.Pinned && len(c.Stage().Slots) > 1
	}
	s.Overlay = Overlay{}
	if s.CheckOverlay(from.Overlay.Kind) == nil {
		s.Overlay = from.Overlay
	}
	return nil
}

// Events lists the events at the cursor, apart from the physics' own.
func (s *Session) Events() []record.Event { return s.eventsAt(s.Cursor.Machine) }

func (s *Session) eventsAt(m *engine.Machine) []record.Event {
	return slices.Concat(m.Events(), s.invariantEvents(m.Round()-1, m.Round()))
}

// AllEvents lists the events at the cursor, and then the physics' own.
func (s *Session) AllEvents() []record.Event {
	return append(s.Events(), s.Cursor.Channel().Events()...)
}

// Describe gives an event in the words of its kind.
func (s *Session) Describe(event record.Event) (text string) {
	defer func() {
		if cause := recover(); cause != nil {
			text = words.Line(fmt.Sprintf("%d: %s, whose Describe %v", event.Node, event.Kind.Name, protocol.MistakeOf(cause)))
		}
	}()
	switch {
	case event.Kind == record.ClaimViolated:
		return s.ClaimIDs()[event.Subject] + " is violated"
	case event.Kind.Describe != nil:
		return words.Line(event.Kind.Describe(event.Node, event.Peer, event.Subject))
	}
	return fmt.Sprintf("%d: %s", event.Node, event.Kind.Name)
}
