package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// savedPrefix begins the names of a file's branches when flags have made another run of it, which is then main.
const savedPrefix = "saved/"

// Open starts a scenario's run with any work that it carries. The scenario's notices say how that went.
func Open(ctx context.Context, s *scenario.Scenario, options *Options) (*Workspace, error) {
	w := &Workspace{Opened: s, options: options, items: itemsOf(s.Work), byName: map[string]*Branch{}, takenCopies: map[string]int{}}
	own := &Branch{Name: debug.MainBranch, given: s.Clone()}
	var err error
	if own.session, err = debug.Open(ctx, s, options.Options); err != nil {
		return nil, err
	}
	w.Current, w.Session = own, own.session
	if err := w.restoreRuns(own); err != nil {
		return nil, err
	}
	if err := w.restoreItems(ctx); err != nil {
		return nil, err
	}
	return w, w.restorePlace(ctx, s.Work)
}

func (w *Workspace) restoreRuns(own *Branch) error {
	s := w.Opened
	read := s.AsRead
	if !s.Overridden || read == nil || len(read.Work.Marks)+len(read.Work.Branches)+len(read.Work.Runs) == 0 {
		return w.restoreTree(s, own)
	}
	own.Parent, own.Change = &Branch{given: read.Clone()}, "the flags"
	if err := w.restoreTree(read, own.Parent); err != nil {
		return err
	}
	renamed := map[string]string{}
	for _, b := range w.branches {
		name := savedPrefix + b.Name
		if CheckName(name+".99") != nil {
			name = savedPrefix + "run"
		}
		renamed[b.Name] = w.FreeName(name)
		delete(w.byName, b.Name)
		b.Name = renamed[b.Name]
		w.byName[b.Name] = b
	}
	for _, mark := range read.Work.Marks {
		mark.Run = cmp.Or(renamed[runOf(mark)], mark.Run)
		w.items.Marks = append(w.items.Marks, mark)
	}
	w.list(own)
	s.Notices = append(s.Notices, "the saved run is kept as the branch "+own.Parent.Name)
	return nil
}

// restoreTree lists a file's branches. Own is to be the one with the file's own scenario.
func (w *Workspace) restoreTree(file *scenario.Scenario, own *Branch) error {
	runs := file.Work.Runs
	if len(runs) == 0 {
		runs = []scenario.Run{{Name: debug.MainBranch}}
	}
	for _, run := range runs {
		b := own
		if run.Scenario != nil || w.has(own) {
			b = &Branch{given: file.Expand(run)}
		}
		b.Name, b.Change, b.OfLesson = run.Name, run.Change, run.Lesson
		if len(b.given.Nodes) == 0 {
			return fmt.Errorf("branch %s has no nodes", words.Quote(b.Name))
		}
		if err := w.restoreBranch(b, run.Parent); err != nil {
			return err
		}
	}
	if !w.has(own) || w.named(debug.MainBranch) == nil {
		return errors.New("among work.runs, one must be named main, and one must be without a scenario of its own")
	}
	for _, saved := range file.Work.Branches {
		b := &Branch{Name: saved.Name, Change: saved.WhatIf, Round: saved.Round, OfLesson: saved.Lesson}
		if err := w.restoreBranch(b, saved.Parent); err != nil {
			return err
		}
	}
	return nil
}

func (w *Workspace) restoreBranch(b *Branch, parent string) error {
	err := w.checkFree(b.Name)
	if err == nil && (parent != "" || b.IsWhatIf()) {
		b.Parent, err = w.Find(parent)
	}
	if err != nil {
		return fmt.Errorf("branch %s: %w", words.Quote(b.Name), err)
	}
	w.list(b)
	return nil
}

// restoreItems finds the mistakes in what the file says of its own run. Other runs are started only when they are needed.
func (w *Workspace) restoreItems(ctx context.Context) error {
	for _, b := range w.branches {
		if b.base() != w.Current {
			continue
		}
		if _, err := w.open(ctx, b); err != nil {
			return fmt.Errorf("branch %s: %w", words.Quote(b.Name), err)
		}
	}
	for _, mark := range w.items.Marks {
		home, err := w.Find(runOf(mark))
		if home == w.Current {
			_, err = w.place(ctx, mark, w.Session)
		}
		if err = cmp.Or(checkMarkName(mark.Name), err); err != nil {
			return fmt.Errorf("mark %s: %w", words.Quote(mark.Name), err)
		}
	}
	seen := map[string]bool{}
	for _, inv := range w.items.Invariants {
		if err := CheckName(inv.Name); err != nil {
			return err
		}
		if seen[inv.Name] {
			return fmt.Errorf("there is already a claim named %s", inv.Name)
		}
		seen[inv.Name] = true
	}
	for i, b := range w.items.Breakpoints {
		w.lastBreakpoint = max(b.ID, w.lastBreakpoint+1)
		w.items.Breakpoints[i].ID = w.lastBreakpoint
	}
	if err := w.Change(ctx, func(*scenario.Work) {}); err != nil {
		return err
	}
	s := w.Opened
	for _, item := range inapplicable(w.Bound) {
		switch {
		case s.Overridden:
			s.Notices = append(s.Notices, item.String())
		case !slices.Contains(s.Work.Inapplicable, item.text):
			return fmt.Errorf("%s %s: %w", item.kind, words.Quote(item.text), errors.Unwrap(item.problem))
		}
	}
	return nil
}

func (w *Workspace) restorePlace(ctx context.Context, work scenario.Work) error {
	b, err := w.Find(cmp.Or(work.Branch, w.Current.Name))
	if err == nil {
		err = w.GoTo(ctx, b, 0)
	}
	if err == nil {
		err = w.MoveTo(ctx, work.Round)
	}
	if err != nil {
		return err
	}
	c := &w.Cursor
	if events := w.Events(); len(events) > 0 {
		c.Select(events[0].Node)
	}
	c.Select(work.Selected)
	for _, kind := range append(w.Run().EventKinds(), record.AtLine) {
		if stop := work.Stop; kind.Name == stop.Kind && (kind != record.ClaimViolated || uint64(stop.Subject) < uint64(len(w.ClaimIDs()))) {
			c.Event = record.Event{Round: work.Round, Kind: kind, Node: stop.Node, Peer: stop.Peer, Subject: stop.Subject}
		}
	}
	if work.Slot > 0 || work.Pinned {
		c.BusySlot = min(max(work.Slot, 1), len(c.Stage().Slots)) - 1
	}
	if work.Pinned {
		c.Pin(c.BusySlot)
	}
	if kind := debug.OverlayKind(work.Show); slices.Contains(debug.OverlayKinds, kind) && w.CheckOverlay(kind) == nil {
		w.Overlay = debug.Overlay{Kind: kind, Owner: work.Trail}
	}
	w.LessonStep = min(max(work.LessonStep, 0), len(w.Opened.Lesson.Steps))
	if work.Checksum == "" {
		return nil
	}
	if err := w.PrepareChecksum(ctx); err != nil {
		return err
	}
	if work.Checksum != w.Checksum() {
		w.Opened.Notices = append(w.Opened.Notices, fmt.Sprintf(
			"warning: the replay differs from the saved run: the checksum of round %s does not match. "+
				"The file was edited, or this version runs it differently", words.Int(work.Round)))
	}
	return nil
}
