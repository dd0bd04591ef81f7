package unitdisk

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/sinr"
)

//go:generate go test -run TestSearchAgain -timeout 0 -update

//go:embed placements.txt
var shipped string

// Placement is a graph with a point for each vertex. At range 1, the points have exactly the graph's links.
type Placement struct {
	Graph
	Points []sinr.Point
}

// Census accounts for every connected graph of one size.
type Census struct {
	// Graphs counts the connected graphs, up to isomorphism.
	Graphs int
	// Placed lists those that have a placement, with the fewest links first.
	Placed []Placement
	// Forbidden counts those of the others that are proved not to be unit disk graphs.
	Forbidden int
}

// Unplaced counts the graphs without a placement.
func (c Census) Unplaced() int { return c.Graphs - len(c.Placed) }

// OfSize returns the census of the graphs with n nodes.
func OfSize(n int) (Census, error) {
	if n < 1 || n > MaxNodes {
		return Census{}, fmt.Errorf("there are placements for 1 to %d nodes, and not for %d", MaxNodes, n)
	}
	points, err := decode(shipped)
	if err != nil {
		return Census{}, fmt.Errorf("placements.txt: %w", err)
	}
	var c Census
	for _, g := range connectedGraphs(n) {
		c.Graphs++
		switch {
		case points[g] != nil:
			c.Placed = append(c.Placed, Placement{Graph: g, Points: points[g]})
		case g.forbidden():
			c.Forbidden++
		}
	}
	return c, nil
}

// decode reads a line for each graph: its edges as a number, and then x,y for each vertex. A line with # is a comment.
func decode(text string) (map[Graph][]sinr.Point, error) {
	placed := map[Graph][]sinr.Point{}
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0] == "#" {
			continue
		}
		edges, err := strconv.ParseUint(fields[0], 10, 32)
		if err != nil {
			return nil, err
		}
		points := make([]sinr.Point, len(fields)-1)
		for i, field := range fields[1:] {
			if _, err := fmt.Sscanf(field, "%g,%g", &points[i].X, &points[i].Y); err != nil {
				return nil, err
			}
		}
		placed[Graph{Nodes: len(points), edges: uint32(edges)}] = points
	}
	return placed, nil
}
