package sim_test

import (
	"fmt"
	"testing"

	"sinrdbg/sim"
)

func TestCoinsAreFairAndEachNodesOwn(t *testing.T) {
	const nodes = 20_000
	var heads, rare, agree, last int
	for label := range sim.Label(nodes) {
		coins, other := sim.NewCoins(1, label), sim.NewCoins(2, label)
		flip := coins.Flip()
		for count, happened := range map[*int]bool{&heads: flip, &rare: coins.Chance(0.1), &agree: flip == other.Flip()} {
			if happened {
				*count++
			}
		}
		if coins.Below(5) == 4 {
			last++
		}
	}
	// Each tolerance is at least four standard deviations.
	for got, want := range map[int]int{heads: nodes / 2, rare: nodes / 10, agree: nodes / 2, last: nodes / 5} {
		if got < want-300 || got > want+300 {
			t.Errorf("got %d of %d, want about %d", got, nodes, want)
		}
	}
}

// A saved run with coins opens only as long as these stay the same.
func TestCoinsNeverChange(t *testing.T) {
	coins := sim.NewCoins(1, 7)
	if got := fmt.Sprint(coins.Below(1000), coins.Below(1000), coins.Below(1000)); got != "444 235 178" {
		t.Errorf("the first tosses are %s", got)
	}
}
