package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/engine"
	"sinrdbg/internal/plan"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scene"
	"sinrdbg/sim"
)

// View is everything that a screen needs to draw the cursor's round. It never
// changes, so it can be read while the debugger works on the next command.
type View struct {
	Reader
	Scenario *scenario.Scenario
	Branch   string
	Scene    *scene.Scene
	Lane     int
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

// Bank is the bank of the lane in view.
func (v *View) Bank() int { return v.Stage().Lanes[v.Lane].Bank }

// View captures the cursor's round.
func (d *Debugger) View() *View {
	v := &View{
		Reader: NewReader(d.at), Scenario: d.scenario, Branch: d.branch.name, Lane: d.lane, Pinned: d.pinned, Selected: d.selected,
		Line: d.currentLine(d.selected), Stop: d.stop, Claims: d.Claims(), EventKinds: d.eventKinds(), Displays: d.displayed(), Marks: slices.Clone(d.marks),
	}
	frozen := *d.session
	frozen.marks = v.Marks
	v.Complete = (&Debugger{session: &frozen}).Complete
	v.Scene = d.scene(v.Claims)
	v.Spans, v.Explored = d.run().Chart()
	for _, b := range d.breakpoints {
		v.Breakpoints = append(v.Breakpoints, BreakpointView{b.Breakpoint, b.line})
	}
	if events := d.events(); len(events) > 0 {
		v.Headline = d.describe(events[max(slices.IndexFunc(events, func(e plan.Event) bool { return !isRoutine(e) }), 0)])
	}
	return v
}

// scene marks the offenders of the latest violations.
func (d *Debugger) scene(claims []Claim) *scene.Scene {
	var offenders plan.Evidence
	latest := int64(-1)
	for _, claim := range claims {
		if claim.Verdict != plan.Violated || claim.Round < latest {
			continue
		}
		if claim.Round > latest {
			offenders, latest = plan.Evidence{}, claim.Round
		}
		offenders.Nodes, offenders.Boxes = append(offenders.Nodes, claim.Nodes...), append(offenders.Boxes, claim.Boxes...)
	}
	return scene.New(d.at, d.lane, offenders)
}

// Details are the parts of a screen that need a look into history.
type Details struct {
	Run   *engine.Run
	Round int64
	Node  int32
	Inbox Inbox
	// Before holds the old values of the fields that changed in round Changed, the node's last change.
	Before  map[int]plan.Value
	Changed int64
	Log     []LogEntry
}

// Details looks up the selected node's inbox and last change, and the event log.
func (d *Debugger) Details(ctx context.Context, routine bool) (*Details, error) {
	details := &Details{Run: d.run(), Round: d.at.Round(), Node: d.selected}
	var err error
	if details.Inbox, err = d.inbox(ctx, d.selected, inboxRows); err != nil {
		return nil, err
	}
	if details.Log, err = d.Log(ctx, routine); err != nil {
		return nil, err
	}
	_, _, err = d.lastChange(ctx, d.selected, d.at.Stage().Lanes[d.lane].Bank, d.at.Round(), func(change engine.Change) bool {
		visible := false
		for field := range d.run().Fields {
			before, after := change.Values(field)
			if before == after {
				continue
			}
			if visible = true; change.Round != details.Changed {
				details.Before, details.Changed = map[int]plan.Value{}, change.Round
			}
			if _, seen := details.Before[field]; !seen {
				details.Before[field] = before
			}
		}
		return visible
	})
	if woke, _ := d.at.Woke(d.selected); woke > details.Changed {
		details.Before, details.Changed = map[int]plan.Value{}, woke
		for i, field := range d.run().Fields {
			if field.WhileAsleep != "" {
				details.Before[i] = plan.Value{Kind: plan.Text, Text: field.WhileAsleep}
			}
		}
	}
	return details, err
}

// Survey explores the run ahead of the cursor, for the timeline, until it is cancelled.
// It reports whether there is no more to explore.
func (d *Debugger) Survey(ctx context.Context) bool { return d.run().Explore(ctx) == nil }
