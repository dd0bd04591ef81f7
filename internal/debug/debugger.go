// Package debug is the debugger without a screen: a cursor on a run, and the
// commands that move it. The prompt, exec and the tests all drive this one.
package debug

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Options are the same for every scenario that a debugger opens.
type Options struct {
	Protocols registry.Registry
	// Budget is the memory for history, in bytes, shared among the branches.
	Budget int64
}

// Debugger is not safe for concurrent use, apart from Progress.
type Debugger struct {
	options Options
	// shelf holds the runs left by the open command, so that going back to one finds its breakpoints.
	shelf   map[string]*session
	working atomic.Pointer[engine.Run]
	*session
}

// session is the work on one scenario.
type session struct {
	scenario *scenario.Scenario
	scope    *expr.Scope
	branches []*branch
	branch   *branch
	at       *engine.Machine

	// slot is the one in view. Unless pinned, it follows what happens.
	slot     int
	pinned   bool
	selected int32
	// stop says why the cursor is where it is, and event is the event that it stopped for.
	stop  string
	event record.Event
	trail []footprint

	breakpoints    []*breakpoint
	lastID         int
	passViolations bool
	marks          []scenario.Mark
	displays       []*expr.Expression
	invariants     []*invariant

	inboxes inboxCache
	log     logCache
	changes changeCache
}

// New opens a scenario, with any work that it carries. The scenario's notices say how that went.
func New(ctx context.Context, s *scenario.Scenario, options Options) (*Debugger, error) {
	d := &Debugger{options: options, shelf: map[string]*session{}}
	return d, d.open(ctx, s)
}

// open leaves the current session as it is unless the new one is whole.
func (d *Debugger) open(ctx context.Context, s *scenario.Scenario) error {
	run, err := s.Start(d.options.Protocols, d.options.Budget)
	if err != nil {
		return s.Blame(err)
	}
	previous := d.session
	first := &branch{name: mainBranch, run: run}
	d.session = &session{scenario: s, scope: expr.NewScope(run), branches: []*branch{first}, branch: first, selected: run.Awake[0]}
	if err = d.moveTo(ctx, 0); err == nil {
		err = d.restore(ctx, s.Work)
	}
	if err != nil {
		d.session = previous
	}
	return s.Blame(err)
}

// Scenario is the scenario that is open.
func (d *Debugger) Scenario() *scenario.Scenario { return d.scenario }

// Machine is the state at the cursor.
func (d *Debugger) Machine() *engine.Machine { return d.at }

// Progress returns the round that the work in hand has reached, and the last round. Any goroutine may call it.
func (d *Debugger) Progress() (round, rounds int64) {
	if run := d.working.Load(); run != nil {
		return run.Progress(), run.Schedule.Rounds
	}
	return 0, 1
}

func (d *Debugger) run() *engine.Run { return d.branch.run }

// Finish moves to the end of the run, as the run command defines it.
func (d *Debugger) Finish(ctx context.Context, toEnd bool) error {
	d.working.Store(d.run())
	m, err := d.run().Finish(ctx, toEnd)
	if err != nil {
		return err
	}
	return d.moveTo(ctx, m.Round())
}

// moveTo changes nothing if it fails or is cancelled.
func (d *Debugger) moveTo(ctx context.Context, round int64) error {
	return d.moveOn(ctx, d.branch, round)
}

func (d *Debugger) moveOn(ctx context.Context, b *branch, round int64) error {
	d.working.Store(b.run)
	m, err := b.run.At(ctx, round)
	if err == nil {
		err = d.checkInvariants(ctx, b, round)
	}
	if err != nil {
		return err
	}
	d.branch, d.at, d.stop, d.event = b, m, "", record.Event{}
	if place, _ := b.run.Schedule.Locate(round); !d.pinned && (len(m.Events()) > 0 || len(m.Channel().Sends) > 0) {
		d.slot = place.Slot
	}
	d.slot = min(d.slot, len(m.Stage().Slots)-1)
	return nil
}

func (d *Debugger) context(m *engine.Machine, event record.Event) expr.Context {
	nodes := d.scenario.Nodes
	return expr.Context{Machine: m, Event: event, Name: func(node int32) string { return nodes[node].Name }}
}

// here is the context of the cursor. The event at hand is the one stopped for, or else the round's first.
func (d *Debugger) here(f *expr.Expression) expr.Context {
	event := d.event
	if event.Kind == nil && f.UsesEvent() {
		if events := d.allEvents(); len(events) > 0 {
			event = events[0]
		}
	}
	return d.context(d.at, event)
}

// events lists the events at the cursor, apart from the physics' own.
func (d *Debugger) events() []record.Event {
	return append(slices.Clone(d.at.Events()), d.invariantEvents(d.at.Round()-1, d.at.Round())...)
}

func (d *Debugger) allEvents() []record.Event { return append(d.events(), d.at.Channel().Events()...) }

func (d *Debugger) describe(event record.Event) string {
	switch {
	case event.Kind == record.ClaimViolated:
		return d.claimIDs()[event.Subject] + " is violated"
	case event.Kind.Describe != nil:
		return words.Line(event.Kind.Describe(event.Node, event.Peer, event.Subject))
	}
	return fmt.Sprintf("%d: %s", event.Node, event.Kind.Name)
}

func (d *Debugger) selectLabel(label sim.Label) {
	if node, ok := d.at.Net().Index(label); ok {
		d.selected = node
	}
}

// PlaceWords words a round's place in the schedule, from the outside in.
func PlaceWords(clock *schedule.Schedule, round int64) []string {
	if round == 0 {
		return []string{"before the first round"}
	}
	place, position := clock.Locate(round)
	var parts []string
	if place.Stage.InEpochs {
		parts = []string{"phase " + words.Int(place.Frame*clock.Z+position), fmt.Sprint("slot ", place.SlotNumber()), "epoch " + words.Int(place.Epoch)}
	}
	return append(parts,
		fmt.Sprintf("%s phase %s/%s", place.Part.Name, words.Int(place.Phase+1), words.Int(place.Part.Phases)),
		fmt.Sprintf("execution %d/%d", place.Step+1, place.Part.Steps),
		fmt.Sprintf("position %s/%s", words.Int(position+1), words.Int(clock.Z)))
}

func (d *Debugger) placeOf(round int64) string {
	return fmt.Sprintf("round %s (%s)", words.Int(round), strings.Join(PlaceWords(d.run().Schedule, round), ", "))
}

// arrived is the result of every movement.
func (d *Debugger) arrived() Result {
	result := Result{Notice: d.placeOf(d.at.Round()), Moved: true, Output: strings.Join(d.displayed(), "\n")}
	if d.stop != "" {
		result.Notice = d.stop + "\n" + result.Notice
	}
	return result
}

func (d *Debugger) displayed() (lines []string) {
	for i, f := range d.displays {
		value, err := f.Print(d.here(f))
		if err != nil {
			value = words.Line(err.Error())
		}
		lines = append(lines, fmt.Sprintf("%d: %s = %s", i+1, words.Line(f.Source), value))
	}
	return lines
}
