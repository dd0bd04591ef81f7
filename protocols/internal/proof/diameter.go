package proof

import "slices"

type longestPath struct {
	hops int
	ends [2]int32
}

// diameter is exact for the connected graph that nodes induce. Each search bounds
// every other node's eccentricity, so few nodes need a search of their own.
func (c slotCheck) diameter(nodes []int32) longestPath {
	net := c.Net
	const outside, unseen = -2, -1
	best := longestPath{ends: [2]int32{nodes[0], nodes[0]}}
	depth := slices.Repeat([]int{outside}, net.Len())
	lower, upper := make([]int, net.Len()), slices.Repeat([]int{net.Len()}, net.Len())
	open, queue := slices.Clone(nodes), make([]int32, 0, len(nodes))
	for turn := 0; len(open) > 0; turn++ {
		// Outlying nodes raise the best, and central ones lower everybody's upper bound.
		source := slices.MaxFunc(open, func(a, b int32) int { return upper[a] - upper[b] })
		if turn%2 == 1 {
			source = slices.MinFunc(open, func(a, b int32) int { return lower[a] - lower[b] })
		}
		for _, u := range nodes {
			depth[u] = unseen
		}
		depth[source], queue = 0, append(queue[:0], source)
		for i := 0; i < len(queue); i++ {
			c.Poll()
			for _, v := range net.Neighbours(queue[i]) {
				if depth[v] == unseen {
					depth[v], queue = depth[queue[i]]+1, append(queue, v)
				}
			}
		}
		last := queue[len(queue)-1]
		if depth[last] > best.hops {
			best = longestPath{depth[last], [2]int32{source, last}}
		}
		open = slices.DeleteFunc(open, func(u int32) bool {
			lower[u], upper[u] = max(lower[u], depth[u], depth[last]-depth[u]), min(upper[u], depth[last]+depth[u])
			return upper[u] <= best.hops
		})
	}
	return best
}
