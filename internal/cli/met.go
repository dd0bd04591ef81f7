package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"sinrdbg/internal/study"
	"sinrdbg/internal/words"
)

// metLines say which hard situations a search has met, since a pass says nothing about the others.
func metLines(asked *study.Asked) (lines []string) {
	for _, met := range asked.Met() {
		lines = append(lines, "  "+met.Name+": "+describeMet(met))
	}
	if lines == nil {
		return nil
	}
	return append([]string{"what the search met:"}, lines...)
}

func describeMet(met study.Met) string {
	if met.Runs == 0 {
		return "none"
	}
	sizes := slices.Sorted(maps.Keys(met.Times))
	var times int64
	var counts []string
	for i, size := range sizes {
		times += met.Times[size]
		of := words.Int(int64(size))
		if i == 0 {
			of = words.Count(size, met.Unit)
		}
		counts = append(counts, words.Int(met.Times[size])+" with "+of)
	}
	often := "some"
	if !met.Recurs {
		often = words.Int(times)
	}
	size := "the largest with " + words.Count(sizes[len(sizes)-1], met.Unit)
	if met.BySize {
		size = strings.Join(counts, ", ")
	}
	return fmt.Sprintf("%s, in %s; %s", often, words.Count(int(met.Runs), "network"), size)
}

// guardLines say that a user's protocol was not checked for mistakes on every network.
func guardLines(asked *study.Asked, found *study.Counterexample) []string {
	guarded := asked.RunCounts(found).Guarded
	if guarded == 0 {
		return nil
	}
	return []string{fmt.Sprintf("mistakes in the protocol's code were guarded against in %s: a fixed sample, and every counterexample",
		words.Count(guarded, "run"))}
}
