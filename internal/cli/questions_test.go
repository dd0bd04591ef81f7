package cli_test

import (
	"encoding/csv"
	"os"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

// expect runs a command line, which must end with a status and say some things on either stream.
func expect(t *testing.T, line string, status int, texts ...string) outcome {
	t.Helper()
	got := run(t, scenariotest.Arguments(line), "")
	if got.status != status {
		t.Errorf("%s: want status %d, got %+v", line, status, got)
	}
	for _, text := range texts {
		if !strings.Contains(got.stdout+got.stderr, text) {
			t.Errorf("%s: want %q in %+v", line, text, got)
		}
	}
	return got
}

func TestAConjectureTravelsInItsCounterexample(t *testing.T) {
	scenariotest.Slow(t)
	isolate(t)
	const few = " --protocol tree-cutter --invariant 'few leaders < 2 at end' --invariant 'up awake == n'"
	// Each search replaces the file of the one before.
	for _, search := range []string{"hunt --nodes 20", "hunt --adversary --nodes 8 --claim few", "verify --nodes 3",
		"hunt --nodes 8 --measure 'l leaders at end' --tighten l --tries 30 -o counterexample.toml"} {
		expect(t, search+few, 1, "violates few")
		file, err := scenario.Load("counterexample.toml", scenario.Overrides{})
		if err != nil {
			t.Fatal(err)
		}
		// Two leaders are not neighbours, so the least is a path of three.
		if len(file.Nodes) != 3 || len(file.Work.Invariants) != 2 || file.Work.Sheet != "few" {
			t.Errorf("%s leaves %d nodes and %+v", search, len(file.Nodes), file.Work)
		}
		expect(t, `exec counterexample.toml -x 'assert claim("few") == "violated"' -x back -x 'assert claim("few") != "violated"'`, 0)
	}
	expect(t, "run counterexample.toml --json --invariant 'more true'", 1, `"id":"few","verdict":"violated"`, `"id":"more","verdict":"holds"`)
	expect(t, "run counterexample.toml --invariant 'few leaders < 3 at end'", 0, "takes the place of the file's")
	expect(t, "exec counterexample.toml -x 'save counterexample.toml'", 0)
	expect(t, "verify --nodes 3"+few, 2, "has your work in it")
}

func TestWhatCannotBeJudgedIsNoCounterexample(t *testing.T) {
	isolate(t)
	expect(t, "verify --nodes 3 --invariant 'x node(3).awake'", 0, "x was judged in 4 of 6 networks, in 4 cases", "x does not apply to 2 networks")
	expect(t, "verify --nodes 3 --json --invariant 'x node(3).awake'", 0, `"judged":{"x":0}`, `"judged":{"x":4}`)
	expect(t, "hunt --nodes 4 --seeds 1..5 --label-max 9999 --invariant 'x !node(77).awake'", 0, "x was never judged in 5 networks", "no node 77")
	expect(t, "hunt --nodes 4 --seeds 1..5 --invariant 'x false at phase if n > 4'", 0, "x was never judged in 5 networks: its moment never came")
	expect(t, "hunt --nodes 4 --seeds 1..5 --invariant 'x false' --claim forest", 0, "is violated in 5 networks")
	if _, err := os.Stat("counterexample.toml"); err == nil {
		t.Error("a counterexample was written")
	}
	expect(t, "verify --nodes 3 --invariant 'x nodes[1].awake'", 2, "of 1 nodes: the invariant x cannot be evaluated")
	expect(t, "run pair --invariant 'x nodes[2].awake'", 2, "the invariant x cannot be evaluated")
	expect(t, "hunt --nodes 9 --invariant 'x !nodes[4].awake'", 1, "shrunk from 9 to 5 nodes", "false: ")
	expect(t, "hunt --nodes 9 --invariant 'x !node(6).awake'", 1, "shrunk from 9 to 1 node", "false: ")
}

func TestAMistakeIsReportedBeforeTheSearch(t *testing.T) {
	scenariotest.Slow(t)
	isolate(t)
	for flags, want := range map[string]string{
		"--invariant 'x leadrs > 1'":                  `did you mean "leaders"?`,
		"--invariant 'x true at phaze'":               `did you mean "phase"?`,
		`--invariant 'x claim("star") != "violated"'`: `did you mean "stars"?`,
		"--invariant 'x prev(n) <= n at phase'":       "cannot be evaluated",
		"--invariant 'x node(5).awake'":               "there is no node 5",
		"--invariant 'stars true'":                    "already has a claim of that name",
		"--invariant x":                               "a name and then an expression",
		"--invariant 'x true' --invariant 'x false'":  "given twice",
	} {
		for _, search := range []string{"hunt", "hunt --adversary --label-max 4", "verify", "sweep"} {
			if got := expect(t, search+" --nodes 4 "+flags, 2, want); got.stdout != "" || !strings.HasPrefix(got.stderr, "sinrdbg: ") {
				t.Errorf("%s %s has begun: %+v", search, flags, got)
			}
		}
	}
	expect(t, "hunt --label-max 9999 --invariant 'x true at received node 77 if leadrs > 1'", 2, `did you mean "leaders"?`)
	expect(t, "sweep --measure 'm n > 1'", 2, "is not a number")
	expect(t, "sweep --measure 'seed n'", 2, "already has a column seed")
	expect(t, "sweep --measure cutter-token", 2, `did you mean "cutter-tokens"?`)
	expect(t, "sweep --measure cutter-tokens --protocol tree-grower", 2, "is not measured in tree-grower")
}

func TestASweepTabulatesMeasuresAndInvariants(t *testing.T) {
	isolate(t)
	got := expect(t, "sweep --protocol tree-grower,tree-cutter --nodes 6 --seeds 1 --invariant 'small n < 6' --measure cutter-tokens"+
		" --measure 'last round at phase' --measure 'first -round' --measure 'degree max(map(nodes, .degree))'"+
		" --measure 'none n at end if false'", 1, "none never had a value in 2 runs")
	rows, err := csv.NewReader(strings.NewReader(got.stdout)).ReadAll()
	if err != nil || len(rows) != 3 {
		t.Fatal(rows, err)
	}
	for i, bound := range []string{"", "45"} {
		row := map[string]string{}
		for column, name := range rows[0] {
			row[name] = rows[i+1][column]
		}
		for name, want := range map[string]string{"violated": "small", "last": row["rounds_scheduled"], "first": "0",
			"degree": row["max_degree"], "none": "", "cutter-tokens_bound": bound} {
			if value, present := row[name]; !present || value != want {
				t.Errorf("%s of %s is %q, want %q", name, row["protocol"], value, want)
			}
		}
	}
	if plot, _ := os.ReadFile("sweep.svg"); !strings.Contains(string(plot), "first: -round") {
		t.Error("the plot lacks a measure")
	}
}

func TestTighteningDrivesUpAUsersMeasure(t *testing.T) {
	scenariotest.Slow(t)
	isolate(t)
	expect(t, "hunt --protocol tree-grower --nodes 6 --generator line --measure 'links sum(nodes, .degree) / 2 at end' --tighten links --tries 400",
		0, "\n15, in round")
	expect(t, "run tightest.toml", 0, "15 links")
}

func TestAStatementStandsForAllItsClaims(t *testing.T) {
	isolate(t)
	expect(t, "verify --nodes 2 --claim 'Theorem 4,forest,stars'", 0, "stars, one-leader-per-box, forest are not violated")
	expect(t, "verify --nodes 3 --as-printed mute-leader --claim forest,backbone-diameter", 1, "failed: backbone-diameter in 2\n")
	expect(t, "verify --nodes 2 --claim forest,star", 2, `did you mean "stars"?`)
	expect(t, "verify --nodes 2 --protocol tree-grower --claim forest,stars", 2, "has no claim stars")
}

func TestAParameterKeepsANameThatLaterBecameAFlag(t *testing.T) {
	isolate(t)
	got := runWith(t, lottery("measure"), strings.Fields("sweep --protocol lottery --nodes 2 --seeds 1 --measure 3")...)
	if got.status != 0 {
		t.Errorf("%+v", got)
	}
}
