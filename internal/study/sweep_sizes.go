package study

import (
	"slices"

	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/sim/claims"
)

// SizesByProcedure has the largest message of each procedure over all the samples.
// It is empty unless a user's protocol is among them, and there are several procedures to compare.
func SizesByProcedure(samples []Sample) (largest []claims.Size) {
	for _, s := range samples {
		for _, size := range s.Sizes {
			if i := slices.IndexFunc(largest, func(known claims.Size) bool { return known.Procedure == size.Procedure }); i >= 0 {
				largest[i].Bits = max(largest[i].Bits, size.Bits)
			} else {
				largest = append(largest, size)
			}
		}
	}
	if len(largest) < 2 || !slices.ContainsFunc(largest, func(size claims.Size) bool { return size.FromUser }) {
		return nil
	}
	return largest
}

// bitsIn is the size of a procedure's largest message, or 0 if it sent none.
func (s Sample) bitsIn(procedure string) int64 {
	for _, size := range s.Sizes {
		if size.Procedure == procedure {
			return size.Bits
		}
	}
	return 0
}

// procedureSizes draws the users' procedures and those that they replace, which a larger message elsewhere in the run would hide.
func procedureSizes(samples []Sample, groups []group) figure.Panel {
	panel := figure.Panel{Title: "Largest message of a procedure", Unit: "bits"}
	for _, size := range SizesByProcedure(samples) {
		if !size.FromUser && !slices.ContainsFunc(samples, func(s Sample) bool { return s.Replaces == size.Procedure }) {
			continue
		}
		for _, g := range groups {
			// With one procedure, this would repeat the largest message of the run.
			if size.FromUser && !slices.ContainsFunc(g.samples, func(s Sample) bool { return len(s.Sizes) > 1 }) {
				continue
			}
			if series := g.curve(size.Procedure, func(s Sample) float64 { return float64(s.bitsIn(size.Procedure)) }); len(series.Points) > 0 {
				panel.Series = append(panel.Series, series)
			}
		}
	}
	// A group's own style would make its procedures look alike.
	for i, series := range panel.Series {
		if slices.ContainsFunc(panel.Series[:i], func(other figure.Series) bool { return other.Style == series.Style }) {
			for k := range panel.Series {
				panel.Series[k].Style = 0
			}
		}
	}
	return panel
}
