package report_test

import (
	"regexp"
	"strings"
	"testing"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/sim"
)

func TestANodesTraceIsTheLinesThatNameIt(t *testing.T) {
	run := scenariotest.Start(t, scenariotest.Load(t, "stars", ""))
	trace := func(only sim.Label) string {
		var out strings.Builder
		if err := report.Trace(t.Context(), run, 1, run.Schedule.Rounds, only, &out); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	want := strings.Join(regexp.MustCompile(`.*("from":3,|"to":3,).*\n`).FindAllString(trace(0), -1), "")
	if got := trace(3); got != want || got == "" || got == trace(0) {
		t.Errorf("the trace of 3 has %d lines, want %d", strings.Count(got, "\n"), strings.Count(want, "\n"))
	}
}
