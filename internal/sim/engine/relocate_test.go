package engine_test

import (
	"reflect"
	"testing"

	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
)

func TestARelocatedRunEqualsAFreshOne(t *testing.T) {
	for _, name := range registry.BuiltIn().Names() {
		elsewhere := scenariotest.Load(t, "line:n=9,seed=1", name)
		wanted := scenariotest.Load(t, "uniform:n=9,seed=2", name)
		elsewhere.Model = wanted.Model
		first := scenariotest.Start(t, elsewhere)
		scenariotest.Finish(t, first)
		want := scenariotest.Finish(t, scenariotest.Start(t, wanted))
		relocated, err := first.Relocated(want.Net().Points)
		if err != nil {
			t.Fatal(err)
		}
		got := scenariotest.Finish(t, relocated)
		if got.Round() != want.Round() || len(got.DifferingNodes(want)) > 0 {
			t.Errorf("%s: nodes %v differ in round %d", name, got.DifferingNodes(want), got.Round())
		}
		if !reflect.DeepEqual(got.Ledger().Standings, want.Ledger().Standings) {
			t.Errorf("%s: got %+v, want %+v", name, got.Ledger().Standings, want.Ledger().Standings)
		}
	}
}
