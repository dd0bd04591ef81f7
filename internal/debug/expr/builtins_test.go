package expr_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/expr-lang/expr/builtin"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario/scenariotest"
)

// A name's value must behave in every function as the same value written out does.
func TestEveryNameWorksInEveryFunctionAsItsLiteralDoes(t *testing.T) {
	run := scenariotest.Start(t, scenariotest.Load(t, "line:n=3", "wakeup"))
	scope := expr.NewScope(run)
	compared := 0
	for _, round := range scenariotest.Sample([]int64{run.Schedule.Rounds, 0}, 2) {
		m, err := run.At(t.Context(), round)
		if err != nil {
			t.Fatal(err)
		}
		evaluate := func(source string) (string, error) {
			e, err := scope.Compile(source)
			if err != nil {
				return "", err
			}
			return e.JSON(t.Context(), expr.Context{Machine: m, Name: func(int32) string { return "a" }})
		}
		names := []string{"event.node", "message.sinr", "box(0, 0).leaders", "box(0, 0).nodes", "map(nodes, .woke_round)"}
		names = append(names, scope.Names()...)
		for _, member := range scope.Members() {
			names = append(names, "node(2)."+member)
		}
		seen := map[string]bool{}
		for _, name := range scenariotest.Sample(names, 4) {
			value, err := evaluate(name)
			if err != nil || strings.Contains(value, "{") || value == "[]" {
				continue // a function, a value with fields and an empty list have no literal of their type
			}
			// The protocol's variables come in four types, so one of each value will do.
			if field := run.Field(strings.TrimPrefix(name, "node(2).")); field.Exists() && seen[value] {
				continue
			}
			seen[value] = true
			literal := strings.ReplaceAll(value, "null", "nil")
			for _, function := range builtin.Names {
				for _, form := range []string{"%s(X)", "%s([X, X])", "%s(X, X)", "%s([X, X], #)", "%s(X, # == #)", "%s(1..2, X)"} {
					form = fmt.Sprintf(form, function)
					want, err := evaluate(strings.ReplaceAll(form, "X", literal))
					if err != nil || isFloatWithoutAFraction(name) {
						continue
					}
					compared++
					if got, err := evaluate(strings.ReplaceAll(form, "X", name)); got != want {
						t.Errorf("in round %d, %s with X = %s gives %s (%v), and with %s gives %s", round, form, name, got, err, literal, want)
					}
				}
			}
		}
	}
	if compared < 200 {
		t.Errorf("only %d expressions were compared", compared)
	}
}

// isFloatWithoutAFraction reports whether a name's literal here would be of another type than its value.
func isFloatWithoutAFraction(name string) bool { return name == "message.sinr" || name == "node(2).y" }

func TestRoundsThatMayBeMissingAreNumbers(t *testing.T) {
	run := scenariotest.Start(t, scenariotest.Load(t, "demo", ""))
	scope, here := expr.NewScope(run), expr.Context{Machine: scenariotest.Finish(t, run), Name: func(int32) string { return "" }}
	for source, want := range map[string]string{
		"len(groupBy(nodes, .woke_round))":           "16",
		"max(map(nodes, .woke_round)) == goal_round": "true",
	} {
		e, err := scope.Compile(source)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := e.Print(t.Context(), here); got != want {
			t.Errorf("%s is %s (%v), want %s", source, got, err, want)
		}
	}
}

func TestOnlyTheStatedLimitRefusesAValue(t *testing.T) {
	scenariotest.Slow(t)
	scope, here := finishedPair(t)
	const refused = "more than 2,000,000 parts"
	for source, want := range map[string]string{
		"len(1..1900000)":                                             "1900000",
		"count(1..3000, len(map(1..1000, #)) > 0)":                    "3000",
		"sum(1..1500, len(sort(reverse(1..1000))))":                   "1500000",
		"len(repeat('ab', 2000000))":                                  "4000000",
		"len(1..n * 1000001)":                                         refused,
		"len(map(1..1900000, 1..1900000))":                            refused,
		"len(sortBy(1..99, repeat('a', 9000000)))":                    refused,
		"map(filter(1..99, # > 0), 1..1900000)":                       refused,
		"len(reduce(1..60, #acc + #acc, 'a'))":                        refused,
		"len(repeat(repeat('a', 9000000), 9000000))":                  refused,
		"len(join(map(1..9000, ''), repeat('a', 9000000)))":           refused,
		"len(replace(repeat('a', 900000), 'a', repeat('b', 900000)))": refused,
	} {
		e, err := scope.Compile(source)
		got := ""
		if err == nil {
			got, err = e.Print(t.Context(), here)
		}
		if got != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s gives %s (%v), want %s", source, got, err, want)
		}
	}
}
