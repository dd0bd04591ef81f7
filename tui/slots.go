package tui

import (
	"fmt"
	"slices"
	"strings"
)

type slotStatus struct {
	name, glyph, short string
	ink                ink
}

// statuses are the paper's six, in its order.
var statuses = []slotStatus{
	{"asleep", "·", "asleep", muted}, {"waiting", "w", "waiting", plain}, {"tree-grower", "G", "grower", good},
	{"tree-cutter", "C", "cutter", leaderInk}, {"token-transfer", "T", "transfer", followerInk}, {"done", "✓", "done", muted},
}

func (m *model) slots(width int) sheet {
	t, v := m.theme, m.view
	stage := v.Run().Schedule.Stages[0]
	frame := stage.FrameAt(min(v.Round(), stage.End))
	epochWidth := max(len(fmt.Sprint(stage.Place(0, frame).Epoch)), 2)
	bar := max(min(width-v.Net().Len()-epochWidth-16, 12), 0)
	x := m.matrix(epochWidth+bar+12, width)
	var legend []string
	for _, s := range statuses {
		legend = append(legend, t.paint(s.ink, s.glyph)+" "+t.paint(muted, s.short))
	}
	return sheet{
		remark: x.remark("a follows the busy slot"), head: x.head(fmt.Sprintf("slot %*s done", epochWidth, "ep")), foot: flow(legend, width, 2),
		count: len(stage.Slots), anchor: v.Slot, picks: true,
		row: func(slot int) []string {
			place, pointer := stage.Place(slot, frame), " "
			if slot == v.Slot && v.Stage() == stage {
				pointer = t.paint(good, "▶")
			}
			z := v.Run().Schedule.Z
			done := float64((frame-place.EpochStart())*z+place.Elapsed(v.Round())) / float64(stage.Slots[slot].Period*z)
			filled := int(done * float64(bar))
			lead := fmt.Sprintf("%s%3d %*d %3d%% %s", pointer, slot+1, epochWidth, place.Epoch, int(100*done),
				t.paint(followerInk, strings.Repeat("▓", filled))+t.paint(faint, strings.Repeat("░", bar-filled)))
			return []string{x.row(lead, func(node int32) (string, ink) {
				name := v.Get(place.Table(), node, "status").Text
				s := statuses[max(slices.IndexFunc(statuses, func(s slotStatus) bool { return s.name == name }), 0)]
				return s.glyph, s.ink
			})}
		},
		enter: func(slot int) { m.run(fmt.Sprint("slot ", slot+1)) },
	}
}
