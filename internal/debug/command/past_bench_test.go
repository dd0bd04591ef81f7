package command_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"sinrdbg/internal/scenario/scenariotest"
)

// BenchmarkAfterTheEnd times questions about random nodes, once `goto end` has played a large run.
// It reports the slowest answer, in seconds and as a multiple of that `goto end`.
func BenchmarkAfterTheEnd(b *testing.B) {
	for _, test := range []struct{ source, protocol string }{
		{"uniform:n=10000,seed=1", "wakeup"},
		{"uniform:n=300,seed=1", "multi-broadcast"},
	} {
		b.Run(test.protocol, func(b *testing.B) {
			d, random := scenariotest.Open(b, scenariotest.Load(b, test.source, test.protocol)), rand.New(rand.NewPCG(1, 1))
			timed := func(b *testing.B, line string) time.Duration {
				start := time.Now()
				if _, err := d.Exec(b.Context(), line); err != nil {
					b.Fatal(err)
				}
				return time.Since(start)
			}
			whole, net := timed(b, "goto end"), d.Run().Net
			for _, line := range []string{
				"sequence node NODE", "why not heard NEAR NODE", "why not heard FAR NODE", "history NODE", "why not NODE leader",
				"node NODE", "inbox NODE", "why NODE parent",
			} {
				b.Run(line, func(b *testing.B) {
					var slowest time.Duration
					for b.Loop() {
						node := random.Int32N(int32(net.Len()))
						label := func(node int32) string { return fmt.Sprint(net.Labels[node]) }
						far := (node + int32(net.Len())/2) % int32(net.Len())
						labels := strings.NewReplacer("NODE", label(node), "NEAR", label(net.Neighbours(node)[0]), "FAR", label(far))
						slowest = max(slowest, timed(b, labels.Replace(line)))
					}
					b.ReportMetric(slowest.Seconds(), "slowest-s")
					b.ReportMetric(float64(slowest)/float64(whole), "x-goto-end")
				})
			}
		})
	}
}

// BenchmarkPastTheGoal times the ways to the end of an endless procedure, as multiples of `goto goal`. They depend on the length of a lap.
func BenchmarkPastTheGoal(b *testing.B) {
	for seed := 1; seed <= 4; seed++ {
		b.Run(fmt.Sprint("seed=", seed), func(b *testing.B) {
			s := scenariotest.Load(b, fmt.Sprint("uniform:n=300,degree=15,seed=", seed), "multi-broadcast")
			lines := []string{"goto goal", "goto end", "continue", "profile", "traffic end"}
			took := make([]time.Duration, len(lines))
			for b.Loop() {
				for i, line := range lines {
					d, start := scenariotest.Open(b, s), time.Now()
					if _, err := d.Exec(b.Context(), line); err != nil {
						b.Fatal(err)
					}
					took[i] += time.Since(start)
				}
			}
			b.ReportMetric(took[0].Seconds()/float64(b.N), "s-goal")
			for i, line := range lines[1:] {
				b.ReportMetric(float64(took[1+i])/float64(took[0]), "x-"+strings.ReplaceAll(line, " ", "-"))
			}
		})
	}
}
