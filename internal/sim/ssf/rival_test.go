package ssf_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/sim/ssf"
)

func TestARivalSharesJustTheChosenBlocks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int64{{100, 3}, {65536, 2}, {65536, 8}, {ssf.MaxLabel, 10}} {
		family, err := ssf.New(size[0], size[1])
		if err != nil {
			t.Fatal(err)
		}
		rivals := 0
		for range 300 {
			label, roots := 1+random.Int64N(family.LabelMax), make([]int64, family.Digits-1)
			for i := range roots {
				roots[i] = random.Int64N(family.Width)
			}
			rival, exists := family.Rival(label, 1+random.Int64N(family.Width-1), roots)
			if !exists {
				continue
			}
			rivals++
			for block := range family.Blocks {
				shared := family.Position(label, block) == family.Position(rival, block)
				if shared != slices.Contains(roots, block) || rival == label || rival > family.LabelMax {
					t.Fatalf("%+v: %d and %d, for roots %v, in block %d", family, label, rival, roots, block)
				}
			}
		}
		if rivals == 0 {
			t.Errorf("%+v gave no rival", family)
		}
	}
}
