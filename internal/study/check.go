package study

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// mostRehearsedNodes bounds the network that is run once just to find mistakes in expressions.
const mostRehearsedNodes = 100

// CheckQuestions finds the mistakes in the questions that show without a search of a protocol's networks of up to n nodes.
func (s *Study) CheckQuestions(ctx context.Context, protocol string, n int) error {
	if !s.hasExpressions() {
		return nil
	}
	sampler := Study{Protocols: s.Protocols, Overrides: s.Overrides, Generators: s.Generators}
	sampler.Overrides.Protocol = protocol
	network, err := sampler.network(n, s.Seeds.First)
	if err != nil {
		return err
	}
	labelMax := max(int64(len(network.Nodes)), network.Family.LabelMax)
	if s.Overrides.LabelMax != nil {
		labelMax = *s.Overrides.LabelMax
	}
	return s.check(ctx, s.Protocols, network, sim.Label(labelMax))
}

// CheckQuestions is as for a study, on the last network of n nodes.
func (v *Verification) CheckQuestions(ctx context.Context, n int) error {
	if !v.hasExpressions() {
		return nil
	}
	all, err := v.networksOf(n)
	if err != nil {
		return err
	}
	network, err := newVerifier(v, all).scenario(all.count() - 1)
	if err != nil {
		return err
	}
	return v.check(ctx, v.Protocols, network, sim.Label(n))
}

// check reads the questions for a sample network, and runs that if it is small.
func (a *Asked) check(ctx context.Context, protocols registry.Registry, sample *scenario.Scenario, labelMax sim.Label) error {
	if err := a.parseWithAnyLabels(ctx, protocols, sample.Clone(), labelMax); err != nil {
		return err
	}
	if len(sample.Nodes) > mostRehearsedNodes {
		return nil
	}
	// A mistake in the protocol is left for the search to find, which keeps the network.
	if _, err := a.play(ctx, protocols, sample); err != nil && !engine.IsFault(err) {
		return fmt.Errorf("%s: %w", sample.Name, err)
	}
	return nil
}

// parseWithAnyLabels gives the sample the nodes that the questions name, since other networks of the search may have those.
func (a *Asked) parseWithAnyLabels(ctx context.Context, protocols registry.Registry, sample *scenario.Scenario, labelMax sim.Label) error {
	var named []sim.Label
	for {
		s, err := debug.Open(ctx, sample, debug.Options{Protocols: protocols})
		if err != nil {
			return err
		}
		if err = a.parse(s); err == nil {
			for _, warning := range s.KindWarnings(ctx) {
				a.KindWarnings = append(a.KindWarnings, fmt.Sprintf("%s (%s on %s)", warning, sample.Protocol, words.Line(sample.Name)))
			}
		}
		missing, isMissing := errors.AsType[*scenario.MissingNode](err)
		spare := slices.IndexFunc(sample.Nodes, func(node scenario.Node) bool { return !slices.Contains(named, node.Label) })
		if !isMissing || missing.Label < 1 || missing.Label > labelMax || spare < 0 {
			return err
		}
		named = append(named, missing.Label)
		relabel(sample, spare, missing.Label)
	}
}

func (q Questions) parse(s *debug.Session) error {
	protocol := s.Run().Info.Name
	for _, inv := range q.Invariants {
		if slices.Contains(s.Run().ClaimIDs(), inv.Name) {
			return fmt.Errorf("--invariant %s: %s already has a claim of that name", inv.Name, protocol)
		}
		if _, err := command.ParseInvariant(s, inv.Expression); err != nil {
			return fmt.Errorf("--invariant %s, in %s: %w", inv.Name, protocol, err)
		}
	}
	for _, measure := range q.Measures {
		if !measure.IsUsers() {
			continue
		}
		if _, _, err := parseMeasure(s, measure); err != nil {
			return fmt.Errorf("--measure %s, in %s: %w", measure.Name, protocol, err)
		}
	}
	return nil
}
