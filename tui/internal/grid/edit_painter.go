package grid

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// drawNetwork draws every link, which matters more than the protocol's edges while the network is edited.
func (g *painter) drawNetwork() {
	net := g.scene.Net
	if g.crowded || net.Links() > g.Size() {
		return
	}
	var links []sinr.Link
	for from := range int32(net.Len()) {
		for _, to := range net.Neighbours(from) {
			if from < to {
				links = append(links, sinr.Link{From: from, To: to})
			}
		}
	}
	g.drawKind(lineEntry, "in range", links, g.penFor(scene.Thin), ui.Dim)
}

// startMarks say how a node starts, where not all start alike.
func (g *painter) startMarks(node int32) (marks string) {
	run := g.View.Run()
	if _, awake := slices.BinarySearch(run.Awake, node); awake && (len(run.Awake) < run.Net.Len() || run.Info.StartsAsleep) {
		marks += "▲"
		g.explain(markEntry, "▲", ui.Strong, "starts awake")
	}
	if run.Info.HasSources && run.Sources.Has(g.Label(node)) {
		marks += "s"
		g.explain(markEntry, "s", ui.Strong, "source")
	}
	return marks
}

// drawPointer stands beside a node that is in its cell, so that the node stays in sight.
func (g *painter) drawPointer() {
	x, y := g.nodeCell(g.editor.pointer)
	onNode := slices.ContainsFunc(g.occupied, func(c occupiedCell) bool { return c.x == x && c.y == y })
	if onNode {
		g.Write(x-1, y, "▸", ui.Chosen)
	} else {
		g.Write(x, y, "+", ui.Chosen)
	}
	g.explain(askedEntry, "+", ui.Chosen, "pointer")
}

// editTitle says what the pointer is doing, and where.
func (p *Pane) editTitle(e *env.Env) string {
	doing := "editing"
	if p.editor.carried != 0 {
		doing = fmt.Sprint("moving ", p.editor.carried)
	}
	return fmt.Sprintf("%s at (%.4g, %.4g)", e.Theme.Paint(ui.Chosen, doing), p.editor.pointer.X, p.editor.pointer.Y)
}

// outcomeLines stand above the legend: one for the network, and one for the verdicts of its run.
func outcomeLines(e *env.Env, width int) (lines []string) {
	for _, line := range report.Outcome(e.View) {
		switch line.Tone {
		case report.Failing:
			lines = append(lines, ui.Clip(e.Theme.Paint(ui.Bad, "✗ "+line.Text), width))
		case report.Heading:
			lines = append(lines, ui.Clip(e.Theme.Paint(ui.Muted, "· "+line.Text), width))
		default:
			lines = append(lines, ui.Clip(e.Theme.Paint(ui.Good, "✓ ")+line.Text, width))
		}
	}
	return lines
}
