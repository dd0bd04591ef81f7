package tui

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/sinr"
)

// drawNetwork draws every link, which matters more than the protocol's edges while the network is edited.
func (g *gridPainter) drawNetwork() {
	net := g.scene.Net
	if g.shaded || net.Links() > len(g.cells) {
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
	g.drawKind("in range", links, g.penFor(scene.Thin), muted)
}

// startMarks say how a node starts, where not all start alike.
func (g *gridPainter) startMarks(node int32) (marks string) {
	run := g.view.Run()
	if _, awake := slices.BinarySearch(run.Awake, node); awake && (len(run.Awake) < run.Net.Len() || run.Info.StartsAsleep) {
		marks += "▲"
		g.explain(markEntry, "▲", strong, "starts awake")
	}
	if run.Info.HasSources && run.Sources.Has(g.label(node)) {
		marks += "s"
		g.explain(markEntry, "s", strong, "source")
	}
	return marks
}

// drawPointer stands beside a node that is in its cell, so that the node stays in sight.
func (g *gridPainter) drawPointer() {
	x, y := g.nodeCell(g.editor.pointer)
	onNode := slices.ContainsFunc(g.occupied, func(c occupiedCell) bool { return c.x == x && c.y == y })
	if onNode {
		g.write(x-1, y, "▸", cited)
	} else {
		g.write(x, y, "+", cited)
	}
	g.explain(markEntry, "+", cited, "pointer")
}

// editTitle says what the pointer is doing, and where.
func (p *gridPane) editTitle(e *env) string {
	doing := "editing"
	if p.editor.carried != 0 {
		doing = fmt.Sprint("moving ", p.editor.carried)
	}
	return fmt.Sprintf("%s at (%.4g, %.4g)", e.theme.paint(cited, doing), p.editor.pointer.X, p.editor.pointer.Y)
}

// outcomeLines stand above the legend: one for the network, and one for the verdicts of its run.
func outcomeLines(e *env, width int) (lines []string) {
	for _, line := range report.Outcome(e.view) {
		switch line.Tone {
		case report.Failing:
			lines = append(lines, clip(e.theme.paint(bad, "✗ "+line.Text), width))
		case report.Heading:
			lines = append(lines, clip(e.theme.paint(muted, "· "+line.Text), width))
		default:
			lines = append(lines, clip(e.theme.paint(good, "✓ ")+line.Text, width))
		}
	}
	return lines
}
