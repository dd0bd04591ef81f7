package tui

import (
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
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

func (p *gridPane) toggleEditing(e *env) {
	if p.editor.on {
		p.endEditing(e)
		return
	}
	e.focusOn(gridKey)
	p.editor = editor{on: true, pointer: e.view.Run().Net.Points[e.view.Selected]}
	p.camera.hold(e.view)
	p.camera.legendRows = 0
	e.say(plain, "arrows move the pointer +; a or a click adds a node there; u undoes")
	if len(e.view.Run().Interventions) > 0 {
		e.say(changed, "edits change the network from round 0, without this branch's what-ifs")
	}
}

func (p *gridPane) endEditing(*env) {
	p.editor = editor{}
	p.camera.legendRows = 0
	p.camera.frame = nil
}

// editKeys stand in for the usual ones while the grid is edited and has the focus.
func (p *gridPane) editKeys() []binding {
	across := func(cells int) func(*env, int) { return func(e *env, by int) { p.shiftPointer(e, cells*by, 0) } }
	down := func(cells int) func(*env, int) { return func(e *env, by int) { p.shiftPointer(e, 0, cells*by) } }
	return inGroup(editingKeys, []binding{
		{keys: "right left", help: "move the pointer", act: across(2)},
		{keys: "down up", help: "likewise", act: down(1)},
		{keys: "shift+right shift+left", help: "move it further", act: across(8)},
		{keys: "shift+down shift+up", help: "likewise", act: down(4)},
		{keys: "a", hint: "a add", help: "add a node at the pointer; so does a click on an empty place", act: does(p.addAtPointer)},
		{keys: "enter", hint: "Enter move", help: "pick the node up, or put it down; the mouse drags it", act: does(p.pickUpOrPutDown)},
		{keys: "x", hint: "x delete", help: "delete the node", act: p.onNode("remove %d")},
		{keys: "S", hint: "S save", help: "save the run", act: func(e *env, _ int) { e.ask("save ") }},
		{keys: "esc", hint: "Esc done", help: "leave edit mode", act: does(p.endEditing)},
		{keys: "u U", hint: "u undo", help: "undo or redo", act: p.undoOrRedo},
		{keys: "R", hint: "R relabel", help: "give the node another label", act: does(p.askForLabel)},
		{keys: "w", hint: "w awake", help: "let the node start awake, or asleep", act: p.onNode("toggle awake %d")},
		{keys: "o", help: "make the node a source, or not", act: p.onNode("toggle source %d")},
		{keys: "n N", help: "put the pointer on the next or previous node", act: p.pointAtNext},
	})
}

// pointerReach is how many columns from a node the pointer still counts as on it.
const pointerReach = 2

// pointedAt is the node under the pointer, if there is one.
func (p *gridPane) pointedAt(e *env) (int32, bool) {
	view := p.camera.projection(e.view, p.area)
	x, y := view.nodeCell(p.editor.pointer)
	return view.nodeWithin(e.view, x, y, pointerReach)
}

// target is the node that a key acts on: the one under the pointer, or else the selected one.
func (p *gridPane) target(e *env) sim.Label {
	if node, found := p.pointedAt(e); found && p.editor.carried == 0 {
		return e.label(node)
	}
	return e.selected()
}

func (p *gridPane) askForLabel(e *env) {
	e.ask(fmt.Sprintf("relabel %d ", p.target(e)))
	p.editor.carried = 0
}

func (p *gridPane) onNode(format string) func(*env, int) {
	return func(e *env, _ int) {
		e.runf(format, p.target(e))
		p.editor.carried = 0
	}
}

func (p *gridPane) undoOrRedo(e *env, direction int) {
	p.editor.carried = 0
	either("undo", "redo")(e, direction)
}

func (p *gridPane) pointAtNext(e *env, by int) {
	count := int32(e.view.Net().Len())
	node := (e.view.Selected + int32(by) + count) % count
	p.editor.pointer, p.editor.carried = e.view.Net().Points[node], 0
	e.runf("select %d", e.label(node))
}

func (p *gridPane) shiftPointer(e *env, columns, rows int) {
	view := p.camera.projection(e.view, p.area)
	at := p.editor.pointer
	p.pointTo(e, view.rounded(sinr.Point{X: at.X + float64(columns)/view.scale, Y: at.Y - 2*float64(rows)/view.scale}))
	if !(rect{x: 1, y: 1, w: p.area.w - 3, h: p.camera.mapRows(p.area) - 2}).holds(view.nodeCell(p.editor.pointer)) {
		p.camera.pan(e.view, p.area, columns, rows)
	}
}

// pointTo moves the pointer, with the node that it carries. A run that cannot keep up skips to the latest place.
func (p *gridPane) pointTo(e *env, at sinr.Point) {
	ed := &p.editor
	if at == ed.pointer {
		return
	}
	ed.pointer = at
	if ed.carried == 0 || slices.Contains(e.view.Net().Points, at) {
		return
	}
	if ed.moved {
		e.queue.replaceLast("place! ", fmt.Sprint(ed.carried, at.X, at.Y))
	} else {
		e.runf("place %d %v %v", ed.carried, at.X, at.Y)
	}
	ed.moved = true
}

func (p *gridPane) pickUpOrPutDown(e *env) {
	if p.editor.carried != 0 {
		p.editor.carried = 0
		return
	}
	node, _ := e.view.Net().Index(p.target(e))
	p.pickUp(e, node)
}

func (p *gridPane) pickUp(e *env, node int32) {
	p.editor.pointer, p.editor.carried, p.editor.moved = e.view.Net().Points[node], e.label(node), false
	e.runf("select %d", e.label(node))
}

// addAtPointer gives the new node the lowest label that is free.
func (p *gridPane) addAtPointer(e *env) {
	label := sim.Label(1)
	if len(e.queue) > 0 || e.working {
		label = p.editor.lastAdded + 1
	}
	for _, taken := range e.view.Net().Labels {
		if taken == label {
			label++
		}
	}
	p.editor.lastAdded, p.editor.carried = label, 0
	e.runf("add %d %v %v", label, p.editor.pointer.X, p.editor.pointer.Y)
}

// editClick takes hold of the node at a cell, or adds one there.
func (p *gridPane) editClick(e *env, x, y int) {
	if y >= p.camera.mapRows(p.area) {
		return
	}
	view := p.camera.projection(e.view, p.area)
	p.held = &tea.Mouse{X: x, Y: y}
	if node, found := view.nodeWithin(e.view, x, y, pointerReach); found {
		p.pickUp(e, node)
		return
	}
	p.editor.pointer = view.pointAt(x, y)
	p.addAtPointer(e)
	p.editor.carried, p.editor.moved = p.editor.lastAdded, true
}

func (p *gridPane) editDrag(e *env, x, y int) {
	if p.held != nil && (x != p.held.X || y != p.held.Y) {
		p.held = &tea.Mouse{X: x, Y: y}
		p.pointTo(e, p.camera.projection(e.view, p.area).pointAt(x, y))
	}
}

// editing reports whether the grid is in edit mode.
func (w *workspace) editing() bool {
	grid, isGrid := w.tabs[0].pane.(*gridPane)
	return isGrid && grid.editor.on
}
