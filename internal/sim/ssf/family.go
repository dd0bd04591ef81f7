// Package ssf builds strongly selective families: schedules in which each of
// any c labels has a position to itself.
package ssf

import (
	"fmt"
	"math/big"
)

// MaxLabel is the largest N.
const MaxLabel = int64(1) << 32

// Family is an (N, c)-strongly selective family. Its positions form Blocks
// blocks of Width, and every label has exactly one position in each block.
// Round robin is the case of one block.
type Family struct {
	LabelMax int64
	C        int64
	Blocks   int64
	Width    int64
	// Digits is m, the number of coefficients of a label's polynomial; 1 for round robin.
	Digits int
}

// New returns the shortest family that we can build. A c above labelMax means labelMax.
func New(labelMax, c int64) (Family, error) {
	if labelMax < 1 || labelMax > MaxLabel {
		return Family{}, fmt.Errorf("label-max is %d, but must be between 1 and %d", labelMax, MaxLabel)
	}
	if c < 1 {
		return Family{}, fmt.Errorf("ssf-c is %d, but must be at least 1", c)
	}
	c = min(c, labelMax)
	best := Family{LabelMax: labelMax, C: c, Blocks: 1, Width: labelMax, Digits: 1}
	for m := 2; m <= 32; m++ {
		blocks := (c-1)*int64(m-1) + 1
		if blocks > labelMax/blocks {
			break // the length is at least blocks², and only grows with m
		}
		q := max(blocks, 2)
		for !powerReaches(q, m, labelMax) || !big.NewInt(q).ProbablyPrime(0) {
			q++
		}
		if blocks*q < best.Length() {
			best = Family{LabelMax: labelMax, C: c, Blocks: blocks, Width: q, Digits: m}
		}
	}
	return best, nil
}

// None stands in where a protocol has no family: one position, at which everyone transmits.
func None(labelMax int64) Family { return Family{LabelMax: labelMax, C: 1, Blocks: 1, Width: 1} }

// IsNone reports whether the family is None.
func (f Family) IsNone() bool { return f.Digits == 0 }

func powerReaches(base int64, exponent int, target int64) bool {
	power := int64(1)
	for ; exponent > 0 && power < target; exponent-- {
		power *= base
	}
	return power >= target
}

// Length is z, the number of rounds in one execution.
func (f Family) Length() int64 { return f.Blocks * f.Width }

// Name is "round-robin", "kautz-singleton" or "none".
func (f Family) Name() string {
	switch f.Digits {
	case 0:
		return "none"
	case 1:
		return "round-robin"
	}
	return "kautz-singleton"
}

// Position is where label transmits within the given block. The digits of label−1 in base Width
// are the coefficients of a polynomial, whose value at block, modulo Width, is the place in the block.
func (f Family) Position(label, block int64) int64 {
	if block == 0 {
		return (label - 1) % f.Width
	}
	value, power := int64(0), int64(1)
	for rest := label - 1; rest > 0 && f.Width > 1; rest /= f.Width {
		value += rest % f.Width * power
		power = power * block % f.Width
	}
	return block*f.Width + value%f.Width
}

// Positions lists every position of label, in order.
func (f Family) Positions(label int64) []int64 {
	positions := make([]int64, f.Blocks)
	for block := range f.Blocks {
		positions[block] = f.Position(label, block)
	}
	return positions
}

// Selects reports whether label transmits at position.
func (f Family) Selects(label, position int64) bool {
	return f.Position(label, position/f.Width) == position
}
