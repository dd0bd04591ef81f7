package sinr

import (
	"math"
	"sync/atomic"
)

// gainTables holds the bounds that a Receiver looks up. Distances are in ranges, so they depend on α alone.
// They never change.
type gainTables struct {
	alpha float64
	// far is Receiver.table, and high is estimator.high.
	far  [tableSize]interval
	high [estimateSize]float64
}

// latestTables spares a search over many small networks from filling the tables, which takes longer than a run.
var latestTables atomic.Pointer[gainTables]

func tablesFor(alpha float64) *gainTables {
	t := latestTables.Load()
	if t == nil || t.alpha != alpha {
		t = newGainTables(alpha)
		latestTables.Store(t)
	}
	return t
}

func newGainTables(alpha float64) *gainTables {
	t := &gainTables{alpha: alpha}
	start := func(i int) float64 {
		return math.Sqrt(math.Float64frombits(math.Float64bits(1) + uint64(i)<<tableShift))
	}
	for i := firstFar; i < tableSize; i++ {
		t.far[i] = interval{math.Pow(start(i+1)+1, -alpha), math.Pow(start(i)-1, -alpha)}
	}
	t.far[tableSize-1].low = 0
	for i := range t.high {
		t.high[i] = math.Pow(math.Float64frombits(uint64(estimateFirst+i)<<estimateShift), -alpha/2)
	}
	t.high[0] = math.Inf(1)
	return t
}
