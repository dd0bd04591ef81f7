package study

import (
	"math"
	"math/rand/v2"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// station is a node of a network that a search is working on. Its position is in units of r.
type station struct {
	sinr.Point
	label  sim.Label
	asleep bool
}

// layout is such a network. Its stations are in no order of label, so a search can tell them by their index.
type layout []station

func (l layout) points() []sinr.Point {
	points := make([]sinr.Point, len(l))
	for i, s := range l {
		points[i] = s.Point
	}
	return points
}

func (l layout) has(label sim.Label) bool {
	return slices.ContainsFunc(l, func(s station) bool { return s.label == label })
}

// unusedLabel draws a label from low to high. If that one is taken it counts upwards, and on from 1 after labelMax.
func (l layout) unusedLabel(low, high, labelMax int64, random *rand.Rand) sim.Label {
	label := low + random.Int64N(high-low+1)
	for l.has(sim.Label(label)) {
		label = label%labelMax + 1
	}
	return sim.Label(label)
}

// snap keeps three decimals, so that a file is easy to read.
func snap(p sinr.Point) sinr.Point {
	return sinr.Point{X: math.Round(p.X*1e3)/1e3 + 0, Y: math.Round(p.Y*1e3)/1e3 + 0}
}

// along is the point at a distance from p in the direction of a vector.
func along(p, direction sinr.Point, distance float64) sinr.Point {
	scale := distance / max(direction.Distance(sinr.Point{}), 1e-9)
	return snap(sinr.Point{X: p.X + float64(scale*direction.X), Y: p.Y + float64(scale*direction.Y)})
}

// around is a point at a distance from p, in a random direction.
func around(p sinr.Point, distance float64, random *rand.Rand) sinr.Point {
	return along(p, sinr.Point{X: random.NormFloat64(), Y: random.NormFloat64()}, distance)
}

// near is a point drawn uniformly from a disc.
func near(p sinr.Point, radius float64, random *rand.Rand) sinr.Point {
	return around(p, radius*math.Sqrt(random.Float64()), random)
}

func inRange(p, q sinr.Point) bool { return p.SquaredDistance(q) <= 1 }

// components gives each station the lowest index in its component, and counts the components.
func (l layout) components() (component []int, count int) {
	component = slices.Repeat([]int{-1}, len(l))
	for first := range l {
		if component[first] >= 0 {
			continue
		}
		count++
		component[first] = first
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			for i, s := range l {
				if component[i] < 0 && inRange(s.Point, l[queue[0]].Point) {
					component[i] = first
					queue = append(queue, i)
				}
			}
		}
	}
	return component, count
}

// sound reports whether the network is connected, has someone awake and has no two nodes at one point.
func (l layout) sound() bool {
	return slices.ContainsFunc(l, func(s station) bool { return !s.asleep }) && connects(l.points(), 1)
}
