package study_test

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/internal/study"
	"sinrdbg/sim"
)

func newSearch(t testing.TB, o scenario.Overrides, n int, tries int64, jobs int) (*study.Study, *study.Search) {
	t.Helper()
	runs := &study.Study{
		Protocols:  registry.BuiltIn(),
		Overrides:  o,
		Generators: scenario.OrdinaryGenerators(),
		Seeds:      study.Seeds{First: 1, Last: 1},
		Jobs:       jobs,
	}
	search, err := runs.NewSearch(n, tries)
	if err != nil {
		t.Fatal(err)
	}
	return runs, search
}

func TestTheAdversaryBreaksAClaimOnAnyNumberOfCores(t *testing.T) {
	for _, c := range scenariotest.Sample([]struct {
		claim string
		nodes int
		flags scenario.Overrides
	}{
		{nodes: 20, flags: scenario.Overrides{Protocol: "token-transfer"}},
		{nodes: 20, flags: scenario.Overrides{Protocol: "token-transfer", Alpha: new(6.0), Beta: new(3.0)}},
		{nodes: 10, flags: scenario.Overrides{Protocol: "backbone", C: new("3"), Range: new(250.0), LabelMax: new(ssf.MaxLabel)}},
		{nodes: 10, claim: "forest", flags: scenario.Overrides{Protocol: "tree-grower", C: new("4"), Alpha: new(2.5), Beta: new(1.0)}},
		{nodes: 8, claim: "all-awake", flags: scenario.Overrides{Protocol: "wakeup", C: new("3")}},
		{nodes: 6, claim: "connector-budget", flags: scenario.Overrides{Protocol: "backbone", C: new("paper"), AsPrinted: new("all-connectors")}},
	}, 3) {
		c.flags.LabelMax = cmp.Or(c.flags.LabelMax, new(int64(65536)))
		var found []*study.Counterexample
		for _, jobs := range []int{1, 3} {
			_, search := newSearch(t, c.flags, c.nodes, 1000, jobs)
			counterexample, effort, err := search.Adversary(t.Context(), strings.Fields(c.claim))
			if counterexample == nil {
				t.Fatalf("%+v: nothing after %+v, %v", c, effort, err)
			}
			found = append(found, counterexample)
		}
		if !reflect.DeepEqual(found[0], found[1]) {
			t.Errorf("one job found %+v, and three %+v", found[0].Scenario, found[1].Scenario)
		}
		run := scenariotest.Start(t, found[0].Scenario)
		ledger := scenariotest.Finish(t, run).Ledger()
		standing := ledger.Standings[ledger.Index(cmp.Or(c.claim, found[0].Claim))]
		if run.Net.Components != 1 || run.Net.Len() != c.nodes || standing.Verdict != claims.Violated || standing.Round != found[0].Round {
			t.Errorf("%+v gives %+v", found[0].Scenario, standing)
		}
	}
}

func TestASearchRunsAsManyNetworksAsItSays(t *testing.T) {
	for _, tries := range []int64{1, 2, 17, 130} {
		runs, search := newSearch(t, scenario.Overrides{Protocol: "tree-grower", LabelMax: new(int64(65536))}, 4, tries, 2)
		found, effort, err := search.Adversary(t.Context(), nil)
		if found != nil || err != nil || effort.Jammed != 0 || runs.Done.Swap(0) != tries {
			t.Errorf("the adversary with %d tries: %v, %+v, %v", tries, found, effort, err)
		}
		_, _, err = search.Tighten(t.Context(), study.Measure{Measure: claims.Measure{Name: "grower-phases", Claim: "grower-progress"}})
		if err != nil || runs.Done.Load() != tries {
			t.Errorf("tightening with %d tries ran %d networks: %v", tries, runs.Done.Load(), err)
		}
	}
}

func TestTighteningBeatsItsStartsOnAnyNumberOfCores(t *testing.T) {
	scenariotest.Slow(t)
	measure := study.Measure{Measure: claims.Measure{Name: "cutter-phases", Claim: "cutter-progress"}}
	tighten := func(tries int64, jobs int) *study.Tightest {
		_, search := newSearch(t, scenario.Overrides{Protocol: "tree-cutter"}, 8, tries, jobs)
		tightest, found, err := search.Tighten(t.Context(), measure)
		if tightest == nil {
			t.Fatal(found, err)
		}
		return tightest
	}
	first, best := tighten(1, 1), tighten(300, 1)
	if again := tighten(300, 3); !reflect.DeepEqual(best, again) || best.Reading.Value <= first.Reading.Value {
		t.Errorf("one try gave %+v, 300 gave %+v, and on three cores %+v", first.Reading, best.Reading, again.Reading)
	}
	ledger := scenariotest.Finish(t, scenariotest.Start(t, best.Scenario)).Ledger()
	want := fmt.Sprintf("tokens moved for %v of 64 phases", best.Reading.Value)
	if text := ledger.Standings[ledger.Index(measure.Claim)].Text; !strings.HasPrefix(text, want) || best.Reading.Bound != 64 {
		t.Errorf("the reading is %+v, but the evidence is %q", best.Reading, text)
	}
}

func TestEveryMeasureIsReadAndKeptToItsBound(t *testing.T) {
	for _, protocol := range registry.BuiltIn().Names() {
		run := scenariotest.Start(t, scenariotest.Load(t, "uniform:n=24,degree=5,seed=1", protocol))
		ledger := scenariotest.Finish(t, run).Ledger()
		for _, measure := range run.Measures {
			if peak, known := ledger.Peak(measure.Name); !known || peak.Share() > 1 {
				t.Errorf("%s in %s: %+v", measure.Name, protocol, peak)
			}
		}
	}
}

func TestShrinkingKeepsTheDefaultAwakeNode(t *testing.T) {
	runs := &study.Study{Protocols: registry.BuiltIn(), Jobs: 2}
	network := scenariotest.Load(t, "line:n=6", "wakeup")
	network.Family = scenario.Family{LabelMax: 64, C: 1}
	network.Nodes[0].Name = "first"
	ledger := scenariotest.Finish(t, scenariotest.Start(t, network)).Ledger()
	if ledger.Standings[ledger.Index("dilution")].Verdict != claims.Violated {
		t.Fatal("the network should fail at c = 1")
	}
	shrunk, err := runs.Shrink(t.Context(), &study.Counterexample{Scenario: network, Claim: "dilution"}, func(*study.Counterexample) {})
	if err != nil {
		t.Fatal(err)
	}
	if len(shrunk.Nodes) == 6 || shrunk.Nodes[0].Name != "first" || !slices.Equal(shrunk.Awake, []sim.Label{shrunk.Nodes[0].Label}) {
		t.Errorf("shrunk to %+v", shrunk.Scenario)
	}
}

// The target is a minute on two cores.
func BenchmarkAdversary(b *testing.B) {
	for b.Loop() {
		runs, search := newSearch(b, scenario.Overrides{Protocol: "token-transfer", LabelMax: new(int64(65536))}, 20, 10000, 2)
		found, _, err := search.Adversary(b.Context(), nil)
		if found == nil {
			b.Fatal("nothing was found: ", err)
		}
		if _, err := runs.Shrink(b.Context(), found, func(*study.Counterexample) {}); err != nil {
			b.Fatal(err)
		}
	}
}
