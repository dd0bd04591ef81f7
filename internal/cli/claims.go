package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/study"
	"sinrdbg/internal/words"
)

// claimFlag adds --claim. Its result looks the names up for a study.
func (a *App) claimFlag(cmd *cobra.Command) func(*study.Study) (study.Wanted, error) {
	var given names
	cmd.Flags().Var(&given, "claim", "the claims that count, by id or the paper's name, separated by commas (default any)")
	complete(cmd, "claim", func() []string { return append(a.allClaims(&study.Study{Protocols: a.Protocols}), anyClaim) })
	return func(runs *study.Study) (wanted study.Wanted, err error) {
		for _, name := range given {
			if name == anyClaim {
				continue
			}
			ids, err := runs.ClaimIDs(name)
			if errors.Is(err, protocol.ErrUnknownClaim) {
				err = words.Unknown("claim", name, slices.Concat(a.allClaims(runs), runs.InvariantNames(), []string{anyClaim}))
			}
			if err != nil {
				return nil, err
			}
			wanted = append(wanted, slices.DeleteFunc(ids, func(id string) bool { return slices.Contains(wanted, id) })...)
		}
		if slices.Contains(given, anyClaim) {
			return nil, nil
		}
		return wanted, nil
	}
}

func (a *App) allClaims(runs *study.Study) (all []string) {
	for _, protocol := range a.Protocols {
		ids, _ := runs.ClaimsOf(protocol.Name)
		all = append(all, ids...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// chooseProtocol, if none was named, takes one that runs the printed line and has the wanted claims and the study's measures.
func (a *App) chooseProtocol(runs *study.Study, wanted study.Wanted) error {
	named := runs.Overrides.Protocol
	candidates, err := a.candidateProtocols(runs.Overrides)
	if err != nil {
		return err
	}
	needed := slices.DeleteFunc(slices.Clone(wanted), runs.HasInvariant)
	var lacking []string
	for _, protocol := range candidates {
		ids, err := runs.ClaimsOf(protocol)
		if err == nil && len(ids)+len(runs.Invariants)+len(runs.Measures) == 0 && (named != "" || len(needed) == 0) {
			return fmt.Errorf("protocol %s has no claims, so no network can be a counterexample; give it one in Claims, or with --invariant", protocol)
		}
		lacking = slices.DeleteFunc(slices.Clone(needed), func(id string) bool { return slices.Contains(ids, id) })
		lacksMeasure := func(m study.Measure) bool { return named == "" && !m.IsUsers() && !runs.HasMeasure(protocol, m) }
		if err != nil || len(lacking) == 0 && !slices.ContainsFunc(runs.Measures, lacksMeasure) {
			runs.Overrides.Protocol = protocol
			return err
		}
	}
	if named != "" {
		return fmt.Errorf("protocol %s has no claim %s; leave out --protocol to get one that has", named, strings.Join(lacking, " or "))
	}
	for _, m := range runs.Measures {
		if !m.IsUsers() {
			needed = append(needed, m.Name)
		}
	}
	return fmt.Errorf("no one protocol has all of %s; ask for fewer at a time", strings.Join(needed, ", "))
}

func (a *App) candidateProtocols(flags scenario.Overrides) ([]string, error) {
	if flags.Protocol != "" {
		return []string{flags.Protocol}, nil
	}
	candidates := append([]string{registry.Default()}, a.Protocols.Names()...)
	if printed := flags.AsPrinted; printed != nil && scenario.IsBuiltIn(*printed) {
		// Each printed line has a built-in scenario of the same name, whose protocol runs it.
		example, err := scenario.Load(*printed, scenario.Overrides{})
		if err != nil {
			return nil, err
		}
		candidates = slices.Insert(candidates, 0, example.Protocol)
	}
	return candidates, nil
}
