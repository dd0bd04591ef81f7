package workspace

import (
	"errors"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
)

// Work is what a scenario file keeps of the workspace, apart from the checksum and the other runs' scenarios, which take long.
func (w *Workspace) Work() scenario.Work {
	c, work := w.Cursor, w.Items()
	work.Round, work.Selected, work.Pinned = c.Round(), c.Label(c.Selected), c.Pinned
	work.Edited, work.LessonStep = w.Scenario.Work.Edited, w.LessonStep
	work.Show = string(w.Overlay.Kind)
	if w.Overlay.Kind == debug.TrailOverlay {
		work.Trail = w.Overlay.Owner
	}
	if w.Current.IsWhatIf() {
		work.Branch = w.Current.Name
	}
	if event := c.Event; event.Kind != nil {
		work.Stop = scenario.Stop{Kind: event.Kind.Name, Node: event.Node, Peer: event.Peer, Subject: event.Subject}
	}
	if c.BusySlot > 0 {
		work.Slot = c.BusySlot + 1
	}
	for _, item := range inapplicable(w.Bound) {
		work.Inapplicable = append(work.Inapplicable, item.text)
	}
	for _, b := range w.branches {
		parent := ""
		if b.Parent != nil {
			parent = b.Parent.Name
		}
		if b.IsWhatIf() {
			work.Branches = append(work.Branches, scenario.Branch{Name: b.Name, Parent: parent, Round: b.Round, WhatIf: b.Change, Lesson: b.OfLesson})
		} else {
			work.Runs = append(work.Runs, scenario.Run{Name: b.Name, Parent: parent, Change: b.Change, Lesson: b.OfLesson})
		}
	}
	if len(work.Runs) == 1 {
		work.Runs = nil
	}
	return work
}

// File is the scenario in view with the whole workspace. A reader that ignores the work still gets the run that the user saw.
func (w *Workspace) File() *scenario.Scenario {
	file := *w.Scenario
	file.Lesson, file.Work = w.Opened.Lesson, w.Work()
	file.Work.Checksum = w.Checksum()
	for i := range file.Work.Runs {
		run := &file.Work.Runs[i]
		if b := w.named(run.Name); b != w.Current.base() {
			run.Scenario, run.Without = file.Abridge(b.scenario())
		}
	}
	return &file
}

// Encode returns File as text.
func (w *Workspace) Encode() ([]byte, error) {
	encoded, err := w.File().Encode()
	if err == nil && len(encoded) > safefile.MaxSize {
		err = errors.New("the scenario would be too large to open again")
	}
	return encoded, err
}

// NoteSaved records that the workspace as it stands has been written to a file.
func (w *Workspace) NoteSaved() { w.saved = append(w.saved, w.File().Fingerprint()) }

// Supersedes reports whether a file holds only what this workspace has now, has saved, or was opened with.
func (w *Workspace) Supersedes(file *scenario.Scenario) bool {
	theirs, read := file.Fingerprint(), w.Opened.AsRead
	return slices.Contains(w.saved, theirs) || read != nil && read.Fingerprint() == theirs || w.File().Fingerprint() == theirs
}
