// Package workspace owns the user's work on one scenario: a list of breakpoints, invariants, displays, tracks and marks,
// the place in the lesson, and a tree of runs. A what-if, a set and an edit each make a child run.
//
// Work is never copied between runs. It is kept as the user wrote it, and bound to whichever run is in view.
// An item that does not apply there stays in the list, and says why.
package workspace

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/whatif"
)

// Options are the same for every workspace of a debugger.
type Options struct {
	debug.Options
	// Breakpoints, invariants and what-ifs are kept as text, which these read for a run.
	ParseBreakpoint func(s *debug.Session, command string) (*debug.Breakpoint, error)
	ParseInvariant  func(s *debug.Session, source string) (*debug.Invariant, error)
	ParseWhatIf     func(s *debug.Session, command string, round int64) (whatif.Intervention, error)
}

// Workspace is the work on one scenario. It is not safe for concurrent use.
// A method that fails or is cancelled leaves the cursor and the work as they were.
type Workspace struct {
	// Session is that of Current, the branch in view.
	*debug.Session
	Current *Branch
	// Opened is the scenario that the user named. Its lesson is the workspace's.
	Opened *scenario.Scenario
	// LessonStep counts from 1, and is 0 while no lesson runs.
	LessonStep int

	options *Options
	// lessonAt is where the lesson's present step ended, which is what its caption speaks of.
	lessonAt Bookmark
	// items has only the lists of breakpoints, invariants, displays, tracks and marks, and PassViolations.
	items          scenario.Work
	lastBreakpoint int
	// itemNames holds the names of the invariants and marks, or is nil until it is needed.
	itemNames map[string]bool
	// branches has each parent before its children.
	branches []*Branch
	byName   map[string]*Branch
	// takenCopies has, for a name, a number below which FreeName has found every one taken.
	takenCopies map[string]int
	// recent holds the sessions that may have memory for history, the latest visited last.
	recent []*debug.Session
	// previous is the branch from which the user last came to another scenario.
	previous   *Branch
	undo, redo []revision
	// saved has the fingerprints of the files that this workspace has written.
	saved []string
}

// View captures the cursor's round.
func (w *Workspace) View(ctx context.Context) *debug.View {
	v := w.Session.View(ctx)
	v.RunName, v.Lesson = w.Current.Name, w.Lesson()
	return v
}

// ReachLessonStep notes that a step of the lesson has ended at the cursor.
func (w *Workspace) ReachLessonStep(step int) { w.LessonStep, w.lessonAt = step, w.Bookmark() }

// Lesson says how far the lesson has come. There is no caption in another round or run than the step's own.
func (w *Workspace) Lesson() debug.LessonPlace {
	if w.LessonStep == 0 {
		return debug.LessonPlace{}
	}
	steps := w.Opened.Lesson.Steps
	place := debug.LessonPlace{Step: w.LessonStep, Steps: len(steps)}
	if at := w.lessonAt; at.branch == w.Current && at.cursor.Run() == w.Cursor.Run() && at.cursor.Round() == w.Cursor.Round() {
		place.Caption = cmp.Or(steps[w.LessonStep-1].Caption, "(This step has no caption.)")
	}
	return place
}

// mostSharing is how many runs have memory for history at once. With more, each would have too little to be of use.
const mostSharing = 8

// ShareMemory divides memory for history among the run in view and the last visited what-ifs of its scenario. The others get none.
func (w *Workspace) ShareMemory(bytes int64) {
	w.noteVisit(w.Session)
	var sharing []*debug.Session
	for _, s := range slices.Backward(w.recent) {
		if s.Scenario == w.Scenario && len(sharing) < mostSharing {
			sharing = append(sharing, s)
		} else {
			s.SetBudget(0)
		}
	}
	for _, s := range sharing {
		s.SetBudget(bytes / int64(len(sharing)))
	}
	slices.Reverse(sharing)
	w.recent = sharing
}

func (w *Workspace) noteVisit(s *debug.Session) {
	w.dropVisit(s)
	w.recent = append(w.recent, s)
}

func (w *Workspace) dropVisit(s *debug.Session) {
	w.recent = slices.DeleteFunc(w.recent, func(other *debug.Session) bool { return other == s })
}

// Switch goes to the cursor's place in another branch. The notices say what is not the same there.
func (w *Workspace) Switch(ctx context.Context, to *Branch) (notices []string, err error) {
	if notices, err = w.arrive(ctx, to); err == nil {
		w.show(to)
	}
	return notices, err
}

// arrive readies a branch's session, and leaves the view as it is.
func (w *Workspace) arrive(ctx context.Context, to *Branch) (notices []string, err error) {
	from := w.Session
	s, err := w.visit(ctx, to)
	if err != nil {
		return nil, err
	}
	known := noticesOf(from)
	notices = slices.DeleteFunc(noticesOf(s), func(notice string) bool { return slices.Contains(known, notice) })
	round, exists := s.Run().Schedule.CounterpartRound(from.Run().Schedule, from.Cursor.Round())
	if !exists {
		place, _ := from.Run().Schedule.Locate(from.Cursor.Round())
		notices = append(notices, fmt.Sprintf("this run has no %s, so the cursor is at the start", place.Part.Name))
	}
	if err := s.TakeOver(ctx, from, round); err != nil {
		return nil, err
	}
	if fault := s.Run().Fault(); fault != nil && fault.Round <= round {
		notices = append(notices, fault.Error())
	}
	return notices, nil
}

// visit returns a branch's session with the work bound to it. It must be moved before it is read.
func (w *Workspace) visit(ctx context.Context, b *Branch) (*debug.Session, error) {
	s, err := w.open(ctx, b)
	if err != nil || s == w.Session {
		return s, err
	}
	if s.Scenario != w.Scenario || !slices.Contains(w.recent, s) {
		s.SetBudget(w.options.Budget / 2)
	}
	w.noteVisit(s)
	s.Bound, err = w.bind(ctx, b)
	return s, err
}

func (w *Workspace) show(b *Branch) {
	if b.base() != w.Current.base() {
		w.previous = w.Current
	}
	w.Current, w.Session = b, b.session
	w.ShareMemory(w.options.Budget)
}

// Compare compares two branches.
func (w *Workspace) Compare(ctx context.Context, branches [2]*Branch) (debug.Comparison, error) {
	defer w.ShareMemory(w.options.Budget)
	var sides [2]debug.Side
	for i, b := range branches {
		s, err := w.visit(ctx, b)
		if err != nil {
			return debug.Comparison{}, err
		}
		sides[i] = debug.Side{Name: b.Name, Session: s}
	}
	cursor, _ := sides[0].Run().Schedule.CounterpartRound(w.Run().Schedule, w.Cursor.Round())
	c, err := debug.Compare(ctx, sides, cursor)
	c.CanJump = sides[1].Run().Schedule.LinesUp(w.Run().Schedule)
	return c, err
}

// Bookmark is a cursor with its branch, to come back to.
type Bookmark struct {
	branch *Branch
	cursor debug.Cursor
}

// Bookmark notes where the user is.
func (w *Workspace) Bookmark() Bookmark { return Bookmark{w.Current, w.Cursor} }

// GoBackTo puts the cursor where it was, if that run still exists.
func (w *Workspace) GoBackTo(ctx context.Context, place Bookmark) error {
	b := place.branch
	if !w.has(b) || b.session.Run() != place.cursor.Run() {
		return fmt.Errorf("the branch %s has since been forgotten or edited", b.Name)
	}
	if err := w.GoTo(ctx, b, place.cursor.Round()); err != nil {
		return err
	}
	w.Cursor = place.cursor
	return nil
}

// GoTo goes to a round of a branch.
func (w *Workspace) GoTo(ctx context.Context, b *Branch, round int64) error {
	s, err := w.visit(ctx, b)
	if err == nil {
		err = s.TakeOver(ctx, w.Session, round)
	}
	if err == nil {
		w.show(b)
	}
	return err
}
