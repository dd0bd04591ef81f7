package scenario_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

func TestHardGeneratorsGiveConnectedNetworksOfEverySize(t *testing.T) {
	for _, generator := range scenario.HardGenerators() {
		name, own, _ := strings.Cut(generator, ":")
		for n := 1; n <= 130; n += scenariotest.Effort(1, 7) {
			for _, labels := range []string{"", fmt.Sprint("labels=", n), fmt.Sprint("labels=", 2*n+100), "labels=4294967296"} {
				spec := fmt.Sprintf("%s:n=%d,seed=%d,%s,%s", name, n, n, labels, own)
				s := scenariotest.Load(t, spec, "")
				if net := scenariotest.Start(t, s).Net; net.Len() != n || net.Components != 1 || len(s.Notices) > 0 {
					t.Errorf("%s: %d nodes in %d parts, notices %q", spec, net.Len(), net.Components, s.Notices)
				}
			}
		}
	}
}

func TestHardGeneratorsFollowTheirSeed(t *testing.T) {
	for _, generator := range scenario.HardGenerators() {
		name, own, _ := strings.Cut(generator, ":")
		nodes := func(seed int) []scenario.Node {
			return scenariotest.Load(t, fmt.Sprintf("%s:seed=%d,%s", name, seed, own), "").Nodes
		}
		if first := nodes(1); !reflect.DeepEqual(first, nodes(1)) || reflect.DeepEqual(first, nodes(2)) {
			t.Errorf("%s does not follow its seed", generator)
		}
	}
}

func TestExponentialEndsWhereFloatingPointDoes(t *testing.T) {
	s, err := scenario.Generate("exponential:n=4149")
	if err != nil {
		t.Fatal(err)
	}
	seen := map[[2]float64]bool{}
	for _, node := range s.Nodes {
		seen[[2]float64{node.X, node.Y}] = true
	}
	if len(seen) != len(s.Nodes) {
		t.Errorf("there are only %d points", len(seen))
	}
	if _, err := scenario.Generate("exponential:n=4150"); err == nil || !strings.Contains(err.Error(), "only 4149 nodes") {
		t.Errorf("got %v", err)
	}
}
