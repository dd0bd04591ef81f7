package tui

import (
	"fmt"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug"
	"sinrdbg/sim"
)

// gridPane is the map: the nodes on the pivotal grid.
type gridPane struct {
	camera camera
	// area is the room that the pane last had, which its keys need while it is not in front.
	area rect
	// held is where the mouse holds the grid during a drag.
	held *tea.Mouse
	// drawn is the last picture, kept because it costs a look at every node, and subject all that it depends on.
	drawn   picture
	subject gridSubject
}

type gridSubject struct {
	view   *debug.View
	theme  *theme
	area   rect
	camera camera
	spread sim.Label
}

func newGridPane() pane { return new(gridPane) }

func (p *gridPane) draw(e *env, area rect, _ bool) picture {
	p.area = area
	subject := gridSubject{view: e.view, theme: e.theme, area: area, camera: p.camera, spread: e.spread}
	if subject != p.subject {
		p.subject = subject
		p.drawn = p.paint(e)
	}
	return p.drawn
}

func (p *gridPane) paint(e *env) picture {
	g := newGridPainter(e, p.area, p.camera.projection(e.view, p.area))
	g.drawBoxes()
	g.drawRange()
	g.drawLinks()
	g.drawNodes()
	legend := flow(g.legend(), p.area.w, legendRows(p.area))
	return picture{title: p.title(e), remark: g.channelSummary(), lines: append(g.lines(e.theme), legend...)}
}

func (p *gridPane) title(e *env) string {
	title := "Pivotal grid"
	if stage := e.view.Stage(); stage.InEpochs {
		title += fmt.Sprint(" · slot ", e.view.Slot+1)
	} else if len(stage.Slots) > 1 {
		title += " · " + stage.Slots[e.view.Slot].Parts[0].Name
	}
	if e.view.Pinned {
		title += " (kept)"
	}
	if e.spread != 0 {
		title += fmt.Sprint(" · message of ", e.spread)
	}
	if p.camera.following {
		title += " · following"
	}
	return title
}

func (p *gridPane) move(e *env, _ rect, rows int) { either("select next", "select previous")(e, rows) }

func (p *gridPane) enter(e *env, _ rect) { e.focusOn(inspectorKey) }

func (p *gridPane) wheel(e *env, area rect, rows int) { p.camera.zoomBy(e.view, area, -rows) }

func (p *gridPane) click(e *env, area rect, x, y int, _ bool) {
	p.held = &tea.Mouse{X: x, Y: y}
	if node, near := p.camera.projection(e.view, area).nodeNear(e.view, x, y); near {
		e.runf("select %d", e.label(node))
	}
}

func (p *gridPane) drag(e *env, x, y int) {
	if p.held != nil {
		p.camera.pan(e.view, p.area, p.held.X-x, p.held.Y-y)
		p.held = &tea.Mouse{X: x, Y: y}
	}
}

func (p *gridPane) drop(*env) { p.held = nil }

func (p *gridPane) moved() {}

func (p *gridPane) keys() []binding {
	c := &p.camera
	keys := []binding{
		{keys: "+ -", help: "zoom in or out", act: func(e *env, by int) { c.zoomBy(e.view, p.area, by) }},
		{keys: "l h", help: "pan right or left", act: func(e *env, by int) { c.pan(e.view, p.area, 8*by, 0) }},
		{keys: "j k", help: "pan down or up", act: func(e *env, by int) { c.pan(e.view, p.area, 0, 4*by) }},
		{keys: "f", help: "keep the selected node in the centre, or stop", act: func(*env, int) { c.following = !c.following }},
		{keys: "r", help: "fit the whole network", act: func(*env, int) { *c = camera{} }},
	}
	for i := range keys {
		keys[i].anywhere = true
	}
	return inGroup(gridKeys, keys)
}
