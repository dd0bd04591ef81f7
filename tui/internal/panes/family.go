package panes

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// familyPane shows the positions at which the selective family lets each node transmit.
// The senders of the current execution come first.
type familyPane struct{ list }

func (p *familyPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	t := e.Theme
	v := e.View
	family := e.View.Run().Family
	place := v.Stage().Place(v.Slot, v.Stage().FrameAt(v.Round()))
	position := max(place.Elapsed(v.Round())-1, 0)
	execution := new(record.Execution)
	if v.Execution(place.Slot) != nil {
		execution = v.Execution(place.Slot)
	}
	order := make([]int32, 0, v.Net().Len())
	sends := make([]*record.Send, v.Net().Len())
	for i, send := range execution.Sends {
		order = append(order, send.Node)
		sends[send.Node] = &execution.Sends[i]
	}
	order = append(order, slices.DeleteFunc(v.Net().Everyone(), func(node int32) bool { return sends[node] != nil })...)

	lead := len(fmt.Sprint(e.Label(int32(v.Net().Len()-1)))) + 2
	count := min(int64(area.W-lead), family.Length())
	first := max(min(position-count/2, family.Length()-count), 0)
	ruler := ui.NewCanvas(int(count), 1)
	ruler.Write(int(position-first), 0, "▼", ui.Accent)
	for p := first; p < first+count; p++ {
		number := fmt.Sprint(p + 1)
		if (p%10 == 9 || p == 0) && ruler.Free(int(p-first), 0, len(number)) {
			ruler.Write(int(p-first), 0, number, ui.Muted)
		}
	}
	parameters := fmt.Sprintf(" %s N=%d c=%d z=%d", family.Name(), family.LabelMax, family.C, family.Length())
	window := familyWindow{execution: execution, first: first, count: count, current: position}
	return ui.Sheet{
		Head:   []string{t.Paint(ui.Muted, parameters), ui.Spaces(lead) + ruler.Lines(t)[0]},
		Foot:   []string{" " + t.Paint(ui.Good, "●") + t.Paint(ui.Muted, " sends  ○ its turn, but silent")},
		Remark: fmt.Sprintf("position %d", position+1),
		Count:  len(order),
		Anchor: max(slices.IndexFunc(order, v.Scene.Channel.Transmits), 0),
		Row: func(i int) []string {
			node := order[i]
			return []string{ui.AlignRight(e.NodeLabel(node), lead-1) + " " + window.row(e, node, sends[node])}
		},
		Enter: func(i int) { e.Runf("select %d", e.Label(order[i])) },
	}
}

// familyWindow is the range of an execution's positions that fits in the pane.
type familyWindow struct {
	execution             *record.Execution
	first, count, current int64
}

// row draws one node's positions. Send is nil if the node is silent in this execution.
func (w familyWindow) row(e *env.Env, node int32, send *record.Send) string {
	cells := ui.NewCanvas(int(w.count), 1)
	for column := range int(w.count) {
		position := w.first + int64(column)
		selected := e.View.Run().Family.Selects(int64(e.Label(node)), position)
		transmits := send != nil && selected
		if send != nil && w.execution.Once {
			transmits = int64(send.Position) == position
		}
		switch {
		case transmits:
			cells.Set(column, 0, '●', ui.Good)
		case selected:
			cells.Set(column, 0, '○', ui.Muted)
		case position == w.current:
			cells.Set(column, 0, '│', ui.Accent)
		default:
			cells.Set(column, 0, '·', ui.Faint)
		}
	}
	return strings.Join(cells.Lines(e.Theme), "")
}

func hasFamily(run *engine.Run) bool { return !run.Family.IsNone() }
