package ssf

import (
	"math"
	"math/big"
)

// PaperK is the paper's bound on the transmitters in one box.
const PaperK = 1000

// DilutionDistance returns a d for Lemma 1: the least box-distance for which
// our bound on the interference from all farther boxes lets a message through.
// docs/model.md derives it. There is none when α ≤ 2, ε = 0 or d exceeds 2⁵².
func DilutionDistance(alpha, beta, epsilon float64) (int64, bool) {
	if alpha <= 2 || epsilon <= 0 {
		return 0, false
	}
	allowed := epsilon / ((1 + epsilon) * beta)
	low, high := int64(2), int64(1)<<52
	if interferenceBeyond(high, alpha) > allowed {
		return 0, false
	}
	for low < high {
		middle := (low + high) / 2
		if interferenceBeyond(middle, alpha) <= allowed {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low, true
}

// interferenceBeyond bounds Σ_{j≥d} 8k(j+1)·(√2/(j−√2))^α by its first term plus an integral.
func interferenceBeyond(d int64, alpha float64) float64 {
	y := float64(d) - math.Sqrt2
	const shift = 1 + math.Sqrt2
	rings := y + shift + y*y/(alpha-2) + shift*y/(alpha-1)
	return 8 * PaperK * math.Pow(math.Sqrt2/y, alpha) * rings
}

// PaperC is the paper's c = k²(2d+1)².
func PaperC(d int64) *big.Int {
	side := big.NewInt(2*d + 1)
	side.Mul(side, big.NewInt(PaperK))
	return side.Mul(side, side)
}
