package grid

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// whole paints all of the network, and gives the map as text.
func whole(e *env.Env, area ui.Rect) (*painter, string) {
	p := new(Pane)
	p.Draw(e, area, true)
	g := p.painted(e, nil)
	return g, ansi.Strip(strings.Join(g.Lines(g.Theme), "\n"))
}

func TestALabelOnACrowdedMapCostsNoLeaderItsStar(t *testing.T) {
	debugger := scenariotest.Open(t, scenariotest.Load(t, "uniform:n=500,seed=1", "tree-cutter"))
	after(t, debugger, "goto end")
	covered := 0
	for range 40 {
		g, picture := whole(after(t, debugger, "select next"), ui.Rect{W: 50, H: 18})
		for _, s := range g.stars {
			if !g.Free(s.at.X, s.at.Y, 1) && s.at != g.places[g.View.Selected] {
				covered++
			}
		}
		if got := strings.Count(picture, "★"); got != len(g.stars) {
			t.Fatalf("%d of %d stars show:\n%s", got, len(g.stars), picture)
		}
	}
	if covered == 0 {
		t.Error("no label fell on a star")
	}
}

func TestALargeBackboneIsDrawnInPart(t *testing.T) {
	e := after(t, scenariotest.Open(t, scenariotest.Load(t, "uniform:n=500,seed=1", "backbone")), "goto end")
	for area, crowded := range map[ui.Rect]bool{{W: 50, H: 18}: true, {W: 100, H: 30}: false} {
		g, picture := whole(e, area)
		if g.crowded != crowded || !slices.ContainsFunc(g.entries, func(e legendEntry) bool { return e.meaning == "backbone link (some)" }) {
			t.Errorf("in %v, crowded is %v and the legend is %v:\n%s", area, g.crowded, g.entries, picture)
		}
	}
}

func TestASkeletonJoinsTheChosenNodesAndNothingElse(t *testing.T) {
	// A square with a tail at 2, a path from 5 to 7, and a link that no chosen node has.
	var links []sinr.Link
	for _, ends := range [][2]int32{{0, 1}, {1, 2}, {2, 3}, {0, 3}, {2, 4}, {5, 6}, {6, 7}, {8, 9}} {
		links = append(links, sinr.Link{From: ends[0], To: ends[1]})
	}
	got := skeleton(10, links, func(node int32) bool { return slices.Contains([]int32{0, 2, 5, 7}, node) })
	if want := []sinr.Link{{From: 2, To: 1}, {From: 1, To: 0}, {From: 7, To: 6}, {From: 6, To: 5}}; !slices.Equal(got, want) {
		t.Errorf("the skeleton is %v, want %v", got, want)
	}
}

func TestAHeapOfNodesShowsAsOneWithItsCount(t *testing.T) {
	e := after(t, scenariotest.Open(t, scenariotest.Load(t, "oversized", "")), "continue")
	_, picture := whole(e, ui.Rect{W: 50, H: 18})
	for _, part := range []string{"⁺", "304", "┼"} {
		if !strings.Contains(picture, part) {
			t.Errorf("the map lacks %s:\n%s", part, picture)
		}
	}
}

func TestNodesAboveEachOtherStaySo(t *testing.T) {
	g, picture := whole(after(t, scenariotest.Open(t, scenariotest.Load(t, "ladder", ""))), ui.Rect{W: 50, H: 18})
	for lower := 1; lower+1 < len(g.places); lower += 2 {
		if a, b := g.places[lower], g.places[lower+1]; a.X != b.X || a.Y <= b.Y {
			t.Fatalf("%d is not below %d:\n%s", g.Label(int32(lower)), g.Label(int32(lower+1)), picture)
		}
	}
}
