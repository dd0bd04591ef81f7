package tui

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

// familyPane shows the positions at which the selective family lets each node transmit.
// The senders of the current execution come first.
type familyPane struct{ list }

func newFamilyPane() pane {
	p := new(familyPane)
	p.source = p
	return p
}

func (p *familyPane) sheet(e *env, area rect) sheet {
	t := e.theme
	v := e.view
	family := e.view.Run().Family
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

	lead := len(fmt.Sprint(e.label(int32(v.Net().Len()-1)))) + 2
	count := min(int64(area.w-lead), family.Length())
	first := max(min(position-count/2, family.Length()-count), 0)
	ruler := newCanvas(int(count), 1)
	ruler.write(int(position-first), 0, "▼", changed)
	for p := first; p < first+count; p++ {
		number := fmt.Sprint(p + 1)
		if (p%10 == 9 || p == 0) && ruler.free(int(p-first), 0, len(number)) {
			ruler.write(int(p-first), 0, number, muted)
		}
	}
	parameters := fmt.Sprintf(" %s N=%d c=%d z=%d", family.Name(), family.LabelMax, family.C, family.Length())
	window := familyWindow{execution: execution, first: first, count: count, current: position}
	return sheet{
		head:   []string{t.paint(muted, parameters), spaces(lead) + ruler.lines(t)[0]},
		foot:   []string{" " + t.paint(good, "●") + t.paint(muted, " sends  ○ its turn, but silent")},
		remark: fmt.Sprintf("position %d", position+1),
		count:  len(order),
		anchor: max(slices.IndexFunc(order, v.Scene.Channel.Transmits), 0),
		row: func(i int) []string {
			node := order[i]
			return []string{alignRight(e.nodeLabel(node), lead-1) + " " + window.row(e, node, sends[node])}
		},
		enter: func(i int) { e.runf("select %d", e.label(order[i])) },
	}
}

// familyWindow is the range of an execution's positions that fits in the pane.
type familyWindow struct {
	execution             *record.Execution
	first, count, current int64
}

// row draws one node's positions. Send is nil if the node is silent in this execution.
func (w familyWindow) row(e *env, node int32, send *record.Send) string {
	cells := newCanvas(int(w.count), 1)
	for column := range int(w.count) {
		position := w.first + int64(column)
		selected := e.view.Run().Family.Selects(int64(e.label(node)), position)
		transmits := send != nil && selected
		if send != nil && w.execution.Once {
			transmits = int64(send.Position) == position
		}
		switch {
		case transmits:
			cells.set(column, 0, '●', good)
		case selected:
			cells.set(column, 0, '○', muted)
		case position == w.current:
			cells.set(column, 0, '│', changed)
		default:
			cells.set(column, 0, '·', faint)
		}
	}
	return strings.Join(cells.lines(e.theme), "")
}

func hasFamily(run *engine.Run) bool { return !run.Family.IsNone() }
