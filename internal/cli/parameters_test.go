package cli_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

type gambler struct {
	coins       sim.Coins
	isSource    bool
	sides, roll int64
}

const lotteryRounds = 60

// lottery is a user's protocol in which each node rolls a die until it shows 1. The parameter is the number of sides.
func lottery(parameter string) sim.Protocol[gambler] {
	anyNode := func(w sim.World[gambler], test func(gambler) bool) bool {
		return slices.ContainsFunc(w.Labels(), func(label sim.Label) bool { return test(w.State(label)) })
	}
	roll := sim.Rule[gambler]{
		When: func(s *gambler) bool { return s.roll != 1 },
		Do:   func(_ sim.Node, s *gambler) { s.roll = 1 + s.coins.Below(s.sides) },
	}
	return sim.Protocol[gambler]{
		Name:         "lottery",
		SingleRounds: true,
		HasSources:   true,
		Parameters:   []sim.Parameter{{Name: parameter, Default: 6, Min: 1, Max: 1000}},
		Start: func(g sim.Given) gambler {
			return gambler{coins: g.Coins(), isSource: g.IsSource(), sides: int64(g.Parameter(parameter))}
		},
		Procedures: []*sim.Procedure[gambler]{{
			Phases: func(int64) int64 { return lotteryRounds },
			Steps:  []sim.Step[gambler]{{After: []sim.Rule[gambler]{roll}}},
		}},
		Fields: []sim.Field[gambler]{{Name: "roll", Int: func(s *gambler) int64 { return s.roll }}},
		Goal: sim.Goal[gambler]{Statement: "all have won", Met: func(w sim.World[gambler]) bool {
			return !anyNode(w, func(s gambler) bool { return s.roll != 1 })
		}},
		Claims: []sim.Claim[gambler]{{ID: "source-wins", AtEnd: true, Check: func(w sim.World[gambler]) sim.Finding {
			return sim.Finding{Holds: anyNode(w, func(s gambler) bool { return s.isSource && s.roll == 1 })}
		}}},
	}
}

// runWith carries out a command line in a program that has one more protocol.
func runWith(t *testing.T, p sim.Protocol[gambler], args ...string) outcome {
	t.Helper()
	adapted, err := protocol.Adapt(p)
	if err != nil {
		t.Fatal(err)
	}
	var stdout, stderr strings.Builder
	app := cli.App{Stdout: &stdout, Stderr: &stderr, Protocols: append(registry.BuiltIn(), engine.Compile(adapted))}
	status := app.Run(args)
	return outcome{status: status, stdout: stdout.String(), stderr: stderr.String()}
}

// runLottery carries out a command line, and then for exec the commands.
func runLottery(t *testing.T, line string, commands ...string) outcome {
	t.Helper()
	args := strings.Fields(line)
	for _, command := range commands {
		args = append(args, "-x", command)
	}
	return runWith(t, lottery("sides"), args...)
}

func firstRoll(seed int64, label sim.Label, sides int64) int64 {
	return 1 + new(sim.NewCoins(seed, label)).Below(sides)
}

func TestASeedAndAParameterComeFromAFlagASettingOrAFile(t *testing.T) {
	isolate(t)
	for _, c := range []struct {
		line        string
		commands    []string
		seed, sides int64
	}{
		{line: "exec pair --protocol lottery", seed: 1, sides: 6},
		{line: "exec pair --protocol lottery --seed 7 --sides 900", seed: 7, sides: 900},
		{line: "exec pair --protocol lottery --seed 0 --sides 900", seed: 0, sides: 900},
		{line: "exec pair --protocol lottery", commands: []string{"set seed 8", "set sides 800", "save kept.toml"}, seed: 8, sides: 800},
		{line: "exec kept.toml", seed: 8, sides: 800},
		{line: "exec kept.toml --seed 9", seed: 9, sides: 800},
		{line: "exec kept.toml --sides 700", seed: 8, sides: 700},
		{line: "exec kept.toml", commands: []string{"set sides 5", "undo"}, seed: 8, sides: 800},
	} {
		check := fmt.Sprint("assert node(1).roll == ", firstRoll(c.seed, 1, c.sides))
		if got := runLottery(t, c.line, append(c.commands, "goto 1", check)...); got.status != 0 {
			t.Errorf("%s %v: %+v", c.line, c.commands, got)
		}
	}
	got := run(t, strings.Fields("run kept.toml --protocol wakeup"), "")
	if got.status != 0 || !strings.Contains(got.stderr, "--sides has no effect") {
		t.Errorf("without the protocol, the file gives %+v", got)
	}
}

func TestABadParameterIsRefused(t *testing.T) {
	isolate(t)
	for want, got := range map[string]outcome{
		"sides is 0, but must be between 1 and 1000": runLottery(t, "run pair --protocol lottery --sides 0"),
		"sides is 1001, but must be between":         runLottery(t, "exec pair --protocol lottery", "set sides 1001"),
		`the parameter "alpha", which is a name of`:  runWith(t, lottery("alpha"), "list"),
		`the parameter "nodes", which is a name of`:  runWith(t, lottery("nodes"), "list"),
		`the parameter "c", which is a name of`:      runWith(t, lottery("c"), "list"),
	} {
		if got.status != 2 || !strings.Contains(got.stderr, want) {
			t.Errorf("got %+v, want %q", got, want)
		}
	}
}

func TestEachRowOfASweepOfSeveralProtocolsCanBeRunAgain(t *testing.T) {
	isolate(t)
	got := runLottery(t, "sweep --protocol wakeup,lottery --nodes 5 --seeds 2..4 --sides 4 -o both.csv")
	content, err := os.ReadFile("both.csv")
	if err != nil {
		t.Fatal(got, err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil || len(rows) != 7 {
		t.Fatalf("%v:\n%s", err, content)
	}
	for i, row := range rows[1:] {
		cell := func(name string) string { return row[slices.Index(rows[0], name)] }
		if cell("protocol") != []string{"wakeup", "lottery"}[i/3] || cell("network") != fmt.Sprint("uniform:n=5,seed=", 2+i%3) {
			t.Errorf("row %d is %v", i+1, row)
		}
		again := runLottery(t, fmt.Sprintf("run %s --protocol %s --seed %s --sides 4 --json", cell("network"), cell("protocol"), cell("seed")))
		if !strings.Contains(again.stdout, `"goal_round":`+cell("goal_round")+",") {
			t.Errorf("row %v, run again, gives %+v", row, again)
		}
	}
}

func TestASweepLeavesDilutionEmptyWithoutThatClaim(t *testing.T) {
	isolate(t)
	p := lottery("sides")
	p.SingleRounds = false
	got := runWith(t, p, strings.Fields("sweep --protocol lottery,tree-grower --nodes 3 --seeds 1 --sides 1 -o one.csv")...)
	if content, err := os.ReadFile("one.csv"); err != nil || strings.Count(string(content), ",,,\n") != 2 {
		t.Errorf("%+v, %v:\n%s", got, err, content)
	}
}

func TestAHuntVariesTheCoinsAndKeepsTheOnlySource(t *testing.T) {
	isolate(t)
	const source, sides = 3, 20
	loses := func(seed int64) bool {
		coins := sim.NewCoins(seed, source)
		for range lotteryRounds {
			if coins.Below(sides) == 0 {
				return false
			}
		}
		return true
	}
	unlucky := int64(1)
	for !loses(unlucky) {
		unlucky++
	}
	if unlucky == 1 {
		t.Fatal("the default seed must not be the one that fails")
	}
	got := runLottery(t, fmt.Sprintf("hunt --protocol lottery --generator line --nodes 5 --sources %d --sides %d --seeds 1..999", source, sides))
	if got.status != 1 || !strings.Contains(got.stdout, fmt.Sprintf("seed %d violates source-wins", unlucky)) {
		t.Fatalf("seed %d is the first to fail, but the hunt gives %+v", unlucky, got)
	}
	// A network without a source would fail too, for another reason.
	content, err := os.ReadFile("counterexample.toml")
	if err != nil || !strings.Contains(string(content), fmt.Sprintf("sources = [%d]", source)) {
		t.Errorf("%v:\n%s", err, content)
	}
	if again := runLottery(t, "run counterexample.toml"); again.status != 1 || !strings.Contains(again.stdout, ": 1 node,") {
		t.Errorf("the file gives %+v", again)
	}
}

func TestTheAwakeSetFollowsTheSourcesUnlessItIsNamed(t *testing.T) {
	isolate(t)
	p := lottery("sides")
	p.StartsAsleep = true
	awake := func(want string, commands ...string) {
		t.Helper()
		args := strings.Fields("exec line:n=3 --protocol lottery")
		for _, command := range append(commands, "assert map(filter(nodes, .awake), .label) == "+want) {
			args = append(args, "-x", command)
		}
		if got := runWith(t, p, args...); got.status != 0 {
			t.Errorf("%v: %+v", commands, got)
		}
	}
	awake("[3]", "add 9 2.4 0", "set sources 3")
	awake("[3]", "toggle source 3", "toggle source 1")
	awake("[7]", "relabel 1 7")
	awake("[1, 2]", "toggle awake 2")
	awake("[1, 2]", "toggle awake 2", "toggle source 3")
	got := runWith(t, p, strings.Fields("run line:n=3 --protocol lottery --awake 1 --sources 3")...)
	if !strings.Contains(got.stderr, "no source is awake") {
		t.Errorf("a sleeping source gives %+v", got)
	}
}

func TestAHuntNamesTheClaimsThatItNeverJudged(t *testing.T) {
	isolate(t)
	for _, met := range []bool{false, true} {
		p := lottery("sides")
		p.Premises = []sim.Premise{{Statement: "luck", Met: func(sim.Network) bool { return met }}}
		got := runWith(t, p, strings.Fields("hunt --protocol lottery --sides 1 --nodes 3 --seeds 1..3")...)
		if got.status != 0 || strings.Contains(got.stdout, "premise unmet: source-wins") == met {
			t.Errorf("with the premise met = %v, the hunt gives %+v", met, got)
		}
	}
}

func TestASavedRunKeepsTheDefaultsThatItHad(t *testing.T) {
	isolate(t)
	runLottery(t, "exec pair --protocol lottery", "save kept.toml")
	later := lottery("sides")
	later.Parameters[0].Default = 1000
	check := fmt.Sprint("assert node(1).roll == ", firstRoll(1, 1, 6))
	if got := runWith(t, later, "exec", "kept.toml", "-x", "goto 1", "-x", check); got.status != 0 {
		t.Errorf("%+v", got)
	}
}

func TestAParameterMayHaveOnlyALowerBound(t *testing.T) {
	isolate(t)
	p := lottery("sides")
	p.Parameters[0].Max = 0
	for sides, want := range map[string]int{"5000": 0, "0": 2} {
		if got := runWith(t, p, "exec", "pair", "--protocol", "lottery", "--sides", sides, "-x", "goto 1"); got.status != want {
			t.Errorf("%s sides give %+v", sides, got)
		}
	}
}

func TestVerifyWritesTheNetworkOfAMistake(t *testing.T) {
	isolate(t)
	p := lottery("sides")
	p.Procedures[0].Steps[0].After[0].Do = func(n sim.Node, s *gambler) { s.roll = 1 + 0/int64(3-n.Label()) }
	for _, line := range []string{"verify --protocol lottery --nodes 4", "run counterexample.toml"} {
		if got := runWith(t, p, strings.Fields(line)...); got.status != 2 || !strings.Contains(got.stderr, "round 1, node 3: panicked") {
			t.Errorf("%s gives %+v", line, got)
		}
	}
}
