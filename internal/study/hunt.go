package study

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"sinrdbg/internal/scenario"
	"sinrdbg/sim"
)

// Counterexample is a network on which a claim fails.
type Counterexample struct {
	*scenario.Scenario
	Seed     int64
	Claim    string
	Round    int64
	Evidence string
	// Invariants are those of the user's that apply to the network.
	Invariants []scenario.Invariant
	// offender is the first node that the violation names, or 0.
	offender sim.Label
	// number is the place of its run in the search.
	number int64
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

// Hunt returns the counterexample with the lowest seed, or nil.
func (s *Study) Hunt(ctx context.Context, n int, wanted Wanted) (*Counterexample, error) {
	try := func(i int64) (*Counterexample, error) {
		seed := s.Seeds.First + i
		network, err := s.network(n, seed)
		if err != nil {
			return nil, err
		}
		o, err := s.finish(ctx, network, s.Questions, errand{number: i, wanted: wanted})
		if err != nil {
			return nil, err
		}
		s.count(o, network.Name, seed)
		return o.counterexample(wanted, network, seed), nil
	}
	var finds sync.Map
	i, err := s.lowest(s.Seeds.Len(), func(i int64) (bool, error) {
		found, err := try(i)
		if found != nil {
			finds.Store(i, found)
		}
		s.Done.Add(1)
		return found != nil, err
	})
	if err != nil || i == s.Seeds.Len() {
		return nil, err
	}
	found, _ := finds.Load(i)
	return found.(*Counterexample), nil
}
