package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// View is everything that a screen needs to draw the cursor's round. It never
// changes, so it can be read while the debugger works on the next command.
type View struct {
	*engine.Machine
	Scenario *scenario.Scenario
	Branch   string
	Scene    *scene.Scene
	Slot     int
	Pinned   bool
	Selected int32
	// Line is where the selected node is, if anywhere.
	Line *sim.Line
	// Stop says why the cursor is here, and Headline words the round's first event.
	Stop, Headline string
	Claims         []Claim
	Breakpoints    []BreakpointView
	EventKinds     []*sim.EventKind
	Displays       []string
	Marks          []scenario.Mark
	Spans          []engine.Span
	Explored       int64
	// Complete is Debugger.Complete, as of this view.
	Complete func(line string) []string
}

// BreakpointView is a breakpoint with the line that it is on, if any.
type BreakpointView struct {
	scenario.Breakpoint
	Line *sim.Line
}

// Table is the table of the slot in view.
func (v *View) Table() int { return v.Stage().Slots[v.Slot].Table }

// View captures the cursor's round.
func (d *Debugger) View() *View {
	v := &View{
		Machine: d.at, Scenario: d.scenario, Branch: d.branch.name, Slot: d.slot, Pinned: d.pinned, Selected: d.selected,
		Line: d.currentLine(d.selected), Stop: d.stop, Claims: d.Claims(), EventKinds: d.run().EventKinds(), Displays: d.displayed(), Marks: slices.Clone(d.marks),
	}
	frozen := *d.session
	frozen.marks = v.Marks
	v.Complete = (&Debugger{session: &frozen}).Complete
	v.Scene = d.scene(v.Claims, d.selected)
	v.Spans, v.Explored = d.run().Activity()
	for _, b := range d.breakpoints {
		v.Breakpoints = append(v.Breakpoints, BreakpointView{b.Breakpoint, b.line})
	}
	if events := d.events(); len(events) > 0 {
		v.Headline = d.describe(events[max(slices.IndexFunc(events, func(e record.Event) bool { return !d.run().IsRoutine(e) }), 0)])
	}
	return v
}

// scene marks the offenders of the latest violations.
func (d *Debugger) scene(listed []Claim, selected int32) *scene.Scene {
	var offenders claims.Evidence
	latest := int64(-1)
	for _, claim := range listed {
		if claim.Verdict != claims.Violated || claim.Round < latest {
			continue
		}
		if claim.Round > latest {
			offenders, latest = claims.Evidence{}, claim.Round
		}
		offenders.Nodes, offenders.Boxes = append(offenders.Nodes, claim.Nodes...), append(offenders.Boxes, claim.Boxes...)
	}
	return scene.New(d.at, d.slot, selected, offenders)
}

// Explore explores the run ahead of the cursor, for the timeline, until it is cancelled.
// It reports whether there is no more to explore.
func (d *Debugger) Explore(ctx context.Context) bool { return d.run().Explore(ctx) == nil }
