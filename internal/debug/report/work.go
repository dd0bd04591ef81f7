package report

import (
	"cmp"
	"strconv"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/words"
)

// Breakpoints lists breakpoints.
func Breakpoints(all []*debug.Breakpoint) Document {
	var rows []Row
	for _, b := range all {
		saved, state := b.Saved, "enabled"
		if saved.Disabled {
			state = "disabled"
		}
		rows = append(rows, Cells(strconv.Itoa(saved.ID), state, words.Int(saved.Hits), words.Int(saved.Ignore), saved.Command, problem(b.Problem)))
	}
	return Table([]string{"id", "state", "hits", "ignore", "command", ""}, rows)
}

func problem(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

// Cautions says what about a breakpoint's expression might surprise.
func Cautions(b *debug.Breakpoint) (text string) {
	if b.Slow() {
		text += " (it reads the clock, so repeats cannot be skipped and a search may be slow)"
	}
	if b.SeesEveryMessage() {
		text += " (it is evaluated for every message, so a search may be slow; " +
			"begin it with a test of event or of message's sinr, kind or from, or name a node)"
	}
	if e := b.Continuous(); e != nil && e.MixesSlots() {
		text += " (while slots run, it sees each node in the slot where its role last changed; node(LABEL, SLOT) keeps to one slot)"
	}
	return text
}

// Marks lists marks, each with its round in the run in view.
func Marks(marks []debug.Mark) Document {
	var rows []Row
	for _, mark := range marks {
		made := cmp.Or(mark.Made.Run, debug.MainBranch)
		if mark.Problem != nil || mark.Round != mark.Made.Round {
			made += ", in round " + words.Int(mark.Made.Round)
		}
		row := Row{Cells: []string{mark.Name, words.Int(mark.Round), made}, Target: &Target{Round: mark.Round}}
		if mark.Problem != nil {
			row = Cells(mark.Name, "", made, problem(mark.Problem))
		}
		rows = append(rows, row)
	}
	return Table([]string{"mark", "round", "made on", ""}, rows)
}

// Displays numbers the displayed values.
func Displays(displays []debug.Display) (d Document) {
	for i, display := range displays {
		d.Addf("%d: %s = %s", i+1, words.Line(display.Source), display.Value)
	}
	return d
}

// Branches lists the tree of runs, with a star at the current one.
func Branches(tree []*workspace.Branch, current *workspace.Branch) Document {
	var rows []Row
	for _, b := range tree {
		star, origin := "", cmp.Or(b.Change, "the original run")
		if b == current {
			star = "*"
		}
		if b.Parent != nil {
			origin = b.Parent.Name + ", then " + b.Change
		}
		if b.IsWhatIf() {
			origin += " after round " + words.Int(b.Round)
		}
		rows = append(rows, Cells(star, b.Name, origin))
	}
	return Table(nil, rows)
}
