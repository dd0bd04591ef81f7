package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// restore gives a new session the work of a scenario file, which keeps breakpoints and what-ifs as commands.
func restore(ctx context.Context, s *debug.Session, work scenario.Work) error {
	if err := cmp.Or(restoreBranches(ctx, s, work.Branches), restoreLists(s, work)); err != nil {
		return err
	}
	b, err := s.Branches.Find(cmp.Or(work.Branch, debug.MainBranch))
	if err != nil {
		return err
	}
	for _, inv := range work.Invariants {
		if err := s.AddInvariant(ctx, inv.Name, inv.Expression); err != nil {
			if err = leaveOut(s, "invariant", inv.Name, err); err != nil {
				return err
			}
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
	for _, kind := range append(s.Run().EventKinds(), record.AtLine) {
		if stop := work.Stop; kind.Name == stop.Kind && (kind != record.ClaimViolated || uint64(stop.Subject) < uint64(len(s.ClaimIDs()))) {
			s.Cursor.Event = record.Event{Round: work.Round, Kind: kind, Node: stop.Node, Peer: stop.Peer, Subject: stop.Subject}
		}
	}
	if work.Slot > 0 || work.Pinned {
		s.Cursor.BusySlot = min(max(work.Slot, 1), len(s.Cursor.Stage().Slots)) - 1
	}
	if work.Pinned {
		s.Cursor.Pin(s.Cursor.BusySlot)
	}
}

func restoreBranches(ctx context.Context, s *debug.Session, saved []scenario.Branch) error {
	for _, entry := range saved {
		a := &arguments{s, entry.WhatIf}
		change, err := readWhatIf(a, a.word(), entry.Round)
		parent, missing := s.Branches.Find(entry.Parent)
		var b *debug.Branch
		if err = cmp.Or(err, a.end(), missing); err == nil {
			b, err = s.Branches.New(ctx, parent, entry.Name, change)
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
		if err == nil {
			b.Saved = entry
			s.Breakpoints.Add(b)
		} else if err = leaveOut(s, "breakpoint", entry.Command, err); err != nil {
			return err
		}
	}
	for _, source := range work.Displays {
		e, err := s.Scope.Compile(source)
		if err == nil {
			s.Displays = append(s.Displays, e)
		} else if err = leaveOut(s, "display", source, err); err != nil {
			return err
		}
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

// leaveOut deals with a piece of work that cannot be restored. Under flags that change the run it may simply no longer
// apply, and is dropped with a notice. Otherwise the file is at fault.
func leaveOut(s *debug.Session, what, text string, cause error) error {
	if errors.Is(cause, context.Canceled) {
		return cause
	}
	if !s.Scenario.Overridden {
		return fmt.Errorf("%s %s: %w", what, words.Quote(text), withoutUsage(cause))
	}
	reason, _, _ := strings.Cut(withoutUsage(cause).Error(), "\n")
	s.Scenario.Notices = append(s.Scenario.Notices, fmt.Sprintf("left out the %s %s: %s", what, words.Quote(text), reason))
	return nil
}

func withoutUsage(err error) error {
	return errors.New(strings.TrimSuffix(err.Error(), "; "+errUsage.Error()))
}
