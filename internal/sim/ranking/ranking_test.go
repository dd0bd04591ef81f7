package ranking_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/sim/ranking"
	"sinrdbg/sim"
)

func TestARankIsAPlaceInTheList(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, gap := range []int64{1, 2, 70, 1 << 22} {
		for _, count := range []int{0, 1, 2, 341, 342} {
			labels, last := make([]sim.Label, count), sim.Label(0)
			for i := range labels {
				last += 1 + sim.Label(random.Int64N(gap))
				labels[i] = last
			}
			ranks := ranking.Of(labels)
			for _, near := range append([]sim.Label{0}, labels...) {
				for label := near - 1; label <= near+1; label++ {
					want := slices.Index(labels, label)
					if rank, found := ranks.Rank(label); found != (want >= 0) || int(rank) != max(want, 0) {
						t.Fatalf("among %v, %d has rank %d, %v", labels, label, rank, found)
					}
				}
			}
		}
	}
}
