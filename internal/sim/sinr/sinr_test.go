package sinr_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

func network(t testing.TB, model sinr.Model, points []sinr.Point) *sinr.Network {
	t.Helper()
	labels := make([]sim.Label, len(points))
	for i := range labels {
		labels[i] = sim.Label(i + 1)
	}
	net, err := sinr.NewNetwork(model, labels, points)
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func scatter(random *rand.Rand, n int, width, height float64) []sinr.Point {
	points := make([]sinr.Point, n)
	for i := range points {
		points[i] = sinr.Point{X: width * (random.Float64() - 0.5), Y: height * (random.Float64() - 0.5)}
	}
	return points
}

func TestReceptionByHand(t *testing.T) {
	net := network(t, sinr.DefaultModel(), []sinr.Point{{X: 0}, {X: 0.5}, {X: 1.5}, {X: 2.6}})
	// P = 2.25: node 1 hears 2.25/0.5³ = 18 from node 0, over noise 1 and 2.25/1³ from node 2.
	if got := net.SINR([]int32{0, 2}, 0, 1); math.Abs(got-18/3.25) > 1e-6 {
		t.Errorf("SINR is %v, want %v", got, 18/3.25)
	}
	if !net.Receives([]int32{0, 2}, 0, 1) || net.Receives([]int32{0, 2}, 2, 1) || !net.Receives([]int32{2}, 2, 1) {
		t.Error("the nearer sender must capture the listener, and the farther one be heard alone at exactly r")
	}
	// At 1.1 r the SINR is 1.69, above beta, but a weak device needs more.
	if net.SINR([]int32{2}, 2, 3) < net.Model.Beta || net.Receives([]int32{2}, 2, 3) {
		t.Error("a weak device heard beyond its range")
	}
}

func TestBoxes(t *testing.T) {
	model := sinr.DefaultModel()
	if got := model.BoxOf(sinr.Point{X: -0.1, Y: 0.71}); got != (sinr.Box{X: -1, Y: 1}) {
		t.Errorf("box is %v", got)
	}
	for box, want := range map[sinr.Box]int64{{X: 0, Y: 0}: 0, {X: 1, Y: -1}: 0, {X: 2, Y: 0}: 1, {X: -2, Y: 5}: 4} {
		if got := box.Distance(sinr.Box{}); got != want {
			t.Errorf("box-distance of %v is %d, want %d", box, got, want)
		}
	}
}

// checkRound holds a receiver's answers and bounds to the definition, and returns the answers.
func checkRound(t *testing.T, net *sinr.Network, receiver *sinr.Receiver, transmitters []int32) (heard [][]bool) {
	t.Helper()
	var listeners [][]int32
	for _, node := range transmitters {
		listeners = append(listeners, net.Neighbours(node))
		heard = append(heard, make([]bool, len(net.Neighbours(node))))
	}
	receiver.Resolve(transmitters, listeners, heard)
	for i, from := range transmitters {
		for j, to := range listeners[i] {
			want := !slices.Contains(transmitters, to) && net.Receives(transmitters, from, to)
			if heard[i][j] != want || want && !(receiver.Closeness[i] >= net.Model.Beta/net.SINR(transmitters, from, to)) {
				t.Fatalf("%+v: %d to %d is %v at SINR %v, and β/SINR is bounded by %v",
					net.Model, from, to, heard[i][j], net.SINR(transmitters, from, to), receiver.Closeness[i])
			}
		}
	}
	return heard
}

func TestReceiverAgreesWithTheFullSum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	outcomes := map[bool]int{}
	trials := 60
	if testing.Short() {
		trials = 4
	}
	for trial := range trials {
		model := sinr.Model{
			Alpha:   []float64{2, 2.7, 3, 3, 4, 6, 100}[trial%7],
			Beta:    1 + random.Float64(),
			Epsilon: float64(trial%4) / 2,
			Noise:   0.3,
			Range:   2,
		}
		points := scatter(random, 2500, []float64{8, 60, 150, 3000}[trial%4], []float64{60, 60, 30, 0}[trial%4])
		if trial%5 == 0 {
			for i := range points { // a lattice has ties, and neighbours at exactly r
				points[i] = sinr.Point{X: float64(i%50) * 2, Y: float64(i/50) * 2}
			}
		}
		for i := 1; trial%11 == 1 && i < len(points); i += 2 { // pairs too close for the table of gains
			points[i] = sinr.Point{X: points[i-1].X + math.Pow(10, -9*random.Float64()), Y: points[i-1].Y}
		}
		net, share := network(t, model, points), []float64{0.001, 0.03, 0.12}[trial%3]
		transmitters := slices.DeleteFunc(net.Everyone(), func(node int32) bool { return random.Float64() >= share && node > 0 })
		for _, heard := range slices.Concat(checkRound(t, net, sinr.NewReceiver(net), transmitters)...) {
			outcomes[heard]++
		}
	}
	if outcomes[true] < 1000 || outcomes[false] < 1000 {
		t.Errorf("too few of one outcome: %v", outcomes)
	}
}

func TestGraphAndConnectingRangeAgreeWithAllPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		points := scatter(random, 2+random.IntN(200), 10, 10*random.Float64())
		net := network(t, sinr.DefaultModel(), points)
		for u := range int32(len(points)) {
			want := slices.DeleteFunc(net.Everyone(), func(v int32) bool { return v == u || points[u].Distance(points[v]) > 1 })
			if !slices.Equal(net.Neighbours(u), want) {
				t.Fatalf("neighbours are %v, want %v", net.Neighbours(u), want)
			}
		}
		model := sinr.DefaultModel()
		model.Range = sinr.ConnectingRange(points)
		connected := network(t, model, points).Components
		model.Range *= 1 - 1e-6
		if connected != 1 || network(t, model, points).Components == 1 {
			t.Fatalf("%v is not the least connecting range", model.Range)
		}
	}
}
