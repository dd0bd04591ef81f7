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
// changes, so it can be read while the session works on the next command.
type View struct {
	Cursor
	Scenario *scenario.Scenario
	Branch   *Branch
	Scene    *scene.Scene
	// Line is where the selected node is, if anywhere.
	Line *sim.Line
	// Headline words the round's first event.
	Headline    string
	Claims      []Claim
	Breakpoints []BreakpointView
	EventKinds  []*sim.EventKind
	Displays    []Display
	Marks       Marks
	Spans       []engine.Span
	Explored    int64
}

// BreakpointView is a breakpoint with the line that it is on, if any.
type BreakpointView struct {
	scenario.Breakpoint
	Line *sim.Line
}

// View captures the cursor's round.
func (s *Session) View() *View {
	v := &View{
		Cursor:     s.Cursor,
		Scenario:   s.Scenario,
		Branch:     s.Branches.Current,
		Scene:      s.Scene(s.Cursor.Selected),
		Line:       s.Cursor.LineOf(s.Cursor.Selected),
		Claims:     s.Claims(),
		EventKinds: s.Run().EventKinds(),
		Displays:   s.Displayed(),
		Marks:      s.Marks,
	}
	v.Spans, v.Explored = s.Run().Activity()
	for _, b := range s.Breakpoints.All {
		v.Breakpoints = append(v.Breakpoints, BreakpointView{b.Saved, b.Line})
	}
	if events := s.Events(); len(events) > 0 {
		notable := slices.IndexFunc(events, func(e record.Event) bool { return !s.Run().IsRoutine(e) })
		v.Headline = s.Describe(events[max(notable, 0)])
	}
	return v
}

// Scene is the picture of the cursor's round, with the offenders of the latest violations marked.
func (s *Session) Scene(selected int32) *scene.Scene {
	var offenders claims.Evidence
	latest := int64(-1)
	for _, claim := range s.Claims() {
		if claim.Verdict != claims.Violated || claim.Round < latest {
			continue
		}
		if claim.Round > latest {
			offenders, latest = claims.Evidence{}, claim.Round
		}
		offenders.Nodes = append(offenders.Nodes, claim.Nodes...)
		offenders.Boxes = append(offenders.Boxes, claim.Boxes...)
	}
	return scene.New(s.Cursor.Machine, s.Cursor.Slot, selected, offenders)
}

// Explore explores the run ahead of the cursor, for the timeline, until it is cancelled.
// It reports whether there is no more to explore.
func (s *Session) Explore(ctx context.Context) bool { return s.Run().Explore(ctx) == nil }
