package sinr_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/sim/sinr"
)

// One receiver plays enough busy rounds to build its matrix, so the first are decided without it and the last with it.
func TestBusyRoundsAgreeWithTheFullSum(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for trial, alpha := range []float64{3, 2, 6, 100, 3} {
		model := sinr.Model{Alpha: alpha, Beta: 1 + random.Float64(), Epsilon: float64(trial%3) / 2, Noise: 0.3, Range: 2}
		if trial == 2 { // a β so high that the matrix's rounding can matter
			model.Beta, model.Epsilon = 500, 1000
		}
		points := scatter(random, 301, 22, 22)
		for i := 1; trial >= 3 && i < len(points); i += 4 { // pairs too close for the table of gains
			points[i] = sinr.Point{X: points[i-1].X + math.Pow(10, -9*random.Float64()), Y: points[i-1].Y}
		}
		net := network(t, model, points)
		receiver := sinr.NewReceiver(net)
		for range 36 {
			checkRound(t, net, receiver, slices.DeleteFunc(net.Everyone(), func(int32) bool { return random.IntN(6) > 0 }))
		}
	}
}
