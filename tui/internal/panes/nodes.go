package panes

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// column is a column of the node table. Without text, it shows its key.
type column struct {
	name string
	key  func(v *debug.View, node int32) int64
	text func(v *debug.View, node int32) string
	ink  ui.Ink
	// searched marks a column that a filter looks in. A number should find a label, and not every node of that degree.
	searched bool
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
	{name: "label", searched: true, key: func(_ *debug.View, node int32) int64 { return int64(node) },
		text: func(v *debug.View, node int32) string { return fmt.Sprint(v.Net().Labels[node]) }},
	{name: "role", searched: true, key: func(v *debug.View, node int32) int64 { return -int64(v.Scene.Ranks[node]) },
		text: func(v *debug.View, node int32) string {
			return fmt.Sprintf("%c %-9s", v.Scene.Role(node).Glyph, v.Scene.Role(node).Name)
		}},
	{name: "box", ink: ui.Outside, key: func(v *debug.View, node int32) int64 { return int64(v.Net().BoxIndex(node)) },
		text: func(v *debug.View, node int32) string { return v.Net().Box(node).String() }},
	{name: "deg", ink: ui.Outside, key: func(v *debug.View, node int32) int64 { return int64(len(v.Net().Neighbours(node))) }},
	{name: "woke", key: wokeRound, text: func(v *debug.View, node int32) string {
		if round := wokeRound(v, node); round != math.MaxInt64 {
			return words.Int(round)
		}
		return "-"
	}},
	{name: "name", searched: true, key: func(_ *debug.View, node int32) int64 { return int64(node) },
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

func (o *nodeOrder) sorted(v *debug.View) []int32 {
	if o.of == v {
		return o.nodes
	}
	o.of = v
	o.nodes = v.Net().Everyone()
	keys := make([]int64, len(o.nodes))
	column := columnsOf(v)[o.column]
	for node := range keys {
		keys[node] = column.key(v, int32(node))
	}
	slices.SortFunc(o.nodes, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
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
	order nodeOrder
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
		p.order.column = (p.order.column + 1) % (len(columnsOf(e.View)) - 1)
	}
}

func (p *nodesPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	v := e.View
	nodes := p.order.sorted(e.View)
	columns := columnsOf(v)
	anchor := slices.Index(nodes, v.Selected)
	widths := p.columnWidths(v, columns, anchor, area)
	line := func(cell func(i int) string) (text string) {
		for i, w := range widths {
			text += ui.Fit(ui.AlignRight(cell(i), w), w)
		}
		return text
	}
	return ui.Sheet{
		Remark: "S sorts, R reverses",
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
			return []string{line(func(i int) string { return nodeCell(e, columns, i, nodes[row]) })}
		},
		Text: func(row int) (text string) {
			for _, c := range columns {
				if c.searched {
					text += c.cell(v, nodes[row]) + " "
				}
			}
			return text
		},
		Enter: func(row int) { e.Runf("select %d", e.Label(nodes[row])) },
	}
}

// columnWidths makes the columns as wide as the rows around the cursor need.
// Those that do not fit get width 0, but never the sorted one.
func (p *nodesPane) columnWidths(v *debug.View, columns []column, anchor int, area ui.Rect) []int {
	nodes := p.order.sorted(v)
	at := anchor
	if p.Manual {
		at = min(p.Cursor, len(nodes)-1)
	}
	widths := make([]int, len(columns))
	for i, c := range columns {
		for _, node := range nodes[max(at-area.H, 0):min(at+area.H, len(nodes))] {
			widths[i] = max(widths[i], min(ui.Width(c.cell(v, node)), 30))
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

// nodeCell paints column i of a node's row. The label and the role have inks of their own.
func nodeCell(e *env.Env, columns []column, i int, node int32) string {
	v := e.View
	switch i {
	case 0:
		return e.NodeLabel(node)
	case 1:
		return e.Theme.Paint(env.ColourInks[v.Scene.Role(node).Colour], columns[i].cell(v, node))
	default:
		return e.Theme.Paint(columns[i].ink, columns[i].cell(v, node))
	}
}
