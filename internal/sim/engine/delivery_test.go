package engine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/sim"
)

// scattered has a family that is too weak for it.
func scattered(t *testing.T, random *rand.Rand, count int, area sinr.Point) Config {
	t.Helper()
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
	family, _ := ssf.New(int64(count), 4)
	return Config{Net: net, Family: family}
}

func someOf(net *sinr.Network, random *rand.Rand, share float64) []int32 {
	return slices.DeleteFunc(net.Everyone(), func(int32) bool { return random.Float64() > share })
}

func (o *outcome) deliversAs(other *outcome) bool {
	return slices.Equal(o.deliveries, other.deliveries) && slices.Equal(o.listeners, other.listeners) && slices.Equal(o.missed, other.missed)
}

func TestAnOutcomeIsTheSameOnAnyNumberOfCores(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	config := scattered(t, random, 900, sinr.Point{X: 20, Y: 20})
	crashes := slices.Repeat([]int64{never}, config.Net.Len())
	for _, node := range someOf(config.Net, random, 0.05) {
		crashes[node] = 0
	}
	find := func(workers int, req request) *outcome {
		finder := newDeliveryFinder(config)
		finder.setWorkers(workers)
		out, _ := finder.find(t.Context(), req)
		return out
	}
	plain := request{world: &World{Net: config.Net}, round: 1, senders: someOf(config.Net, random, 0.8)}
	every, cut := plain, plain
	every.everyReception = true
	whole := find(1, plain)
	cut.world, cut.from = &World{Net: config.Net, crashes: crashes}, config.Family.Width/2
	cut.done = whole.first(slices.IndexFunc(whole.deliveries, func(d delivery) bool { return int64(d.position) >= cut.from }))
	for name, req := range map[string]request{"plain": plain, "every reception": every, "after a crash": cut} {
		want := find(1, req)
		for _, workers := range []int{2, 5} {
			if !find(workers, req).deliversAs(want) || len(want.missed) == 0 {
				t.Errorf("%s: %d workers differ from one, which misses %d links", name, workers, len(want.missed))
			}
		}
	}
}

func TestTheArchiveGivesBackWhatWasComputed(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	config := scattered(t, random, 400, sinr.Point{X: 12, Y: 12})
	finder, world := newDeliveryFinder(config), &World{Net: config.Net}
	var computed []*outcome
	for i := range 2 * cachedOutcomes {
		out, _ := finder.find(t.Context(), request{world: world, senders: someOf(config.Net, random, 0.1+float64(i%4)/5)})
		computed = append(computed, out)
	}
	for _, want := range computed {
		req := request{world: world, senders: want.senders}
		got := finder.archive.find(req)
		if got == nil || !got.deliversAs(want) {
			t.Fatalf("for %v the archive has %+v", want.senders, got)
		}
		checkCloseness(t, finder, got)
		if req.world = (&World{Net: config.Net}); finder.archive.find(req) != nil {
			t.Fatal("the archive answers for another world")
		}
	}
}

func TestTheArchiveForgetsItsOldestOutcomes(t *testing.T) {
	net := scattered(t, rand.New(rand.NewPCG(4, 4)), 1, sinr.Point{X: 1}).Net
	world, a := &World{Net: net}, archive{}
	const senders, outcomes = 20_000, 100
	nth := func(i int32) request { return request{world: world, senders: slices.Repeat([]int32{i}, senders)} }
	for i := range int32(outcomes) {
		a.find(nth(i))
		a.add(&outcome{world: world, closeness: make([]float64, senders)})
	}
	if a.bytes > archiveBytes || a.find(nth(0)) != nil || a.find(nth(outcomes/2)) == nil {
		t.Errorf("the archive has %d outcomes in %d bytes", len(a.entries), a.bytes)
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
