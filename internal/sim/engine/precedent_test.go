package engine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/sim"
)

func TestAPrecedentChangesNoOutcome(t *testing.T) {
	const count = 500
	random := rand.New(rand.NewPCG(1, 2))
	for _, area := range []sinr.Point{{X: 200}, {X: 22, Y: 22}, {X: 90, Y: 3}} {
		labels, points := make([]sim.Label, count), make([]sinr.Point, count)
		for i := range count {
			labels[i], points[i] = sim.Label(i+1), sinr.Point{X: area.X * random.Float64(), Y: area.Y * random.Float64()}
		}
		model := sinr.DefaultModel()
		model.Alpha, model.Epsilon = 2.5, 0.1
		net, err := sinr.NewNetwork(model, labels, points)
		if err != nil {
			t.Fatal(err)
		}
		family, _ := ssf.New(count, 4)
		config, world := Config{Net: net, Family: family}, &World{Net: net}
		finder, sends, carried := newDeliveryFinder(config), make([]bool, count), 0
		for range 60 {
			for range 6 {
				node := random.IntN(count)
				sends[node] = !sends[node]
			}
			req := request{world: world, senders: slices.DeleteFunc(net.Everyone(), func(node int32) bool { return !sends[node] })}
			got, _ := finder.find(t.Context(), req)
			want, _ := newDeliveryFinder(config).find(t.Context(), req)
			if !slices.Equal(got.deliveries, want.deliveries) || !slices.Equal(got.listeners, want.listeners) || !slices.Equal(got.missed, want.missed) {
				t.Fatalf("in %v, the outcome for %v depends on the cache", area, req.senders)
			}
			checkCloseness(t, finder, got)
			if p := finder.draft.precedent; p.outcome != nil && !slices.Equal(got.room, want.room) {
				carried++
			}
		}
		if carried < 30 {
			t.Errorf("in %v, only %d outcomes took anything from a precedent", area, carried)
		}
	}
}

func checkCloseness(t *testing.T, finder *deliveryFinder, out *outcome) {
	t.Helper()
	net, transmitters := out.world.Net, map[uint32][]int32{}
	for _, d := range out.deliveries {
		if d.isFirstTransmission() {
			continue
		}
		if position := int64(d.position); transmitters[d.position] == nil {
			transmitters[d.position] = slices.DeleteFunc(slices.Clone(out.senders), func(node int32) bool {
				return finder.position(node, position/finder.family.Width) != position
			})
		}
		for _, to := range out.listenersOf(d) {
			if exact := net.Model.Beta / net.SINR(transmitters[d.position], out.senders[d.send], to); exact > out.closeness[d.send] {
				t.Fatalf("β/SINR is %v at %d in %+v, above its bound of %v", exact, to, d, out.closeness[d.send])
			}
		}
	}
}
