package sinr

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"sinrdbg/internal/sim/ranking"
	"sinrdbg/sim"
)

// Limits on a network, checked before its graph is allocated.
const (
	MaxNodes = 200_000
	MaxLinks = 50_000_000
	// MaxSpan bounds a coordinate, in ranges, so that boxes can still be told apart.
	MaxSpan = 1e12
)

// Network is a placement with its communication graph. It never changes.
// A node is known by its index, and indexes ascend with labels.
type Network struct {
	Model  Model
	Labels []sim.Label
	Points []Point
	// MaxDegree is Δ.
	MaxDegree int
	// Components counts the connected components.
	Components int

	// reach2 is the square of Model.Reach, and edge is Model.EdgeSignal.
	reach2 float64
	edge   float64
	// The neighbours of node i are links[first[i]:first[i+1]].
	first []int32
	links []int32
	// curve ranks the nodes along a Hilbert curve, so that close ranks lie close together.
	curve []int32
	// boxIndex numbers the occupied boxes.
	boxIndex []int32
	boxCount int
	ranks    ranking.Ranking
}

// NewNetwork builds the graph. The labels must ascend.
func NewNetwork(model Model, labels []sim.Label, points []Point) (*Network, error) {
	if err := model.Validate(); err != nil {
		return nil, err
	}
	if len(points) == 0 || len(points) > MaxNodes {
		return nil, fmt.Errorf("the network has %d nodes, but must have between 1 and %d", len(points), MaxNodes)
	}
	for i, p := range points {
		far := max(math.Abs(p.X), math.Abs(p.Y))
		if !(far <= MaxSpan*model.Range) { // so written to refuse NaN too
			return nil, fmt.Errorf("node %d at (%v, %v) is not within %g ranges of the origin",
				labels[i], p.X, p.Y, float64(MaxSpan))
		}
	}
	n := &Network{Model: model, Labels: labels, Points: points, reach2: model.Reach() * model.Reach(), edge: model.EdgeSignal()}
	if err := n.link(); err != nil {
		return nil, err
	}
	n.curve = hilbertRanks(points)
	n.numberBoxes()
	n.ranks = ranking.Of(labels)
	n.Components = len(n.ConnectedSets(n.Everyone()))
	return n, nil
}

// Moved returns the network with one node elsewhere.
func (n *Network) Moved(node int32, to Point) (*Network, error) {
	other := slices.Index(n.Points, to)
	if other >= 0 && other != int(node) {
		return nil, fmt.Errorf("node %d is already at that point", n.Labels[other])
	}
	points := slices.Clone(n.Points)
	points[node] = to
	return NewNetwork(n.Model, n.Labels, points)
}

// Len is the number of nodes.
func (n *Network) Len() int { return len(n.Points) }

// Links is the number of undirected links.
func (n *Network) Links() int { return len(n.links) / 2 }

// Everyone lists every node.
func (n *Network) Everyone() []int32 {
	nodes := make([]int32, n.Len())
	for i := range nodes {
		nodes[i] = int32(i)
	}
	return nodes
}

// Index finds the node with a label, or returns 0 and false.
func (n *Network) Index(label sim.Label) (int32, bool) { return n.ranks.Rank(label) }

// LabelsOf translates nodes to labels.
func (n *Network) LabelsOf(nodes []int32) []sim.Label {
	labels := make([]sim.Label, len(nodes))
	for i, node := range nodes {
		labels[i] = n.Labels[node]
	}
	return labels
}

// Neighbours lists the nodes in range of node, ascending. The caller must not change it.
func (n *Network) Neighbours(node int32) []int32 { return n.links[n.first[node]:n.first[node+1]] }

// Degree counts a node's neighbours.
func (n *Network) Degree(node int32) int { return int(n.first[node+1] - n.first[node]) }

// InRange reports whether two nodes are within range of each other.
func (n *Network) InRange(u, v int32) bool {
	return n.Points[u].SquaredDistance(n.Points[v]) <= n.reach2
}

// Distance is the distance between two nodes.
func (n *Network) Distance(u, v int32) float64 { return n.Points[u].Distance(n.Points[v]) }

// Box is the node's box in the pivotal grid.
func (n *Network) Box(node int32) Box { return n.Model.BoxOf(n.Points[node]) }

// BoxIndex numbers the node's box among the occupied ones, from 0 to Boxes()−1.
func (n *Network) BoxIndex(node int32) int32 { return n.boxIndex[node] }

// Boxes is g, the number of occupied boxes.
func (n *Network) Boxes() int { return n.boxCount }

// ConnectedSets splits nodes into the components of the graph that they induce. Each is ascending.
func (n *Network) ConnectedSets(nodes []int32) [][]int32 {
	unseen := make([]bool, n.Len())
	for _, node := range nodes {
		unseen[node] = true
	}
	var sets [][]int32
	for _, start := range nodes {
		if !unseen[start] {
			continue
		}
		unseen[start] = false
		set := []int32{start}
		for i := 0; i < len(set); i++ {
			for _, next := range n.Neighbours(set[i]) {
				if unseen[next] {
					unseen[next] = false
					set = append(set, next)
				}
			}
		}
		slices.Sort(set)
		sets = append(sets, set)
	}
	return sets
}

// CompareBoxes orders boxes by column, then row.
func CompareBoxes(a, b Box) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) }

func (n *Network) numberBoxes() {
	n.boxIndex = make([]int32, n.Len())
	cells := groupByCell(n.Points, n.Model.BoxSide())
	for i, cell := range cells {
		for _, node := range cell.nodes {
			n.boxIndex[node] = int32(i)
		}
	}
	n.boxCount = len(cells)
}

type cell struct {
	at    Box
	nodes []int32
}

// groupByCell returns the occupied cells of a grid, in CompareBoxes order.
func groupByCell(points []Point, side float64) []cell {
	at := make([]Box, len(points))
	order := make([]int32, len(points))
	for i, p := range points {
		at[i] = Box{X: int64(math.Floor(p.X / side)), Y: int64(math.Floor(p.Y / side))}
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(CompareBoxes(at[a], at[b]), cmp.Compare(a, b)) })
	var cells []cell
	for start, end := 0, 0; start < len(order); start = end {
		for end < len(order) && at[order[end]] == at[order[start]] {
			end++
		}
		cells = append(cells, cell{at: at[order[start]], nodes: order[start:end]})
	}
	return cells
}

// link builds the graph in two passes. The first only counts, so that too many links are refused before they are allocated.
func (n *Network) link() error {
	// Cells a little wider than the range put every neighbour in an adjacent cell, rounding included.
	cells := groupByCell(n.Points, n.Model.Reach()*1.001)
	n.first = make([]int32, n.Len()+1)
	total := 0
	n.eachNeighbourhood(cells, func(node int32, neighbours []int32) bool {
		n.first[node+1] = int32(len(neighbours))
		n.MaxDegree = max(n.MaxDegree, len(neighbours))
		total += len(neighbours)
		return total <= 2*MaxLinks
	})
	if total > 2*MaxLinks {
		return fmt.Errorf("range %v gives more than %d links, which is the limit; choose a smaller range", n.Model.Range, MaxLinks)
	}
	for i := range n.Len() {
		n.first[i+1] += n.first[i]
	}
	n.links = make([]int32, total)
	n.eachNeighbourhood(cells, func(node int32, neighbours []int32) bool {
		copy(n.links[n.first[node]:], neighbours)
		return true
	})
	return nil
}

// eachNeighbourhood visits each node with its neighbours, ascending, until visit returns false. The slice is reused.
func (n *Network) eachNeighbourhood(cells []cell, visit func(node int32, neighbours []int32) bool) {
	var around, neighbours []int32
	var points []Point
	for _, c := range cells {
		around = around[:0]
		for x := c.at.X - 1; x <= c.at.X+1; x++ {
			i, _ := slices.BinarySearchFunc(cells, Box{x, c.at.Y - 1}, func(c cell, b Box) int { return CompareBoxes(c.at, b) })
			for ; i < len(cells) && cells[i].at.X == x && cells[i].at.Y <= c.at.Y+1; i++ {
				around = append(around, cells[i].nodes...)
			}
		}
		slices.Sort(around)
		points = points[:0]
		neighbours = slices.Grow(neighbours[:0], len(around))[:len(around)]
		for _, other := range around {
			points = append(points, n.Points[other])
		}
		for _, node := range c.nodes {
			at := n.Points[node]
			count := 0
			for i, other := range around {
				neighbours[count] = other
				count += oneIf(other != node) & oneIf(at.SquaredDistance(points[i]) <= n.reach2)
			}
			if !visit(node, neighbours[:count]) {
				return
			}
		}
	}
}
