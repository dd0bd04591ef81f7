package claims

import "slices"

// Measure is a quantity that a claim bounds. A claim may have several, or none.
type Measure struct {
	Name string
	// Claim is the id of the claim that fails if the bound is passed.
	Claim string
	// Says names the quantity, as in "tokens in one box".
	Says string
}

// Reading is a measure's value in one round, with the bound that applied to it.
type Reading struct {
	Measure      string
	Value, Bound float64
	Round        int64
}

// Share is the part of its bound that the value uses.
func (r Reading) Share() float64 { return r.Value / r.Bound }

// Measure enters a reading. It is ignored if there is no positive bound, or while a premise is unmet.
func (v *View[S]) Measure(name string, value, bound float64) {
	reading := Reading{Measure: name, Value: value, Bound: bound, Round: v.Round}
	peak, known := v.Ledger.Peak(name)
	if bound <= 0 || known && reading.Share() <= peak.Share() || !allMet(v.Ledger.premises, v.Net) {
		return
	}
	// Clones of the ledger share the old list.
	v.Ledger.peaks = slices.DeleteFunc(slices.Clone(v.Ledger.peaks), func(r Reading) bool { return r.Measure == name })
	v.Ledger.peaks = append(v.Ledger.peaks, reading)
}

// Peak is the first of the readings of a measure that came closest to their bound.
func (l *Ledger) Peak(measure string) (Reading, bool) {
	for _, reading := range l.peaks {
		if reading.Measure == measure {
			return reading, true
		}
	}
	return Reading{}, false
}
