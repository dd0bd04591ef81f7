package study

import (
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
)

// Counterexample is a network on which a claim fails.
type Counterexample struct {
	*scenario.Scenario
	Seed     int64
	Claim    string
	Round    int64
	Evidence string
}

// byRank turns ranks, counted from the lowest label, into labels. A list of every label is left as it is.
func byRank(network *scenario.Scenario, ranks []sim.Label) error {
	if len(ranks) == len(network.Nodes) {
		return nil
	}
	labels := make([]sim.Label, len(network.Nodes))
	for i, node := range network.Nodes {
		labels[i] = node.Label
	}
	slices.Sort(labels)
	for i, rank := range ranks {
		if rank < 1 || int(rank) > len(labels) {
			return fmt.Errorf("there is no node %d in a network of %d", rank, len(labels))
		}
		ranks[i] = labels[rank-1]
	}
	return nil
}

// Hunt returns the counterexample with the lowest seed, or nil. An empty claim stands for any.
func (s *Study) Hunt(ctx context.Context, n int, claim string) (*Counterexample, error) {
	try := func(i int64) (*Counterexample, error) {
		network, err := s.network(n, s.Seeds.First+i)
		if err != nil {
			return nil, err
		}
		return s.test(ctx, Counterexample{Scenario: network, Seed: s.Seeds.First + i, Claim: claim})
	}
	i, err := s.lowest(s.Seeds.Len(), func(i int64) (bool, error) {
		found, err := try(i)
		s.Done.Add(1)
		return found != nil, err
	})
	if err != nil || i == s.Seeds.Len() {
		return nil, err
	}
	return try(i)
}

// test runs a candidate. If its claim fails, it returns it with the round and the evidence, and otherwise nil.
// A disconnected network never fails, since it does not meet the premises.
func (s *Study) test(ctx context.Context, c Counterexample) (*Counterexample, error) {
	m, err := s.finish(ctx, c.Scenario)
	if err != nil {
		return nil, err
	}
	return judge(m, c), nil
}

// judge is test for a run that is over.
func judge(m *engine.Machine, c Counterexample) *Counterexample {
	i := firstViolation(m, c.Claim)
	if i < 0 {
		return nil
	}
	c.Claim = m.Run().Claims[i].ID
	c.Round = m.Ledger().Standings[i].Round
	c.Evidence = m.Ledger().Standings[i].Text
	return &c
}
