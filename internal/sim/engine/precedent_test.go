package engine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/sim/sinr"
)

func TestAPrecedentChangesNoOutcome(t *testing.T) {
	const count = 500
	random := rand.New(rand.NewPCG(1, 2))
	for _, area := range []sinr.Point{{X: 200}, {X: 22, Y: 22}, {X: 90, Y: 3}} {
		config := scattered(t, random, count, area)
		net, world := config.Net, &World{Net: config.Net}
		finder, sends, carried := newDeliveryFinder(config), make([]bool, count), 0
		for range 60 {
			for range 6 {
				node := random.IntN(count)
				sends[node] = !sends[node]
			}
			req := request{world: world, senders: slices.DeleteFunc(net.Everyone(), func(node int32) bool { return !sends[node] })}
			got, _ := finder.find(t.Context(), req)
			want, _ := newDeliveryFinder(config).find(t.Context(), req)
			if !got.deliversAs(want) {
				t.Fatalf("in %v, the outcome for %v depends on the cache", area, req.senders)
			}
			checkCloseness(t, finder, got)
			if p := finder.partial.precedent; p.outcome != nil && !slices.Equal(got.room, want.room) {
				carried++
			}
		}
		if carried < 30 {
			t.Errorf("in %v, only %d outcomes took anything from a precedent", area, carried)
		}
	}
}
