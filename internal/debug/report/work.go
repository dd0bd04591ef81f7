package report

import (
	"fmt"
	"strconv"

	"sinrdbg/internal/debug"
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
		rows = append(rows, Cells(strconv.Itoa(saved.ID), state, words.Int(saved.Hits), words.Int(saved.Ignore), saved.Command))
	}
	return Table([]string{"id", "state", "hits", "ignore", "command"}, rows)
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

// Marks lists marks.
func Marks(marks debug.Marks) Document {
	var rows []Row
	for _, mark := range marks {
		rows = append(rows, Row{Cells: []string{mark.Name, words.Int(mark.Round)}, Target: &Target{Round: mark.Round}})
	}
	return Table([]string{"mark", "round"}, rows)
}

// Displays numbers the displayed values.
func Displays(displays []debug.Display) (d Document) {
	for i, display := range displays {
		d.Addf("%d: %s = %s", i+1, words.Line(display.Source), display.Value)
	}
	return d
}

// Branches lists the branches of a scenario's runs, with a star at the current one.
func Branches(runs []*debug.Session, current *debug.Branch) Document {
	var rows []Row
	for i, run := range runs {
		for _, b := range run.Branches.All {
			star, origin := "", "the original run"
			if b == current {
				star = "*"
			}
			if b.Parent != nil {
				origin = fmt.Sprintf("%s, then %v after round %s", b.Parent.Name, b.WhatIf, words.Int(b.WhatIf.Round))
			} else if i > 0 {
				origin = "a run of its own, from round 0"
			}
			rows = append(rows, Cells(star, b.Name, origin))
		}
	}
	return Table(nil, rows)
}
