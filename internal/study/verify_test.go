package study_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/scenario/unitdisk"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/study"
	"sinrdbg/sim"
)

func verification(protocol, printed string) *study.Verification {
	return &study.Verification{
		Protocols: registry.BuiltIn(),
		Protocol:  protocol,
		AsPrinted: &printed,
		Shard:     study.Shard{Index: 1, Count: 1},
		Jobs:      runtime.GOMAXPROCS(0),
	}
}

func tallyOf(t testing.TB, v *study.Verification, n int) *study.Tally {
	t.Helper()
	tally, err := v.Size(t.Context(), n)
	if err != nil {
		t.Fatal(err)
	}
	return tally
}

func TestTheRepairedProtocolsPassOnEverySmallNetwork(t *testing.T) {
	for _, protocol := range registry.BuiltIn() {
		networks := []int64{1, 1, 4, 38, 718}
		if protocol.StartsAsleep {
			// Five nodes have 31 awake sets, which is too slow for a test.
			networks = []int64{1, 1 * 3, 4 * 7, 38 * 15}
		}
		for i, want := range networks[:len(networks)-scenariotest.Effort(0, 1)] {
			tally := tallyOf(t, verification(protocol.Name, "none"), i+1)
			if tally.Networks != want || tally.Failed > 0 || tally.Held["forest"] != want {
				t.Errorf("%s on %d nodes: %d networks, held %v, violated %v", protocol.Name, i+1, tally.Networks, tally.Held, tally.Violated)
			}
		}
	}
}

func TestTheFewestNodesOnWhichEachPrintedLineFails(t *testing.T) {
	for _, c := range []struct {
		line   string
		nodes  int
		failed int64
	}{
		{line: "mute-exchange", nodes: 2, failed: 1},
		{line: "deaf-leader", nodes: 3, failed: 2},
		{line: "mute-leader", nodes: 3, failed: 2},
		{line: "stage-drift", nodes: 4, failed: 18},
		{line: "old-parent", nodes: 4, failed: 2},
		{line: "all-connectors", nodes: 5, failed: 28},
		// These two need more nodes than a test has time for.
		{line: "deaf-winner", nodes: 5, failed: 0},
		{line: "stale-children", nodes: 5, failed: 0},
	} {
		if testing.Short() && c.nodes > 4 {
			continue
		}
		v := verification(scenariotest.Load(t, c.line, "").Protocol, c.line)
		for n := 1; n <= c.nodes; n++ {
			tally := tallyOf(t, v, n)
			if n < c.nodes && tally.Failed > 0 || n == c.nodes && tally.Failed != c.failed {
				t.Errorf("%s fails on %d networks of %d nodes", c.line, tally.Failed, n)
			}
		}
	}
}

func TestVerifyDoesNotDependOnJobs(t *testing.T) {
	v := verification("backbone", "stage-drift")
	v.Jobs = 1
	want := tallyOf(t, v, 4)
	v.Jobs = 7
	if got := tallyOf(t, v, 4); !reflect.DeepEqual(got, want) {
		t.Errorf("seven jobs give %+v, and one %+v", got, want)
	}
	if links := scenariotest.Start(t, want.Smallest.Scenario).Net.Links(); links != 3 {
		t.Errorf("the smallest has %d links, though a tree fails", links)
	}
}

func TestShardsAddUpToTheWhole(t *testing.T) {
	scenariotest.Slow(t)
	for _, v := range []*study.Verification{verification("backbone", "stage-drift"), verification("wakeup", "old-parent")} {
		whole := tallyOf(t, v, 4)
		for _, count := range []int64{2, 5} {
			var networks, failed int64
			hasSmallest := false
			for index := range count {
				v.Shard = study.Shard{Index: index + 1, Count: count}
				part := tallyOf(t, v, 4)
				networks += part.Networks
				failed += part.Failed
				hasSmallest = hasSmallest || part.Smallest != nil && reflect.DeepEqual(part.Smallest.Scenario, whole.Smallest.Scenario)
			}
			if networks != whole.Networks || failed != whole.Failed || !hasSmallest {
				t.Errorf("%s in %d shards: %d of %d fail, against %d of %d", v.Protocol, count, failed, networks, whole.Failed, whole.Networks)
			}
		}
	}
}

// This is what lets one placement stand for all: turning a network, scaling it within its margin and
// changing the physics alter its boxes and its signals, but no node's state.
func TestWithRoundRobinARunDependsOnlyOnTheGraph(t *testing.T) {
	census, err := unitdisk.OfSize(5)
	if err != nil {
		t.Fatal(err)
	}
	for _, protocol := range registry.BuiltIn().Names() {
		for _, placement := range scenariotest.Sample(census.Placed, 7) {
			run := func(angle, radioRange, alpha float64) *engine.Machine {
				s := scenario.New("turned", nil)
				sin, cos := math.Sincos(angle)
				for i, p := range placement.Points {
					s.Nodes = append(s.Nodes, scenario.Node{Label: sim.Label(i + 1), X: p.X*cos - p.Y*sin, Y: p.X*sin + p.Y*cos})
				}
				s.Protocol = protocol
				s.Model.Range = radioRange
				s.Model.Alpha = alpha
				return scenariotest.Finish(t, scenariotest.Start(t, s))
			}
			plain, changed := run(0, 1, 3), run(1, 1.0004, 7)
			if plain.Round() != changed.Round() || len(plain.DifferingNodes(changed)) > 0 {
				t.Errorf("%s on %v: nodes %v differ", protocol, placement.Points, plain.DifferingNodes(changed))
			}
		}
	}
}

func TestVerifyStopsWhenInterrupted(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	v := verification("wakeup", "none")
	go func() {
		for v.Done.Load() == 0 && ctx.Err() == nil {
			runtime.Gosched()
		}
		interrupt()
	}()
	if tally, err := v.Size(ctx, 6); tally != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %+v, %v", tally, err)
	}
}

func BenchmarkVerifySixNodes(b *testing.B) {
	v := verification("token-transfer", "none")
	for b.Loop() {
		if tally := tallyOf(b, v, 6); tally.Failed > 0 {
			b.Fatal(tally.Violated)
		}
	}
}
