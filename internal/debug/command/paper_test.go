package command_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/reference"
	"sinrdbg/sim"
)

func atPaper(algorithm int, line sim.Label) func(facts) bool {
	return func(f facts) bool {
		return slices.ContainsFunc(f.visits, func(v reference.Visit) bool {
			return v.Line.Listing.Number == algorithm && v.Line.Paper.Has(line)
		})
	}
}

func TestPaperStopsAreThoseOfTheReference(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	checkStops(t, scenariotest.Load(t, "stale-children", "tree-cutter"), map[string]func(facts) bool{
		"break paper 4:12":           atPaper(4, 12),
		"break paper tree-cutter:27": atPaper(4, 27),
		"break paper 4:33":           atPaper(4, 35),
		"break paper 2:5":            atPaper(2, 8),
	})
	checkStops(t, scenariotest.Load(t, "line:n=2", "wakeup"), map[string]func(facts) bool{
		"break paper 1:12 node 2": func(f facts) bool { return f.has("woke", 2) },
	})
}

func TestAnswersCiteThePaper(t *testing.T) {
	d := open(t, scenariotest.Load(t, "stale-children", ""))
	for _, step := range []struct{ line, want string }{
		{line: "tbreak paper 4:5", want: "line 5 has no step of its own, so it stops at line 6"},
		{line: "continue", want: "1 is at Algorithm 4, lines 6–7"},
		{line: "tbreak line 4:4 node 3", want: "(our line 4:4: with a token"},
		{line: "continue", want: "3 is at Algorithm 4, lines 26–27"},
		{line: "tbreak paper 4:12 node 3 if round > 1", want: "(with a token"},
		{line: "continue", want: "3 is at Algorithm 4, lines 11–12"},
		{line: "why 3 my_old_parent", want: "Algorithm 2, lines 20–21"},
		{line: "list 4", want: " 4  11–12,26–27,30–31  "},
		{line: "break paper 4:40", want: `no line "40"; its lines are 1 to 39`},
		{line: "break paper 4:0", want: "its lines are 1 to 39"},
		{line: "break paper 1:9", want: "this run has no algorithm 1"},
		{line: "break paper", want: "ALGORITHM:LINE"},
	} {
		result, err := d.Exec(t.Context(), step.line)
		got := result.Notice + result.Stop + result.Output.String()
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, step.want) {
			t.Errorf("%s gives %q, want %q", step.line, got, step.want)
		}
	}
	if got := d.Completer()("break paper tree-c"); !slices.Equal(got, []string{"break paper tree-cutter"}) {
		t.Errorf("the completions are %q", got)
	}
}

func TestAPaperBreakpointIsSaved(t *testing.T) {
	d := open(t, scenariotest.Load(t, "stale-children", ""))
	path := filepath.Join(t.TempDir(), "work.toml")
	want := do(t, d, "break paper 4:27", "save "+path, "continue", "where")
	reopened := open(t, scenariotest.Load(t, path, ""))
	if got := do(t, reopened, "continue", "where"); got != want || !strings.Contains(got, "execution 4/5") {
		t.Errorf("the reopened file stops in %s, want %s", got, want)
	}
}
