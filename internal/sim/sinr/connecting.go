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
	s := spanner{points: distinct, parent: make([]int32, len(distinct)), part: make([]int32, len(distinct))}
	for i := range s.parent {
		s.parent[i] = int32(i)
	}
	root := s.build(0, len(distinct))
	longest := 0.0
	exits := make([]exit, len(distinct))
	for parts := len(distinct); parts > 1; {
		for i := range s.part {
			s.part[i], exits[i] = s.find(int32(i)), exit{from: -1}
		}
		s.markUniform(root)
		for i, part := range s.part {
			s.searchExit(root, int32(i), &exits[part])
		}
		for _, e := range exits {
			if e.from >= 0 && s.find(e.from) != s.find(e.to) {
				s.parent[s.find(e.from)] = s.find(e.to)
				longest = max(longest, e.length2)
				parts--
			}
		}
	}
	return math.Sqrt(longest)
}

func byX(a, b Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) }
func byY(a, b Point) int { return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X)) }

// exit is the shortest known edge out of one part of the growing forest.
type exit struct {
	from, to int32
	length2  float64
}

type spanner struct {
	points       []Point
	parent, part []int32
}

type branch struct {
	bounds      Rect
	start, end  int
	left, right *branch
	// uniform is the part that holds all of these points, or −1.
	uniform int32
}

func (s *spanner) find(i int32) int32 {
	for s.parent[i] != i {
		s.parent[i] = s.parent[s.parent[i]]
		i = s.parent[i]
	}
	return i
}

func (s *spanner) build(start, end int) *branch {
	b := &branch{bounds: Bounds(s.points[start:end]), start: start, end: end}
	if end-start > 16 {
		order := byX
		if b.bounds.Height() > b.bounds.Width() {
			order = byY
		}
		slices.SortFunc(s.points[start:end], order)
		middle := (start + end) / 2
		b.left, b.right = s.build(start, middle), s.build(middle, end)
	}
	return b
}

func (s *spanner) markUniform(b *branch) int32 {
	b.uniform = s.part[b.start]
	if b.left == nil {
		if slices.ContainsFunc(s.part[b.start:b.end], func(part int32) bool { return part != b.uniform }) {
			b.uniform = -1
		}
	} else if left, right := s.markUniform(b.left), s.markUniform(b.right); left != right || left < 0 {
		b.uniform = -1
	}
	return b.uniform
}

func (s *spanner) searchExit(b *branch, from int32, best *exit) {
	at := Rect{s.points[from], s.points[from]}
	if b.uniform == s.part[from] || best.from >= 0 && b.bounds.nearest2(at) >= best.length2 {
		return
	}
	if b.left != nil {
		first, second := b.left, b.right
		if second.bounds.nearest2(at) < first.bounds.nearest2(at) {
			first, second = second, first
		}
		s.searchExit(first, from, best)
		s.searchExit(second, from, best)
		return
	}
	for to := b.start; to < b.end; to++ {
		if length2 := at.Min.SquaredDistance(s.points[to]); s.part[to] != s.part[from] && (best.from < 0 || length2 < best.length2) {
			*best = exit{from, int32(to), length2}
		}
	}
}
