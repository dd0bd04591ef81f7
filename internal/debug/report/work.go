package report

import (
	"cmp"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Breakpoints lists breakpoints.
func Breakpoints(all []*debug.Breakpoint) Document {
	t := withProblems(table.New("id", "state", "hits", "ignore", "command"))
	for _, b := range all {
		saved, state := b.Saved, "enabled"
		if saved.Disabled {
			state = "disabled"
		}
		t.Add(table.Int(saved.ID), table.Text(state), table.Int(saved.Hits), table.Int(saved.Ignore), table.Text(saved.Command), problem(b.Problem))
	}
	return Of(t)
}

// withProblems adds the column that says why an item does not apply to the run in view.
func withProblems(t *table.Table) *table.Table {
	t.Columns = append(t.Columns, table.Column{Name: "problem"})
	return t
}

func problem(err error) table.Cell {
	if err == nil {
		return table.Cell{}
	}
	return table.Text(err.Error())
}

// Cautions says what about a breakpoint's expression might surprise.
func Cautions(b *debug.Breakpoint) (text string) {
	if e := cmp.Or(b.Watched, b.Condition); e != nil && e.Cautions() != nil {
		text += " (" + strings.Join(e.Cautions(), "; ") + ")"
	}
	if b.Slow() {
		text += " (it reads the clock or counts messages, so repeats cannot be skipped and a search may be slow)"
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
	t := withProblems(table.New("mark", "round", "made on"))
	for _, mark := range marks {
		run := cmp.Or(mark.Made.Run, debug.MainBranch)
		round, made := table.Round(mark.Round), table.Text(run)
		if mark.Problem != nil {
			round = table.Cell{}
		}
		if mark.Problem != nil || mark.Round != mark.Made.Round {
			made = made.As(run + ", in round " + words.Int(mark.Made.Round))
		}
		t.Add(table.Text(mark.Name), round, made, problem(mark.Problem))
	}
	return Of(t)
}

// Displays numbers the displayed values.
func Displays(displays []debug.Display) Document {
	var lines Document
	t := table.New("display", "expression", "value")
	for i, display := range displays {
		lines.Addf("%d: %s = %s", i+1, words.Line(display.Source), display.Value)
		t.Add(table.Int(i+1), table.Text(display.Source), table.Text(display.Value))
	}
	return Worded(t, lines)
}

// Branches lists the tree of runs, with a star at the current one.
func Branches(tree []*workspace.Branch, current *workspace.Branch) Document {
	t := table.Untitled("current", "branch", "origin")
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
		t.Add(table.Text(star), table.Text(b.Name), table.Text(origin))
	}
	return Of(t)
}
