package claims_test

import (
	"testing"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/sinr"
)

func TestAPeakIsTheFirstLargestShareAndRewinds(t *testing.T) {
	met := true
	ledger := claims.NewLedger(nil, []claims.Premise{{Met: func(*sinr.Network) bool { return met }}})
	measure := func(round int64, name string, value, bound float64) {
		(&claims.View[int]{Round: round, Ledger: &ledger}).Measure(name, value, bound)
	}
	measure(1, "load", 5, 20)
	earlier := ledger.Clone()
	measure(2, "load", 2, 4)
	measure(3, "load", 4, 8)
	measure(4, "load", 1, 0)
	measure(5, "other", 9, 10)
	met = false
	measure(6, "load", 7, 8)
	if peak, _ := ledger.Peak("load"); peak != (claims.Reading{Measure: "load", Value: 2, Bound: 4, Round: 2}) {
		t.Errorf("the peak is %+v", peak)
	}
	if peak, _ := earlier.Peak("load"); peak.Round != 1 {
		t.Errorf("the clone's peak is %+v", peak)
	}
}
