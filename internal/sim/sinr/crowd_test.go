package sinr_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

func TestACrowdAgreesWithTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	outcomes := map[bool]int{}
	for trial := range 40 {
		model, n := sinr.DefaultModel(), 1+random.IntN(600)
		model.Alpha, model.Epsilon = []float64{2, 3, 4.5, 100}[trial%4], []float64{0, 0.5, 9}[trial%3]
		side := math.Sqrt(float64(n)) * (0.3 + random.Float64())
		labels, points := make([]sim.Label, n), make([]sinr.Point, n)
		for i := range n {
			// Some lie beyond the last entry of the table of gains.
			labels[i], points[i] = sim.Label(i+1), sinr.Point{X: side*random.Float64() + float64(300*(i%10/9)), Y: side * random.Float64()}
		}
		net, err := sinr.NewNetwork(model, labels, points)
		if err != nil {
			t.Fatal(err)
		}
		crowd := sinr.NewCrowd(net)
		for _, oneIn := range []int{3, 20} {
			transmitters := slices.DeleteFunc(net.AlongCurve(), func(node int32) bool { return node > 0 && random.IntN(oneIn) > 0 })
			ascending := slices.Sorted(slices.Values(transmitters))
			crowd.Transmit(transmitters)
			for i, from := range transmitters {
				for _, to := range net.Neighbours(from) {
					want := !slices.Contains(ascending, to) && net.Receives(ascending, from, to)
					if outcomes[want]++; crowd.Hears(i, to) != want {
						t.Fatalf("trial %d: that %d hears %d should be %v", trial, to, from, want)
					}
				}
			}
		}
	}
	if min(outcomes[true], outcomes[false]) < 1000 {
		t.Errorf("the trials are one-sided: %v", outcomes)
	}
}
