package command_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/progress"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/reference"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/protocols"
	"sinrdbg/sim"
)

var open = scenariotest.Open

// do runs commands, and returns the last one's output.
func do(t testing.TB, d *command.Interpreter, lines ...string) (output string) {
	t.Helper()
	for _, line := range lines {
		result, err := d.Exec(t.Context(), line)
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		output = result.Output.String()
	}
	return output
}

// facts is one round of the reference engine, for a test to decide by hand whether a breakpoint hits.
type facts struct {
	round, phase int64
	events       []record.Event
	transmitters []int32
	received     []sinr.Link
	visits       []reference.Visit
	// state is the first slot's: a node's field as text, now and a round earlier.
	now, before func(node int32, field string) string
}

func (f facts) has(kind string, node sim.Label) bool {
	return slices.ContainsFunc(f.events, func(e record.Event) bool { return e.Kind.Name == kind && (node == 0 || e.Node == node) })
}

// referenceStops steps through every round, and lists those in which each test hits.
func referenceStops[S comparable](t *testing.T, all []protocol.Protocol[S], run *engine.Run, tests map[string]func(facts) bool) map[string][]int64 {
	t.Helper()
	plain, stops := scenariotest.Reference(t, all, run), map[string][]int64{}
	table := run.Schedule.Stages[0].Slots[0].Table
	reader := func(states []*S) func(int32, string) string {
		return func(node int32, field string) string {
			return plain.Plan.Variables[run.Field(field).Index()].Read(states[node]).String()
		}
	}
	for plain.Round < run.Schedule.Rounds {
		before := reader(slices.Clone(plain.Tables[table]))
		if err := plain.Step(); err != nil {
			t.Fatal(err)
		}
		place, _ := run.Schedule.Locate(plain.Round)
		f := facts{plain.Round, place.Phase + 1, plain.Events, plain.Transmitters, plain.Received, plain.Visits, reader(plain.Tables[table]), before}
		for command, hits := range tests {
			if hits(f) {
				stops[command] = append(stops[command], plain.Round)
			}
		}
	}
	return stops
}

// checkStops continues both ways from random rounds, and from both ends.
func checkStops(t *testing.T, s *scenario.Scenario, tests map[string]func(facts) bool) {
	t.Helper()
	run := scenariotest.Start(t, s)
	stops, random, end := referenceStops(t, protocols.All(), run, tests), rand.New(rand.NewPCG(1, 1)), run.Schedule.Rounds
	for command := range tests {
		want := stops[command]
		if len(want) == 0 {
			t.Errorf("%s never hits, so it tests nothing", command)
			continue
		}
		d := open(t, s)
		do(t, d, "set violations pass", command)
		starts := []int64{0, end, want[0], want[len(want)-1], want[len(want)/2], random.Int64N(end), random.Int64N(end / 100)}
		for _, from := range scenariotest.Sample(starts, 4) {
			for _, ignored := range []int{0, 3} {
				i, exact := slices.BinarySearch(want, from)
				earlier, later := append([]int64{0}, want[:i]...), append(slices.Clone(want[i:]), end)
				if exact {
					later = later[1:]
				}
				for move, stop := range map[string]int64{"continue": later[min(ignored, len(later)-1)], "rev continue": earlier[max(len(earlier)-1-ignored, 0)]} {
					if do(t, d, fmt.Sprint("goto ", from), fmt.Sprint("ignore 1 ", ignored), move); d.Machine().Round() != stop {
						t.Errorf("%s, ignoring %d: %s from %d stops at %d, want %d", command, ignored, move, from, d.Machine().Round(), stop)
					}
				}
			}
		}
	}
}

func atLine(f facts, name string, node int32) bool {
	return slices.ContainsFunc(f.visits, func(v reference.Visit) bool { return protocol.LineName(v.Line) == name && v.Node == node })
}

func TestStopsAreThoseOfTheReference(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	s := scenariotest.Load(t, "stale-children", "")
	s.AsPrinted = nil
	sends := func(f facts) bool { return slices.Contains(f.transmitters, 3) }
	checkStops(t, s, map[string]func(facts) bool{
		"break leader-elected":                               func(f facts) bool { return f.has("leader-elected", 0) },
		"break token-passed node 3":                          func(f facts) bool { return f.has("token-passed", 3) },
		"break transmitted node 4":                           sends,
		"break transmitted node 4 if round > 40000":          func(f facts) bool { return sends(f) && f.round > 40000 },
		"break transmitted node 4 if round in 20000..20050":  func(f facts) bool { return sends(f) && f.round >= 20000 && f.round <= 20050 },
		"break transmitted node 4 if round % 1000 == 4":      func(f facts) bool { return sends(f) && f.round%1000 == 4 },
		"break transmitted node 4 if phase == 3000":          func(f facts) bool { return sends(f) && f.phase == 3000 },
		"break received node 5 if event.peer == 4":           func(f facts) bool { return slices.Contains(f.received, sinr.Link{From: 3, To: 4}) },
		"watch procedure":                                    func(f facts) bool { return f.round == 197 || f.round == 2157 },
		"break round 33333":                                  func(f facts) bool { return f.round == 33333 },
		"break if round >= 25000":                            func(f facts) bool { return f.round == 25000 },
		"break if round % 9973 == 0":                         func(f facts) bool { return f.round%9973 == 0 },
		"break line 5:3 node 4":                              func(f facts) bool { return atLine(f, "5:3", 3) },
		"break line tree-cutter:9 node 1 if round < 2000":    func(f facts) bool { return atLine(f, "4:9", 0) && f.round < 2000 },
		"watch node(3).passing":                              func(f facts) bool { return f.now(2, "passing") != f.before(2, "passing") },
		`break if node(6).type == "follower"`:                func(f facts) bool { return f.now(5, "type") == "follower" && f.before(5, "type") != "follower" },
		"break transmitted if len(node(1).tokens) == 0":      func(f facts) bool { return len(f.transmitters) > 0 && f.now(0, "tokens") == "[]" },
		"break if 4 in transmitters && round >= 30000":       func(f facts) bool { return sends(f) && f.round >= 30000 },
		"break transmitted node 4 if message.kind == 'role'": func(f facts) bool { return sends(f) && f.round > 196 && f.round <= 2156 && (f.round-197)/7%5 == 3 },
	})
}

func TestStopsInWakeupAreThoseOfTheReference(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	sends := func(f facts) bool { return slices.Contains(f.transmitters, 1) }
	checkStops(t, scenariotest.Load(t, "line:n=3", "wakeup"), map[string]func(facts) bool{
		"break woke":                            func(f facts) bool { return f.has("woke", 0) },
		"break epoch-started":                   func(f facts) bool { return f.has("epoch-started", 0) },
		"break transmitted node 2":              sends,
		"break transmitted node 2 if slot == 2": func(f facts) bool { return sends(f) && (f.round-1)%6 >= 3 },
		"watch node(3, 1).tokens":               func(f facts) bool { return f.now(2, "tokens") != f.before(2, "tokens") },
	})
}

// With c = 1 and chosen distances, some links work one way only, so a phase that repeats still changes variables inside it.
func TestStopsInsideARepeatThatChangesState(t *testing.T) {
	t.Parallel()
	s := scenariotest.Load(t, "uniform:n=25,degree=9,seed=1,labels=1000", "tree-grower")
	s.Family.C = 1
	run := scenariotest.Start(t, s)
	late := scenariotest.At(t, run, run.Schedule.Rounds-2*run.Schedule.Z)
	node := slices.IndexFunc(run.Net.Everyone(), func(u int32) bool {
		return late.Value(0, u, run.Field("heard").Index()).List.Len() > 0 && late.Value(0, u, run.Field("type").Index()).Text == "leader"
	})
	if _, repeating := late.Repeating(0); node < 0 || !repeating {
		t.Fatalf("the network has no such repeat: node %d, repeating %v", node, repeating)
	}
	checkStops(t, s, map[string]func(facts) bool{
		fmt.Sprintf("watch node(%d).heard", run.Net.Labels[node]): func(f facts) bool { return f.now(int32(node), "heard") != f.before(int32(node), "heard") },
		"break collision": func(f facts) bool {
			return slices.ContainsFunc(run.Net.Everyone(), func(u int32) bool {
				return !slices.Contains(f.transmitters, u) && !slices.ContainsFunc(f.received, func(l sinr.Link) bool { return l.To == u }) &&
					slices.ContainsFunc(f.transmitters, func(from int32) bool { return run.Net.InRange(from, u) })
			})
		},
	})
}

func TestAnyMovesGiveTheStraightRunsState(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(2, 2))
	for _, name := range []string{"demo", "weak-family", "gossip", "stage-drift"} {
		d := open(t, scenariotest.Load(t, name, ""))
		do(t, d, "break became-follower", "break collision node "+fmt.Sprint(d.Machine().Net().Labels[1]))
		for range scenariotest.Effort(40, 6) {
			unit := []string{"round", "transmission", "event", "execution", "phase", "procedure", "epoch"}[random.IntN(7)]
			move := []string{"step %d %s", "step %d %s", "back %d %s", "advance %d %s"}[random.IntN(4)]
			do(t, d, fmt.Sprintf(move, 1+random.IntN(4), unit), []string{"where", "continue", "rev continue", "inbox", "follow"}[random.IntN(5)])
			straight := open(t, scenariotest.Load(t, name, ""))
			if want := do(t, straight, fmt.Sprint("goto ", d.Machine().Round()), "state"); do(t, d, "state") != want {
				t.Fatalf("%s: the state of round %d depends on the way there", name, d.Machine().Round())
			}
			if got, want := do(t, d, "inbox "+fmt.Sprint(d.Machine().Net().Labels[2])), do(t, straight, "inbox "+fmt.Sprint(d.Machine().Net().Labels[2])); got != want {
				t.Fatalf("%s: the inbox at round %d depends on the way there:\n%s\nwant\n%s", name, d.Machine().Round(), got, want)
			}
		}
	}
}

func TestACancelledSearchChangesNothing(t *testing.T) {
	d := open(t, scenariotest.Load(t, "demo", ""))
	do(t, d, "goto 77", "break if round % 1000000007 == 1000000006", "break transmitted", "ignore 2 1000000000")
	before := do(t, d, "state") + do(t, d, "breakpoints")
	ctx, cancel := context.WithCancel(t.Context())
	ctx, meter := progress.Start(ctx)
	go func() {
		for meter.Round() < 5000 && ctx.Err() == nil {
			runtime.Gosched()
		}
		cancel()
	}()
	if _, err := d.Exec(ctx, "continue"); !errors.Is(err, context.Canceled) || do(t, d, "state")+do(t, d, "breakpoints") != before {
		t.Errorf("error %v, cursor at %d", err, d.Machine().Round())
	}
}

func TestACancelledDisplayIsNotKept(t *testing.T) {
	d := open(t, scenariotest.Load(t, "uniform:n=2000", ""))
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := d.Exec(ctx, "display all(nodes, all(nodes, all(nodes, .label > 0)))"); err == nil || len(d.Displays) > 0 {
		t.Errorf("got %v, and %d displays", err, len(d.Displays))
	}
}

func TestADisplayWaitsWhileItsNodeIsGone(t *testing.T) {
	d := open(t, scenariotest.Load(t, "election", ""))
	if do(t, d, "display node(9).type", "remove 9"); d.Displays[0].Problem == nil {
		t.Error("the display of a removed node is still shown")
	}
	if do(t, d, "undo"); d.Displays[0].Problem != nil {
		t.Error("the display did not come back")
	}
}
