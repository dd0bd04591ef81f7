package tui

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"sinrdbg/internal/scenario/scenariotest"
)

// BenchmarkScreen times a command up to its frame, in Wakeup on 1,000 nodes at 120×40. Each starts from a
// random round in which something new happens. The inbox and the log follow in a second frame, timed as "full".
func BenchmarkScreen(b *testing.B) {
	s := scenariotest.Load(b, "uniform:n=1000,degree=15", "wakeup")
	s.Family.LabelMax = 65536
	screen := drive(b, s, 120, 40).keys(":break leader-elected")
	random := rand.New(rand.NewPCG(1, 1))
	spans := screen.view.Spans
	somewhere := func() string {
		span := spans[random.IntN(len(spans))]
		return fmt.Sprint("goto ", span.From+random.Int64N(span.To-span.From))
	}
	for _, command := range []string{"step", "back", "goto", "rev continue"} {
		b.Run(command, func(b *testing.B) {
			var first, full []time.Duration
			for b.Loop() {
				line := somewhere()
				if command != "goto" {
					screen.keys(":" + line)
					line = command
				}
				began := time.Now()
				screen.run(line)
				screen.Update(nil)
				screen.finishJob(b.Context())
				screen.frame()
				first = append(first, time.Since(began))
				screen.send(nil)
				full = append(full, time.Since(began))
			}
			for name, times := range map[string][]time.Duration{"p99-ms": first, "full-p99-ms": full} {
				slices.Sort(times)
				b.ReportMetric(times[len(times)*99/100].Seconds()*1000, name)
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}
