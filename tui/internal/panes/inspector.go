package panes

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// variable is a row of the inspector.
type variable struct {
	name, value string
	// title, if set, is shown in place of the name.
	title string
	// change is the old value, or the item added or removed. It is set if the node's last change was to this variable.
	change string
	// outside marks a fact that the node does not know.
	outside bool
	// given marks one that its protocol gives it at the start.
	given bool
}

// fresh reports whether the details are those of the round and node on the screen.
func fresh(e *env.Env) bool {
	return e.Details != nil && e.Details.Round == e.View.Round() && e.Details.Node == e.View.Selected
}

func shown(value protocol.Value) string {
	const most = 400
	text := words.Line(strings.Trim(value.String(), "[]"))
	runes := []rune(text)
	if len(runes) > most {
		return string(runes[:most]) + "…"
	}
	if text == "" {
		return "∅"
	}
	return text
}

// orNone keeps a 0 that stands for no node from being read as a label.
func orNone(field protocol.FieldInfo, text string) string {
	if field.ZeroIsNone && text == "0" {
		return "none"
	}
	return text
}

// difference is the old value or, where a long list only gained or lost an item, that item.
func difference(before, after protocol.Value) string {
	const short = 6
	shorter, longer, verb := before.List, after.List, "added "
	if shorter.Len() > longer.Len() {
		shorter, longer, verb = longer, shorter, "removed "
	}
	if shorter.Len() >= short && longer.Len() == shorter.Len()+1 {
		i := 0
		for i < shorter.Len() && shorter.At(i) == longer.At(i) {
			i++
		}
		if longer.Without(longer.At(i)) == shorter {
			return fmt.Sprint(verb, longer.At(i))
		}
	}
	return shown(before)
}

// variables lists the selected node's variables. Empty ones are left out, unless they have just become empty.
func variables(e *env.Env) (rows []variable) {
	v := e.View
	node := e.View.Selected
	for i, field := range v.Run().Fields {
		if !v.Applies(field) {
			continue
		}
		value := v.Value(v.Table(), node, i)
		row := variable{name: field.Name, title: field.Title(), value: orNone(field, shown(value))}
		if e.Details != nil && e.Details.Node == node && e.Details.Changed <= v.Round() {
			if before, was := e.Details.Before[i]; was && before != value && (fresh(e) || len(v.Changes()) == 0) {
				row.change = orNone(field, difference(before, value))
			}
		}
		if !value.IsZero() || row.change != "" || field.AlwaysShown {
			rows = append(rows, row)
		}
	}
	if woke, _ := v.Woke(node); woke > 0 {
		rows = append(rows, variable{name: "woke_round", value: words.Int(woke)})
	}
	net, knows := v.Net(), v.Run().Info.Knows
	if v.Run().Info.FromUser {
		rows = append(rows, variable{name: "given", value: strings.Join(v.Run().Info.Knowledge(), ", "), outside: true, given: true})
	}
	return append(rows,
		variable{name: "in range", value: words.Labels(net.LabelsOf(net.Neighbours(node))), outside: true, given: knows&sim.KnowsNeighbours != 0},
		variable{name: "position", value: fmt.Sprintf("(%.6g, %.6g)", net.Points[node].X, net.Points[node].Y), outside: true, given: knows&sim.KnowsCoordinates != 0})
}

// inspectorPane shows the selected node's variables.
type inspectorPane struct{ list }

// Keys makes w follow the variable under the cursor, if the user has put it on one.
func (p *inspectorPane) Keys() []env.Binding {
	follow := func(e *env.Env, direction int) {
		rows, i := variables(e), p.chosen()
		if direction > 0 && p.Manual && i >= 0 && i < len(rows) && !rows[i].outside {
			e.Runf("follow %d %s slot %d", e.Selected(), rows[i].name, e.View.Slot+1)
		} else {
			env.FollowCause(e, direction)
		}
	}
	return []env.Binding{{Keys: "w", Act: follow}}
}

func (p *inspectorPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	v := e.View
	rows := variables(e)
	title := fmt.Sprintf("Node %d", e.Label(v.Selected))
	if name := v.Scenario.Nodes[v.Selected].Name; name != "" {
		title += " " + words.Line(name)
	}
	title += " · box " + v.Net().Box(v.Selected).String()
	if v.Crashed(v.Selected) {
		title += " · crashed"
	}
	remark := ""
	nameWidth := 0
	if e.Details != nil && e.Details.Node == v.Selected && e.Details.Changed > 0 {
		remark = "changed in round " + words.Int(e.Details.Changed)
	}
	for _, row := range rows {
		nameWidth = max(nameWidth, row.headingWidth(area.W/2))
	}
	return ui.Sheet{
		Title:  title,
		Remark: remark,
		Hint:   "w: why",
		Count:  len(rows),
		Anchor: max(slices.IndexFunc(rows, func(r variable) bool { return r.change != "" }), 0),
		Row:    func(i int) []string { return rows[i].lines(e.Theme, nameWidth, area) },
		Enter: func(i int) {
			if !rows[i].outside {
				e.Runf("why %d %s slot %d", e.Selected(), rows[i].name, v.Slot+1)
			}
		},
	}
}

func (row variable) heading() string { return cmp.Or(row.title, row.name) }

// headingWidth is that of the whole heading if it fits, and otherwise that of the name, with the rest below it.
func (row variable) headingWidth(most int) int {
	if width := ui.Width(row.heading()); width <= most {
		return width
	}
	return min(ui.Width(row.name), most)
}

// lines keeps every value in one column. What a heading has beyond that column takes a row of its own.
func (row variable) lines(t *ui.Theme, nameWidth int, area ui.Rect) []string {
	beside := func(name string) []string {
		return row.beside(t, " "+t.Paint(ui.Muted, ui.Fit(name, nameWidth))+" ", area)
	}
	switch {
	case ui.Width(row.heading()) <= nameWidth:
		return beside(row.heading())
	case ui.Width(row.name) <= nameWidth:
		return append(beside(row.name), " "+t.Paint(ui.Muted, strings.TrimPrefix(row.heading(), row.name)))
	}
	return append(t.Hang(" ", ui.Muted, row.heading(), area.W), beside("")...)
}

func (row variable) beside(t *ui.Theme, lead string, area ui.Rect) []string {
	switch {
	case row.outside && !row.given:
		return t.Hang(lead, ui.Outside, row.value, area.W)
	case row.change != "":
		return t.Hang(lead, ui.Changed, row.change+" → "+row.value, area.W)
	}
	return t.Hang(lead, ui.Plain, row.value, area.W)
}
