package command_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/protocols"
)

// The family of c = 2 is too weak, so that there are collisions. What-ifs fall in new phases and among repeats.
var trafficRuns = []struct {
	source, protocol string
	c                int64
	whatIfs          []string
}{
	{source: "election", whatIfs: []string{"goto 641", "crash 9", "goto 2003", "crash 3"}},
	{source: "uniform:n=16,degree=10,seed=2,labels=64", protocol: "tree-cutter", c: 2},
	{source: "line:n=5,labels=64", protocol: "token-transfer", c: 2, whatIfs: []string{"goto 3", "drop A B", "goto 9001", "drop B A", "goto 20011", "move A 9 9"}},
	{source: "line:n=4", protocol: "backbone-traffic"},
	{source: "line:n=3", protocol: "multi-broadcast"},
	{source: "line:n=2", protocol: "wakeup"},
}

func eachTrafficRun(t *testing.T, check func(*testing.T, *command.Interpreter)) {
	t.Helper()
	for _, c := range trafficRuns {
		t.Run(c.source+" "+c.protocol, func(t *testing.T) {
			t.Parallel()
			s := scenariotest.Load(t, c.source, c.protocol)
			if c.c > 0 {
				s.Family.C = c.c
			}
			d := scenariotest.Open(t, s)
			net := d.Run().Net
			link := strings.NewReplacer("A", fmt.Sprint(net.Labels[0]), "B", fmt.Sprint(net.Labels[net.Neighbours(0)[0]]))
			for _, line := range c.whatIfs {
				do(t, d, link.Replace(line))
			}
			check(t, d)
		})
	}
}

func TestTrafficIsThatOfTheReferenceByAnyRoute(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	eachTrafficRun(t, func(t *testing.T, d *command.Interpreter) {
		run, random := d.Run(), rand.New(rand.NewPCG(1, 2))
		rounds := []int64{run.Schedule.Rounds}
		for i := range 60 {
			round := 1 + random.Int64N(max(run.Schedule.Rounds>>(i%12), 1))
			rounds = append(rounds, round, max(round-random.Int64N(30), 1))
		}
		want, counts := map[int64][]engine.Traffic{}, make([]engine.Traffic, run.Net.Len())
		for plain := scenariotest.Reference(t, protocols.All(), run); plain.Round < run.Schedule.Rounds; {
			if err := plain.Step(); err != nil {
				t.Fatal(err)
			}
			addTraffic(counts, run.WorldAt(plain.Round), plain.Round, plain.Transmitters, plain.Received)
			if slices.Contains(rounds, plain.Round) {
				want[plain.Round] = slices.Clone(counts)
			}
		}
		for _, round := range rounds {
			do(t, d, fmt.Sprint("goto ", round))
			own := want[round][1]
			do(t, d, fmt.Sprintf("assert [node(%d).sent, node(%[1]d).received, node(%[1]d).lost] == [%d, %d, %d]",
				run.Net.Labels[1], own.Sent, own.Received, own.Lost))
			if got, err := d.Traffic(t.Context(), round); err != nil || !slices.Equal(got, want[round]) {
				t.Fatalf("round %d: got %v, %v, want %v", round, got, err, want[round])
			}
		}
	})
}

func addTraffic(counts []engine.Traffic, world *engine.World, round int64, transmitters []int32, received []sinr.Link) {
	for i := range counts {
		node := int32(i)
		reaches := func(from int32) bool { return world.Net.InRange(from, node) && !world.Dropped(from, node, round) }
		switch {
		case slices.Contains(transmitters, node):
			counts[node].Sent++
		case slices.ContainsFunc(received, func(link sinr.Link) bool { return link.To == node }):
			counts[node].Received++
		case slices.ContainsFunc(transmitters, reaches) && !world.Crashed(node, round):
			counts[node].Lost++
		}
	}
}

func TestAProfileIsThatOfTheReference(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	eachTrafficRun(t, func(t *testing.T, d *command.Interpreter) {
		run := d.Run()
		// These are indexed by whether the goal has been met. Sending counts the rounds of executions in which anyone transmits.
		want, sending := map[*schedule.PartClock]map[bool]debug.Cost{}, map[*schedule.PartClock]map[int64]bool{}
		for plain := scenariotest.Reference(t, protocols.All(), run); plain.Round < run.Schedule.Rounds; {
			met := plain.Goal >= 0
			if err := plain.Step(); err != nil {
				t.Fatal(err)
			}
			place, _ := run.Schedule.Locate(plain.Round)
			if want[place.Part] == nil {
				want[place.Part], sending[place.Part] = map[bool]debug.Cost{}, map[int64]bool{}
			}
			want[place.Part][met] = want[place.Part][met].Plus(debug.Cost{Rounds: 1, Transmissions: int64(len(plain.Transmitters))})
			if len(plain.Transmitters) > 0 {
				sending[place.Part][place.Frame] = true
			}
		}
		profile, err := d.Profile(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		rows := profile.Procedures
		for _, stage := range run.Schedule.Stages {
			for _, slot := range stage.Slots {
				for i := range slot.Parts {
					row, part := rows[0], &slot.Parts[i]
					for met, got := range map[bool]debug.Cost{false: row.ToGoal, true: row.AfterGoal} {
						if got.Busy, got.Repeating = 0, 0; got != want[part][met] {
							t.Errorf("%s, goal met %v: got %+v, want %+v", part.ID, met, got, want[part][met])
						}
					}
					all := row.ToGoal.Plus(row.AfterGoal)
					if want := int64(len(sending[part])) * run.Schedule.Z; all.Busy+all.Repeating != want {
						t.Errorf("%s: %+v, but its executions with a sender have %d rounds", part.ID, all, want)
					}
					rows = rows[1:]
				}
			}
		}
	})
}

func TestTheProfileShowsTheWaitOfMultiBroadcast(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	d := scenariotest.Open(t, scenariotest.Load(t, "uniform:n=32,seed=1,labels=4096", "multi-broadcast"))
	if got := do(t, d, "profile"); !strings.Contains(got, "99.3% of the rounds to the goal go to wait") {
		t.Error(got)
	}
}

func TestSearchesSeeTrafficChangeAtEachOfItsEvents(t *testing.T) {
	t.Parallel()
	s := scenariotest.Load(t, "uniform:n=16,degree=10,seed=2,labels=64", "tree-grower")
	s.Family.C = 2
	d := scenariotest.Open(t, s)
	label := d.Run().Net.Labels[1]
	for field, event := range map[string]string{"sent": "transmitted", "received": "received", "lost": "collision"} {
		count := fmt.Sprintf("node(%d).%s", label, field)
		hits := rowsOf(t, d, fmt.Sprintf("collect %s at %s node %d", count, event, label))
		if len(hits) == 0 {
			t.Fatalf("there is no %s event", event)
		}
		do(t, d, "goto 0", "watch "+count)
		for i, hit := range hits {
			if do(t, d, "continue"); hit != fmt.Sprintf("%d[%d]", d.Cursor.Round(), i+1) {
				t.Fatalf("%s: hit %d is %s, and the watch stops in round %d", event, i+1, hit, d.Cursor.Round())
			}
		}
		do(t, d, "delete", fmt.Sprintf("assert map(nodes, #)[1].%s == %d", field, len(hits)))
	}
}

func TestEventsAndMessagesGiveTheirContents(t *testing.T) {
	t.Parallel()
	d := scenariotest.Open(t, scenariotest.Load(t, "line:n=4", "wakeup"))
	for moment, holds := range map[string]string{
		"token-passed":    "event.owner == event.subject && event.owner in message.owners && event.node in message.targets",
		"status-changed":  `event.status != "" && event.owner == 0`,
		"became-child":    "event.parent == node(event.node, slot).leader",
		"became-follower": "event.leader == node(event.node, slot).leader",
		"leader-elected":  `event.anointed == (procedure != "tree-cutter" || phase == 1 && execution == 1)`,
		"epoch-started":   "len(event.members) == event.subject && event.largest_set in 1..event.subject",
		`received if message.kind == "heard-list"`: "message.list == node(message.from, slot).heard",
		`received if message.kind == "role"`:       `message.leader == message.about && message.about > 0`,
	} {
		if strings.HasPrefix(moment, "received") {
			moment += " && round < 20000"
		}
		rows := rowsOf(t, d, "collect "+holds+" at "+moment)
		if len(rows) == 0 || slices.ContainsFunc(rows, func(row string) bool { return !strings.HasSuffix(row, "[yes]") && !strings.HasSuffix(row, "[true]") }) {
			t.Errorf("%s at %s: %v", holds, moment, rows)
		}
	}
}

// The same senders say different things in different executions, so the channel filter must not judge their contents.
func TestAConditionOnContentsFindsEveryHit(t *testing.T) {
	t.Parallel()
	d := scenariotest.Open(t, scenariotest.Load(t, "election", ""))
	for _, test := range []string{"message.about != 0", "len(message.list) > 2", "9 in message.targets"} {
		all := rowsOf(t, d, "collect "+test+" ? 1 : 0 at transmitted")
		want := slices.DeleteFunc(all, func(row string) bool { return strings.HasSuffix(row, "[0]") })
		if got := rowsOf(t, d, "collect 1 at transmitted if "+test); len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s: got %d hits, want %d", test, len(got), len(want))
		}
	}
}
