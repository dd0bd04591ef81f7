package tui

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/record"
)

// familyPane shows who has which position, with this execution's senders first.
type familyPane struct{ list }

func newFamilyPane() pane {
	p := new(familyPane)
	p.source = p
	return p
}

func (p *familyPane) sheet(e *env, area rect) sheet {
	t, v, family := e.theme, e.view, e.view.Run().Family
	place, position := v.Run().Schedule.Locate(v.Round())
	x := new(record.Execution)
	if place.Stage == v.Stage() && v.Execution(place.Slot) != nil {
		x = v.Execution(place.Slot)
	}
	order, sends := make([]int32, 0, v.Net().Len()), make([]*record.Send, v.Net().Len())
	for i, send := range x.Sends {
		order, sends[send.Node] = append(order, send.Node), &x.Sends[i]
	}
	order = append(order, slices.DeleteFunc(v.Net().Everyone(), func(node int32) bool { return sends[node] != nil })...)

	lead := len(fmt.Sprint(e.label(int32(v.Net().Len()-1)))) + 2
	count := min(int64(area.w-lead), family.Length())
	first := max(min(position-count/2, family.Length()-count), 0)
	ruler := newCanvas(int(count), 1)
	ruler.write(int(position-first), 0, "▼", changed)
	for p := first; p < first+count; p++ {
		if number := fmt.Sprint(p + 1); (p%10 == 9 || p == 0) && ruler.free(int(p-first), 0, len(number)) {
			ruler.write(int(p-first), 0, number, muted)
		}
	}
	return sheet{
		head: []string{t.paint(muted, fmt.Sprintf(" %s N=%d c=%d z=%d", family.Name(), family.LabelMax, family.C, family.Length())), spaces(lead) + ruler.lines(t)[0]},
		foot: []string{" " + t.paint(good, "●") + t.paint(muted, " sends  ○ its turn, but silent")}, remark: fmt.Sprintf("position %d", position+1),
		count: len(order), anchor: max(slices.IndexFunc(order, v.Scene.Channel.Transmits), 0),
		row: func(i int) []string {
			node, cells := order[i], newCanvas(int(count), 1)
			for p := first; p < first+count; p++ {
				switch column, send := int(p-first), sends[node]; {
				case send != nil && x.Once && int64(send.Position) == p, send != nil && !x.Once && family.Selects(int64(e.label(node)), p):
					cells.set(column, 0, '●', good)
				case family.Selects(int64(e.label(node)), p):
					cells.set(column, 0, '○', muted)
				case p == position:
					cells.set(column, 0, '│', changed)
				default:
					cells.set(column, 0, '·', faint)
				}
			}
			return []string{alignRight(e.nodeLabel(node), lead-1) + " " + strings.Join(cells.lines(t), "")}
		},
		enter: func(i int) { e.run(fmt.Sprint("select ", e.label(order[i]))) },
	}
}
