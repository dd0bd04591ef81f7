package expr_test

import (
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario/scenariotest"
)

// finishedPair is a star of two nodes, 0.8 apart and in different boxes, in which 1 leads.
func finishedPair(t *testing.T) (*expr.Scope, expr.Context) {
	t.Helper()
	run := scenariotest.Start(t, scenariotest.Load(t, "pair", "tree-cutter"))
	return expr.NewScope(run), expr.Context{Machine: scenariotest.Finish(t, run), Name: func(int32) string { return "a\x1b" }}
}

func TestValues(t *testing.T) {
	scope, context := finishedPair(t)
	for source, want := range map[string]string{
		"[n, awake, leaders, followers]": "[2,2,1,1]",
		"node(2).type":                   "follower",
		"node(1).children":               "[2]",
		"node(2).box":                    `{"x":1,"y":0}`,
		"node(1).name":                   `a\x1b`,
		"map(nodes, .degree)":            "[1,1]",
		"map(boxes, .leaders)":           "[1,0]",
		"box(9, 9).nodes":                "[]",
		"distance(1, 2)":                 "0.8",
		`claim("stars")`:                 "holds",
		"1 / 0":                          "+Inf",
	} {
		x, err := scope.Compile(source)
		if err != nil {
			t.Fatalf("%s: %v", source, err)
		}
		if got, err := x.Print(context); err != nil || got != want {
			t.Errorf("%s is %q, %v; want %q", source, got, err, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	scope, context := finishedPair(t)
	for source, want := range map[string]string{
		" ":                         "missing",
		"n + 1":                     "is not a condition",
		"rond > 1":                  `did you mean "round"?`,
		"node(1).leadr == 1":        `did you mean "leader"?`,
		`node(1).type == "leadr"`:   `did you mean "leader"?`,
		`procedure == "tree-cuter"`: `did you mean "tree-cutter"?`,
		`claim("star") == "holds"`:  `did you mean "stars"?`,
		"now() != nil":              `unknown name "now"`,
		"node(7).awake":             "there is no node 7; the nearest label is 2",
		"node(1, 1).awake":          "no slot 1",
		strings.Repeat("!", 2001):   "the limit is 2000",
	} {
		x, err := scope.Condition(source)
		if err == nil {
			_, err = x.Test(context)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s gives %v; want %q", source, err, want)
		}
	}
}

// A search skips rounds on the strength of these answers.
func TestAnExpressionKnowsWhenItCanChange(t *testing.T) {
	scope, _ := finishedPair(t)
	for _, c := range []struct {
		source                 string
		steady, ticks, repeats bool
		marks                  []int64
	}{
		{source: "leaders > 0", steady: true, repeats: true},
		{source: "goal_round != nil", repeats: true},
		{source: "round < 500", repeats: true, marks: []int64{499, 500, 501}},
		{source: "position == 1", ticks: true, repeats: true},
		{source: "execution == 1", ticks: true},
		{source: "round % 2 == 0", ticks: true},
	} {
		x, err := scope.Condition(c.source)
		if err != nil {
			t.Fatal(err)
		}
		if x.Steady() != c.steady || x.Ticks() != c.ticks || x.Repeats(false) != c.repeats || !slices.Equal(x.Marks, c.marks) {
			t.Errorf("%s: steady %v, ticks %v, repeats %v, marks %v", c.source, x.Steady(), x.Ticks(), x.Repeats(false), x.Marks)
		}
	}
}

func TestCasesNameTheMembersThatFail(t *testing.T) {
	scope, context := finishedPair(t)
	for source, want := range map[string]string{
		`all(nodes, .type == "leader")`:  "node 2",
		`none(nodes, .type == "leader")`: "node 1",
		"all(boxes, .leaders == 0)":      "1 leader, ",
	} {
		x, err := scope.Condition(source)
		if err != nil {
			t.Fatal(err)
		}
		cases, err := x.Cases(context)
		failing := slices.DeleteFunc(cases, func(c expr.Case) bool { return c.Holds })
		if err != nil || len(failing) != 1 || !strings.Contains(failing[0].Name, want) {
			t.Errorf("%s fails for %+v, %v; want %q", source, failing, err, want)
		}
	}
}
