// Package debug is one debugging run, without a screen or a command language: a cursor on a run,
// the user's breakpoints, branches and invariants, and questions about the past. It answers with data,
// which package report words. Package command drives it from lines of text.
package debug

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// Options are the same for every scenario that a debugger opens.
type Options struct {
	Protocols registry.Registry
	// Budget is the memory for history, in bytes, shared among the branches.
	Budget int64
}

// Progress tells another goroutine how far the work in hand has come.
type Progress struct{ run atomic.Pointer[engine.Run] }

// Rounds returns the round that the work has reached, and the run's last round.
func (p *Progress) Rounds() (reached, last int64) {
	if run := p.run.Load(); run != nil {
		return run.Progress(), run.Schedule.Rounds
	}
	return 0, 1
}

// Session is the work on one scenario. It is not safe for concurrent use.
// A method that fails or is cancelled leaves the cursor and the work as they were.
type Session struct {
	Scenario *scenario.Scenario
	// Given is the scenario before it was completed, on which a further flag acts as it would have at the start.
	Given     *scenario.Scenario
	Protocols registry.Registry
	Scope     *expr.Scope
	Cursor    Cursor

	Branches    Branches
	Breakpoints Breakpoints
	Invariants  []*Invariant
	Marks       Marks
	Displays    []*expr.Expression
	// InSeries marks a run that an edit made, and that the next edit replaces.
	InSeries bool
	// Dormant holds the breakpoints, invariants and displays that came from another run, and do not apply to this one.
	Dormant scenario.Work
	// PassViolations keeps a search from stopping at a new violation.
	PassViolations bool
	// Overlay is the user's choice of lines for the map.
	Overlay Overlay
	Lesson  LessonPlace

	progress *Progress
	// followed holds the causes that the user has followed, the latest last.
	followed []followedCause
	caches
}

func (s *Session) journal() *journal { return s.Branches.Current.journal }

// Open starts a scenario's run, with the cursor at round 0. It does not restore the scenario's saved work.
func Open(ctx context.Context, source *scenario.Scenario, options Options, progress *Progress) (*Session, error) {
	given := source.Clone()
	// Starting completes a scenario, and an abandoned start must not go on changing the caller's.
	started := *source
	started.Nodes, started.Notices = slices.Clone(source.Nodes), slices.Clone(source.Notices)
	run, err := engine.Interruptible(ctx, func() (*engine.Run, error) { return started.Start(options.Protocols, options.Budget) })
	if err != nil {
		return nil, err
	}
	*source = started
	s := &Session{
		Scenario:  source,
		Given:     given,
		Protocols: options.Protocols,
		Scope:     expr.NewScope(run),
		Cursor:    Cursor{Selected: run.Awake[0]},
		Branches:  newBranches(run, options.Budget),
		progress:  progress,
	}
	return s, s.MoveTo(ctx, 0)
}

// Run is the run of the current branch.
func (s *Session) Run() *engine.Run { return s.Branches.Current.Run }

// Machine is the state at the cursor.
func (s *Session) Machine() *engine.Machine { return s.Cursor.Machine }

// Finish moves to the end of the run. Unless toEnd is set, an endless last procedure is left at the goal.
func (s *Session) Finish(ctx context.Context, toEnd bool) error {
	s.progress.run.Store(s.Run())
	m, err := s.Run().Finish(ctx, toEnd)
	if err != nil {
		return err
	}
	return s.MoveTo(ctx, m.Round())
}

// MoveTo puts the cursor on a round of the current branch.
func (s *Session) MoveTo(ctx context.Context, round int64) error {
	return s.MoveOn(ctx, s.Branches.Current, round)
}

// MoveOn puts the cursor on a round of a branch.
func (s *Session) MoveOn(ctx context.Context, b *Branch, round int64) error {
	s.progress.run.Store(b.Run)
	// The invariants go first, since their scan leaves snapshots from which the round is soon reached.
	if err := s.checkInvariants(ctx, b, min(round, b.Run.Schedule.Rounds)); err != nil {
		return err
	}
	m, err := b.Run.At(ctx, round)
	if err != nil {
		return err
	}
	s.Branches.Current = b
	s.Cursor.moveTo(m)
	return nil
}

// MoveTowards is MoveOn, except that it stops short of a fault.
func (s *Session) MoveTowards(ctx context.Context, b *Branch, round int64) error {
	for {
		round = min(round, b.Run.LastRound())
		// Playing up to one fault may show that the replays part earlier.
		if err := s.MoveOn(ctx, b, round); !engine.IsFault(err) || round <= max(b.Run.LastRound(), 0) {
			return err
		}
	}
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
