package protocol

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/sim"
)

// PaperLines lists, in order, the paper's lines that a line stands for, over all the steps that carry it out.
func (l Listings) PaperLines(line *sim.Line) sim.List {
	numbers := slices.Collect(line.Paper.All())
	for _, other := range l.reached {
		if SameLine(line, other) {
			numbers = slices.AppendSeq(numbers, other.Paper.All())
		}
	}
	return sim.SetOf(numbers...).List()
}

// LastPaperLine is the highest of the paper's lines that a listing stands for, or 0 if it names none.
func (l Listings) LastPaperLine(listing *sim.Listing) (last sim.Label) {
	for _, line := range listing.Lines {
		for number := range l.PaperLines(line).All() {
			last = max(last, number)
		}
	}
	return last
}

// StepAtPaper returns the first line of a listing whose step carries out a line of the paper, or nil.
func (l Listings) StepAtPaper(listing *sim.Listing, number sim.Label) (first *sim.Line) {
	for _, line := range l.reached {
		if CarriesOut(line, listing, number) && (first == nil || line.Number < first.Number) {
			first = line
		}
	}
	return first
}

// CarriesOut reports whether a step's own copy of a line names a line of the paper's algorithm.
func CarriesOut(line *sim.Line, listing *sim.Listing, number sim.Label) bool {
	return line != nil && SameListing(line.Listing, listing) && line.Paper.Has(number)
}

// Ranges words line numbers compactly, as in "4,11–13".
func Ranges(numbers sim.List) string {
	sorted := slices.Compact(slices.Sorted(numbers.All()))
	var ranges []string
	for i := 0; i < len(sorted); i++ {
		first := sorted[i]
		for i+1 < len(sorted) && sorted[i+1] == sorted[i]+1 {
			i++
		}
		if sorted[i] == first {
			ranges = append(ranges, fmt.Sprint(first))
		} else {
			ranges = append(ranges, fmt.Sprintf("%d–%d", first, sorted[i]))
		}
	}
	return strings.Join(ranges, ",")
}
