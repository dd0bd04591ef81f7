package certificate_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/certificate"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/sim"
)

func must[T comparable](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func randomNetwork(random *rand.Rand, n int, labelMax int64) *sinr.Network {
	model := sinr.DefaultModel()
	model.Alpha = []float64{2, 2.5, 3, 6}[random.IntN(4)]
	model.Beta = []float64{1, 1.5, 4}[random.IntN(3)]
	model.Epsilon = []float64{0, 0.05, 0.5, 3}[random.IntN(4)]
	side := math.Sqrt(float64(n)) * (0.2 + 0.6*random.Float64())
	var labels []sim.Label
	var points []sinr.Point
	for len(labels) < n {
		if label := sim.Label(1 + random.Int64N(labelMax)); !slices.Contains(labels, label) {
			labels = append(labels, label)
			points = append(points, sinr.Point{X: side * random.Float64(), Y: side * random.Float64()})
		}
	}
	slices.Sort(labels)
	return must(sinr.NewNetwork(model, labels, points))
}

// best is the greatest SINR that a link gets in an execution with these senders, straight from the definitions.
func best(net *sinr.Network, family ssf.Family, senders []int32, from, to int32) (ratio float64) {
	for _, position := range family.Positions(int64(net.Labels[from])) {
		now := slices.DeleteFunc(slices.Clone(senders), func(node int32) bool { return !family.Selects(int64(net.Labels[node]), position) })
		if !slices.Contains(now, to) {
			ratio = max(ratio, net.SINR(now, from, to))
		}
	}
	return ratio
}

// worst is the least of those over the senders' links.
func worst(net *sinr.Network, family ssf.Family, senders []int32) float64 {
	ratio := math.Inf(1)
	for _, from := range senders {
		for _, to := range net.Neighbours(from) {
			ratio = min(ratio, best(net, family, senders, from, to))
		}
	}
	return ratio
}

func TestCertifiedJustWhenNoSetOfSendersLosesAMessage(t *testing.T) {
	scenariotest.Slow(t)
	random := rand.New(rand.NewPCG(1, 1))
	outcomes := map[bool]int{}
	for trial := range 200 {
		n, labelMax := 5+random.IntN(4), []int64{30, 200, 5000, ssf.MaxLabel}[random.IntN(4)]
		net, family := randomNetwork(random, n, labelMax), must(ssf.New(labelMax, 1+random.Int64N(3)))
		delivers := true
		for set := range 1 << n {
			senders := slices.DeleteFunc(net.Everyone(), func(node int32) bool { return set>>node&1 == 0 })
			delivers = delivers && worst(net, family, senders) >= net.Model.Beta
		}
		if got := must(certificate.Holds(t.Context(), net, family)); got != delivers {
			t.Fatalf("trial %d: certified is %v, but that every set of senders delivers is %v", trial, got, delivers)
		}
		outcomes[delivers]++
	}
	if min(outcomes[true], outcomes[false]) < 30 {
		t.Errorf("the trials are one-sided: %v", outcomes)
	}
}

func TestLeastCAndWeakestLinkAgreeWithTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for trial := range 30 {
		n := 1 + random.IntN(40)
		labelMax := []int64{int64(n), 300, 65536, ssf.MaxLabel}[random.IntN(4)]
		net := randomNetwork(random, n, labelMax)
		least := must(certificate.LeastC(t.Context(), net, labelMax))
		for c := int64(1); c <= least; c++ {
			family := must(ssf.New(labelMax, c))
			if ratio := checkWeakest(t, net, family); ratio >= net.Model.Beta != (c == least) {
				t.Fatalf("trial %d: the least c is said to be %d, but c = %d gives SINR %v against %v", trial, least, c, ratio, net.Model.Beta)
			}
		}
	}
}

// So many nodes share a position here that their interference is bounded in groups.
func TestWeakestLinkOfALargeNetwork(t *testing.T) {
	net := scenariotest.Start(t, scenariotest.Load(t, "uniform:n=600,degree=5,labels=729", "")).Net
	checkWeakest(t, net, ssf.Family{LabelMax: 729, Blocks: 3, Width: 3, Digits: 6})
	if !testing.Short() {
		checkWeakest(t, net, must(ssf.New(729, 4)))
	}
}

func checkWeakest(t *testing.T, net *sinr.Network, family ssf.Family) float64 {
	t.Helper()
	want, got := worst(net, family, net.Everyone()), must(certificate.Weakest(t.Context(), net, family))
	if holds := must(certificate.Holds(t.Context(), net, family)); holds != (want >= net.Model.Beta) {
		t.Fatalf("%+v: certified is %v, with SINR %v against %v", family, holds, want, net.Model.Beta)
	}
	if got == nil && net.Links() == 0 {
		return want
	}
	if got.SINR != want || best(net, family, net.Everyone(), got.From, got.To) != want {
		t.Fatalf("%+v: the weakest link is %+v, want SINR %v", family, got, want)
	}
	if want < net.Model.Beta {
		senders := []int32{got.From}
		for _, jam := range certificate.Jams(net, family, got.Link) {
			senders = append(senders, jam.By...)
		}
		slices.Sort(senders)
		if ratio := best(net, family, slices.Compact(senders), got.From, got.To); ratio >= net.Model.Beta {
			t.Fatalf("%+v: the senders that should drown %+v leave it SINR %v", family, got, ratio)
		}
	}
	return want
}

// Two links share their positions. One slides away from the other, and the certificate turns at the very float at which reception does.
func TestTheCertificateIsExactToTheLastBit(t *testing.T) {
	family := must(ssf.New(4, 1))
	at := func(bits uint64) *sinr.Network {
		x := math.Float64frombits(bits)
		return must(sinr.NewNetwork(sinr.DefaultModel(), []sim.Label{1, 2, 3, 4}, []sinr.Point{{}, {X: 0.9}, {X: x}, {X: x + 0.5}}))
	}
	delivers := func(net *sinr.Network) bool { return worst(net, family, net.Everyone()) >= net.Model.Beta }
	near, far := math.Float64bits(2), math.Float64bits(9)
	if delivers(at(near)) || !delivers(at(far)) {
		t.Fatal("reception does not turn between the two ends")
	}
	for far-near > 1 {
		if middle := near + (far-near)/2; delivers(at(middle)) {
			far = middle
		} else {
			near = middle
		}
	}
	for bits := near - 20; bits < far+20; bits++ {
		checkWeakest(t, at(bits), family)
	}
}

func TestACancelledTestCertifiesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	net := randomNetwork(rand.New(rand.NewPCG(3, 3)), 20, 20)
	if holds, err := certificate.Holds(ctx, net, must(ssf.New(20, 20))); holds || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", holds, err)
	}
}

func BenchmarkLeastC(b *testing.B) {
	for _, size := range []struct{ n, degree, labelMax int64 }{
		{1000, 15, 65536}, {1000, 15, ssf.MaxLabel}, {1000, 200, 65536}, {1000, 999, 65536}, {1000, 999, ssf.MaxLabel},
		{10_000, 15, 65536}, {50_000, 15, 65536}, {100_000, 15, 100_000}, {200_000, 15, 200_000},
	} {
		source := fmt.Sprintf("uniform:n=%d,degree=%d,labels=%d", size.n, size.degree, size.labelMax)
		b.Run(source, func(b *testing.B) {
			net := scenariotest.Start(b, scenariotest.Load(b, source, "")).Net
			for b.Loop() {
				b.ReportMetric(float64(must(certificate.LeastC(b.Context(), net, size.labelMax))), "c")
			}
		})
	}
}
