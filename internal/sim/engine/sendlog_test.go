package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
)

// busyRound draws a round in or soon after a stretch in which something new happens, and no earlier than another.
func busyRound(run *engine.Run, random *rand.Rand, least int64) int64 {
	spans, explored := run.Activity()
	span := spans[random.IntN(len(spans))]
	return min(max(span.From+random.Int64N((span.To-span.From)*int64(1+random.IntN(2)*8)), least), explored-1)
}

// loggedRuns are explored runs of every protocol, with what-ifs of every kind.
func loggedRuns(t *testing.T, random *rand.Rand) (runs []*engine.Run) {
	t.Helper()
	explore := func(run *engine.Run) *engine.Run {
		if err := run.Explore(t.Context()); err != nil {
			t.Fatal(err)
		}
		return run
	}
	for i := range scenariotest.Effort(40, 10) {
		protocol := []string{"wakeup", "token-transfer", "wakeup", "backbone-traffic", "multi-broadcast"}[i%5]
		run, round := explore(start(t, randomScenario(t, random, protocol, 14))), int64(0)
		if run.Net.Len() == 1 {
			continue
		}
		for range i % 4 {
			round = busyRound(run, random, round)
			node, peer := random.IntN(run.Net.Len()), random.IntN(run.Net.Len())
			kind := []string{whatif.Crash, whatif.Drop, whatif.Move, whatif.Wake}[random.IntN(4)]
			to := sinr.Point{X: run.Net.Points[peer].X + random.Float64(), Y: run.Net.Points[peer].Y}
			change := whatif.Intervention{Kind: kind, Round: round, Node: run.Net.Labels[node], Peer: run.Net.Labels[peer], To: to}
			if branch, err := run.Branch(t.Context(), change); err == nil {
				run = explore(branch)
			}
		}
		runs = append(runs, run)
	}
	return runs
}

func TestANodePlayedAloneChangesAsInTheWholeNetwork(t *testing.T) {
	scenariotest.Slow(t)
	random, compared := rand.New(rand.NewPCG(1, 1)), 0
	for _, run := range loggedRuns(t, random) {
		// Which other repeats are played depends on the checker's deadlines.
		noteIn := func(changes map[int32][]string) func(engine.Change) {
			return func(c engine.Change) {
				if c.Repeat && c.Place.Phase < c.Place.Part.Phases-1 {
					return
				}
				text := fmt.Sprint(c.Round, c.Place.Slot, c.Line, c.Cause, c.Peer, c.Repeat)
				for field := range run.Fields {
					if before, after := c.Values(field); before != after {
						text += fmt.Sprint(field, before, after)
					}
				}
				changes[c.Node] = append(changes[c.Node], text)
			}
		}
		for _, from := range []int64{0, busyRound(run, random, 0)} {
			segment := run.SegmentTo(from)
			segment.To = run.Logged()
			want, got := map[int32][]string{}, map[int32][]string{}
			if err := segment.Replay(t.Context(), engine.Observer{Node: engine.EveryNode, Change: noteIn(want)}); err != nil {
				t.Fatal(err)
			}
			for range 3 {
				node := random.Int32N(int32(run.Net.Len()))
				clear(got)
				if err := segment.Follow(t.Context(), node, nil, noteIn(got)); err != nil || !slices.Equal(got[node], want[node]) {
					t.Fatalf("%s, what-ifs %v, node %d: %d changes, want %d (%v)", run.Info.Name, run.Interventions, node, len(got[node]), len(want[node]), err)
				}
				compared += len(got[node])
			}
		}
	}
	if compared < 1000 {
		t.Errorf("only %d changes were compared", compared)
	}
}

func TestTheSendLogHasWhatWasSent(t *testing.T) {
	for _, run := range loggedRuns(t, rand.New(rand.NewPCG(2, 2))) {
		var want, got []*record.Execution
		segment := run.SegmentTo(0)
		segment.To = run.Logged()
		err := segment.Replay(t.Context(), engine.Observer{Execution: func(x *record.Execution) {
			if len(x.Sends) > 0 && (!x.Repeat || x.Phase == x.Part.Phases-1) {
				want = append(want, x)
			}
		}})
		for until := segment.To; until > 0; {
			var frame []*record.Execution
			frame, until = run.LoggedFrame(0, until, nil)
			got = append(frame, got...)
		}
		same := func(a, b *record.Execution) bool {
			return a.Place == b.Place && a.Once == b.Once && a.Repeat == b.Repeat && a.Original == b.Original && slices.Equal(a.Sends, b.Sends)
		}
		if err != nil || len(want) == 0 || !slices.EqualFunc(got, want, same) {
			t.Fatalf("%s, what-ifs %v: %d executions, want %d (%v)", run.Info.Name, run.Interventions, len(got), len(want), err)
		}
	}
}

func TestTrafficFromTheSendLogIsThatOfAReplay(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, run := range loggedRuns(t, random) {
		rounds, node := []int64{busyRound(run, random, 0), run.Explored(), busyRound(run, random, 0), busyRound(run, random, 0)}, random.Int32N(int32(run.Net.Len()))
		var got []engine.Traffic
		for _, round := range rounds {
			traffic, err := run.TrafficOf(t.Context(), round, node)
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, traffic)
		}
		run.SetBudget(0)
		for i, round := range rounds {
			if want, err := run.Traffic(t.Context(), round); err != nil || got[i] != want[node] {
				t.Fatalf("%s, what-ifs %v, round %d: %+v, want %+v (%v)", run.Info.Name, run.Interventions, round, got[i], want[node], err)
			}
		}
	}
}

func TestTheSendLogShrinksWithTheBudgetAndGrowsAgain(t *testing.T) {
	run := start(t, scenariotest.Load(t, "uniform:n=40,degree=6,seed=1", "wakeup"))
	end := scenariotest.Finish(t, run).Round()
	whole := run.Logged()
	run.SetBudget(40 << 10)
	cut := run.Logged()
	run.SetBudget(engine.DefaultBudget)
	at(t, run, 0)
	at(t, run, end)
	if whole != end || cut == 0 || cut >= end || run.Logged() != end {
		t.Errorf("of %d rounds, the log has %d, then %d, and then %d", end, whole, cut, run.Logged())
	}
}
