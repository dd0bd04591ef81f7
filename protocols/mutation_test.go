package protocols_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
)

// mistake is a slip that someone could make in writing an algorithm down.
type mistake struct {
	algorithm        int
	name             string
	source, protocol string
	// claims names those that must be violated, with spaces between.
	claims string
	edit   edit
}

func (m mistake) title() string { return fmt.Sprintf("%d %s", m.algorithm, m.name) }

// repaired loads a scenario with every repair in place.
func repaired(t *testing.T, source, protocol string) *scenario.Scenario {
	t.Helper()
	s := scenariotest.Load(t, source, protocol)
	s.AsPrinted = nil
	return s
}

func finishEdited(t *testing.T, s *scenario.Scenario, change edit) (m *engine.Machine, places int) {
	t.Helper()
	run, err := s.Start(edited(change, &places), engine.DefaultBudget)
	if err != nil {
		t.Fatal(err)
	}
	m = scenariotest.Finish(t, run)
	return m, places
}

func (m mistake) finish(t *testing.T, source string) *engine.Machine {
	t.Helper()
	end, places := finishEdited(t, repaired(t, source, m.protocol), m.edit)
	if places == 0 {
		t.Fatal("the edit found nothing to change")
	}
	return end
}

// checkAllHold takes the claims that must be violated instead.
func checkAllHold(t *testing.T, what string, m *engine.Machine, except ...string) {
	t.Helper()
	_, met := m.Goal()
	if !met || len(withVerdict(m, claims.Holds)) != len(m.Run().Claims)-len(except) || !slices.Equal(withVerdict(m, claims.Violated), except) {
		t.Errorf("%s: goal met %v, violated %v, pending %v", what, met, withVerdict(m, claims.Violated), withVerdict(m, claims.Pending))
	}
}

func TestEachHarmfulMistakeViolatesItsClaims(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	sound := map[[2]string]bool{}
	for _, m := range slices.Concat(starMistakes(), backboneMistakes()) {
		t.Run(m.title(), func(t *testing.T) {
			if key := [2]string{m.source, m.protocol}; !sound[key] {
				checkAllHold(t, "without the mistake", finish(t, repaired(t, m.source, m.protocol)))
				sound[key] = true
			}
			end := m.finish(t, m.source)
			for _, claim := range strings.Split(m.claims, " ") {
				checkViolated(t, end, claim)
			}
		})
	}
}

// A harmless mistake must leave every node's result as it was, and the conclusions true without the checkers' word for it.
func TestHarmlessMistakesChangeNoResult(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	sources := []string{"hidden", "election", "backbone", "box:n=9", "line:n=12,seed=1", "uniform:n=40,degree=12,seed=2,labels=65536"}
	sources = append(sources, hardSources()...)
	for _, m := range harmlessMistakes() {
		t.Run(m.title(), func(t *testing.T) {
			showed := false
			for _, source := range sources {
				want, got := finish(t, repaired(t, source, m.protocol)), m.finish(t, source)
				checkAllHold(t, source+" without the mistake", want)
				checkAllHold(t, source, got, strings.Fields(m.claims)...)
				checkConclusions(t, source, got)
				showed = showed || runsDiffer(t, want.Run(), got.Run())
				for _, field := range []string{"type", "leader", "children", "backbone", "view", "held"} {
					if column(got, field) != column(want, field) {
						t.Errorf("%s: %s is %s, want %s", source, field, column(got, field), column(want, field))
					}
				}
			}
			if !showed {
				t.Error("the mistake changed nothing in any run, so none of them tested it")
			}
		})
	}
}

// runsDiffer compares two runs' lengths, and then their variables and senders after each execution.
func runsDiffer(t *testing.T, a, b *engine.Run) bool {
	t.Helper()
	if a.Schedule.Rounds != b.Schedule.Rounds {
		return true
	}
	z := a.Family.Length()
	for round := z; round <= a.Schedule.Rounds; round += z {
		x, y := scenariotest.At(t, a, round), scenariotest.At(t, b, round)
		sentApart := func(node int32) bool { return x.LastSent(node) != y.LastSent(node) }
		if len(x.DifferingNodes(y)) > 0 || slices.ContainsFunc(a.Net.Everyone(), sentApart) {
			return true
		}
	}
	return false
}

func TestEveryAlgorithmHasAHarmfulMistake(t *testing.T) {
	all := slices.Concat(starMistakes(), backboneMistakes())
	for algorithm := 1; algorithm <= 13; algorithm++ {
		if !slices.ContainsFunc(all, func(m mistake) bool { return m.algorithm == algorithm }) {
			t.Errorf("no mistake is planted in Algorithm %d", algorithm)
		}
	}
}
