package figure_test

import (
	"testing"

	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
)

func TestLongLabelsCoverNothing(t *testing.T) {
	for _, network := range []string{"uniform:n=60,seed=1,labels=99999", "uniform:n=150,seed=2,labels=4000000000"} {
		m := scenariotest.At(t, scenariotest.Start(t, scenariotest.Load(t, network, "")), 1)
		labels, taken := figure.Boxes(scene.New(m, 0, scene.NoSelection, claims.Evidence{}))
		if len(labels) < m.Net().Len() {
			t.Errorf("%s: only %d labels", network, len(labels))
		}
		for _, a := range labels {
			for _, b := range taken {
				if max(a.Min.X, b.Min.X) < min(a.Max.X, b.Max.X) && max(a.Min.Y, b.Min.Y) < min(a.Max.Y, b.Max.Y) {
					t.Fatalf("%s: the label at %v covers %v", network, a, b)
				}
			}
			taken = append(taken, a)
		}
	}
}
