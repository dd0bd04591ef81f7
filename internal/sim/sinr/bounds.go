package sinr

import (
	"cmp"
	"math"
	"slices"
)

// Rect is an axis-parallel rectangle.
type Rect struct{ Min, Max Point }

// Bounds is the smallest rectangle around points, of which there must be one.
func Bounds(points []Point) Rect {
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r.Min = Point{min(r.Min.X, p.X), min(r.Min.Y, p.Y)}
		r.Max = Point{max(r.Max.X, p.X), max(r.Max.Y, p.Y)}
	}
	return r
}

// Width is the extent along x.
func (r Rect) Width() float64 { return r.Max.X - r.Min.X }

// Height is the extent along y.
func (r Rect) Height() float64 { return r.Max.Y - r.Min.Y }

// nearest2 is the least squared distance between a point of r and a point of s.
func (r Rect) nearest2(s Rect) float64 {
	dx := max(r.Min.X-s.Max.X, s.Min.X-r.Max.X, 0)
	dy := max(r.Min.Y-s.Max.Y, s.Min.Y-r.Max.Y, 0)
	return dx*dx + dy*dy
}

// farthest2 is the greatest squared distance between a point of r and a point of s.
func (r Rect) farthest2(s Rect) float64 {
	dx := max(r.Max.X-s.Min.X, s.Max.X-r.Min.X)
	dy := max(r.Max.Y-s.Min.Y, s.Max.Y-r.Min.Y)
	return dx*dx + dy*dy
}

// hilbertRanks gives each point its rank along a Hilbert curve over the points' bounds.
func hilbertRanks(points []Point) []int32 {
	const side = 1 << 24
	bounds := Bounds(points)
	extent := math.Max(bounds.Width(), bounds.Height())
	keys := make([]uint64, len(points))
	order := make([]int32, len(points))
	for i, p := range points {
		order[i] = int32(i)
		if extent == 0 {
			continue
		}
		x, y := uint64((p.X-bounds.Min.X)/extent*(side-1)), uint64((p.Y-bounds.Min.Y)/extent*(side-1))
		for half := uint64(side / 2); half > 0; half /= 2 {
			right, up := x&half != 0, y&half != 0
			switch {
			case !right && !up:
				x, y = y, x
			case !right:
				keys[i] += half * half
			case up:
				keys[i] += 2 * half * half
			default:
				keys[i] += 3 * half * half
				x, y = ^y, ^x
			}
		}
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	ranks := make([]int32, len(points))
	for rank, node := range order {
		ranks[node] = int32(rank)
	}
	return ranks
}
