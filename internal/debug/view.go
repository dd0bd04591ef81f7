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
	// RunName and Lesson are the workspace's to fill in.
	RunName string
	Lesson  LessonPlace
	Scene   *scene.Scene
	// Overlay is the one to show, and OnWakeChain says that the cursor came here by following a waking.
	Overlay     Overlay
	OnWakeChain bool
	// Sheet is the worksheet that was last asked for in this round, if any.
	Sheet *claims.Worksheet
	// Line is where the selected node is, if anywhere.
	Line *sim.Line
	// Headline words the event that the cursor stopped at, or else the round's first.
	Headline string
	Claims   []Claim
	// Proof arranges the claims, and Margins has those of the protocol's margins that are in force.
	Proof   []ProofRow
	Margins []Margin
	// Slots is the status table.
	Slots       []StatusRow
	Breakpoints []BreakpointView
	EventKinds  []*sim.EventKind
	Displays    []Display
	Tracks      []Track
	Marks       []Mark
	Spans       []engine.Span
	Explored    int64
	// Progress counts the nodes that the running procedure is about, and is nil if there is no such count.
	Progress *Tally
	// Fault is the mistake in the protocol that ends the run, if one has been met.
	Fault *engine.Fault
	// End is the state in which the run ends, or nil if that is not known yet. Only a small or edited run looks ahead for it.
	End *engine.Machine
}

// BreakpointView is a breakpoint with the line that it is on, if any.
type BreakpointView struct {
	scenario.Breakpoint
	Line    *sim.Line
	Problem error
}

// LessonPlace says how far a scenario's lesson has come. Step counts from 1, and is 0 while no lesson runs.
type LessonPlace struct {
	Step, Steps int
	Caption     string
}

// InProgress reports whether a lesson is running.
func (p LessonPlace) InProgress() bool { return p.Step > 0 }

// View captures the cursor's round. Cancelling it only leaves slow displays without a value.
func (s *Session) View(ctx context.Context) *View {
	v := &View{
		Cursor:     s.Cursor,
		Scenario:   s.Scenario,
		Scene:      s.Scene(s.Cursor.Selected),
		Line:       s.Cursor.LineOf(s.Cursor.Selected),
		Sheet:      s.Cursor.explained,
		Claims:     append(s.Claims(), s.Unjudged...),
		EventKinds: s.Run().EventKinds(),
		Displays:   s.Displayed(ctx),
		Tracks:     s.Tracked(ctx),
		Marks:      slices.DeleteFunc(slices.Clone(s.Marks), func(m Mark) bool { return m.Problem != nil }),
		Fault:      s.Run().Fault(),
		End:        s.end,
	}
	v.Margins = s.Margins(ctx)
	v.Proof = s.proof(ctx, v.Claims, v.Margins, nil)
	v.Slots = s.Cursor.StatusRows()
	v.Progress = s.Cursor.progress()
	v.Overlay, v.OnWakeChain = s.ShownOverlay(), s.onWakeChain()
	v.Spans, v.Explored = s.Run().Activity()
	for _, b := range s.Breakpoints {
		v.Breakpoints = append(v.Breakpoints, BreakpointView{*b.Saved, b.Line, b.Problem})
	}
	if stop := s.Cursor.Event; stop.Kind != nil && stop.Round == v.Round() {
		v.Headline = s.Describe(stop)
	} else if events := s.Events(); len(events) > 0 {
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
	if err == nil && s.end == nil && (s.Scenario.Work.Edited || s.run.Net.Len() <= mostNodes) {
		s.end, err = s.run.Finish(ctx, false)
	}
	return err == nil || s.Run().Fault() != nil
}

// AtViolation reports whether a claim is first violated in the view's round.
func (v *View) AtViolation() bool {
	return slices.ContainsFunc(v.Claims, func(c Claim) bool { return c.Verdict == claims.Violated && c.Round == v.Round() })
}
