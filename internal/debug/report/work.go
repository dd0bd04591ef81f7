package report

import (
	"fmt"
	"strconv"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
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

// Branches lists branches, with a star at the current one.
func Branches(branches debug.Branches) Document {
	var rows []Row
	for _, b := range branches.All {
		star, origin := "", "the original run"
		if b == branches.Current {
			star = "*"
		}
		if b.Parent != nil {
			origin = fmt.Sprintf("%s, then %v after round %s", b.Parent.Name, b.WhatIf, words.Int(b.WhatIf.Round))
		}
		rows = append(rows, Cells(star, b.Name, origin))
	}
	return Table(nil, rows)
}

// Comparison says where two branches part, and what differs.
func Comparison(run *engine.Run, c debug.Comparison) (d Document) {
	a, b := c.Names[0], c.Names[1]
	if c.Part == 0 {
		d.Addf("%s and %s never part: every transmission, reception and variable is the same", a, b)
		return d
	}
	d.Addf("%s and %s part in %s", a, b, Place(run, c.Part))
	for _, at := range c.At {
		var rows []Row
		for _, row := range at.Rows {
			left, right := words.Clip(row.Values[0], words.WidestCell), words.Clip(row.Values[1], words.WidestCell)
			rows = append(rows, Cells(row.What, left, right))
		}
		if at.Omitted > 0 {
			rows = append(rows, Cells(fmt.Sprintf("and %d more nodes", at.Omitted)))
		}
		if len(rows) == 0 {
			d.Addf("\nIn round %s no variable or verdict differs.", words.Int(at.Round))
			continue
		}
		d.Addf("\nIn round %s:", words.Int(at.Round))
		d.AddTable([]string{"", a, b}, rows)
	}
	return d
}
