package panes

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// statusTable is the table of the command slots, as the screen draws it.
type statusTable struct {
	*env.Env
	rows  []debug.StatusRow
	cells *table.Table
	// barWidth is that of a progress bar.
	barWidth int
}

func newStatusTable(e *env.Env) statusTable {
	return statusTable{Env: e, rows: e.View.Slots, cells: report.Slots(e.View.Slots), barWidth: 5}
}

// statusRowsNeeded has room for every slot. A long list of procedures may scroll, since only one of them runs.
func statusRowsNeeded(run *engine.Run) (needed, all int) {
	const mostProcedures = 5
	slots, procedures := 0, 0
	for _, stage := range run.Schedule.Stages {
		if stage.InEpochs {
			slots = max(slots, len(stage.Slots))
			continue
		}
		for _, slot := range stage.Slots {
			procedures += len(slot.Parts)
		}
	}
	return max(slots, min(procedures, mostProcedures), 1), max(slots, procedures)
}

func (s statusTable) inView() int {
	return max(slices.IndexFunc(s.rows, func(r debug.StatusRow) bool { return r.InView }), 0)
}

func (s statusTable) progress(row int) string {
	filled := int(s.rows[row].Done * float64(s.barWidth))
	if s.rows[row].Done > 0 {
		filled = max(filled, 1)
	}
	return s.Theme.Paint(ui.Muted, strings.Repeat("━", filled)) + s.Theme.Paint(ui.Faint, strings.Repeat("─", s.barWidth-filled))
}

// count lets zeros recede.
func (s statusTable) count(name string) fixedColumn {
	cell := cellsOf(s.cells, name)
	return fixedColumn{title: name, width: len(words.Int(int64(s.View.Net().Len()))), cell: func(row int) string {
		if cell(row) == "0" {
			return s.Theme.Paint(ui.Muted, "0")
		}
		return cell(row)
	}}
}

// largestSet ends in ! if the set exceeds the guess.
func (s statusTable) largestSet(row int) string {
	size := words.Int(int64(s.rows[row].LargestSet))
	if s.rows[row].Oversized() {
		return s.Theme.Paint(ui.Caution, size+"!")
	}
	return s.Theme.Paint(ui.Outside, size) + " "
}

// procedure has the name and the progress bar. A short name is the last of its hyphenated words.
func (s statusTable) procedure(short bool) fixedColumn {
	const longest = 36
	name := func(full string) string {
		if short {
			full = full[strings.LastIndex(full, "-")+1:]
		}
		return words.Line(full)
	}
	width := 0
	for _, row := range s.rows {
		width = max(width, ui.Width(name(row.Name)))
		for _, part := range row.Place.Stage.Slots[row.Place.Slot].Parts {
			width = max(width, ui.Width(name(part.Name)))
		}
	}
	width = min(width, longest)
	return fixedColumn{title: "procedure", left: true, width: width + 1 + ui.Width(s.progress(0)), cell: func(row int) string {
		return ui.Fit(name(s.rows[row].Name), width) + " " + s.progress(row)
	}}
}

func (s statusTable) phase() fixedColumn {
	most := int64(0)
	for _, row := range s.rows {
		for _, part := range row.Place.Stage.Slots[row.Place.Slot].Parts {
			most = max(most, part.Phases)
		}
	}
	return fixedColumn{title: "phase", width: 2*len(words.Int(most)) + 1, cell: func(row int) string {
		r := s.rows[row]
		if r.Name != r.Place.Part.Name || r.Done == 0 && !r.InView && !r.Place.Stage.InEpochs {
			return ""
		}
		return words.Int(r.Place.Phase+1) + "/" + words.Int(r.Place.Part.Phases)
	}}
}

// allColumns are those of a wide pane.
func (s statusTable) allColumns() fixedColumns {
	set := fixedColumn{title: "largest set", width: s.count("done").width + 1, cell: s.largestSet}
	guess := fixedColumn{title: "guess", cell: cellsOf(s.cells, "guess")}
	for row := range s.rows {
		guess.width = max(guess.width, len(guess.cell(row)))
	}
	stage, rounds := s.View.Stage(), len(words.Int(s.View.Run().Schedule.Rounds))
	if !stage.InEpochs {
		start := fixedColumn{title: "from round", width: rounds, cell: func(row int) string { return words.Int(firstRound(s.rows[row])) }}
		columns := fixedColumns{s.procedure(false), s.phase(), start, s.count("asleep"), s.count("running")}
		// A guess says something only if it is not n.
		if row := s.rows[s.inView()]; row.Guess() != int64(s.View.Net().Len()) {
			columns = append(columns, guess, set)
		}
		return columns
	}
	return fixedColumns{
		{title: "slot", cell: cellsOf(s.cells, "slot")},
		guess,
		{title: "epoch", width: len(words.Int(stage.Executions / stage.Slots[0].Period)), cell: cellsOf(s.cells, "epoch")},
		s.procedure(false),
		s.phase(),
		s.count("asleep"), s.count("waiting"), s.count("running"), s.count("done"), set,
		{title: "epoch's rounds", width: rounds, cell: func(slot int) string { return words.Int(stage.Slots[slot].Period * stage.FrameRounds()) }},
		{title: "its last round", width: rounds, cell: func(slot int) string {
			return words.Int(stage.Before(s.rows[slot].Place.EpochStart() + stage.Slots[slot].Period))
		}},
	}
}

// firstRound is where a row's procedure begins, or its stage if that runs in epochs.
func firstRound(row debug.StatusRow) int64 {
	if place := row.Place; !place.Stage.InEpochs {
		return place.Stage.Place(place.Slot, place.PartStart()).Round(0)
	}
	return row.Place.Stage.Start + 1
}

// columns shortens and drops what matters least, until the rest fits.
func (s statusTable) columns(width int) fixedColumns {
	cs := s.allColumns()
	at := func(title string) *fixedColumn {
		return &cs[slices.IndexFunc(cs, func(c fixedColumn) bool { return c.title == title })]
	}
	drop := func(title string) func() { return func() { cs = cs.without(title) } }
	shortNames := func() { *at("procedure") = s.procedure(true) }
	shortBars := func() {
		s.barWidth = 3
		shortNames()
	}
	shortSet := func() { at("largest set").title = "set " }
	shortCounts := func() { at("waiting").title, at("running").title = "wait", "run" }
	steps := []func(){
		drop("epoch's rounds"), drop("its last round"), drop("phase"), shortNames, shortSet, shortCounts,
		drop("asleep"), drop("done"), drop("wait"), drop("run"), shortBars, drop("epoch"),
	}
	if !s.View.Stage().InEpochs {
		// The last words of a run's procedures need not differ, so their names stay whole.
		steps = []func(){drop("from round"), drop("asleep"), drop("running"), drop("phase"), drop("guess"), drop("largest set")}
	}
	for _, step := range steps {
		if cs.width() > width {
			step()
		}
	}
	return cs
}

// remark explains the last column's mark, or else its short title.
func (s statusTable) remark(cs fixedColumns) string {
	switch {
	case slices.ContainsFunc(s.rows, debug.StatusRow.Oversized):
		return "! a connected set exceeds the guess"
	case cs[len(cs)-1].title == "set ":
		return "set: the largest connected set"
	}
	return ""
}

// SlotLine is the row in view as one line, for a screen with no room for the table. It leaves out counts of zero.
func SlotLine(e *env.Env, width int) string {
	s := newStatusTable(e)
	i := s.inView()
	row, muted := s.rows[i], func(text string) string { return e.Theme.Paint(ui.Muted, text) }
	items := []string{words.Line(row.Name) + " " + s.progress(i)}
	if e.View.Stage().InEpochs {
		name := strings.Join(strings.Fields(s.procedure(true).cell(i)), " ")
		items = []string{fmt.Sprint(muted("slot "), i+1, muted(" guesses "), words.Int(row.Guess())), name}
		// The header has the epoch of the slot that owns the round.
		if e.View.Pinned {
			items = slices.Insert(items, 1, muted("epoch ")+words.Int(row.Place.Epoch))
		}
	}
	set := muted("largest set ") + e.Theme.Paint(ui.Outside, words.Int(int64(row.LargestSet)))
	if row.Oversized() {
		set = e.Theme.Paint(ui.Caution, "largest set "+words.Int(int64(row.LargestSet))+" > guess")
	}
	if row.Running > 0 {
		items = append(items, set)
	}
	for _, name := range []string{"running", "waiting", "done", "asleep"} {
		if count := cellsOf(s.cells, name)(i); count != "0" {
			items = append(items, count+" "+muted(name))
		}
	}
	return " " + ui.Flow(items, width-1, 1)[0]
}
