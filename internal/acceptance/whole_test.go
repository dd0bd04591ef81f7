//go:build linux

package acceptance

import (
	"fmt"
	"syscall"
	"testing"
	"time"
)

// BenchmarkWhole times the run command from process start, with claims on, and reports its peak memory.
// With history, the same rounds are reached through exec, which keeps snapshots.
func BenchmarkWhole(b *testing.B) {
	for _, test := range []struct {
		protocol, network string
		n                 int
		history           string
	}{
		{"wakeup", "uniform:degree=15", 54, ""},
		{"wakeup", "uniform:degree=15", 1000, ""},
		{"wakeup", "uniform:degree=15", 1000, "goto end"},
		{"wakeup", "uniform:degree=15", 10_000, ""},
		{"token-transfer", "uniform:degree=15", 10_000, ""},
		{"token-transfer", "uniform:degree=15", 100_000, ""},
		{"multi-broadcast", "uniform:degree=15", 1000, ""},
		{"multi-broadcast", "uniform:degree=15", 1000, "goto goal"},
		{"wakeup", "uniform:degree=200", 1000, ""},
		{"token-transfer", "uniform:degree=200", 10_000, ""},
		{"wakeup", "line:spacing=0.8", 1000, ""},
		{"token-transfer", "line:spacing=0.8", 10_000, ""},
	} {
		args := []string{"run", fmt.Sprintf("%s,n=%d", test.network, test.n), "--protocol", test.protocol, "--label-max", fmt.Sprint(max(test.n, 65536))}
		name := fmt.Sprintf("%s/%s", test.protocol, args[1])
		if test.history != "" {
			args[0], name = "exec", name+"/history"
			args = append(args, "-x", test.history)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				output, state := invoke(b, "", binary, args...)
				if usage, ok := state.SysUsage().(*syscall.Rusage); ok && state.ExitCode() <= 1 {
					b.ReportMetric(float64(usage.Maxrss)/1024, "MiB")
					b.ReportMetric(float64(state.ExitCode()), "status")
				} else {
					b.Fatal(output)
				}
			}
		})
	}
}

// BenchmarkTenfold reports how many times as long the run command takes on ten times the nodes, by the clock and in processor time.
func BenchmarkTenfold(b *testing.B) {
	for _, test := range []struct {
		protocol, network string
		n                 int
	}{
		{protocol: "token-transfer", network: "line:n=%d", n: 300},
		{protocol: "wakeup", network: "uniform:n=%d,degree=15,seed=1,labels=65536", n: 1000},
	} {
		b.Run(test.protocol, func(b *testing.B) {
			var clock, processor [2]time.Duration
			for b.Loop() {
				for i, n := range []int{test.n, 10 * test.n} {
					began := time.Now()
					output, state := invoke(b, "", binary, "run", fmt.Sprintf(test.network, n), "--protocol", test.protocol)
					if state.ExitCode() > 1 {
						b.Fatal(output)
					}
					clock[i] += time.Since(began)
					processor[i] += state.UserTime() + state.SystemTime()
				}
			}
			b.ReportMetric(clock[0].Seconds()/float64(b.N), "s-small")
			b.ReportMetric(clock[1].Seconds()/float64(b.N), "s-large")
			b.ReportMetric(clock[1].Seconds()/clock[0].Seconds(), "x-clock")
			b.ReportMetric(processor[1].Seconds()/processor[0].Seconds(), "x-processor")
		})
	}
}
