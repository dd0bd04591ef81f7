package unitdisk

import (
	"math/rand/v2"
	"testing"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// checkPlacement holds a placement to its graph, by the network that the simulator makes of it.
func checkPlacement(t *testing.T, p Placement) {
	t.Helper()
	labels := []sim.Label{1, 2, 3, 4, 5, 6, 7}[:p.Nodes]
	net, err := sinr.NewNetwork(sinr.DefaultModel(), labels, p.Points)
	if err != nil {
		t.Fatal(err)
	}
	linked := Graph{Nodes: net.Len()}
	for _, u := range net.Everyone() {
		for _, v := range net.Neighbours(u) {
			linked.edges |= pairBit(int(u), int(v))
		}
	}
	if linked != p.Graph || net.Components != 1 {
		t.Errorf("%+v has the graph %+v, with %d components", p, linked, net.Components)
	}
	if !fits(p.Graph, p.Points, leastMargin, leastGap) {
		t.Errorf("%+v is too tight", p)
	}
	if p.forbidden() {
		t.Errorf("%+v is placed, and yet said to be forbidden", p)
	}
}

func TestEveryPlacementHasItsGraph(t *testing.T) {
	type counts struct{ graphs, placed, forbidden, labelled int }
	for i, want := range []counts{
		{graphs: 1, placed: 1, labelled: 1},
		{graphs: 1, placed: 1, labelled: 1},
		{graphs: 2, placed: 2, labelled: 4},
		{graphs: 6, placed: 6, labelled: 38},
		{graphs: 21, placed: 20, forbidden: 1, labelled: 718},
		{graphs: 112, placed: 100, forbidden: 11, labelled: 24_999},
		{graphs: 853, placed: 668, forbidden: 159, labelled: 1_530_991},
	} {
		if testing.Short() && i+1 == MaxNodes {
			break
		}
		census, err := OfSize(i + 1)
		if err != nil {
			t.Fatal(err)
		}
		got := counts{graphs: census.Graphs, placed: len(census.Placed), forbidden: census.Forbidden}
		for _, p := range census.Placed {
			checkPlacement(t, p)
			got.labelled += len(p.Labellings())
		}
		if got != want {
			t.Errorf("%d nodes: got %+v, want %+v", i+1, got, want)
		}
	}
}

// The count is made without any notion of isomorphism, so a graph or a labelling that is missed or repeated shows.
func TestLabellingsGiveEachConnectedLabelledGraphOnce(t *testing.T) {
	for n := 1; n <= 6; n++ {
		times := map[uint32]int{}
		for _, g := range connectedGraphs(n) {
			for _, l := range g.Labellings() {
				times[g.relabelled(l)]++
			}
		}
		for edges := range uint32(1) << pairs(n) {
			g := Graph{Nodes: n, edges: edges}
			if times[edges] > 1 || g.connected() != (times[edges] == 1) {
				t.Fatalf("%+v comes %d times", g, times[edges])
			}
		}
	}
}

func TestRandomPointsGiveNoGraphThatTheSearchMissed(t *testing.T) {
	if testing.Short() {
		t.Skip("it lists every labelling of every graph of seven nodes")
	}
	census, err := OfSize(MaxNodes)
	if err != nil {
		t.Fatal(err)
	}
	placed := make([]bool, 1<<pairs(MaxNodes))
	labellings := permutations(MaxNodes)
	for _, p := range census.Placed {
		for _, l := range labellings {
			placed[p.relabelled(l)] = true
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 200_000 {
		side := 1 + 1.5*random.Float64()
		g := Graph{Nodes: MaxNodes}
		var points [MaxNodes]sinr.Point
		for v := range points {
			points[v] = sinr.Point{X: side * random.Float64(), Y: side * random.Float64()}
			for u := range v {
				if points[u].Distance(points[v]) <= 1 {
					g.edges |= pairBit(u, v)
				}
			}
		}
		if placed[g.edges] != g.connected() {
			t.Fatalf("%v give %+v, for which placed is %v", points, g, placed[g.edges])
		}
	}
}

// graphOf takes each edge as two digits.
func graphOf(n int, edges ...int) Graph {
	g := Graph{Nodes: n}
	for _, edge := range edges {
		g.edges |= pairBit(edge/10, edge%10)
	}
	return g
}

func TestForbiddenSubgraphs(t *testing.T) {
	for name, c := range map[string]struct {
		graph Graph
		want  bool
	}{
		"K1,5":                  {graph: graphOf(6, 10, 20, 30, 40, 50)},
		"K1,6":                  {graph: graphOf(7, 10, 20, 30, 40, 50, 60), want: true},
		"K2,3":                  {graph: graphOf(5, 20, 30, 40, 21, 31, 41), want: true},
		"K2,3 and a chord":      {graph: graphOf(5, 20, 30, 40, 21, 31, 41, 23)},
		"complement of K2 + C5": {graph: graphOf(7, 20, 30, 40, 50, 60, 21, 31, 41, 51, 61, 23, 34, 45, 56, 62), want: true},
	} {
		if c.graph.forbidden() != c.want {
			t.Errorf("%s: forbidden is %v", name, !c.want)
		}
	}
}
