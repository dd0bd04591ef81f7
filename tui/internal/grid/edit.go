package grid

import (
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// editor is the grid's edit mode. A pointer stands on the map, and each change is an ordinary command.
type editor struct {
	on      bool
	pointer sinr.Point
	// carried is the node that moves with the pointer, or 0. moved is set once it has, so that the whole move is one edit.
	carried sim.Label
	moved   bool
	// lastAdded keeps two quick additions from getting one label, before the view knows of the first.
	lastAdded sim.Label
}

// Editing reports whether the grid is in edit mode.
func (p *Pane) Editing() bool { return p.editor.on }

func (p *Pane) toggleEditing(e *env.Env) {
	if p.editor.on {
		p.endEditing(e)
		return
	}
	e.FocusOn(env.GridKey)
	p.editor = editor{on: true, pointer: e.View.Run().Net.Points[e.View.Selected]}
	p.camera.hold(e.View)
	e.Say(ui.Plain, "arrows move the pointer +; a or a click adds a node there; u undoes")
	if len(e.View.Run().Interventions) > 0 {
		e.Say(ui.Caution, "edits change the network from round 0, without this branch's what-ifs")
	}
}

func (p *Pane) endEditing(*env.Env) {
	p.editor = editor{}
	p.camera.frame = nil
}

// EditKeys stand in for the usual ones while the grid is edited and has the focus.
func (p *Pane) EditKeys() []env.Binding {
	across := func(cells int) func(*env.Env, int) {
		return func(e *env.Env, by int) { p.shiftPointer(e, cells*by, 0) }
	}
	down := func(cells int) func(*env.Env, int) {
		return func(e *env.Env, by int) { p.shiftPointer(e, 0, cells*by) }
	}
	return ui.InGroup(env.EditingKeys, []env.Binding{
		{Keys: "right left", Help: "move the pointer", Act: across(2)},
		{Keys: "down up", Help: "likewise", Act: down(1)},
		{Keys: "shift+right shift+left", Help: "move it further", Act: across(8)},
		{Keys: "shift+down shift+up", Help: "likewise", Act: down(4)},
		{Keys: "a", Hint: "a add", Help: "add a node at the pointer; so does a click on an empty place", Act: env.Does(p.addAtPointer)},
		{Keys: "enter", Hint: "Enter move", Help: "pick the node up, or put it down; the mouse drags it", Act: env.Does(p.pickUpOrPutDown)},
		{Keys: "x", Hint: "x delete", Help: "delete the node", Act: p.onNode("remove %d")},
		{Keys: "S", Hint: "S save", Help: "save the run", Act: func(e *env.Env, _ int) { e.Ask("save ") }},
		{Keys: "esc", Hint: "Esc done", Help: "leave edit mode", Act: env.Does(p.endEditing)},
		{Keys: "u U", Hint: "u undo", Help: "undo or redo", Act: p.undoOrRedo},
		{Keys: "R", Hint: "R relabel", Help: "give the node another label", Act: env.Does(p.askForLabel)},
		{Keys: "w", Hint: "w awake", Help: "let the node start awake, or asleep", Act: p.onNode("toggle awake %d")},
		{Keys: "o", Help: "make the node a source, or not", Act: p.onNode("toggle source %d")},
		{Keys: "n N", Help: "put the pointer on the next or previous node", Act: p.pointAtNext},
	})
}

// pointerReach is how many columns from a node the pointer still counts as on it.
const pointerReach = 2

// pointedAt is the node under the pointer, if there is one.
func (p *Pane) pointedAt(e *env.Env) (int32, bool) {
	view := p.camera.projection(e.View, p.area)
	x, y := view.nodeCell(p.editor.pointer)
	return view.nodeWithin(e.View, x, y, pointerReach)
}

// target is the node that a key acts on: the one under the pointer, or else the selected one.
func (p *Pane) target(e *env.Env) sim.Label {
	if node, found := p.pointedAt(e); found && p.editor.carried == 0 {
		return e.Label(node)
	}
	return e.Selected()
}

func (p *Pane) askForLabel(e *env.Env) {
	e.Ask(fmt.Sprintf("relabel %d ", p.target(e)))
	p.editor.carried = 0
}

func (p *Pane) onNode(format string) func(*env.Env, int) {
	return func(e *env.Env, _ int) {
		e.Runf(format, p.target(e))
		p.editor.carried = 0
	}
}

func (p *Pane) undoOrRedo(e *env.Env, direction int) {
	p.editor.carried = 0
	env.Either("undo", "redo")(e, direction)
}

func (p *Pane) pointAtNext(e *env.Env, by int) {
	count := int32(e.View.Net().Len())
	node := (e.View.Selected + int32(by) + count) % count
	p.editor.pointer, p.editor.carried = e.View.Net().Points[node], 0
	e.Runf("select %d", e.Label(node))
}

func (p *Pane) shiftPointer(e *env.Env, columns, rows int) {
	view := p.camera.projection(e.View, p.area)
	at := p.editor.pointer
	p.pointTo(e, view.rounded(sinr.Point{X: at.X + float64(columns)/view.scale, Y: at.Y - float64(rows)/view.rowScale}))
	if !(ui.Rect{X: 1, Y: 1, W: p.area.W - 3, H: p.camera.mapRows(p.area) - 2}).Holds(view.nodeCell(p.editor.pointer)) {
		p.camera.pan(e.View, p.area, columns, rows)
	}
}

// pointTo moves the pointer, with the node that it carries. A run that cannot keep up skips to the latest place.
func (p *Pane) pointTo(e *env.Env, at sinr.Point) {
	ed := &p.editor
	if at == ed.pointer {
		return
	}
	ed.pointer = at
	if ed.carried == 0 || slices.Contains(e.View.Net().Points, at) {
		return
	}
	if ed.moved {
		e.Queue.ReplaceLast("place! ", fmt.Sprint(ed.carried, at.X, at.Y))
	} else {
		e.Runf("place %d %v %v", ed.carried, at.X, at.Y)
	}
	ed.moved = true
}

func (p *Pane) pickUpOrPutDown(e *env.Env) {
	if p.editor.carried != 0 {
		p.editor.carried = 0
		return
	}
	node, _ := e.View.Net().Index(p.target(e))
	p.pickUp(e, node)
}

func (p *Pane) pickUp(e *env.Env, node int32) {
	p.editor.pointer, p.editor.carried, p.editor.moved = e.View.Net().Points[node], e.Label(node), false
	e.Runf("select %d", e.Label(node))
}

// addAtPointer gives the new node the lowest label that is free.
func (p *Pane) addAtPointer(e *env.Env) {
	label := sim.Label(1)
	if len(e.Queue) > 0 || e.Working {
		label = p.editor.lastAdded + 1
	}
	for _, taken := range e.View.Net().Labels {
		if taken == label {
			label++
		}
	}
	p.editor.lastAdded, p.editor.carried = label, 0
	e.Runf("add %d %v %v", label, p.editor.pointer.X, p.editor.pointer.Y)
}

// editClick takes hold of the node at a cell, or adds one there.
func (p *Pane) editClick(e *env.Env, x, y int) {
	if y >= p.camera.mapRows(p.area) {
		return
	}
	view := p.camera.projection(e.View, p.area)
	p.held = &tea.Mouse{X: x, Y: y}
	if node, found := view.nodeWithin(e.View, x, y, pointerReach); found {
		p.pickUp(e, node)
		return
	}
	p.editor.pointer = view.pointAt(x, y)
	p.addAtPointer(e)
	p.editor.carried, p.editor.moved = p.editor.lastAdded, true
}

func (p *Pane) editDrag(e *env.Env, x, y int) {
	if p.held != nil && (x != p.held.X || y != p.held.Y) {
		p.held = &tea.Mouse{X: x, Y: y}
		p.pointTo(e, p.camera.projection(e.View, p.area).pointAt(x, y))
	}
}
