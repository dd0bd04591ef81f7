package tui

import (
	"fmt"
	"strings"

	"sinrdbg/internal/sim/engine"
)

// slotsPane shows how far each slot's epoch has come, and each node's status in it.
type slotsPane struct{ list }

func newSlotsPane() pane {
	p := new(slotsPane)
	p.source = p
	return p
}

func hasSlots(run *engine.Run) bool { return len(run.Statuses) > 0 }

func (p *slotsPane) sheet(e *env, area rect) sheet {
	t, v := e.theme, e.view
	stage := v.Run().Schedule.Stages[0]
	frame := stage.FrameAt(min(v.Round(), stage.End))
	epochWidth := max(len(fmt.Sprint(stage.Place(0, frame).Epoch)), 2)
	bar := max(min(area.w-v.Net().Len()-epochWidth-16, 12), 0)
	table := newMatrix(e, epochWidth+bar+12, area.w)
	var legend []string
	for _, s := range v.Run().Statuses {
		legend = append(legend, t.paint(colourInks[s.Colour], string(s.Glyph))+" "+t.paint(muted, s.Name))
	}
	return sheet{
		remark: table.remark("a follows the busy slot"),
		head:   table.head(fmt.Sprintf("slot %*s done", epochWidth, "ep")),
		foot:   flow(legend, area.w, 2),
		count:  len(stage.Slots),
		anchor: v.Slot,
		picks:  true,
		row:    func(slot int) []string { return slotRow(table, slot, epochWidth, bar) },
		enter:  func(slot int) { e.runf("slot %d", slot+1) },
	}
}

// slotRow shows a slot's epoch, a progress bar that is bar columns wide, and the nodes' statuses.
func slotRow(table matrix, slot, epochWidth, bar int) []string {
	t, v := table.theme, table.view
	stage := v.Run().Schedule.Stages[0]
	frame := stage.FrameAt(min(v.Round(), stage.End))
	place := stage.Place(slot, frame)
	pointer := " "
	if slot == v.Slot && v.Stage() == stage {
		pointer = t.paint(good, "▶")
	}
	z := v.Run().Schedule.Z
	done := float64((frame-place.EpochStart())*z+place.Elapsed(v.Round())) / float64(stage.Slots[slot].Period*z)
	filled := int(done * float64(bar))
	lead := fmt.Sprintf("%s%3d %*d %3d%% %s", pointer, slot+1, epochWidth, place.Epoch, int(100*done),
		t.paint(blueInk, strings.Repeat("▓", filled))+t.paint(faint, strings.Repeat("░", bar-filled)))
	return []string{table.row(lead, func(node int32) (string, ink) {
		s := v.Status(place.Table(), node)
		return string(s.Glyph), colourInks[s.Colour]
	})}
}
