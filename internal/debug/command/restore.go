package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// restore gives a new session the work of a scenario file, which keeps breakpoints and what-ifs as commands.
func restore(ctx context.Context, s *debug.Session, work scenario.Work) error {
	if err := cmp.Or(restoreBranches(s, work.Branches), restoreLists(s, work)); err != nil {
		return err
	}
	b, err := s.Branches.Find(cmp.Or(work.Branch, debug.MainBranch))
	if err != nil {
		return err
	}
	for _, inv := range work.Invariants {
		if err := s.AddInvariant(ctx, inv.Name, inv.Expression); err != nil {
			return fmt.Errorf("invariant %s: %w", words.Quote(inv.Name), err)
		}
	}
	if err := s.MoveOn(ctx, b, work.Round); err != nil {
		return err
	}
	restoreCursor(s, work)
	s.PassViolations = work.PassViolations
	if work.Checksum != "" && work.Checksum != s.Checksum() {
		s.Scenario.Notices = append(s.Scenario.Notices, fmt.Sprintf(
			"warning: the replay differs from the saved run: the checksum of round %s does not match. "+
				"The file was edited, or this version runs it differently", words.Int(work.Round)))
	}
	return nil
}

func restoreCursor(s *debug.Session, work scenario.Work) {
	if events := s.Events(); len(events) > 0 {
		s.Cursor.Select(events[0].Node)
	}
	s.Cursor.Select(work.Selected)
	if work.Slot > 0 || work.Pinned {
		s.Cursor.BusySlot = min(max(work.Slot, 1), len(s.Cursor.Stage().Slots)) - 1
	}
	if work.Pinned {
		s.Cursor.Pin(s.Cursor.BusySlot)
	}
}

func restoreBranches(s *debug.Session, saved []scenario.Branch) error {
	for _, entry := range saved {
		a := &arguments{s, entry.WhatIf}
		change, err := readWhatIf(a, a.word(), entry.Round)
		parent, missing := s.Branches.Find(entry.Parent)
		var b *debug.Branch
		if err = cmp.Or(err, a.end(), missing); err == nil {
			b, err = s.Branches.New(parent, entry.Name, change)
		}
		if err != nil {
			return fmt.Errorf("branch %s: %w", words.Quote(entry.Name), withoutUsage(err))
		}
		s.Branches.Add(b)
	}
	return nil
}

// restoreLists restores the breakpoints, displays and marks.
func restoreLists(s *debug.Session, work scenario.Work) error {
	for _, entry := range work.Breakpoints {
		b, err := parseBreakpoint(s, entry.Command)
		if err != nil {
			return fmt.Errorf("breakpoint %s: %w", words.Quote(entry.Command), withoutUsage(err))
		}
		b.Saved = entry
		s.Breakpoints.Add(b)
	}
	for _, source := range work.Displays {
		e, err := s.Scope.Compile(source)
		if err != nil {
			return fmt.Errorf("display %s: %w", words.Quote(source), err)
		}
		s.Displays = append(s.Displays, e)
	}
	for _, mark := range work.Marks {
		if mark.Round < 0 || mark.Round > s.Run().Schedule.Rounds {
			return fmt.Errorf("mark %s: round %d is outside the schedule", words.Quote(mark.Name), mark.Round)
		}
		if err := s.Marks.Add(mark); err != nil {
			return err
		}
	}
	return nil
}

func withoutUsage(err error) error {
	return errors.New(strings.TrimSuffix(err.Error(), "; "+errUsage.Error()))
}
