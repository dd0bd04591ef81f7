// Package study runs many seeded networks: to hunt for a counterexample, or to sweep over sizes.
package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
)

// Seeds is a range, both ends included.
type Seeds struct{ First, Last int64 }

// ParseSeeds reads A..B, or a single seed.
func ParseSeeds(text string) (Seeds, error) {
	first, last, isRange := strings.Cut(text, "..")
	if !isRange {
		last = first
	}
	a, errA := strconv.ParseInt(first, 10, 54)
	b, errB := strconv.ParseInt(last, 10, 54)
	if errA != nil || errB != nil || a < 0 || b < a {
		return Seeds{}, fmt.Errorf("--seeds is %s, but must be A..B with 0 <= A <= B < 2^53", words.Quote(text))
	}
	return Seeds{First: a, Last: b}, nil
}

// Len is the number of seeds.
func (s Seeds) Len() int64 { return s.Last - s.First + 1 }

// Study is what a hunt and a sweep have in common.
type Study struct {
	Protocols registry.Registry
	Overrides scenario.Overrides
	// Generators are specs without n and seed. Seeds take them in turn.
	Generators []string
	Seeds      Seeds
	Jobs       int
	// Swept is only for a sweep.
	Swept []Swept
	Asked
	// Done counts the networks that have been run.
	Done atomic.Int64
	// judged holds the ids of the claims that some run has judged, with their premises met.
	judged sync.Map
}

// Unjudged lists the protocol's claims about which the runs so far say nothing.
func (s *Study) Unjudged() ([]string, error) {
	ids, err := s.ClaimsOf(s.Overrides.Protocol)
	return slices.DeleteFunc(ids, func(id string) bool {
		_, judged := s.judged.Load(id)
		return judged
	}), err
}

// OwnSizes stands in place of a number of nodes, and leaves it to each generator.
const OwnSizes = math.MinInt

// spec names the generated network for a size and a seed. Labels are drawn from all of 1…N.
func (s *Study) spec(n int, seed int64) string {
	name, own, _ := strings.Cut(s.Generators[seed%int64(len(s.Generators))], ":")
	spec := fmt.Sprintf("%s:n=%d,seed=%d", name, n, seed)
	if n == OwnSizes {
		spec = fmt.Sprintf("%s:seed=%d", name, seed)
	}
	if c, err := strconv.ParseInt(*cmp.Or(s.Overrides.C, new("")), 10, 32); err == nil && c > 0 && scenario.ChoosesLabelsForC(name) {
		spec += fmt.Sprint(",c=", c)
	}
	if s.Overrides.LabelMax != nil {
		spec += fmt.Sprint(",labels=", *s.Overrides.LabelMax)
	}
	if own != "" {
		spec += "," + own
	}
	return spec
}

// network generates that network, under the study's flags.
func (s *Study) network(n int, seed int64) (*scenario.Scenario, error) {
	// Labels that are drawn at random cannot be named beforehand, so there --awake and --sources count from the lowest.
	overrides := s.Overrides
	overrides.LabelMax = nil
	if protocol, err := s.Protocols.Find(overrides.Protocol); err == nil && protocol.HasCoins || s.Against != nil && s.Against.HasCoins {
		overrides.Seed = &seed
	}
	network, err := scenario.Generate(s.spec(n, seed))
	if err == nil {
		err = network.Override(overrides)
	}
	if err != nil {
		return nil, err
	}
	return network, errors.Join(byRank(network, network.Awake), byRank(network, network.Sources))
}

// finish runs a scenario as the run command does, and asks it some questions.
func (s *Study) finish(ctx context.Context, network *scenario.Scenario, questions Questions, e errand) (outcome, error) {
	o, err := s.judge(ctx, e, entrant{
		protocols: s.Protocols,
		protocol:  network.Protocol,
		network:   func() (*scenario.Scenario, error) { return network, nil },
		play: func(guarded bool) (outcome, error) {
			return questions.play(ctx, withGuards(s.Protocols, guarded), network)
		},
	})
	if engine.IsFault(err) || isUnevaluable(err) {
		name := network.Name
		if network.Seed != nil {
			name += fmt.Sprint(" --seed ", *network.Seed)
		}
		err = fmt.Errorf("%s: %w", name, err)
	}
	if err != nil {
		return o, err
	}
	for id, standing := range o.standings() {
		if standing.Verdict == claims.Holds || standing.Verdict == claims.Violated {
			s.judged.LoadOrStore(id, true)
		}
	}
	return o, nil
}

// lowest runs try on 0…count−1 in parallel, and returns the lowest index at which it
// succeeds or fails, or count. So the outcome does not depend on the number of jobs.
func (s *Study) lowest(count int64, try func(i int64) (bool, error)) (int64, error) {
	var next atomic.Int64
	var mutex sync.Mutex
	var group sync.WaitGroup
	var failure error
	best := count
	worthTrying := func(i int64) bool {
		mutex.Lock()
		defer mutex.Unlock()
		return i < best
	}
	attempt := func(i int64) {
		found, err := false, engine.ErrGoexit // stands unless try returns
		defer func() {
			mutex.Lock()
			defer mutex.Unlock()
			if (found || err != nil) && i < best {
				best, failure = i, err
			}
		}()
		found, err = try(i)
	}
	for range max(s.Jobs, 1) {
		group.Go(func() {
			for i := next.Add(1) - 1; worthTrying(i); i = next.Add(1) - 1 {
				attempt(i)
			}
		})
	}
	group.Wait()
	return best, failure
}

// ClaimsOf lists the ids of the claims that a protocol has under the study's flags.
func (s *Study) ClaimsOf(protocol string) ([]string, error) {
	run, err := s.sampleRun(protocol)
	if err != nil {
		return nil, err
	}
	return run.ClaimIDs(), nil
}

// sampleRun is a small run from which to read what a protocol declares.
func (s *Study) sampleRun(protocol string) (*engine.Run, error) {
	sample, err := scenario.Generate("line:n=2")
	if err != nil {
		return nil, err
	}
	sample.Protocol, sample.Parameters = protocol, s.Overrides.Parameters
	if s.Overrides.Awake != nil && *s.Overrides.Awake != "all" {
		sample.Awake = append(sample.Awake, 1)
	}
	return sample.Start(s.Protocols, 0)
}

// ClaimIDs returns the claims that a name stands for: an invariant, a claim, or all those of one of the paper's statements.
// It looks in the protocol that was named, and if that has none, or none was named, in all.
func (s *Study) ClaimIDs(name string) (ids []string, err error) {
	if s.HasInvariant(name) {
		return []string{name}, nil
	}
	if s.Overrides.Protocol != "" {
		if ids, _ = s.claimIDsIn(s.Overrides.Protocol, name); ids != nil {
			return ids, nil
		}
	}
	var unchecked error
	for _, protocolName := range s.Protocols.Names() {
		found, err := s.claimIDsIn(protocolName, name)
		if len(found) > len(ids) {
			ids = found
		}
		if !errors.Is(err, protocol.ErrUnknownClaim) {
			unchecked = cmp.Or(unchecked, err)
		}
	}
	if ids == nil {
		return nil, cmp.Or(unchecked, protocol.ErrUnknownClaim)
	}
	return ids, nil
}

func (s *Study) claimIDsIn(protocolName, name string) (ids []string, err error) {
	run, err := s.sampleRun(protocolName)
	if err != nil {
		return nil, protocol.ErrUnknownClaim // the flags do not suit this protocol
	}
	found, err := run.FindClaims(name)
	for _, i := range found {
		ids = append(ids, run.Claims[i].ID)
	}
	return ids, err
}

// NotRun lists the lines that are asked for as printed, but that a protocol does not have.
func (s *Study) NotRun(protocol string) []string {
	run, err := s.sampleRun(protocol)
	if err != nil || s.Overrides.AsPrinted == nil {
		return nil
	}
	return run.Idle(scenario.ParseVariants(*s.Overrides.AsPrinted))
}
