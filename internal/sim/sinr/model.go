// Package sinr is the physics: who is in range, and who hears whom in one round.
package sinr

import (
	"fmt"
	"math"
)

// slack keeps grid neighbours at exactly r in range despite rounding.
const slack = 1e-9

// maxGain keeps sums finite for nodes that all but coincide.
const maxGain = 1e250

// Model holds the constants of the SINR inequality. Power follows from the range.
type Model struct {
	Alpha   float64 `json:"alpha"`
	Beta    float64 `json:"beta"`
	Epsilon float64 `json:"epsilon"`
	Noise   float64 `json:"noise"`
	Range   float64 `json:"range"`
}

// DefaultModel is the model of a scenario that names none.
func DefaultModel() Model { return Model{Alpha: 3, Beta: 1.5, Epsilon: 0.5, Noise: 1, Range: 1} }

// Validate refuses constants that make no physical sense or would overflow.
func (m Model) Validate() error {
	for _, bound := range []struct {
		name             string
		value, low, high float64
	}{
		{name: "alpha", value: m.Alpha, low: 2, high: 100},
		{name: "beta", value: m.Beta, low: 1, high: 1e12},
		{name: "epsilon", value: m.Epsilon, low: 0, high: 1e12},
		{name: "noise", value: m.Noise, low: 1e-30, high: 1e20},
		{name: "range", value: m.Range, low: 1e-50, high: 1e50},
	} {
		switch {
		case math.IsNaN(bound.value) || math.IsInf(bound.value, 0):
			return fmt.Errorf("%s is %v, but must be a finite number", bound.name, bound.value)
		case bound.value <= 0 && bound.low > 0 && bound.low < 1:
			return fmt.Errorf("%s is %v, but must be greater than 0", bound.name, bound.value)
		case bound.value < bound.low:
			return fmt.Errorf("%s is %v, but must be at least %v", bound.name, bound.value, bound.low)
		case bound.value > bound.high:
			return fmt.Errorf("%s is %v, but must be at most %v", bound.name, bound.value, bound.high)
		}
	}
	return nil
}

// Reach is the range as every test of range uses it.
func (m Model) Reach() float64 { return m.Range * (1 + slack) }

// EdgeSignal is (1+ε)·β·noise: the signal at the edge of the range, and the weak-device threshold.
func (m Model) EdgeSignal() float64 { return (1 + m.Epsilon) * m.Beta * m.Noise }

// Power is the P that gives this range.
func (m Model) Power() float64 { return m.EdgeSignal() * math.Pow(m.Reach(), m.Alpha) }

// BoxSide is the side of a box of the pivotal grid.
func (m Model) BoxSide() float64 { return m.Range / math.Sqrt2 }

// Point is a position in the plane.
type Point struct{ X, Y float64 }

// SquaredDistance is the same on every machine: the conversions forbid a fused multiply-add.
func (p Point) SquaredDistance(q Point) float64 {
	dx, dy := p.X-q.X, p.Y-q.Y
	return float64(dx*dx) + float64(dy*dy)
}

// Distance is the Euclidean distance.
func (p Point) Distance(q Point) float64 { return math.Sqrt(p.SquaredDistance(q)) }

// Box is a box of the pivotal grid, named by its lower left corner.
type Box struct{ X, Y int64 }

// BoxOf returns the box that holds p.
func (m Model) BoxOf(p Point) Box {
	side := m.BoxSide()
	return Box{int64(math.Floor(p.X / side)), int64(math.Floor(p.Y / side))}
}

func (b Box) String() string { return fmt.Sprintf("(%d,%d)", b.X, b.Y) }

// Distance is the paper's box-distance: the number of whole boxes between two, 0 when they touch.
func (b Box) Distance(other Box) int64 {
	return max(b.X-other.X, other.X-b.X, b.Y-other.Y, other.Y-b.Y, 1) - 1
}

// exactPower is base^exponent from multiplications and square roots alone.
// Those are correctly rounded everywhere, whereas math.Pow differs between processors.
func exactPower(base, exponent float64) float64 {
	whole, fraction := math.Modf(exponent)
	result := 1.0
	for n, square := int(whole), base; n > 0; n, square = n/2, square*square {
		if n%2 == 1 {
			result *= square
		}
	}
	for root := base; fraction > 0; {
		root = math.Sqrt(root)
		fraction *= 2
		if fraction >= 1 {
			result *= root
			fraction--
		}
	}
	return result
}
