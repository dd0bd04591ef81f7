package command

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// carryOver returns a copy of a run with the breakpoints, invariants, displays and place of the run that the user is leaving.
// The cursor is on the given branch, or else on the one that the run was left on.
func carryOver(ctx context.Context, from, to *debug.Session, onto *debug.Branch) (*debug.Session, []string, error) {
	next := *to
	next.PassViolations = from.PassViolations
	onto = cmp.Or(onto, to.Branches.Current)
	notices, err := carryLists(ctx, from, &next)
	if err != nil {
		return nil, nil, err
	}
	for _, notice := range to.Scenario.Notices {
		if !slices.Contains(from.Scenario.Notices, notice) {
			notices = append(notices, notice)
		}
	}
	if from.Lesson.InProgress() && !next.Lesson.InProgress() {
		notices = append(notices, "the lesson waits on "+from.Branches.Root().Name)
	}
	round, exists := onto.Run.Schedule.CounterpartRound(from.Run().Schedule, from.Cursor.Round())
	if !exists {
		place, _ := from.Run().Schedule.Locate(from.Cursor.Round())
		notices = append(notices, fmt.Sprintf("this run has no %s, so the cursor is at the start", place.Part.Name))
	}
	next.Cursor.Pinned, next.Cursor.Slot, next.Cursor.BusySlot = from.Cursor.Pinned, from.Cursor.Slot, from.Cursor.BusySlot
	if err := next.MoveTowards(ctx, onto, round); err != nil {
		return nil, nil, err
	}
	notices = append(notices, stoppedShort(&next, round)...)
	next.Cursor.Pinned = next.Cursor.Pinned && len(next.Cursor.Stage().Slots) > 1
	next.Cursor.Select(from.Cursor.Label(from.Cursor.Selected))
	return &next, notices, nil
}

// carryLists reads each item again for the other run. One that does not apply there lies dormant, and comes back where it does.
func carryLists(ctx context.Context, from, to *debug.Session) (notices []string, err error) {
	work := from.Work()
	to.Breakpoints, to.Invariants, to.Displays, to.Dormant = from.Breakpoints, nil, nil, scenario.Work{}
	to.Breakpoints.All = nil
	setAside := func(wasActive bool, what, text string, cause error) {
		if reason, _, _ := strings.Cut(withoutUsage(cause).Error(), "\n"); wasActive {
			notices = append(notices, fmt.Sprintf("the %s %s does not apply to this run: %s", what, words.Quote(text), reason))
		}
	}
	for i, entry := range slices.Concat(work.Breakpoints, from.Dormant.Breakpoints) {
		b, err := parseBreakpoint(to, entry.Command)
		if err != nil {
			to.Dormant.Breakpoints = append(to.Dormant.Breakpoints, entry)
			setAside(i < len(work.Breakpoints), "breakpoint", entry.Command, err)
			continue
		}
		b.Saved = entry
		to.Breakpoints.All = append(to.Breakpoints.All, b)
	}
	slices.SortFunc(to.Breakpoints.All, func(a, b *debug.Breakpoint) int { return a.Saved.ID - b.Saved.ID })
	for i, source := range slices.Concat(work.Displays, from.Dormant.Displays) {
		e, err := to.Scope.Compile(source)
		if err == nil {
			err = to.CheckLabels(e)
		}
		if err != nil {
			to.Dormant.Displays = append(to.Dormant.Displays, source)
			setAside(i < len(work.Displays), "display", source, err)
			continue
		}
		to.Displays = append(to.Displays, e)
	}
	// At round 0 an invariant is added at once. The move to the cursor's place then judges them all together.
	if err := to.MoveTo(ctx, 0); err != nil {
		return nil, err
	}
	for i, inv := range slices.Concat(work.Invariants, from.Dormant.Invariants) {
		if err := to.AddInvariant(ctx, inv.Name, inv.Expression); err != nil {
			to.Dormant.Invariants = append(to.Dormant.Invariants, inv)
			setAside(i < len(work.Invariants), "invariant", inv.Name, err)
		}
	}
	return notices, ctx.Err()
}
