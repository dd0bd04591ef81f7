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
	// RunName is the name of the run in view.
	RunName string
	Scene   *scene.Scene
	// Overlay is the one to show, and OnWakeChain says that the cursor came here by following a waking.
	Overlay     Overlay
	OnWakeChain bool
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
	// Progress counts the nodes that the running procedure is about, and is nil if there is no such count.
	Progress *Tally
	Lesson   LessonPlace
	// Fault is the mistake in the protocol that ends the run, if one has been met.
	Fault *engine.Fault
	// End is the state in which the run ends, or nil if that is not known yet. Only a small or changed run looks ahead for it.
	End *engine.Machine
}

// BreakpointView is a breakpoint with the line that it is on, if any.
type BreakpointView struct {
	scenario.Breakpoint
	Line *sim.Line
}

// View captures the cursor's round. Cancelling it only leaves slow displays without a value.
func (s *Session) View(ctx context.Context) *View {
	v := &View{
		Cursor:     s.Cursor,
		Scenario:   s.Scenario,
		RunName:    s.Branches.Current.Name,
		Scene:      s.Scene(s.Cursor.Selected),
		Line:       s.Cursor.LineOf(s.Cursor.Selected),
		Claims:     s.Claims(),
		EventKinds: s.Run().EventKinds(),
		Displays:   s.Displayed(ctx),
		Marks:      s.Marks,
		Lesson:     s.Lesson,
		Fault:      s.Run().Fault(),
		End:        s.Branches.Current.end,
	}
	v.Progress = s.Cursor.progress()
	v.Overlay, v.OnWakeChain = s.ShownOverlay(), s.onWakeChain()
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

// Scene is the picture of the cursor's round. It marks what the open worksheet is about, or else the latest violations.
func (s *Session) Scene(selected int32) *scene.Scene {
	sheet := s.Cursor.explained
	if sheet != nil && !sheet.Held {
		return scene.New(s.Cursor.Machine, s.Cursor.Slot, selected, sheet.Evidence)
	}
	picture := scene.New(s.Cursor.Machine, s.Cursor.Slot, selected, s.latestOffences())
	if sheet != nil {
		picture.Cite(sheet.Evidence)
	}
	return picture
}

func (s *Session) latestOffences() (all claims.Evidence) {
	latest := int64(-1)
	for _, claim := range s.Claims() {
		if claim.Verdict != claims.Violated || claim.Round < latest {
			continue
		}
		if claim.Round > latest {
			all, latest = claims.Evidence{}, claim.Round
		}
		all.Nodes = append(all.Nodes, claim.Nodes...)
		all.Boxes = append(all.Boxes, claim.Boxes...)
		all.Edges = append(all.Edges, claim.Edges...)
	}
	return all
}

// Explore explores the run ahead of the cursor, for the timeline, until it is cancelled.
// It reports whether there is no more to explore.
func (s *Session) Explore(ctx context.Context) bool {
	err := s.Run().Explore(ctx)
	const mostNodes = 250
	b := s.Branches.Current
	if err == nil && b.end == nil && (s.Branches.Root().Name != MainBranch || b.Run.Net.Len() <= mostNodes) {
		b.end, err = b.Run.Finish(ctx, false)
	}
	return err == nil || s.Run().Fault() != nil
}

// AtViolation reports whether a claim is first violated in the view's round.
func (v *View) AtViolation() bool {
	return slices.ContainsFunc(v.Claims, func(c Claim) bool { return c.Verdict == claims.Violated && c.Round == v.Round() })
}
