package panes

import (
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// slotsPane is the status table. Zoomed, it adds the slots' epochs over time, and each node's status in each slot.
type slotsPane struct{ list }

// HasSlots reports whether some stage of a run has slots and epochs.
func HasSlots(run *engine.Run) bool {
	return slices.ContainsFunc(run.Schedule.Stages, func(s *schedule.StageClock) bool { return s.InEpochs })
}

func hasNoSlots(run *engine.Run) bool { return !HasSlots(run) }

func (p *slotsPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	status := newStatusTable(e)
	columns := status.columns(area.W)
	content := ui.Sheet{
		Remark: status.remark(columns),
		Head:   []string{columns.head(e.Theme, area.W)},
		Count:  len(status.rows),
		Anchor: status.inView(),
		Row:    func(i int) []string { return []string{columns.row(e.Theme, i, area.W, status.rows[i].InView)} },
	}
	if e.View.Stage().InEpochs {
		content.Hint, content.Picks = "↑↓ pins, a unpins", true
		content.Enter = func(slot int) { e.Runf("slot %d", slot+1) }
	} else {
		content.Title, content.Hint = "Procedures", "Enter goes to its start"
		content.Enter = func(i int) { e.Runf("goto %d", firstRound(status.rows[i])) }
	}
	if e.Zoomed && len(e.View.Run().Statuses) > 0 {
		content.Foot = slotDetails(e, area, content.Count)
	}
	return content
}

// slotDetails fills the room under a table of so many rows. If that is short, the table, the bands and the matrix share it.
func slotDetails(e *env.Env, area ui.Rect, tableRows int) []string {
	const headings, bandLead, fewestSlots = 3, 6, 3
	stage := e.View.Run().Schedule.Stages[0]
	var names []string
	for _, s := range e.View.Run().Statuses {
		names = append(names, e.Theme.Paint(env.ColourInks[s.Colour], string(s.Glyph))+" "+e.Theme.Paint(ui.Muted, s.Name))
	}
	nodes := newMatrix(e, len(matrixHeading), area.W)
	if remark := nodes.remark(); remark != "" {
		names = append(names, e.Theme.Paint(ui.Muted, "("+remark+")"))
	}
	legend := ui.Flow(names, area.W, 2)
	room := area.H - headings - len(legend)
	shown := min(max((room-tableRows)/2, min(room/3, fewestSlots)), len(stage.Slots))
	if shown < 1 {
		return nil
	}
	spare := max(room-2*shown-tableRows, 0)
	gap := make([]string, min(spare/2, 1))
	first := min(max(e.View.Slot+1-shown, 0), len(stage.Slots)-shown)
	lines := slices.Concat(gap, newBands(e, area.W-bandLead).lines(first, shown), gap, statusMatrix(nodes, first, shown), legend)
	return append(lines, make([]string, spare-2*len(gap))...)
}

const matrixHeading = "slot  node "

// statusMatrix has the nodes' statuses in so many slots from the first.
func statusMatrix(nodes matrix, first, slots int) []string {
	// longestStatus is the room that a status needs to be written out.
	const longestStatus = 8
	e := nodes.Env
	stage := e.View.Run().Schedule.Stages[0]
	lines := []string{nodes.head(matrixHeading)}
	for slot := first; slot < first+slots; slot++ {
		lead := e.Theme.Paint(ui.Muted, ui.AlignRight(words.Int(int64(slot+1)), len("slot")))
		lines = append(lines, nodes.row(lead, func(node int32) (string, ui.Ink) {
			s := e.View.Status(stage.Slots[slot].Table, node)
			if nodes.pitch > longestStatus {
				return s.Name, env.ColourInks[s.Colour]
			}
			return string(s.Glyph), env.ColourInks[s.Colour]
		}))
	}
	return lines
}
