package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
)

// Tightest is the network that came closest to a bound.
type Tightest struct {
	*scenario.Scenario
	Reading claims.Reading
	// Violated lists the other claims that fail on it.
	Violated []string
}

// Tighten looks for the network on which a measure uses the largest share of its bound, or on which a user's is greatest.
// If the measure's claim or an invariant fails on the way, it returns that counterexample instead.
//
// A third of the tries go to random starts. The best few are climbed from with another third, and the best of those with the rest.
func (s *Search) Tighten(ctx context.Context, measure Measure) (*Tightest, *Counterexample, error) {
	// A user's measure has the claim "", which keeps the list from standing for every claim.
	wanted, rate := append(Wanted{measure.Claim}, s.study.InvariantNames()...), height(measure)
	const mostStarts = 5000
	starts := min((s.tries+2)/3, mostStarts)
	field, err := s.round(starts, func(i int64) (trial, error) {
		l, err := s.start(s.random(i))
		if err != nil {
			return trial{}, err
		}
		return s.try(ctx, l, errand{number: i, wanted: wanted}, rate)
	})
	left := s.tries - starts
	for stage, heat := range []struct{ climbers, runs int64 }{{climbers: 8, runs: left / 2}, {climbers: 2, runs: left - left/2}} {
		if err != nil || field[0].violation != nil {
			break
		}
		best, climbers := field, min(heat.climbers, int64(len(field)))
		field, err = s.round(climbers, func(i int64) (trial, error) {
			plan := climbPlan{wanted: wanted, rate: rate, random: s.random(int64(stage+1)*mostStarts + i)}
			plan.first = (int64(stage+1)*mostStarts + i) * s.tries // no two climbs share a number
			return s.climb(ctx, best[i], (heat.runs+i)/climbers, plan)
		})
	}
	if err != nil {
		return nil, nil, err
	}
	if field[0].violation != nil {
		return nil, field[0].violation, nil
	}
	tightest, err := s.read(ctx, field[0].layout, measure, wanted)
	return tightest, nil, err
}

// height rates a run by a measure's peak. A run in which it has no value comes last.
func height(measure Measure) rating {
	return func(o outcome) (float64, error) {
		switch peak := o.reading(measure); {
		case peak == nil:
			return math.Inf(-1), nil
		case measure.IsUsers():
			return peak.Value, nil
		default:
			return peak.Share(), nil
		}
	}
}

// round makes so many trials in parallel, and returns them with the best first, or only the first that is a violation.
func (s *Search) round(count int64, play func(i int64) (trial, error)) ([]trial, error) {
	trials := make([]trial, count)
	first, err := s.study.lowest(count, func(i int64) (violated bool, err error) {
		trials[i], err = play(i)
		return trials[i].violation != nil, err
	})
	if first < count {
		return trials[first : first+1], err
	}
	slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(b.score, a.score) })
	return trials, nil
}

func (s *Search) read(ctx context.Context, l layout, measure Measure, wanted Wanted) (*Tightest, error) {
	t := &Tightest{Scenario: s.scenario(l)}
	o, err := s.study.finish(ctx, t.Scenario, s.study.Questions, errand{wanted: wanted})
	if err != nil {
		return nil, err
	}
	if o.isShared() {
		return nil, fmt.Errorf("neither protocol passed on any of %s, so --against leaves none to tighten", words.Count(int(s.tries), "network"))
	}
	reading := o.reading(measure)
	if reading == nil {
		return nil, fmt.Errorf("%s had no value in %s of %s; try more nodes",
			measure.Name, words.Count(int(s.tries), "network"), words.Count(s.size(), "node"))
	}
	t.Reading, t.Violated = *reading, o.violated()
	return t, nil
}

// FindMeasures returns the measure with a name, or all those of a claim or of one of the paper's statements.
// It looks in the protocol that was named, or else in each in turn.
func (s *Study) FindMeasures(name string) (found []Measure, err error) {
	var names, bounded []string
	for _, m := range s.Measures {
		if m.Name == name {
			return []Measure{m}, nil
		}
		names = append(names, m.Name)
	}
	if s.HasInvariant(name) {
		return nil, fmt.Errorf("%s is an invariant, which has no number to tighten; --measure defines one", name)
	}
	protocols := s.Protocols.Names()
	if s.Overrides.Protocol != "" {
		protocols = []string{s.Overrides.Protocol}
	}
	var unchecked error
	isClaim := false
	for _, protocolName := range protocols {
		run, err := s.sampleRun(protocolName)
		if err != nil && len(protocols) == 1 {
			return nil, err
		}
		if err != nil {
			continue
		}
		indices, err := run.FindClaims(name)
		isClaim = isClaim || err == nil
		if !errors.Is(err, protocol.ErrUnknownClaim) {
			unchecked = cmp.Or(unchecked, err)
		}
		names = append(names, run.ClaimNames()...)
		for _, m := range run.Measures {
			wanted := m.Name == name || slices.ContainsFunc(indices, func(i int) bool { return run.Claims[i].ID == m.Claim })
			if wanted && !slices.Contains(found, Measure{Measure: m}) {
				found = append(found, Measure{Measure: m})
			}
			names = append(names, m.Name)
			if !slices.Contains(bounded, m.Claim) {
				bounded = append(bounded, m.Claim)
			}
		}
	}
	switch {
	case found != nil:
		return found, nil
	case bounded == nil && s.Measures == nil:
		return nil, fmt.Errorf("protocol %s has no claim with a numeric bound to tighten", protocols[0])
	case isClaim:
		return nil, fmt.Errorf("%s has no numeric bound to tighten; these have: %s", name, strings.Join(bounded, ", "))
	case unchecked != nil:
		return nil, unchecked
	}
	slices.Sort(names)
	err = words.Unknown("claim or measure", name, slices.Compact(names))
	if s.Overrides.Protocol != "" {
		err = fmt.Errorf("in protocol %s: %w", s.Overrides.Protocol, err)
	}
	return nil, err
}

// HasMeasure reports whether a measure is one of a protocol's own.
func (s *Study) HasMeasure(protocol string, measure Measure) bool {
	run, err := s.sampleRun(protocol)
	return err == nil && slices.Contains(run.Measures, measure.Measure)
}

// BoundNames lists every measure, and every claim that has one.
func (s *Study) BoundNames() (names []string) {
	for _, protocolName := range s.Protocols.Names() {
		run, err := s.sampleRun(protocolName)
		if err != nil {
			continue
		}
		for _, m := range run.Measures {
			names = append(names, m.Name, m.Claim)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
