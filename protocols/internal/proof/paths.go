package proof

import "slices"

// shortestPath finds a path with the fewest hops that stays on allowed nodes. It is nil if there is none.
func (c slotCheck) shortestPath(from, to int32, allowed func(int32) bool) []int32 {
	next := map[int32]int32{to: to}
	for queue := []int32{to}; len(queue) > 0; queue = queue[1:] {
		c.Poll()
		u := queue[0]
		if u == from {
			path := []int32{u}
			for ; u != to; u = next[u] {
				path = append(path, next[u])
			}
			return path
		}
		for _, v := range c.Net.Neighbours(u) {
			if _, seen := next[v]; !seen && allowed(v) {
				next[v] = u
				queue = append(queue, v)
			}
		}
	}
	return nil
}

func anyNode(int32) bool { return true }

// among is the test for membership of an ascending list.
func among(nodes []int32) func(int32) bool {
	return func(u int32) bool {
		_, found := slices.BinarySearch(nodes, u)
		return found
	}
}

// leadersWithinThreeHops lists, for each of the leaders, the others within three hops over allowed nodes.
// Over any nodes, the proof of Theorem 6 calls their number X.
func (c slotCheck) leadersWithinThreeHops(leaders []int32, allowed func(int32) bool) [][]int32 {
	near := make([][]int32, len(leaders))
	seenBy := make([]int32, c.Net.Len())
	var ring, next []int32
	for i, leader := range leaders {
		c.Poll()
		search := int32(i + 1)
		seenBy[leader] = search
		ring = append(ring[:0], leader)
		for range 3 {
			next = next[:0]
			for _, u := range ring {
				for _, v := range c.Net.Neighbours(u) {
					if seenBy[v] != search && allowed(v) {
						seenBy[v] = search
						next = append(next, v)
					}
				}
			}
			near[i] = append(near[i], keep(next, c.isLeader)...)
			ring, next = next, ring
		}
		slices.Sort(near[i])
	}
	return near
}

// nearestLeaders searches outwards from all leaders at once. The path from a leader to the
// nearest other crosses some link between a node that is nearest to the one and a node that is nearest to the other.
func (c slotCheck) nearestLeaders(nodes, leaders []int32) (nearest []int32, hops []int) {
	const outside, unseen = 0, -1
	owner, depth := make([]int32, c.Net.Len()), make([]int32, c.Net.Len())
	for _, u := range nodes {
		owner[u] = unseen
	}
	for i, leader := range leaders {
		owner[leader] = int32(i + 1)
	}
	nearest, hops = make([]int32, len(leaders)), slices.Repeat([]int{c.Net.Len()}, len(leaders))
	for queue := slices.Clone(leaders); len(queue) > 0; queue = queue[1:] {
		c.Poll()
		u := queue[0]
		for _, v := range c.Net.Neighbours(u) {
			switch own, across := owner[u]-1, int(depth[u]+depth[v]+1); {
			case owner[v] == unseen:
				owner[v], depth[v] = owner[u], depth[u]+1
				queue = append(queue, v)
			case owner[v] != outside && owner[v] != owner[u] && across < hops[own]:
				nearest[own], hops[own] = leaders[owner[v]-1], across
			}
		}
	}
	return nearest, hops
}
