package scenario

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/sim"
)

// hardGenerators each build a case that one of the proofs is about. The seed varies the case, and not just the positions.
func hardGenerators() []Generator {
	c := Parameter{Name: "c", Default: DefaultC, Low: 1, High: float64(ssf.MaxLabel)}
	stars := Parameter{Name: "stars", Default: 1, Low: 1, High: sinr.MaxNodes}
	return []Generator{
		{Name: "cluster-chain", Summary: "clusters that are too large for slot 1, one after another", Size: 260, build: clusterChain},
		{
			Name: "exponential", Summary: "a spiral whose gaps grow geometrically, so that few pairs get through in a phase",
			Size: 200, labelMax: 100, build: exponential,
		},
		{
			Name: "rivals", Summary: "elections of three to seven potential leaders, not all in range of each other",
			Size: 40, labelMax: 65536, Own: c, build: rivals,
		},
		{
			Name: "star", Summary: "a leader that nearly all nodes follow, whose last followers alone reach other stars",
			Size: 150, roundRobin: true, Own: stars, build: star,
		},
		{Name: "corridor", Summary: "a long backbone whose traffic must pass a leader with many connectors", Size: 60, build: corridor},
	}
}

// HardGenerators gives the specs that build the cases of the proofs. One large star finds its neighbours even if its own
// loop is cut short, since they find it. So there is also a pair of them.
func HardGenerators() []string { return append(namesOf(hardGenerators()), "star:stars=2") }

// ChoosesLabelsForC reports whether a generator takes c, so as to make labels collide in that family.
func ChoosesLabelsForC(name string) bool {
	return slices.ContainsFunc(hardGenerators(), func(g Generator) bool { return g.Name == name && g.Own.Name == "c" })
}

// request is what a hard generator is asked for.
type request struct {
	n        int
	labelMax int64
	own      float64
	random   *rand.Rand
}

func (r request) between(low, high float64) float64 { return low + (high-low)*r.random.Float64() }

// labelRun draws n consecutive labels.
func (r request) labelRun() []sim.Label {
	return consecutiveLabels(r.n, 1+r.random.Int64N(r.labelMax-int64(r.n)+1))
}

func consecutiveLabels(n int, first int64) []sim.Label {
	labels := make([]sim.Label, n)
	for i := range labels {
		labels[i] = sim.Label(first + int64(i))
	}
	return labels
}

// reach is the length of a link that is just within range, so that its end hears no other node beside its start.
const reach = 0.999

// site is a node without a label yet. A lower rank gets a lower label.
type site struct {
	sinr.Point
	rank int
}

// labelled keeps one site for each of the ascending labels. So every site must be in range of an earlier one.
func labelled(sites []site, labels []sim.Label) []Node {
	sites = sites[:len(labels)]
	slices.SortStableFunc(sites, func(a, b site) int { return cmp.Compare(a.rank, b.rank) })
	nodes := make([]Node, len(sites))
	for i, s := range sites {
		nodes[i] = Node{Label: labels[i], X: roundCoordinate(s.X), Y: roundCoordinate(s.Y)}
	}
	return nodes
}

// clusterChain has clusters of a root, its leaves, a bridge and an exit, which alone reaches the next cluster.
// In a slot whose guess is too small, the root's token is still among the leaves when Tree-Cutter ends.
// So the exit stays neutral, and wakes nobody.
func clusterChain(r request) ([]Node, error) {
	// Slot i has 8·2^i phases. Each leaf takes two, and the exit is elected in the third after those.
	slot := 1
	for r.random.IntN(3) == 0 && 16<<slot < r.n {
		slot++
	}
	leaves := 4<<slot - 1
	sites := []site{{}}
	for x, side := 0.0, 1.0; len(sites) < r.n; x, side = x+0.98, -side {
		at := func(dx, y float64) sinr.Point { return sinr.Point{X: x + dx, Y: side * y} }
		sites = append(sites, site{Point: at(-0.05, 0.85)})
		for range leaves {
			sites = append(sites, site{Point: inDisc(at(-0.3, 0.9), 0.025, r.random)})
		}
		sites = append(sites, site{Point: at(0.7, 0.5)}, site{Point: at(0.98, 0)})
	}
	// Consecutive labels keep a cluster's tree shallow, so that the token reaches every leaf.
	return labelled(sites, r.labelRun()), nil
}

// exponential is a spiral on which a node is drowned by any sender further in. Its labels are consecutive, so that the
// innermost few take up every position of the family between them, and only those get through in a phase.
func exponential(r request) ([]Node, error) {
	// Nearer than this, a signal's power would overflow for a large α.
	const innermost, outermost, leastRatio = 1e-36, 0.49, 1.02
	depth := math.Log(outermost / innermost)
	if most := int(depth / math.Log(leastRatio)); r.n > most {
		return nil, fmt.Errorf("n is %d, but floating point has room for the gaps of only %d nodes", r.n, most)
	}
	ratio := min(r.between(1.3, 2), math.Exp(depth/float64(r.n)))
	// Near the golden angle, no node comes close to one of the turn before.
	turn := 0.382 + r.between(-0.02, 0.02)*(ratio-1)
	labels := r.labelRun()
	if r.random.IntN(3) == 0 {
		slices.Reverse(labels)
	}
	nodes := make([]Node, r.n)
	for i := range nodes {
		p := polar(sinr.Point{}, outermost*math.Pow(ratio, float64(i+1-r.n)), float64(i)*turn)
		nodes[i] = Node{Label: labels[i], X: roundDigits(p.X), Y: roundDigits(p.Y)}
	}
	return nodes, nil
}

// roundDigits is roundCoordinate for numbers of any scale.
func roundDigits(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 5, 64), 64)
	return rounded
}

// star has up to three small stars, two or three hops from the large one, or else several large ones in a row.
// The bridges between them have the highest labels, so their turns come last in a leader's loop.
func star(r request) ([]Node, error) {
	const leader, follower, bridge, hop = 0, 1, 2, 0.95
	sites, hubs := []site{{rank: leader}}, []sinr.Point{{}}
	for len(hubs) < int(r.own) {
		at := func(hops int) sinr.Point { return sinr.Point{X: hop * float64(3*len(hubs)-3+hops)} }
		sites = append(sites, site{at(1), bridge}, site{at(2), bridge}, site{at(3), leader})
		hubs = append(hubs, at(3))
	}
	if len(hubs) == 1 {
		for i := range min(1+r.random.IntN(3), (r.n+16)/24) {
			at := func(hops float64) sinr.Point { return polar(sinr.Point{}, hop*hops, float64(i)/3) }
			sites = append(sites, site{at(1), bridge})
			if r.random.IntN(2) == 0 {
				sites = append(sites, site{at(2), leader})
			} else {
				sites = append(sites, site{at(2), follower}, site{at(3), leader})
			}
		}
	}
	for radius := r.between(0.1, 0.85); len(sites) < r.n; {
		sites = append(sites, site{inDisc(hubs[len(sites)%len(hubs)], radius, r.random), follower})
	}
	labels := drawLabels(r.n, r.labelMax, true, r.random)
	slices.Sort(labels)
	return labelled(sites, labels), nil
}

// corridor has a hub with twelve leaders two hops away and more at three, each behind a connector of its own, and a line
// of nodes to either side. The connectors take turns, and a message with a high label waits for all the others.
func corridor(r request) ([]Node, error) {
	const hub, farLeader, nearLeader, farFollower, onLine, spokes = 0, 1, 2, 3, 4, 12
	connector := onLine + r.n
	at := func(hops, turns float64) sinr.Point { return polar(sinr.Point{}, reach*hops, turns) }
	sites := []site{{rank: hub}}
	// The line leaves by the first two spokes, which are opposite.
	for i := range min(spokes, max(r.n-4, 4)/2) {
		turns := float64(i/2)/spokes + float64(i%2)/2
		sites = append(sites, site{at(1, turns), connector}, site{at(2, turns), nearLeader})
	}
	if room := (r.n - len(sites)) / 3; room > 0 {
		for _, i := range r.random.Perm(spokes)[:1+r.random.IntN(min((room+1)/2, spokes))] {
			turns := (float64(i) + 0.5) / spokes
			sites = append(sites, site{at(1, turns), connector}, site{at(2, turns), farFollower}, site{at(3, turns), farLeader})
		}
	}
	spacing, ranks := r.between(0.55, 0.99), r.random.Perm(r.n)
	if r.random.IntN(2) == 0 {
		slices.Sort(ranks)
	}
	for i := 0; len(sites) < r.n; i++ {
		sites = append(sites, site{at(2+spacing*float64(1+i/2), float64(i%2)/2), onLine + ranks[i]})
	}
	return labelled(sites, consecutiveLabels(r.n, 1)), nil
}
