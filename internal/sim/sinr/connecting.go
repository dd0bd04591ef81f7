package sinr

import (
	"cmp"
	"math"
	"slices"
)

// ConnectingRange is the least range that connects the points: the longest
// edge of their minimum spanning tree, found by Borůvka's method on a k-d tree.
func ConnectingRange(points []Point) float64 {
	distinct := slices.Clone(points)
	slices.SortFunc(distinct, byX)
	distinct = slices.Compact(distinct)
	if len(distinct) < 2 {
		return 0
	}
	f := forest{points: distinct, parent: make([]int32, len(distinct)), component: make([]int32, len(distinct))}
	for i := range f.parent {
		f.parent[i] = int32(i)
	}
	root := f.build(0, len(distinct))
	longest := 0.0
	shortest := make([]edge, len(distinct))
	for components := len(distinct); components > 1; {
		for i := range f.component {
			f.component[i] = f.find(int32(i))
			shortest[i] = edge{from: -1}
		}
		f.markUniform(root)
		for i, component := range f.component {
			f.findShortestEdge(root, int32(i), &shortest[component])
		}
		for _, e := range shortest {
			if e.from >= 0 && f.find(e.from) != f.find(e.to) {
				f.parent[f.find(e.from)] = f.find(e.to)
				longest = max(longest, e.length2)
				components--
			}
		}
	}
	return math.Sqrt(longest)
}

func byX(a, b Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) }
func byY(a, b Point) int { return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X)) }

// edge is the shortest known edge out of one component of the forest. From is −1 until one is known.
type edge struct {
	from, to int32
	length2  float64
}

// forest grows into the minimum spanning tree. Parent is its union-find structure,
// and component holds each point's root as it was when the current pass began.
type forest struct {
	points            []Point
	parent, component []int32
}

// kdNode is a node of the k-d tree, over points[start:end].
type kdNode struct {
	bounds      Rect
	start, end  int
	left, right *kdNode
	// uniform is the component that holds all of these points, or −1.
	uniform int32
}

func (f *forest) find(i int32) int32 {
	for f.parent[i] != i {
		f.parent[i] = f.parent[f.parent[i]]
		i = f.parent[i]
	}
	return i
}

func (f *forest) build(start, end int) *kdNode {
	b := &kdNode{bounds: Bounds(f.points[start:end]), start: start, end: end}
	if end-start > 16 {
		order := byX
		if b.bounds.Height() > b.bounds.Width() {
			order = byY
		}
		slices.SortFunc(f.points[start:end], order)
		middle := (start + end) / 2
		b.left, b.right = f.build(start, middle), f.build(middle, end)
	}
	return b
}

func (f *forest) markUniform(b *kdNode) int32 {
	b.uniform = f.component[b.start]
	if b.left == nil {
		if slices.ContainsFunc(f.component[b.start:b.end], func(component int32) bool { return component != b.uniform }) {
			b.uniform = -1
		}
		return b.uniform
	}
	left, right := f.markUniform(b.left), f.markUniform(b.right)
	if left != right || left < 0 {
		b.uniform = -1
	}
	return b.uniform
}

// findShortestEdge improves best with any shorter edge from a point to another component under b.
func (f *forest) findShortestEdge(b *kdNode, from int32, best *edge) {
	at := Rect{f.points[from], f.points[from]}
	if b.uniform == f.component[from] || best.from >= 0 && b.bounds.nearest2(at) >= best.length2 {
		return
	}
	if b.left != nil {
		first, second := b.left, b.right
		if second.bounds.nearest2(at) < first.bounds.nearest2(at) {
			first, second = second, first
		}
		f.findShortestEdge(first, from, best)
		f.findShortestEdge(second, from, best)
		return
	}
	for to := b.start; to < b.end; to++ {
		length2 := at.Min.SquaredDistance(f.points[to])
		if f.component[to] != f.component[from] && (best.from < 0 || length2 < best.length2) {
			*best = edge{from: from, to: int32(to), length2: length2}
		}
	}
}
