package tui

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/words"
)

// column is a column of the node table. Without text, it shows its key.
type column struct {
	name string
	key  func(v *debug.View, node int32) int64
	text func(v *debug.View, node int32) string
	ink  ink
}

// columnsOf puts the protocol's columns between the role and the debugger's own.
func columnsOf(v *debug.View) []column {
	var own []column
	for _, c := range v.Run().Columns {
		own = append(own, column{name: c.Name, key: func(v *debug.View, node int32) int64 {
			value := v.Read(v.Table(), node, c.Field)
			return value.Int + int64(value.List.Len())
		}})
	}
	return slices.Concat(commonColumns[:2], own, commonColumns[2:])
}

var commonColumns = []column{
	{name: "label", key: func(_ *debug.View, node int32) int64 { return int64(node) },
		text: func(v *debug.View, node int32) string { return fmt.Sprint(v.Net().Labels[node]) }},
	{name: "role", key: func(v *debug.View, node int32) int64 { return -int64(v.Scene.Ranks[node]) },
		text: func(v *debug.View, node int32) string {
			return fmt.Sprintf("%c %-9s", v.Scene.Role(node).Glyph, v.Scene.Role(node).Name)
		}},
	{name: "box", ink: outside, key: func(v *debug.View, node int32) int64 { return int64(v.Net().BoxIndex(node)) },
		text: func(v *debug.View, node int32) string { return v.Net().Box(node).String() }},
	{name: "deg", ink: outside, key: func(v *debug.View, node int32) int64 { return int64(len(v.Net().Neighbours(node))) }},
	{name: "woke", key: wokeRound, text: func(v *debug.View, node int32) string {
		if round := wokeRound(v, node); round != math.MaxInt64 {
			return words.Int(round)
		}
		return "-"
	}},
	{name: "name", key: func(_ *debug.View, node int32) int64 { return int64(node) },
		text: func(v *debug.View, node int32) string { return words.Line(v.Scenario.Nodes[node].Name) }},
}

func wokeRound(v *debug.View, node int32) int64 {
	if round, awake := v.Woke(node); awake {
		return round
	}
	return math.MaxInt64
}

func (c column) cell(v *debug.View, node int32) string {
	if c.text != nil {
		return c.text(v, node)
	}
	return fmt.Sprint(c.key(v, node))
}

// nodeOrder is how the table is sorted, with the result for one view.
type nodeOrder struct {
	column   int
	reversed bool
	of       *debug.View
	nodes    []int32
}

func (m *model) resort(direction int) {
	if m.order.of, m.panes[nodesPane].roaming = nil, false; direction < 0 {
		m.order.reversed = !m.order.reversed
	} else {
		m.order.column = (m.order.column + 1) % (len(columnsOf(m.view)) - 1)
	}
}

func (o *nodeOrder) sorted(v *debug.View) []int32 {
	if o.of == v {
		return o.nodes
	}
	o.of, o.nodes = v, v.Net().Everyone()
	keys, column := make([]int64, len(o.nodes)), columnsOf(v)[o.column]
	for node := range keys {
		keys[node] = column.key(v, int32(node))
	}
	slices.SortFunc(o.nodes, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
	if o.reversed {
		slices.Reverse(o.nodes)
	}
	return o.nodes
}

func (m *model) nodeLabel(node int32) string {
	shade := plain
	if node == m.view.Selected {
		shade = chosen
	} else if m.view.Scene.Marks[node]&scene.Changed != 0 {
		shade = changed
	}
	return m.theme.paint(shade, fmt.Sprint(m.label(node)))
}

func (m *model) nodeTable(width int) sheet {
	v, nodes := m.view, m.order.sorted(m.view)
	columns, anchor := columnsOf(v), slices.Index(nodes, v.Selected)
	// The columns are as wide as the rows around the cursor need. Those that do not fit are left out, but never the sorted one.
	at := anchor
	if m.panes[nodesPane].roaming {
		at = min(m.panes[nodesPane].cursor, len(nodes)-1)
	}
	widths := make([]int, len(columns))
	for i, c := range columns {
		for _, node := range nodes[max(at-m.height, 0):min(at+m.height, len(nodes))] {
			widths[i] = max(widths[i], min(widthOf(c.cell(v, node)), 30))
		}
		if widths[i] > 0 {
			widths[i] = max(widths[i], len(c.name)) + 1
		}
	}
	room := width - widths[m.order.column] - 1
	for i := range widths {
		if i == m.order.column {
			widths[i]++
		} else if room -= widths[i]; room < 0 {
			widths[i] = 0
		}
	}
	line := func(cell func(i int) string) (text string) {
		for i, w := range widths {
			text += fit(alignRight(cell(i), w), w)
		}
		return text
	}
	return sheet{
		remark: "S sorts, R reverses", count: len(nodes), anchor: anchor, picks: true,
		head: []string{line(func(i int) string {
			if i == m.order.column {
				return m.theme.paint(strong, map[bool]string{false: "▲", true: "▼"}[m.order.reversed]+columns[i].name)
			}
			return m.theme.paint(muted, columns[i].name)
		})},
		row: func(row int) []string {
			return []string{line(func(i int) string {
				switch node := nodes[row]; i {
				case 0:
					return m.nodeLabel(node)
				case 1:
					return m.theme.paint(colourInks[v.Scene.Role(node).Colour], columns[i].cell(v, node))
				default:
					return m.theme.paint(columns[i].ink, columns[i].cell(v, node))
				}
			})}
		},
		enter: func(row int) { m.run(fmt.Sprint("select ", m.label(nodes[row]))) },
	}
}
