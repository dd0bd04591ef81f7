package tui

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/sim"
)

// gridPane is the map: the nodes on the pivotal grid.
type gridPane struct {
	camera camera
	editor editor
	// area is the room that the pane last had, which its keys need while it is not in front.
	area rect
	// held is where the mouse holds the grid during a drag.
	held *tea.Mouse
	// drawn is the last picture, kept because it costs a look at every node, and subject all that it depends on.
	drawn   picture
	subject gridSubject
}

type gridSubject struct {
	view            *debug.View
	theme           *theme
	area            rect
	camera          camera
	editor          editor
	spread          sim.Label
	trail           *scene.Trail
	focused, zoomed bool
}

func newGridPane() pane { return new(gridPane) }

func (p *gridPane) draw(e *env, area rect, focused bool) picture {
	if area != p.area || e.zoomed != p.subject.zoomed {
		p.camera.legendRows = 0
	}
	p.area = area
	p.aim(e.view)
	subject := gridSubject{view: e.view, theme: e.theme, area: area, camera: p.camera, editor: p.editor, spread: e.spread}
	subject.focused, subject.zoomed = focused, e.zoomed
	if e.details != nil && e.details.Trail != nil && e.view.Overlay.Kind == debug.TrailOverlay {
		subject.trail = e.details.Trail
	}
	if subject != p.subject {
		p.drawn = p.paint(e, subject.trail, focused)
		subject.camera = p.camera
		p.subject = subject
	}
	return p.drawn
}

// aim brings the camera to where a new view has its news.
func (p *gridPane) aim(v *debug.View) {
	before := p.subject.view
	if before == nil || before == v || p.editor.carried != 0 {
		return
	}
	atAnEnd := v.Round() == 0 || v.Round() == v.Run().Schedule.Rounds
	switch {
	case v.StoppedAtNode() && (v.Round() != before.Round() || !before.StoppedAtNode()):
		p.camera.closeIn(v, p.area)
	case p.camera.closedIn && (atAnEnd || v.Lesson.Step != before.Lesson.Step) && v.Round() != before.Round():
		p.camera.fit()
	case v.Selected != before.Selected:
		p.camera.keepInSight(v, p.area)
	}
}

func (p *gridPane) paint(e *env, trail *scene.Trail, focused bool) picture {
	shown := e.view.Scene
	if trail != nil {
		shown = shown.WithTrail(trail)
	} else if e.view.Overlay.Kind == debug.WakeTreeOverlay {
		shown = shown.WithWakeTree(e.view.Machine, e.view.Selected)
	}
	for {
		rows := p.camera.mapRows(p.area)
		g := newGridPainter(e, shown, rect{w: p.area.w, h: rows}, p.camera.projection(e.view, p.area))
		g.editor = p.editor
		g.paint()
		legend := p.legend(e, g, focused)
		// A legend that needs more rows takes them from the map, which is then drawn again.
		p.camera.legendRows = max(p.camera.legendRows, len(legend))
		if p.camera.mapRows(p.area) == rows {
			return picture{title: p.title(e), remark: g.channelSummary(), lines: append(g.lines(e.theme), legend...)}
		}
	}
}

// legend leaves most of the pane to the map, unless the pane has the whole screen.
func (p *gridPane) legend(e *env, g *gridPainter, focused bool) []string {
	const comfortableMap = 10
	most, showsAll := max(min(p.area.h-comfortableMap, p.area.h/3), 2), "z shows all"
	if e.zoomed {
		most = max(p.area.h-fewestMapRows, most)
	}
	if !focused {
		showsAll = "press 1, z"
	}
	if p.editor.on {
		// The legend has a fixed height, or the map would shift under the mouse.
		rows := 2
		if e.zoomed {
			rows = 3
		}
		entries := append(g.legend(rows, showsAll), make([]string, rows)...)
		return append(outcomeLines(e, p.area.w), entries[:rows]...)
	}
	return g.legend(most, showsAll)
}

func (p *gridPane) title(e *env) string {
	if p.editor.on {
		return p.editTitle(e)
	}
	var parts []string
	slot := ""
	if stage := e.view.Stage(); stage.InEpochs {
		slot = fmt.Sprint("slot ", e.view.Slot+1)
	} else if len(stage.Slots) > 1 {
		slot = stage.Slots[e.view.Slot].Parts[0].Name
	}
	if e.view.Pinned {
		parts = append(parts, e.theme.paint(cited, strings.TrimSpace(slot+" pinned")))
	} else if slot != "" && e.view.Overlay.Kind != debug.WakeTreeOverlay {
		parts = append(parts, slot)
	}
	if name := report.OverlayName(e.view.Overlay); name != "" {
		parts = append(parts, name)
	}
	if e.spread != 0 {
		parts = append(parts, fmt.Sprint("message of ", e.spread))
	}
	if p.camera.following {
		parts = append(parts, "centred")
	}
	if p.camera.closedIn {
		parts = append(parts, "r shows all")
	}
	// The pane's name gives way to what is news.
	title := strings.Join(append([]string{"Pivotal grid"}, parts...), " · ")
	if widthOf(title) > p.area.w-4 && len(parts) > 0 {
		return strings.Join(parts, " · ")
	}
	return title
}

func (p *gridPane) move(e *env, _ rect, rows int) { either("select next", "select previous")(e, rows) }

func (p *gridPane) enter(e *env, _ rect) { e.focusOn(inspectorKey) }

func (p *gridPane) wheel(e *env, area rect, rows int) { p.camera.zoomBy(e.view, area, -rows) }

func (p *gridPane) click(e *env, area rect, x, y int, _ bool) {
	if p.editor.on {
		p.editClick(e, x, y)
		return
	}
	p.held = &tea.Mouse{X: x, Y: y}
	if node, near := p.camera.projection(e.view, area).nodeNear(e.view, x, y); near {
		e.runf("select %d", e.label(node))
	}
}

func (p *gridPane) drag(e *env, x, y int) {
	if p.editor.on {
		p.editDrag(e, x, y)
	} else if p.held != nil {
		p.camera.pan(e.view, p.area, p.held.X-x, p.held.Y-y)
		p.held = &tea.Mouse{X: x, Y: y}
	}
}

func (p *gridPane) drop(*env) {
	if p.held != nil {
		p.held, p.editor.carried = nil, 0
	}
}

func (p *gridPane) moved() {}

func (p *gridPane) fit(e *env) {
	p.camera.fit()
	if p.editor.on {
		p.camera.hold(e.view)
	}
}

func (p *gridPane) keys() []binding {
	c := &p.camera
	keys := []binding{
		{keys: "+ -", help: "zoom in or out", act: func(e *env, by int) { c.zoomBy(e.view, p.area, by) }},
		{keys: "l h", help: "pan right or left", act: func(e *env, by int) { c.pan(e.view, p.area, 8*by, 0) }},
		{keys: "j k", help: "pan down or up", act: func(e *env, by int) { c.pan(e.view, p.area, 0, 4*by) }},
		{keys: "f", help: "keep the selected node in the centre, or stop", act: func(*env, int) { c.following = !c.following }},
		{keys: "r", help: "fit the whole network", act: does(p.fit)},
		{keys: "L", help: "lines: who woke whom, then the trail of the selected node's token, then back", act: either("show next", "")},
		{keys: "D", help: "draw: edit the network, or stop", act: does(p.toggleEditing)},
	}
	for i := range keys {
		keys[i].anywhere = true
	}
	if p.editor.on {
		return append(p.editKeys(), inGroup(gridKeys, keys)...)
	}
	return inGroup(gridKeys, keys)
}
