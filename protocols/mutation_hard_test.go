package protocols_test

import (
	"fmt"
	"math/bits"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/study"
	"sinrdbg/sim"
)

// hardMistakes break a statement of the paper only in a case that a hard generator builds, which is their source.
func hardMistakes() []mistake {
	mistakes := []mistake{
		{
			algorithm: 1, name: "Wakeup keeps only its first and last slots",
			source: "cluster-chain", protocol: "wakeup", claims: "all-awake",
			edit: inWakeup(func(s *stage) { s.Slots = append(s.Slots[:1:1], s.Slots[len(s.Slots)-1]) }),
		},
		{
			algorithm: 2, name: "Tree-Grower runs lg n phases",
			source: "exponential", protocol: "tree-grower", claims: "forest",
			edit: inParts("Tree-Grower", func(parts []schedule.Part[state], i int) []schedule.Part[state] {
				parts[i].Phases = func(n int64) int64 { return int64(bits.Len64(uint64(n))) }
				return parts
			}),
		},
		{
			algorithm: 3, name: "a node heeds only the first rival's report",
			source: "rivals", protocol: "tree-cutter", claims: "leaders-apart",
			edit: paper(3, 7).actions(heedFirstReport),
		},
		{
			algorithm: 9, name: "the stage has 120 turns",
			source: "star", protocol: "backbone", claims: "backbone-connected",
			edit: lasting("Backbone-Belong-Announce", 0, 120),
		},
		{
			algorithm: 13, name: "the last loop is a twentieth as long",
			source: "corridor", protocol: "multi-broadcast", claims: "all-informed",
			edit: lasting("Backbone-Message-Exchange", 960/4/20, 0),
		},
	}
	for i, name := range []string{"Backbone-Follower-Announce", "Backbone-Follower-Extended-Announce"} {
		mistakes = append(mistakes, mistake{
			algorithm: 6 + i, name: "the stage has 64 turns",
			source: "star:stars=2", protocol: "backbone", claims: "backbone-connected",
			edit: lasting(name, 0, 64),
		})
	}
	return mistakes
}

func heedFirstReport(a *action) {
	hear := a.Hear
	a.Hear = func(n sim.Node, s *state, m sim.Message) {
		before := *s
		if hear(n, s, m); before.Reports > 0 {
			s.Clear = before.Clear
		}
	}
}

// The seeds are those that hunt --generator hard gives the generator in its first few turns.
func TestHuntingOnHardNetworksCatchesTheirMistakes(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	const turns = 3
	generators := scenario.HardGenerators()
	for _, m := range hardMistakes() {
		t.Run(m.title(), func(t *testing.T) {
			var places int
			hunt := study.Study{Protocols: edited(m.edit, &places), Overrides: scenario.Overrides{Protocol: m.protocol}, Generators: generators}
			for seed := 1; seed <= turns*len(generators); seed++ {
				if generators[seed%len(generators)] != m.source {
					continue
				}
				hunt.Seeds = study.Seeds{First: int64(seed), Last: int64(seed)}
				found, err := hunt.Hunt(t.Context(), study.OwnSizes, strings.Fields(m.claims))
				if err != nil {
					t.Fatal(err)
				}
				if found != nil {
					checkAllHold(t, "without the mistake", finish(t, found.Scenario))
					return
				}
			}
			t.Errorf("%s holds on %d networks of %s", m.claims, turns, m.source)
		})
	}
}

// hardSources has a network of each hard generator, large enough for its shape but quick to run.
func hardSources() (sources []string) {
	for i, generator := range scenario.HardGenerators() {
		name, own, _ := strings.Cut(generator, ":")
		sources = append(sources, fmt.Sprintf("%s:n=32,seed=%d,%s", name, i, own))
	}
	return sources
}
