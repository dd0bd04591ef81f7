package ssf

import (
	"fmt"
	"math/big"
	"slices"
)

// verifyLimit bounds subsets × labels × blocks, which keeps Verify to seconds.
const verifyLimit = 1_000_000_000

// Verification is the outcome of checking every subset.
type Verification struct {
	Subsets int64
	// Counterexample, if any, is a subset whose first label never transmits alone.
	Counterexample []int64
}

// Verify checks, for every subset of exactly c labels, that each member has a
// position to itself. Smaller subsets follow, since they have fewer rivals.
func (f Family) Verify(c int64) (Verification, error) {
	c = min(c, f.LabelMax)
	if !f.smallEnough(c) {
		return Verification{}, fmt.Errorf("there are too many subsets of %d out of %d labels to check each one; "+
			"try a smaller --label-max or --ssf-c", c, f.LabelMax)
	}
	v := verifier{size: int(c), users: make([]int32, f.Length()), positions: make([][]int64, f.LabelMax+1)}
	for label := int64(1); label <= f.LabelMax; label++ {
		v.positions[label] = f.Positions(label)
	}
	v.extend(1)
	return v.result, nil
}

func (f Family) smallEnough(c int64) bool {
	choose := min(c, f.LabelMax-c)
	if f.LabelMax > 1<<20 || choose > 32 {
		return false
	}
	work := new(big.Int).Binomial(f.LabelMax, choose)
	return work.Mul(work, big.NewInt(c*f.Blocks)).Cmp(big.NewInt(verifyLimit)) <= 0
}

// verifier walks through the subsets of one size, adding and removing one label at a time.
type verifier struct {
	size      int
	positions [][]int64
	// users counts the chosen labels that transmit at each position.
	users  []int32
	chosen []int64
	result Verification
}

// extend checks every subset that adds labels of at least from to the chosen ones, until one fails.
func (v *verifier) extend(from int64) {
	if len(v.chosen) == v.size {
		v.check()
		return
	}
	last := int64(len(v.positions) - (v.size - len(v.chosen)))
	for label := from; label <= last && v.result.Counterexample == nil; label++ {
		v.chosen = append(v.chosen, label)
		v.count(label, +1)
		v.extend(label + 1)
		v.count(label, -1)
		v.chosen = v.chosen[:len(v.chosen)-1]
	}
}

func (v *verifier) count(label int64, change int32) {
	for _, position := range v.positions[label] {
		v.users[position] += change
	}
}

func (v *verifier) check() {
	v.result.Subsets++
	for i, label := range v.chosen {
		if !slices.ContainsFunc(v.positions[label], func(p int64) bool { return v.users[p] == 1 }) {
			v.result.Counterexample = slices.Concat([]int64{label}, v.chosen[:i], v.chosen[i+1:])
			return
		}
	}
}
