package panes

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// slotsPane shows the slots' epochs over time, and each node's status in each slot.
type slotsPane struct{ list }

func hasSlots(run *engine.Run) bool { return len(run.Statuses) > 0 }

func (p *slotsPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	const fewestBands, bandLead = 3, 6
	t, v := e.Theme, e.View
	stage := v.Run().Schedule.Stages[0]
	slots := len(stage.Slots)
	epochWidth := max(len(fmt.Sprint(stage.Place(0, stage.FrameAt(min(v.Round(), stage.End))).Epoch)), len("epoch"))
	nodes := newMatrix(e, epochWidth+12, area.W)
	var legend []string
	for _, s := range v.Run().Statuses {
		legend = append(legend, t.Paint(env.ColourInks[s.Colour], string(s.Glyph))+" "+t.Paint(ui.Muted, s.Name))
	}
	content := ui.Sheet{
		Remark: nodes.remark("↑↓ pins a slot, a unpins"),
		Head:   nodes.head(fmt.Sprintf("slot %*s done", epochWidth, "epoch")),
		Foot:   ui.Flow(legend, area.W, 2),
		Count:  slots,
		Anchor: v.Slot,
		Picks:  true,
		Row:    func(slot int) []string { return []string{slotRow(nodes, slot, epochWidth)} },
		Enter:  func(slot int) { e.Runf("slot %d", slot+1) },
	}
	spare := area.H - len(content.Head) - len(content.Foot) - slots
	if area.H >= 3*fewestBands {
		shown := min(max(spare, fewestBands), slots)
		content.Head = append(newBands(e, area.W-bandLead).lines(shown, spare >= slots+2), content.Head...)
	}
	if summary := slotSummary(e, stage); spare >= slots+len(summary)+3 && ui.Width(summary[0]) <= area.W {
		content.Head = slices.Concat(summary, []string{""}, content.Head)
	}
	return content
}

// slotSummary is a table of what each slot guesses, and where it is in its epoch.
func slotSummary(e *env.Env, stage *schedule.StageClock) (lines []string) {
	summary := table.New("slot", "guesses", "an epoch lasts", "this one ends in", "and is in")
	for i, slot := range stage.Slots {
		place := stage.Place(i, stage.FrameAt(min(e.View.Round(), stage.End)))
		length, end := slot.Period*stage.FrameRounds(), stage.Before(place.EpochStart()+slot.Period)
		summary.Add(
			table.Int(i+1),
			table.Int(slot.Estimate).As(words.Count(int(slot.Estimate), "node")),
			table.Int(length).As(words.Count(int(length), "round")),
			table.Round(end).As("round "+words.Int(end)),
			table.Text(fmt.Sprintf("%s phase %s/%s", place.Part.Name, words.Int(place.Phase+1), words.Int(place.Part.Phases))))
	}
	for _, line := range report.Of(summary).Lines() {
		lines = append(lines, e.Theme.Paint(env.ToneInks[line.Tone], line.Lead+line.Text))
	}
	return lines
}

// slotRow shows how far a slot's epoch has come, and the nodes' statuses.
func slotRow(nodes matrix, slot, epochWidth int) string {
	v := nodes.View
	stage := v.Run().Schedule.Stages[0]
	frame := stage.FrameAt(min(v.Round(), stage.End))
	place := stage.Place(slot, frame)
	pointer := " "
	if slot == v.Slot && v.Stage() == stage {
		pointer = nodes.Theme.Paint(ui.Good, "▶")
	}
	z := v.Run().Schedule.Z
	percent := 100 * ((frame-place.EpochStart())*z + place.Elapsed(v.Round())) / (stage.Slots[slot].Period * z)
	return nodes.row(fmt.Sprintf("%s%3d %*d %3d%%", pointer, slot+1, epochWidth, place.Epoch, percent), func(node int32) (string, ui.Ink) {
		s := v.Status(place.Table(), node)
		if nodes.pitch > longestStatus {
			return s.Name, env.ColourInks[s.Colour]
		}
		return string(s.Glyph), env.ColourInks[s.Colour]
	})
}

// longestStatus is the room that a status needs to be written out.
const longestStatus = 8
