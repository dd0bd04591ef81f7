package cli_test

import (
	"regexp"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/sim"
)

func wantOutput(t *testing.T, line string, got outcome, status int, want string) {
	t.Helper()
	if got.status != status || !regexp.MustCompile("(?s)"+want).MatchString(got.stdout+got.stderr) {
		t.Errorf("%s: want status %d and %q, got %+v", line, status, want, got)
	}
}

func TestAgainstCountsOnlyNetworksThatTheOtherProtocolPasses(t *testing.T) {
	scenariotest.Slow(t)
	isolate(t)
	const printed = " --as-printed all-connectors --protocol backbone"
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"verify --against token-transfer" + printed, 1, "28 of 762 networks failed.*both protocols failed on 0 networks"},
		{"verify --against backbone" + printed, 1, "against backbone with the repairs.*28 of 762"},
		{"verify --against multi-broadcast" + printed, 0, "no counterexample in 762 networks\nboth protocols failed on 28 networks"},
		{"verify --json --against multi-broadcast" + printed, 0, `"n":5,"networks":718,"failed":0.*"both_failed":28`},
		{"verify --nodes 3 --protocol wakeup --against tree-grower --invariant 'x round<200'", 1, "6 of 32 networks failed.*both protocols failed on 26"},
		{"hunt --nodes 12 --seeds 1..9 --against multi-broadcast" + printed, 0, "no counterexample in 9 networks\nboth protocols failed on [1-9]"},
		{"hunt --nodes 6 --tighten cutter-tokens --tries 9 --against tree-grower --invariant 'x round<9'", 2, "neither protocol passed"},
		{"hunt --nodes 6 --tighten cutter-tokens --tries 9 --against tree-grower --invariant 'x round<200'", 1, "tree-grower passes on it"},
		{"shrink all-connectors --against multi-broadcast", 2, "multi-broadcast does not pass on this network either"},
		{"shrink weak-family --against token-transfer --protocol token-transfer", 2, "protocol under test"},
		{"hunt --against token-transfer", 2, "protocol under test"},
		{"verify --against backbon", 2, "--against: .*backbone"},
	} {
		args := strings.Fields(strings.Split(c.line, "'")[0])
		if parts := strings.Split(c.line, "'"); len(parts) > 1 {
			args = append(args, parts[1])
		}
		wantOutput(t, c.line, run(t, args, ""), c.status, c.want)
	}
}

func TestShrinkingAndTheAdversaryKeepTheOtherProtocolPassing(t *testing.T) {
	scenariotest.Slow(t)
	isolate(t)
	for _, search := range []string{"--nodes 20 --generator all", "--nodes 10 --adversary --tries 500"} {
		line := "hunt --protocol token-transfer --against tree-grower --ssf-c 2 --label-max 256 " + search
		got := run(t, strings.Fields(line+" --jobs 1"), "")
		wantOutput(t, line, got, 1, "tree-grower passes on it\nboth protocols failed on ")
		if again := run(t, strings.Fields(line+" --jobs 7"), ""); again.stdout != got.stdout {
			t.Errorf("one job gives %q, and seven %q", got.stdout, again.stdout)
		}
		wantOutput(t, line, run(t, strings.Fields("run counterexample.toml --protocol tree-grower"), ""), 0, "holds")
		round := regexp.MustCompile(`round ([\d,]+):`).FindStringSubmatch(got.stdout)[1]
		atViolation := "assert round == " + strings.ReplaceAll(round, ",", "")
		wantOutput(t, line, run(t, []string{"exec", "counterexample.toml", "-x", atViolation, "-x", "claims"}, ""), 0, "violated")
	}
}

// spoilt is the lottery with a die of one side, in which every network passes, and with one more rule.
func spoilt(rule sim.Rule[gambler]) sim.Protocol[gambler] {
	p := lottery("sides")
	p.Parameters[0].Default = 1
	p.Procedures[0].Leave = []sim.Rule[gambler]{rule}
	return p
}

func TestSearchesGuardTheSameSampleOnAnyNumberOfCores(t *testing.T) {
	isolate(t)
	for line, want := range map[string]string{
		"hunt --nodes 5 --seeds 1..100":             "guarded against in 10 runs",
		"hunt --nodes 5 --adversary --tries 100":    "guarded against in 10 runs",
		"verify --nodes 4":                          "guarded against in 15 runs",
		"sweep --nodes 4,5 --seeds 1..20 -o my.csv": "guarded against in 9 runs",
	} {
		for _, jobs := range []string{"1", "5"} {
			got := runWith(t, spoilt(sim.Rule[gambler]{}), strings.Fields(line+" --protocol lottery --jobs "+jobs)...)
			wantOutput(t, line, got, 0, want)
		}
	}
	if got := run(t, strings.Fields("verify --nodes 2"), ""); strings.Contains(got.stdout, "guarded") {
		t.Errorf("a built-in protocol has no guards, but: %s", got.stdout)
	}
}

func TestAMistakeOutsideTheSampleIsStillNamed(t *testing.T) {
	isolate(t)
	// Only the coins of seed 20, which is outside the sample, lead to the mistake.
	unlucky := sim.NewCoins(20, 1)
	unlucky.Below(1)
	isUnlucky := func(s *gambler) bool { return s.coins == unlucky }
	for want, rule := range map[string]sim.Rule[gambler]{
		"seed 20.*node 1: panicked: no .*against_test.go": {When: isUnlucky, Do: func(sim.Node, *gambler) { panic("no") }},
		"seed 20.*node 1: When changed the state": {When: func(s *gambler) bool {
			if isUnlucky(s) {
				s.roll = 2
			}
			return false
		}},
	} {
		for _, line := range []string{"hunt --nodes 3", "sweep --nodes 3"} {
			wantOutput(t, line, runWith(t, spoilt(rule), strings.Fields(line+" --protocol lottery --seeds 1..30")...), 2, want)
		}
	}
}

func TestEveryCommandGivesAWarningOnce(t *testing.T) {
	isolate(t)
	p := spoilt(sim.Rule[gambler]{})
	p.Procedures[0].Steps[0].During = []sim.Action[gambler]{{Send: func(sim.Node, *gambler) sim.Message { return sim.Message{Number: 1} }}}
	for _, line := range []string{"run pair", "exec pair -x step", "hunt --seeds 1..50", "verify --nodes 3", "sweep --nodes 3"} {
		got := runWith(t, p, strings.Fields(line+" --protocol lottery")...)
		if got.status != 0 || strings.Count(got.stderr, "lottery: warning: Send returns a message with content") != 1 {
			t.Errorf("%s gives %+v", line, got)
		}
	}
}

func TestAParameterNamedAgainstKeepsItsFlag(t *testing.T) {
	isolate(t)
	line := "hunt --protocol lottery --against 1 --seeds 1..2"
	wantOutput(t, line, runWith(t, lottery("against"), strings.Fields(line)...), 0, "no counterexample")
}
