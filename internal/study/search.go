package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/sim"
)

// MostSearchedNodes bounds a Search, which changes one node at a time and would get nowhere with more.
const MostSearchedNodes = 1000

// Search looks for a bad network by changing labels and positions, and running each result.
// It uses only the study's first seed.
type Search struct {
	study *Study
	// template has the flags applied, and the labels 1…n. So its Awake and Sources are ranks.
	template *scenario.Scenario
	Family   ssf.Family
	Model    sinr.Model
	// choosesAwake is set when the protocol starts asleep and the user has not said who is awake.
	choosesAwake bool
	// tries is the number of networks to run.
	tries int64
}

// NewSearch prepares to run so many networks of n nodes. It refuses flags under which no claim could be judged.
func (s *Study) NewSearch(n int, tries int64) (*Search, error) {
	if n < 1 || n > MostSearchedNodes {
		return nil, fmt.Errorf("--nodes is %d, but this search takes between 1 and %d", n, MostSearchedNodes)
	}
	if tries < 1 || tries > 1e9 {
		return nil, fmt.Errorf("--tries is %d, but must be between 1 and 10^9", tries)
	}
	if labelMax := s.Overrides.LabelMax; labelMax != nil && *labelMax < int64(n) {
		return nil, fmt.Errorf("--label-max is %d, which is too few for %d nodes", *labelMax, n)
	}
	for i := range s.Generators {
		if _, err := s.network(n, int64(i)); err != nil {
			return nil, err
		}
	}
	template, err := scenario.Generate(fmt.Sprint("line:n=", n))
	if err == nil {
		err = template.Override(s.Overrides)
	}
	if err != nil {
		return nil, err
	}
	for i := range template.Nodes {
		template.Nodes[i].X *= template.Model.Range
	}
	run, err := template.Start(s.Protocols, 0)
	if err != nil {
		return nil, err
	}
	for _, premise := range run.Info.Premises {
		if !premise.Met(run.Net) && !s.hasExpressions() {
			return nil, errors.New("no claim can be judged: " + premise.Warning)
		}
	}
	return &Search{
		study:        s,
		template:     template,
		Family:       run.Family,
		Model:        run.Net.Model,
		choosesAwake: run.Info.StartsAsleep && s.Overrides.Awake == nil,
		tries:        tries,
	}, nil
}

// IsSafe reports whether each network gets the least c that is certified for it. Family is then only what labels are aimed at.
func (s *Search) IsSafe() bool { return s.template.Family.Safe && !s.Family.IsNone() }

func (s *Search) size() int { return len(s.template.Nodes) }

// random gives each piece of work its own stream, so that it does not matter which core takes it.
func (s *Search) random(stream int64) *rand.Rand {
	mixer := rand.NewPCG(uint64(s.study.Seeds.First), uint64(stream))
	return rand.New(rand.NewPCG(mixer.Uint64(), mixer.Uint64()))
}

// scenario turns a layout into a network under the study's flags.
func (s *Search) scenario(l layout) *scenario.Scenario {
	l = slices.SortedFunc(slices.Values(l), func(a, b station) int { return cmp.Compare(a.label, b.label) })
	labelsOf := func(ranks []sim.Label) (labels []sim.Label) {
		for _, rank := range ranks {
			labels = append(labels, l[rank-1].label)
		}
		return labels
	}
	network := *s.template
	network.Name = fmt.Sprint("the search from seed ", s.study.Seeds.First)
	network.Notices = nil
	network.Awake = labelsOf(s.template.Awake)
	network.Sources = labelsOf(s.template.Sources)
	network.Nodes = make([]scenario.Node, len(l))
	for i, node := range l {
		network.Nodes[i] = scenario.Node{Label: node.label, X: node.X * s.Model.Range, Y: node.Y * s.Model.Range}
		if s.choosesAwake && !node.asleep {
			network.Awake = append(network.Awake, node.label)
		}
	}
	return &network
}

// rating says how bad a finished run is. Higher is worse for the protocol.
type rating func(outcome) (float64, error)

// trial is a layout that has been run.
type trial struct {
	layout layout
	score  float64
	// violation is set if a wanted claim failed.
	violation *Counterexample
}

func (s *Search) try(ctx context.Context, l layout, e errand, rate rating) (trial, error) {
	network := s.scenario(l)
	o, err := s.study.finish(ctx, network, s.study.Questions, e)
	if err != nil {
		return trial{}, err
	}
	s.study.Done.Add(1)
	s.study.count(o, "", 0)
	t := trial{layout: l, violation: o.counterexample(e.wanted, network, s.study.Seeds.First)}
	if o.isShared() {
		// A climb would otherwise make for the networks that defeat both protocols.
		t.score = math.Inf(-1)
	} else if t.violation == nil {
		t.score, err = rate(o)
	}
	return t, err
}

// climb runs so many variations of a trial, each of the best so far, and stops early at a violation.
// It also takes one that is only as good, since most scores are counts, which a single change seldom raises.
func (s *Search) climb(ctx context.Context, best trial, runs int64, plan climbPlan) (trial, error) {
	for i := int64(0); i < runs && best.violation == nil; i++ {
		next, err := s.try(ctx, s.vary(best.layout, plan.fixed, plan.random), errand{number: plan.first + i, wanted: plan.wanted}, plan.rate)
		if err != nil {
			return best, err
		}
		if next.violation != nil || next.score >= best.score {
			best = next
		}
	}
	return best, nil
}

// climbPlan is what a climb aims at, and what it may change.
type climbPlan struct {
	wanted Wanted
	rate   rating
	// fixed counts the stations, from the first, that must stay as they are.
	fixed int
	// first is the number of its first run in the search.
	first  int64
	random *rand.Rand
}

// vary returns a sound layout that differs in a few nodes, or the same one if it finds none.
func (s *Search) vary(l layout, fixed int, random *rand.Rand) layout {
	for patience := 100; patience > 0 && fixed < len(l); patience-- {
		next := slices.Clone(l)
		for range 1 + random.IntN(3) {
			s.change(next, fixed, random)
		}
		if !slices.Equal(next, l) && next.sound() {
			return next
		}
	}
	return l
}

// change moves, relabels or wakes one node.
func (s *Search) change(l layout, fixed int, random *rand.Rand) {
	pick := func() *station { return &l[fixed+random.IntN(len(l)-fixed)] }
	node, labelMax := pick(), s.Family.LabelMax
	switch kind := random.IntN(10); {
	case kind < 3:
		node.Point = near(node.Point, 0.4*random.Float64(), random)
	case kind < 5:
		node.Point = near(l[random.IntN(len(l))].Point, 1, random)
	case kind < 6 && s.choosesAwake:
		node.asleep = !node.asleep
	case kind < 8 || labelMax == int64(len(l)):
		other := pick()
		node.label, other.label = other.label, node.label
	default:
		// Protocols favour low labels, which a uniform draw would hardly ever give.
		node.label = l.unusedLabel(1, max(labelMax>>random.IntN(16), 1), labelMax, random)
	}
}
