package study_test

import (
	"cmp"
	"reflect"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/study"
)

func TestHuntShrinksToTheSameNetworkOnAnyNumberOfCores(t *testing.T) {
	scenariotest.Slow(t)
	var found []*study.Counterexample
	for _, jobs := range []int{1, 5} {
		runs := &study.Study{Protocols: registry.BuiltIn(), Overrides: scenario.Overrides{AsPrinted: new("stale-children")},
			Generators: []string{"uniform"}, Seeds: study.Seeds{First: 70, Last: 400}, Jobs: jobs}
		c, err := runs.Hunt(t.Context(), 50, study.Wanted{"stars"})
		if err == nil && c != nil {
			c, err = runs.Shrink(t.Context(), c, func(*study.Counterexample) {})
		}
		if err != nil || c == nil {
			t.Fatalf("found %v, %v", c, err)
		}
		found = append(found, c)
	}
	if !reflect.DeepEqual(found[0], found[1]) || len(found[0].Nodes) > 12 {
		t.Errorf("one job found %+v, and five %+v", found[0].Scenario, found[1].Scenario)
	}
	run := scenariotest.Start(t, found[0].Scenario)
	ledger := scenariotest.At(t, run, found[0].Round).Ledger()
	if standing := ledger.Standings[ledger.Index("stars")]; run.Net.Components != 1 || standing.Text != found[0].Evidence || standing.Round != found[0].Round {
		t.Errorf("the shrunk network gives %+v", standing)
	}
}

func TestSweepFindsTheLeastC(t *testing.T) {
	runs := &study.Study{Protocols: registry.BuiltIn(), Overrides: scenario.Overrides{LabelMax: new(int64(1000))},
		Generators: []string{"uniform"}, Seeds: study.Seeds{First: 1, Last: 3}, Jobs: 2}
	samples, err := runs.Sweep(t.Context(), []string{cmp.Or(runs.Overrides.Protocol, registry.Default())}, []int{40}, []int64{1, 2, 3, 4})
	if err != nil || len(samples) != 12 {
		t.Fatalf("%d samples, %v", len(samples), err)
	}
	for _, s := range samples {
		if s.LeastC < 2 || s.C < s.LeastC && s.Dilution != "violated" || s.C == s.LeastC && s.Dilution != "holds" || s.Rounds != 1020*40*s.Z {
			t.Errorf("inconsistent sample %+v", s)
		}
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	content, err := study.CSV([]study.Sample{{Protocol: "=cmd()", Network: "@a,b", N: 1, LabelMax: 1}}, nil)
	if err != nil || !strings.Contains(string(content), "\n'=cmd(),\"'@a,b\",") {
		t.Errorf("%s, %v", content, err)
	}
}

func TestAPlotCountsAGoalInRound0AndKeepsEachProtocolsColour(t *testing.T) {
	panels := study.Panels([]study.Sample{
		{Protocol: "quick", N: 4, Goal: 0, Rounds: 100},
		{Protocol: "quick", N: 4, Goal: 10, Rounds: 100},
		{Protocol: "wordy", N: 4, Goal: 20, Rounds: 100, MessageBits: 8},
	}, nil)
	rounds, sizes := panels[0].Series, panels[1].Series
	if got := rounds[0].Points[0].Y; got != 5 {
		t.Errorf("the mean of 0 and 10 is drawn at %v", got)
	}
	if rounds[1].Style != sizes[1].Style || rounds[0].Style == rounds[1].Style {
		t.Errorf("the styles are %+v and %+v", rounds, sizes)
	}
}

// A count of runs, unlike a time, is the same on every machine.
func TestShrinkingNeedsFewRunsForEachNode(t *testing.T) {
	for _, spec := range scenariotest.Effort([]string{"line:n=50,seed=1,labels=65536", "grid:n=50,seed=2,labels=65536"}, []string{"line:n=16,seed=1"}) {
		network := scenariotest.Load(t, spec, "multi-broadcast")
		network.AsPrinted = []string{"deaf-leader", "stage-drift"}
		runs := &study.Study{Protocols: registry.BuiltIn(), Jobs: 1}
		c, _, err := runs.Failure(t.Context(), network, study.Wanted{"all-informed"})
		if err == nil && c != nil {
			c, err = runs.Shrink(t.Context(), c, func(*study.Counterexample) {})
		}
		if err != nil || c == nil {
			t.Fatalf("%s: found %v, %v", spec, c, err)
		}
		if len(c.Nodes) > 6 || runs.Done.Load() > 150 {
			t.Errorf("%s: %d nodes after %d runs", spec, len(c.Nodes), runs.Done.Load())
		}
	}
}

// Ctrl-C writes what was last reported, so that must never be a network that was only presumed to fail.
func TestShrinkingConfirmsWhatItPresumed(t *testing.T) {
	network := scenariotest.Load(t, "corridor:n=28", "multi-broadcast")
	network.Nodes = append(network.Nodes, scenario.Node{Label: 29, X: 2.9}, scenario.Node{Label: 30, X: -2.9})
	network.AsPrinted = []string{"mute-exchange"}
	runs := &study.Study{Protocols: registry.BuiltIn(), Jobs: 2}
	c, _, err := runs.Failure(t.Context(), network, study.Wanted{"all-informed"})
	if err != nil || c == nil {
		t.Fatalf("found %v, %v", c, err)
	}
	_, err = runs.Shrink(t.Context(), c, func(smaller *study.Counterexample) {
		again, _, err := runs.Failure(t.Context(), smaller.Clone(), study.Wanted{c.Claim})
		if again == nil || again.Round != smaller.Round || again.Evidence != smaller.Evidence {
			t.Errorf("reported %+v, but a run gives %+v, %v", smaller, again, err)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}
