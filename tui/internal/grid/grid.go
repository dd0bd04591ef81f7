// Package grid is the map of the network: its camera, painter, legend and editor.
package grid

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/sim"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// Pane is the map: the nodes on the pivotal grid.
type Pane struct {
	camera camera
	editor editor
	// area is the room that the pane last had, which its keys need while it is not in front.
	area ui.Rect
	// held is where the mouse holds the grid during a drag.
	held *tea.Mouse
	// drawn is the last picture, kept because it costs a look at every node, and subject all that it depends on.
	drawn   env.Picture
	subject gridSubject
}

type gridSubject struct {
	view   *debug.View
	theme  *ui.Theme
	area   ui.Rect
	camera camera
	editor editor
	spread sim.Label
	trail  *scene.Trail
	sheet  *claims.Worksheet
	zoomed bool
}

// New makes a grid that fits the whole network.
func New() env.Pane { return new(Pane) }

// Draw paints the map again only if something on it may have changed.
func (p *Pane) Draw(e *env.Env, area ui.Rect, _ bool) env.Picture {
	// A long status takes a row or two from the pane. The legend and the margin give way to it, and the map holds still.
	if lost := p.area.H - area.H; e.Status.Text != "" && area.W == p.area.W && lost > 0 && lost <= 2 && e.Zoomed == p.subject.zoomed {
		area = p.area
	}
	p.camera.rowsBelow = legendRows(area, e.Zoomed)
	if p.editor.on {
		p.camera.rowsBelow += len(outcomeLines(e, area.W))
	}
	p.area = area
	p.aim(e.View)
	p.aimAtSheet(e)
	subject := gridSubject{view: e.View, theme: e.Theme, area: area, camera: p.camera, editor: p.editor, spread: e.Spread, sheet: e.Sheet}
	subject.zoomed = e.Zoomed
	if e.Details != nil && e.Details.Trail != nil && e.View.Overlay.Kind == debug.TrailOverlay {
		subject.trail = e.Details.Trail
	}
	if subject != p.subject {
		p.drawn = p.paint(e, subject.trail)
		subject.camera = p.camera
		p.subject = subject
	}
	return p.drawn
}

// aim brings the camera to where a new view has its news.
func (p *Pane) aim(v *debug.View) {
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

// aimAtSheet follows the worksheet to another part of the map, but not away from a node that the user has just selected.
func (p *Pane) aimAtSheet(e *env.Env) {
	before := p.subject
	if e.Sheet == nil || p.editor.on || sameSubject(before.sheet, e.Sheet) && before.area == p.area {
		return
	}
	if before.sheet != nil && before.view.Round() == e.View.Round() && before.view.Selected != e.View.Selected && e.Sheet.Concerns != claims.Named {
		return
	}
	p.camera.showCase(e.View, p.area, e.Sheet)
}

// painted is the finished map.
func (p *Pane) painted(e *env.Env, trail *scene.Trail) *painter {
	shown := e.View.Scene
	if trail != nil {
		shown = shown.WithTrail(trail)
	} else if e.View.Overlay.Kind == debug.WakeTreeOverlay {
		shown = shown.WithWakeTree(e.View.Machine, e.View.Selected)
	}
	g := newPainter(e, shown, ui.Rect{W: p.area.W, H: p.camera.mapRows(p.area)}, p.camera.projection(e.View, p.area))
	g.editor = p.editor
	g.paint()
	return g
}

func (p *Pane) paint(e *env.Env, trail *scene.Trail) env.Picture {
	g := p.painted(e, trail)
	lines := g.Lines(e.Theme)
	if p.editor.on {
		lines = append(lines, outcomeLines(e, p.area.W)...)
	}
	lines = append(lines, g.legend(legendRows(p.area, e.Zoomed))...)
	return env.Picture{Title: p.title(e), Remark: g.channelSummary(), Lines: lines}
}

func (p *Pane) title(e *env.Env) string {
	if p.editor.on {
		return p.editTitle(e)
	}
	var parts []string
	slot := ""
	if stage := e.View.Stage(); stage.InEpochs {
		slot = fmt.Sprint("slot ", e.View.Slot+1)
	} else if len(stage.Slots) > 1 {
		slot = stage.Slots[e.View.Slot].Parts[0].Name
	}
	if e.View.Pinned {
		parts = append(parts, e.Theme.Paint(ui.Chosen, strings.TrimSpace(slot+" pinned")))
	} else if slot != "" && e.View.Overlay.Kind != debug.WakeTreeOverlay {
		parts = append(parts, slot)
	}
	if name := report.OverlayName(e.View.Overlay); name != "" {
		parts = append(parts, name)
	}
	if e.Spread != 0 {
		parts = append(parts, fmt.Sprint("message of ", e.Spread))
	}
	if p.camera.following {
		parts = append(parts, "centred")
	}
	if p.camera.closedIn {
		parts = append(parts, "r shows all")
	}
	// The pane's name gives way to what is news.
	title := strings.Join(append([]string{"Grid"}, parts...), " · ")
	if ui.Width(title) > p.area.W-4 && len(parts) > 0 {
		return strings.Join(parts, " · ")
	}
	return title
}

// Move selects the next or previous node.
func (p *Pane) Move(e *env.Env, _ ui.Rect, rows int) {
	env.Either("select next", "select previous")(e, rows)
}

// Enter goes to the selected node's variables.
func (p *Pane) Enter(e *env.Env, _ ui.Rect) { e.FocusOn(env.InspectorKey) }

// Wheel zooms.
func (p *Pane) Wheel(e *env.Env, _ ui.Rect, rows int) { p.camera.zoomBy(e.View, p.area, -rows) }

// Click selects the nearest node, and takes hold of the map.
func (p *Pane) Click(e *env.Env, _ ui.Rect, x, y int, _ bool) {
	if p.editor.on {
		p.editClick(e, x, y)
		return
	}
	p.held = &tea.Mouse{X: x, Y: y}
	if node, near := p.camera.projection(e.View, p.area).nodeNear(e.View, x, y); near {
		e.Runf("select %d", e.Label(node))
	}
}

// Drag moves the map or, in edit mode, a node.
func (p *Pane) Drag(e *env.Env, x, y int) {
	if p.editor.on {
		p.editDrag(e, x, y)
	} else if p.held != nil {
		p.camera.pan(e.View, p.area, p.held.X-x, p.held.Y-y)
		p.held = &tea.Mouse{X: x, Y: y}
	}
}

// Drop lets go of what the mouse holds.
func (p *Pane) Drop(*env.Env) {
	if p.held != nil {
		p.held, p.editor.carried = nil, 0
	}
}

// Moved does nothing, since Draw aims the camera.
func (p *Pane) Moved() {}

func (p *Pane) fit(e *env.Env) {
	p.camera.fit()
	if p.editor.on {
		p.camera.hold(e.View)
	}
}

// Keys move the camera, from any pane.
func (p *Pane) Keys() []env.Binding {
	c := &p.camera
	keys := []env.Binding{
		{Keys: "+ -", Help: "zoom in or out", Act: func(e *env.Env, by int) { c.zoomBy(e.View, p.area, by) }},
		{Keys: "l h", Help: "pan right or left", Act: func(e *env.Env, by int) { c.pan(e.View, p.area, 8*by, 0) }},
		{Keys: "j k", Help: "pan down or up", Act: func(e *env.Env, by int) { c.pan(e.View, p.area, 0, 4*by) }},
		{Keys: "f", Help: "keep the selected node in the centre, or stop", Act: func(*env.Env, int) { c.following = !c.following }},
		{Keys: "r", Help: "fit the whole network", Act: env.Does(p.fit)},
		{Keys: "L", Help: "lines: who woke whom, then the trail of the selected node's token, then back", Act: env.Either("show next", "")},
		{Keys: "D", Help: "draw: edit the network, or stop", Act: env.Does(p.toggleEditing)},
	}
	for i := range keys {
		keys[i].Anywhere = true
	}
	if p.editor.on {
		return append(p.EditKeys(), ui.InGroup(env.GridKeys, keys)...)
	}
	return ui.InGroup(env.GridKeys, keys)
}
