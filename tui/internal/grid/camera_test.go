package grid

import (
	"math/rand/v2"
	"testing"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

func TestNodesAreDrawnInsideTheirBoxesAtEveryZoom(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	checked := 0
	for _, source := range []string{"demo", "pair", "line:n=9", "uniform:n=54,degree=6", "uniform:n=300,degree=10"} {
		view := scenariotest.Open(t, scenariotest.Load(t, source, "")).View(t.Context())
		for range 100 {
			area := ui.Rect{W: 30 + random.IntN(150), H: 10 + random.IntN(40)}
			c := camera{zoom: max(random.IntN(30)-10, 0)}
			l := c.projection(view, area)
			for node, p := range view.Net().Points {
				x, y := l.nodeCell(p)
				if c.zoom == 0 && !(ui.Rect{W: area.W, H: c.mapRows(area)}).Holds(x, y) {
					t.Fatalf("%s in %v: node %d is off the fitted map", source, area, node)
				}
				if !l.bordered {
					continue
				}
				checked++
				left, top, right, bottom := l.borders(view.Net().Box(int32(node)))
				if x <= left || x >= right || y <= top || y >= bottom {
					t.Fatalf("%s in %v at zoom %d: node %d is at %d,%d, not inside %d,%d to %d,%d",
						source, area, c.zoom, node, x, y, left, top, right, bottom)
				}
			}
		}
	}
	if checked == 0 {
		t.Error("no map had borders")
	}
}

func TestEveryKindOfLineHasItsOwnShapeWithoutColour(t *testing.T) {
	for _, ascii := range []bool{false, true} {
		g := painter{Env: &env.Env{Context: ui.Context{Theme: ui.NewTheme(ui.Dark, true)}}, Canvas: &ui.Canvas{ASCII: ascii}}
		seen := map[string]bool{}
		for _, stroke := range []scene.Stroke{scene.Thin, scene.Thick, scene.Dashed, scene.Faulty} {
			c := ui.NewCanvas(8, 1)
			c.Line(0.5, 0.5, 7.5, 0.5, ui.Plain, g.penFor(stroke))
			seen[c.Lines(g.Theme)[0]] = true
		}
		if len(seen) != 4 {
			t.Errorf("four strokes look like %v", seen)
		}
	}
}
