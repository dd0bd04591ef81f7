package engine_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"sync"
	"testing"
	"time"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/reference"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/protocols"
)

// BenchmarkReception decides rounds in which a fresh random share of the nodes transmits. Drawing them is timed too.
func BenchmarkReception(b *testing.B) {
	net := start(b, scenariotest.Load(b, "uniform:n=1000,degree=10", "")).Net
	for _, percent := range []float64{1, 10} {
		b.Run(fmt.Sprintf("%v%%", percent), func(b *testing.B) {
			random, receiver := rand.New(rand.NewPCG(1, 1)), sinr.NewReceiver(net)
			var transmitters []int32
			var listeners [][]int32
			heard := make([][]bool, net.Len())
			for i := range heard {
				heard[i] = make([]bool, net.MaxDegree)
			}
			draw := func() {
				transmitters, listeners = transmitters[:0], listeners[:0]
				// Exponential gaps give each node its chance without a draw for each.
				for at := random.ExpFloat64() * 100 / percent; at < float64(net.Len()); at += 0.5 + random.ExpFloat64()*(100/percent-0.5) {
					if node := int32(at); len(transmitters) == 0 || transmitters[len(transmitters)-1] != node {
						transmitters, listeners = append(transmitters, node), append(listeners, net.Neighbours(node))
					}
				}
			}
			total := 0
			for b.Loop() {
				draw()
				receiver.Resolve(transmitters, listeners, heard)
				total += len(transmitters)
			}
			const plainRounds = 500
			rate, began := float64(b.N)/b.Elapsed().Seconds(), time.Now()
			for range plainRounds {
				draw()
				reference.Receive(net, transmitters)
			}
			b.ReportMetric(rate, "rounds/s")
			b.ReportMetric(float64(total)/float64(b.N), "transmitters")
			b.ReportMetric(rate*time.Since(began).Seconds()/plainRounds, "x-reference")
		})
	}
}

// BenchmarkAgainstReference takes both engines over the same rounds, on work that the reference can finish.
func BenchmarkAgainstReference(b *testing.B) {
	for _, test := range []struct {
		protocol string
		n        int
		// rounds is how far to go, or 0 for the whole schedule.
		rounds int64
	}{
		{protocol: "token-transfer", n: 54},
		{protocol: "wakeup", n: 1000, rounds: 100_000_000},
		{protocol: "token-transfer", n: 1000, rounds: 200_000},
		{protocol: "token-transfer", n: 10_000, rounds: 2024},
	} {
		b.Run(fmt.Sprintf("%s/n=%d/rounds=%d", test.protocol, test.n, test.rounds), func(b *testing.B) {
			s := scenariotest.Load(b, fmt.Sprintf("uniform:n=%d,degree=15", test.n), test.protocol)
			s.Family.LabelMax = 65536
			run, rounds := start(b, s), test.rounds
			if rounds == 0 {
				rounds = run.Schedule.Rounds
			}
			for b.Loop() {
				at(b, start(b, s), rounds)
			}
			plain, began := scenariotest.Reference(b, protocols.All(), run), time.Now()
			for plain.Round < rounds {
				if err := plain.Step(); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(time.Since(began))*float64(b.N)/float64(b.Elapsed()), "x-reference")
			if problem := difference(plain, at(b, run, rounds)); problem != "" {
				b.Fatal(problem)
			}
		})
	}
}

// stopwatch is a context that notes the longest time for which nobody looked at it.
type stopwatch struct {
	context.Context
	mutex   sync.Mutex
	last    time.Time
	longest time.Duration
}

func (s *stopwatch) Err() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	now := time.Now()
	s.longest = max(s.longest, now.Sub(s.last))
	s.last = now
	return nil
}

// BenchmarkLongestStretch reports the most that Esc can have to wait for the engine, anywhere in a run on 100,000 nodes.
func BenchmarkLongestStretch(b *testing.B) {
	s := scenariotest.Load(b, "uniform:n=100000,degree=15", "backbone")
	for b.Loop() {
		run := start(b, s)
		ctx := &stopwatch{Context: b.Context(), last: time.Now()}
		if _, err := run.Finish(ctx, false); err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(ctx.longest.Milliseconds()), "ms-longest")
	}
}
