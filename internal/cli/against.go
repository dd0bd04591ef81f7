package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"sinrdbg/internal/study"
	"sinrdbg/internal/words"
)

// againstFlag adds --against. Its result looks the name up for a study that has its protocol, and is nil without the flag.
func (a *App) againstFlag(cmd *cobra.Command) func(*study.Study) (*study.Other, error) {
	name := func() *string { return nil }
	if !slices.Contains(a.Protocols.ParameterNames(), "against") {
		name = optionalFlag(cmd.Flags(), cmd.Flags().String, "against", "count a network only if this other protocol passes on it")
		complete(cmd, "against", func() []string { return a.Protocols.Names() })
	}
	return func(runs *study.Study) (other *study.Other, err error) {
		if name() == nil {
			return nil, nil
		}
		if other, err = runs.FindOther(*name()); err != nil {
			return nil, fmt.Errorf("--against: %w", err)
		}
		return other, nil
	}
}

// againstLines count the networks that failed and were passed over, in the whole search or before its counterexample.
func againstLines(asked *study.Asked, found *study.Counterexample) []string {
	if asked.Against == nil {
		return nil
	}
	counts, noun := asked.RunCounts(found), "network"
	if found != nil {
		noun = "earlier network"
	}
	lines := []string{"both protocols failed on " + words.Count(counts.BothFailed, noun)}
	if counts.OtherUnjudged > 0 {
		lines = append(lines, fmt.Sprintf("passed over, since no claim of %s was judged there: %s that failed",
			asked.Against, words.Count(counts.OtherUnjudged, noun)))
	}
	return lines
}

// passesToo is a sentence for the description of a counterexample.
func passesToo(asked *study.Asked) string {
	if asked.Against == nil {
		return ""
	}
	return fmt.Sprintf(" On this network %s passes.", asked.Against)
}
