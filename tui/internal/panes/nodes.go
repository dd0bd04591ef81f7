package panes

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/table"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// column is a column of the node table. Its cells are made on demand, since there may be a great many nodes.
type column struct {
	name string
	cell func(node int32) table.Cell
	ink  ui.Ink
	// paint, if set, draws the cell in an ink that depends on the node.
	paint func(node int32) string
	// searched marks a column that a filter looks in. A number should find a label, and not every node of that degree.
	searched bool
	// unsorted marks one that S passes over.
	unsorted bool
}

// columnsOf puts the protocol's columns between the role and the debugger's own.
func columnsOf(e *env.Env) []column {
	v := e.View
	role := func(node int32) table.Cell {
		return table.Int(-int(v.Scene.Ranks[node])).As(fmt.Sprintf("%c %-9s", v.Scene.Role(node).Glyph, v.Scene.Role(node).Name))
	}
	columns := []column{
		{name: "label", searched: true, paint: e.NodeLabel, cell: func(node int32) table.Cell { return table.Node(v.Label(node)) }},
		{name: "role", searched: true, cell: role, paint: func(node int32) string {
			return e.Theme.Paint(env.ColourInks[v.Scene.Role(node).Colour], role(node).String())
		}},
	}
	for _, c := range v.Run().Columns {
		columns = append(columns, column{name: c.Name, cell: func(node int32) table.Cell {
			value := v.Read(v.Table(), node, c.Field)
			number := value.Int + int64(value.List.Len())
			return table.Int(number).As(fmt.Sprint(number)) // it may be a label, which has no separators
		}})
	}
	return append(columns,
		column{name: "box", ink: ui.Outside, cell: func(node int32) table.Cell { return table.Box(v.Net().Box(node)) }},
		column{name: "deg", ink: ui.Outside, cell: func(node int32) table.Cell { return table.Int(v.Net().Degree(node)) }},
		column{name: "woke", cell: func(node int32) table.Cell {
			if round, awake := v.Woke(node); awake {
				return table.Round(round)
			}
			return table.Text("-")
		}},
		column{name: "name", searched: true, unsorted: true, cell: func(node int32) table.Cell { return table.Text(v.Scenario.Nodes[node].Name) }})
}

func (c column) draw(t *ui.Theme, node int32) string {
	if c.paint != nil {
		return c.paint(node)
	}
	return t.Paint(c.ink, c.cell(node).String())
}

// nodeOrder is how the table is sorted, with the result for one view.
type nodeOrder struct {
	column   int
	reversed bool
	of       *debug.View
	nodes    []int32
}

func (o *nodeOrder) sorted(v *debug.View, columns []column) []int32 {
	if o.of == v {
		return o.nodes
	}
	o.of = v
	o.nodes = v.Net().Everyone()
	cells := make([]table.Cell, len(o.nodes))
	for _, node := range o.nodes {
		cells[node] = columns[o.column].cell(node)
	}
	slices.SortFunc(o.nodes, func(a, b int32) int { return cmp.Or(table.Compare(cells[a], cells[b]), cmp.Compare(a, b)) })
	if o.reversed {
		slices.Reverse(o.nodes)
	}
	return o.nodes
}

func (o *nodeOrder) arrow() string {
	if o.reversed {
		return "▼"
	}
	return "▲"
}

// nodesPane is a table of all nodes.
type nodesPane struct {
	list
	order   nodeOrder
	traffic nodeTraffic
}

func (p *nodesPane) Keys() []env.Binding {
	help := "Nodes: sort by the next column, or reverse the order"
	return []env.Binding{{Group: env.PaneKeys, Keys: "S R", Hint: "S sort", Help: help, Act: p.resort}}
}

func (p *nodesPane) resort(e *env.Env, direction int) {
	p.order.of = nil
	p.filter.Forget()
	p.Manual = false
	if direction < 0 {
		p.order.reversed = !p.order.reversed
	} else {
		columns := p.columns(e)
		p.order.column = (p.order.column + 1) % len(columns)
		if columns[p.order.column].unsorted {
			p.order.column++
		}
	}
}

func (p *nodesPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	columns := p.columns(e)
	nodes := p.order.sorted(e.View, columns)
	anchor := slices.Index(nodes, e.View.Selected)
	widths := p.columnWidths(nodes, columns, anchor, area)
	line := func(cell func(i int) string) (text string) {
		for i, w := range widths {
			text += ui.Fit(ui.AlignRight(cell(i), w), w)
		}
		return text
	}
	return ui.Sheet{
		Remark: p.traffic.remark(e, slices.Max(widths[len(widths)-len(trafficColumns):]) > 0),
		Hint:   "S sorts, R reverses",
		Count:  len(nodes),
		Anchor: anchor,
		Picks:  true,
		Head: []string{line(func(i int) string {
			if i == p.order.column {
				return e.Theme.Paint(ui.Strong, p.order.arrow()+columns[i].name)
			}
			return e.Theme.Paint(ui.Muted, columns[i].name)
		})},
		Row: func(row int) []string {
			return []string{line(func(i int) string { return columns[i].draw(e.Theme, nodes[row]) })}
		},
		Text: func(row int) (text string) {
			for _, c := range columns {
				if c.searched {
					text += c.cell(nodes[row]).String() + " "
				}
			}
			return text
		},
		Enter: func(row int) { e.Runf("select %d", e.Label(nodes[row])) },
	}
}

// columnWidths makes the columns as wide as the rows around the cursor need.
// Those that do not fit get width 0, but never the sorted one.
func (p *nodesPane) columnWidths(nodes []int32, columns []column, anchor int, area ui.Rect) []int {
	at := anchor
	if p.Manual {
		at = min(p.Cursor, len(nodes)-1)
	}
	widths := make([]int, len(columns))
	for i, c := range columns {
		for _, node := range nodes[max(at-area.H, 0):min(at+area.H, len(nodes))] {
			widths[i] = max(widths[i], min(ui.Width(c.cell(node).String()), 30))
		}
		if widths[i] > 0 {
			widths[i] = max(widths[i], len(c.name)) + 1
		}
	}
	room := area.W - widths[p.order.column] - 1
	for i := range widths {
		if i == p.order.column {
			widths[i]++
			continue
		}
		room -= widths[i]
		if room < 0 {
			widths[i] = 0
		}
	}
	return widths
}
