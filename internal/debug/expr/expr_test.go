package expr_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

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
	scope, here := finishedPair(t)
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
		"[$env.round, $env['n'], get($env, 'leaders')] == [round, 2, 1]":                 "true",
		"sum(map(filter(nodes, .awake), .degree))":                                       "2",
		"groupBy([10, 2, 10], #)":                                                        `{"2":[2],"10":[10,10]}`,
		"fromJSON(toJSON(groupBy(1..3, # > 1)))":                                         `{"false":[1],"true":[2,3]}`,
		"uniq([1, 1.0, 'a', [2], [2], 'a', 3])":                                          `[1,"a",[2],3]`,
		"len(uniq(1..90000))":                                                            "90000",
		"[1 / 0, nil, goal_round > 0]":                                                   "[+Inf,null,true]",
		"[nodes[0] == nodes[1], node(1) in filter(nodes, .label > 1), len(uniq(nodes))]": "[false,false,2]",
		"map(filter(boxes, .leaders > 0), #)":                                            `[{"x":0,"y":0,"nodes":[1],"leaders":1,"tokens":0}]`,
		"1 / 0":                                                                          "+Inf",
	} {
		x, err := scope.Compile(source)
		if err != nil {
			t.Fatalf("%s: %v", source, err)
		}
		if got, err := x.Print(t.Context(), here); err != nil || got != want {
			t.Errorf("%s is %q, %v; want %q", source, got, err, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	scope, here := finishedPair(t)
	for source, want := range map[string]string{
		" ":                         "missing",
		"n + 1":                     "is not a condition",
		"rond > 1":                  `did you mean "round"?`,
		"node(1).leadr == 1":        `did you mean "leader"?`,
		`node(1).type == "leadr"`:   `did you mean "leader"?`,
		`procedure == "tree-cuter"`: `did you mean "tree-cutter"?`,
		`claim("star") == "holds"`:  `did you mean "stars"?`,
		"len(reduce(1..40, [#acc, #acc], 0)) > 0":         "more than 2,000,000 parts",
		"len(reduce(1..40, ({a: #acc, b: #acc}), 0)) > 0": "more than 2,000,000 parts",
		"let a = 1..9999; len(map(a, a)) > 0":             "more than 2,000,000 parts",
		"len(reduce(1..5000, [#acc], 0)) > 0":             "nested more than 1,000 deep",
		"now() != nil":                                    "now is off",
		"node(7).awake":                                   "there is no node 7; the nearest label is 2",
		"node(1, 1).awake":                                "no slot 1",
		strings.Repeat("!", 2001):                         "the limit is 2000",
	} {
		x, err := scope.Condition(source)
		if err == nil {
			_, err = x.Test(t.Context(), here)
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
		{source: "500 > round", repeats: true, marks: []int64{499, 500, 501}},
		{source: "position == 1", ticks: true, repeats: true},
		{source: "execution == 1", ticks: true},
		{source: "round % 2 == 0", ticks: true},
	} {
		x, err := scope.Condition(c.source)
		if err != nil {
			t.Fatal(err)
		}
		if (x.Steady() && x.Marks == nil) != c.steady || x.Ticks() != c.ticks || x.Repeats(false) != c.repeats || !slices.Equal(x.Marks, c.marks) {
			t.Errorf("%s: steady %v, ticks %v, repeats %v, marks %v", c.source, x.Steady(), x.Ticks(), x.Repeats(false), x.Marks)
		}
	}
}

func TestCasesNameTheMembersThatFail(t *testing.T) {
	scope, here := finishedPair(t)
	for source, want := range map[string]string{
		`all(nodes, .type == "leader")`:  "node 2",
		`none(nodes, .type == "leader")`: "node 1",
		"all(boxes, .leaders == 0)":      "1 leader, ",
	} {
		x, err := scope.Condition(source)
		if err != nil {
			t.Fatal(err)
		}
		cases, err := x.Cases(t.Context(), here)
		failing := slices.DeleteFunc(cases, func(c expr.Case) bool { return c.Holds })
		if err != nil || len(failing) != 1 || !strings.Contains(failing[0].Name, want) {
			t.Errorf("%s fails for %+v, %v; want %q", source, failing, err, want)
		}
	}
}

// None of these would end within the tests' time limit.
func TestEveryLoopCanBeStopped(t *testing.T) {
	scenariotest.Slow(t)
	scope, here := finishedPair(t)
	for _, source := range []string{
		"let a = 1..99999; all(a, all(a, all(a, # > 0)))",
		"let a = 1..400000; let b = map(a, 0); count(a, count(a, # in b) > 0)",
		"let a = 1..99999; map(filter(a, true), sum(a, sum(a, #)))",
		"len(uniq(map(1..300000, [#])))",
	} {
		x, err := scope.Compile(source)
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		if _, err := x.Print(ctx, here); !errors.Is(err, context.Canceled) {
			t.Errorf("%s ends with %v", source, err)
		}
		cancel()
	}
}
