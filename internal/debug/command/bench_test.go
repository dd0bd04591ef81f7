package command_test

import (
	"fmt"
	"testing"
	"time"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

// BenchmarkQuestions times searches that never stop, and gives each as a multiple of goto end on the same network.
func BenchmarkQuestions(b *testing.B) {
	for _, test := range []struct {
		n    int
		line string
	}{
		{1000, "break if leaders > 5000"},
		{1000, "invariant mine all(boxes, .leaders <= 100)"},
		{1000, `break if count(nodes, .type == "neutral") > n`},
		{1000, "break if any(nodes, len(.heard) > n)"},
		{1000, "invariant mine all(nodes, .leader == 0 || node(.leader).awake)"},
		{1000, "invariant mine none(tokens, .owner == 0)"},
		{1000, "invariant mine all(boxes, .tokens <= 1000)"},
		{1000, "watch count(nodes, .crashed)"},
		{1000, "watch max(map(nodes, len(.children))) > n"},
		{1000, `watch claim("stars") == "violated"`},
		{1000, "break token-passed if leaders > 5000"},
		{200, "break received if message.sinr < 1.5"},
		{200, `break collision if message.kind == "upload" && leaders > 1`},
	} {
		b.Run(test.line, func(b *testing.B) {
			network := func() *scenario.Scenario {
				return scenariotest.Load(b, fmt.Sprintf("uniform:n=%d,degree=15,seed=1,labels=65536", test.n), "wakeup")
			}
			var bare, asked time.Duration
			timed := func(total *time.Duration, lines ...string) {
				d, began := open(b, network()), time.Now()
				if do(b, d, lines...); d.Cursor.Round() != d.Run().Schedule.Rounds {
					b.Fatalf("stopped in round %d", d.Cursor.Round())
				}
				*total += time.Since(began)
			}
			for b.Loop() {
				timed(&bare, "goto end")
				timed(&asked, test.line, "continue")
			}
			b.ReportMetric(float64(asked)/float64(b.N), "ns/op")
			b.ReportMetric(float64(asked)/float64(bare), "x-bare")
		})
	}
}

// BenchmarkEarlyStop times a search that stops early in a long run. An invariant should be as quick as the breakpoint.
func BenchmarkEarlyStop(b *testing.B) {
	for _, line := range []string{"invariant few leaders == n", "break if leaders != n"} {
		b.Run(line, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				d := open(b, scenariotest.Load(b, thousandNodes, "multi-broadcast"))
				b.StartTimer()
				do(b, d, line, "continue")
				b.ReportMetric(float64(d.Cursor.Round()), "round")
			}
		})
	}
}

// BenchmarkMoments gives each question's time as a ratio to that of the bare run.
func BenchmarkMoments(b *testing.B) {
	timed := func(lines ...string) time.Duration {
		d := scenariotest.Open(b, scenariotest.Load(b, "uniform:n=1000,seed=1,labels=65536", "wakeup"))
		start := time.Now()
		for _, line := range lines {
			if _, err := d.Exec(b.Context(), line); err != nil {
				b.Fatal(err)
			}
		}
		return time.Since(start)
	}
	for name, lines := range map[string][]string{
		"collect at phase":     {"collect awake, leaders at phase"},
		"profile":              {"profile"},
		"traffic":              {"traffic end"},
		"collect at an event":  {"collect slot, event.node at leader-elected"},
		"track":                {"track awake"},
		"track a count":        {`track count(nodes, .type == "leader")`},
		"invariant at phase":   {"invariant a (prev(awake) ?? 0) <= awake at phase", "goto end"},
		"invariant with phase": {"invariant a phase <= 1024 * n && leaders <= n at phase", "goto end"},
	} {
		b.Run(name, func(b *testing.B) {
			var bare, asked time.Duration
			for b.Loop() {
				bare, asked = bare+timed("goto end"), asked+timed(lines...)
			}
			b.ReportMetric(float64(asked)/float64(bare), "x-bare")
		})
	}
}
