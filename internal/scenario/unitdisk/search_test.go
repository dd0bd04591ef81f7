package unitdisk

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"sinrdbg/internal/sim/sinr"
)

var update = flag.Bool("update", false, "search for every placement again, and rewrite placements.txt")

// leastMargin is how far every distance stays from the range, and leastGap how far apart the nodes stay.
const (
	leastMargin = 0.0005
	leastGap    = 0.01
)

// attempts go from roomy placements, which are easy to read on the screen, to tight ones.
var attempts = []struct {
	margin, gap float64
	starts      int
}{
	{margin: 0.1, gap: 0.4, starts: 20},
	{margin: 0.05, gap: 0.25, starts: 40},
	{margin: 0.02, gap: 0.1, starts: 100},
	{margin: 0.005, gap: 0.05, starts: 300},
	{margin: 0.001, gap: 0.02, starts: 1000},
}

// search looks for a placement from random starts. The graph is the seed.
func search(g Graph) []sinr.Point {
	random := rand.New(rand.NewPCG(uint64(g.Nodes), uint64(g.edges)))
	for _, attempt := range attempts {
		for range attempt.starts {
			points := make([]sinr.Point, g.Nodes)
			for i := range points {
				points[i] = sinr.Point{X: 2 * random.Float64(), Y: 2 * random.Float64()}
			}
			relax(g, points, attempt.margin, attempt.gap)
			tidy(points, attempt.margin)
			if fits(g, points, attempt.margin/2, attempt.gap/2) {
				return points
			}
		}
	}
	return nil
}

// allowed is the least and the greatest distance between two vertices.
func allowed(g Graph, u, v int, margin, gap float64) (low, high float64) {
	if g.Linked(u, v) {
		return gap, 1 - margin
	}
	return 1 + margin, math.Inf(1)
}

// relax moves each pair whose distance is wrong along the line between them, again and again.
// It overshoots, which converges sooner and shakes the points out of some dead ends.
func relax(g Graph, points []sinr.Point, margin, gap float64) {
	const sweeps, overshoot = 1500, 1.8
	for range sweeps {
		worst := 0.0
		for v := range points {
			for u := range v {
				low, high := allowed(g, u, v, margin, gap)
				distance := points[u].Distance(points[v])
				excess := distance - min(max(distance, low), high)
				if excess == 0 {
					continue
				}
				worst = max(worst, math.Abs(excess))
				share := overshoot * excess / distance / 2
				dx := share * (points[v].X - points[u].X)
				dy := share * (points[v].Y - points[u].Y)
				points[u] = sinr.Point{X: points[u].X + dx, Y: points[u].Y + dy}
				points[v] = sinr.Point{X: points[v].X - dx, Y: points[v].Y - dy}
			}
		}
		if worst < margin/20 {
			return
		}
	}
}

// tidy moves the points next to the origin, and keeps no more digits than the margin needs.
func tidy(points []sinr.Point, margin float64) {
	const inset = 0.1
	perUnit := math.Pow(10, math.Ceil(math.Log10(4/margin)))
	corner := points[0]
	for _, p := range points {
		corner = sinr.Point{X: min(corner.X, p.X), Y: min(corner.Y, p.Y)}
	}
	for i, p := range points {
		points[i].X = math.Round((p.X-corner.X+inset)*perUnit) / perUnit
		points[i].Y = math.Round((p.Y-corner.Y+inset)*perUnit) / perUnit
	}
}

func fits(g Graph, points []sinr.Point, margin, gap float64) bool {
	for v := range points {
		for u := range v {
			low, high := allowed(g, u, v, margin, gap)
			distance := points[u].Distance(points[v])
			if !(low <= distance && distance <= high) { // so written to refuse NaN too
				return false
			}
		}
	}
	return true
}

func TestSearchAgain(t *testing.T) {
	largest := 5
	if *update {
		largest = MaxNodes
	}
	var text strings.Builder
	text.WriteString("# Written by go generate. A line is a graph's edges as a number, and then x,y for each vertex.\n")
	for n := 1; n <= largest; n++ {
		for _, g := range connectedGraphs(n) {
			if g.forbidden() {
				continue
			}
			points := search(g)
			if points == nil {
				t.Logf("no placement for %+v", g)
				continue
			}
			fmt.Fprint(&text, g.edges)
			for _, p := range points {
				fmt.Fprintf(&text, " %g,%g", p.X, p.Y)
			}
			text.WriteString("\n")
		}
	}
	placed, err := decode(text.String())
	if err != nil || len(placed) < 1+1+2+6+20 {
		t.Fatalf("placed %d graphs: %v", len(placed), err)
	}
	for g, points := range placed {
		checkPlacement(t, Placement{Graph: g, Points: points})
	}
	if *update && !t.Failed() {
		if err := os.WriteFile("placements.txt", []byte(text.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}
