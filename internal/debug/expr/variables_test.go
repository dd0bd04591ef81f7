package expr_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

func expect(t *testing.T, here expr.Context, values map[string]string) {
	t.Helper()
	scope := expr.NewScope(here.Run())
	for source, want := range values {
		if got, err := compile(t, scope, source).Print(t.Context(), here); err != nil || got != want {
			t.Errorf("in round %d, %s is %q, %v; want %q", here.Round(), source, got, err, want)
		}
	}
}

func TestTheScheduleIsCountedAsUsersCountIt(t *testing.T) {
	const place = "[round, slot, epoch, procedure, phase, execution, position]"
	// An execution has 4 rounds. Tree-Grower has 4 phases of 4 executions, and a phase of Tree-Cutter has 5.
	run := scenariotest.Start(t, scenariotest.Load(t, "line:n=4", "tree-cutter"))
	for round, want := range map[int64]string{
		1:  `[1,0,0,"tree-grower",1,1,1]`,
		44: `[44,0,0,"tree-grower",3,3,4]`,
		90: `[90,0,0,"tree-cutter",2,2,2]`,
	} {
		expect(t, in(scenariotest.At(t, run, round)), map[string]string{place: want, "rounds_scheduled": "704"})
	}
	// Three slots take turns of 3 rounds, so a frame has 36. The first slot's epoch has 2,040 frames.
	run = scenariotest.Start(t, scenariotest.Load(t, "line:n=4", "wakeup"))
	for round, want := range map[int64]string{
		13:    `[13,2,0,"tree-grower",1,1,2]`,
		73441: `[73441,1,1,"tree-grower",1,1,1]`,
	} {
		expect(t, in(scenariotest.At(t, run, round)), map[string]string{place: want})
	}
}

func TestBuiltInFieldsOfANode(t *testing.T) {
	run, last := disturbed(t, "line:n=4,spacing=0.9", "wakeup", 3)
	expect(t, in(scenariotest.At(t, run, 54)), map[string]string{"[node(4).awake, node(4).woke_round, node(4).crashed]": "[false,null,false]"})
	expect(t, in(scenariotest.At(t, run, last)), map[string]string{
		"[node(2).label, node(2).x, node(2).y, node(2).box]": `[2,0.3,0.4,{"x":0,"y":0}]`,
		"map(nodes, .neighbours)":                            "[[2],[1],[4],[3]]",
		"map(nodes, .crashed)":                               "[false,false,false,true]",
		"[node(1).awake, node(1).woke_round]":                "[true,0]",
		"[node(4).awake, node(4).woke_round]":                "[true,55]",
		"distance(1, 2)":                                     "0.5",
		"map(node(1).slots, .slot)":                          "[1,2,3]",
		"map(filter(boxes, .x == 0), [.slot, .nodes])":       "[[1,[1,2]],[2,[1,2]],[3,[1,2]]]",
	})
}

// The same fact can be reached in several ways, which are worked out apart.
func TestVariablesAgreeWithEachOther(t *testing.T) {
	run, last := disturbed(t, "line:n=4,spacing=0.45", "wakeup", 120)
	everyFrame := run.Schedule.Stages[0].FrameRounds() + 1
	mostTokens := 0
	for round := int64(0); round < last; round += 3 * everyFrame {
		m := scenariotest.At(t, run, round)
		var tokens [][]int
		for slot := range m.Stage().Slots {
			for _, token := range m.Tokens(slot) {
				tokens = append(tokens, []int{int(token.Owner), int(m.Net().Labels[token.At]), slot + 1})
			}
		}
		mostTokens = max(mostTokens, len(tokens))
		values := map[string]string{"string(map(tokens, [.owner, .at, .slot]))": fmt.Sprint(tokens)}
		for _, identity := range []string{
			"awake == count(nodes, .awake)",
			`leaders == count(nodes, .type == "leader") && followers == count(nodes, .type == "follower")`,
			"all(nodes, toJSON(#) == toJSON(node(.label)) && .T == .children)",
			"all(nodes, let u = #; all(u.slots, .heard == node(u.label, .slot).heard && .type == node(u.label, .slot).type))",
			"all(boxes, let b = #; b.tokens == count(tokens, .slot == b.slot && .at in b.nodes))",
			`all(boxes, let b = #; b.leaders == count(b.nodes, node(#, b.slot).type == "leader"))`,
			"all(boxes, let b = #; box(b.x, b.y).tokens == count(tokens, .at in b.nodes))",
			"all(boxes, let b = #; box(b.x, b.y).leaders == sum(boxes, .nodes == b.nodes ? .leaders : 0))",
			"all(nodes, .label in box(.box.x, .box.y).nodes)",
		} {
			values[identity] = "true"
		}
		expect(t, in(m), values)
	}
	if mostTokens < 2 {
		t.Errorf("there were never more than %d tokens", mostTokens)
	}
}

func TestTheMessageIsThatOfTheEventAtHand(t *testing.T) {
	run := scenariotest.Start(t, scenariotest.Load(t, "weak-family", ""))
	seen := map[*sim.EventKind]bool{}
	scan(t, run, 30, engine.Probe{Depth: engine.Transmissions}, func(m *engine.Machine) {
		channel, here := m.Channel(), in(m)
		events := channel.Events()
		expect(t, here, map[string]string{
			"len(transmitters)":                      fmt.Sprint(len(channel.Sends)),
			"[event.kind, message.kind, event.node]": `["","",0]`,
		})
		for _, here.Event = range slices.CompactFunc(events, func(a, b record.Event) bool { return a.Kind == b.Kind }) {
			sender, ratio := here.Event.Node, 0.0
			from, _ := m.Net().Index(sender)
			if to := from; here.Event.Kind != record.Transmitted {
				sender = here.Event.Peer
				from, _ = m.Net().Index(sender)
				ratio = m.Net().SINR(channel.Transmitters, from, to)
			}
			expect(t, here, map[string]string{
				"[event.kind, event.node, event.peer]":         fmt.Sprintf("[%q,%d,%d]", here.Event.Kind.Name, here.Event.Node, here.Event.Peer),
				"[message.from, message.from in transmitters]": fmt.Sprintf("[%d,true]", sender),
				"message.kind":         channel.Message(from).Kind.Name,
				"message.text":         channel.Message(from).String(),
				"string(message.sinr)": fmt.Sprint(ratio),
			})
			seen[here.Event.Kind] = true
		}
	})
	if len(seen) != 3 {
		t.Errorf("only %d kinds of event came up", len(seen))
	}
}

// A search reuses the channel part's answer wherever the same nodes send the same kinds of message.
func TestTheChannelPartReadsNothingElse(t *testing.T) {
	scope, here := finishedPair(t)
	for source, want := range map[string]string{
		"event.node == 0":  "true",
		"message.sinr > 1": "false",
		"n == 2 and len(transmitters) == 0 && awake<0": "true",
		"event.node == 0 && n > 2 && awake > 0":        "false",
		"event.node == 0 && awake < 0 && n > 2":        "true",
		"awake > 0 && event.node == 0":                 "none",
		"event.node == 1 || awake > 0":                 "none",
		`message.text == ""`:                           "none",
		`toJSON(message) == ""`:                        "none",
		"node(event.node).awake":                       "none",
		"round > 5":                                    "none",
		"position > 1":                                 "none",
	} {
		got := "none"
		if part := compile(t, scope, source).ChannelPart(); part != nil {
			got, _ = part.Print(t.Context(), here)
		}
		if got != want {
			t.Errorf("the channel part of %s is %s, want %s", source, got, want)
		}
	}
}

func TestWhatAnExpressionMentions(t *testing.T) {
	scope := expr.NewScope(scenariotest.Start(t, scenariotest.Load(t, "line:n=4", "wakeup")))
	type mentions struct{ event, kind, mixesSlots bool }
	for source, want := range map[string]mentions{
		`message.kind == "token"`:         {event: true, kind: true},
		"message.from":                    {event: true},
		"event.kind":                      {event: true},
		"leaders":                         {mixesSlots: true},
		"node(1).type":                    {mixesSlots: true},
		"node(1, 2).type":                 {},
		"any(node(1).slots, .leader > 0)": {},
		"node(1).awake":                   {},
	} {
		x := compile(t, scope, source)
		if got := (mentions{event: x.UsesEvent(), kind: x.ReadsKind(), mixesSlots: x.MixesSlots()}); got != want {
			t.Errorf("%s mentions %+v, want %+v", source, got, want)
		}
	}
}

func TestANameForSeveralClaimsHasTheWorstOfTheirVerdicts(t *testing.T) {
	run, mixed := scenariotest.Start(t, scenariotest.Load(t, "stale-children", "backbone")), 0
	scan(t, run, run.Schedule.Rounds, engine.Probe{Watch: &engine.Watch{Verdicts: true, Looks: true}}, func(m *engine.Machine) {
		for _, name := range run.ClaimNames() {
			found, _ := run.FindClaims(name)
			has := map[claims.Verdict]bool{}
			for _, i := range found {
				has[m.Ledger().Standings[i].Verdict] = true
			}
			if len(has) > 1 {
				worstFirst := []claims.Verdict{claims.Violated, claims.Pending, claims.PremiseUnmet, claims.Holds}
				worst := worstFirst[slices.IndexFunc(worstFirst, func(v claims.Verdict) bool { return has[v] })]
				expect(t, in(m), map[string]string{fmt.Sprintf("claim(%q)", name): worst.String()})
				mixed++
			}
		}
	})
	if mixed == 0 {
		t.Error("the claims of one name never differed")
	}
}

func TestATokensCaseIsAtItsHolder(t *testing.T) {
	run, away := scenariotest.Start(t, scenariotest.Load(t, "line:n=3", "tree-cutter")), 0
	x, err := expr.NewScope(run).Condition("all(tokens, .at == .owner)")
	if err != nil {
		t.Fatal(err)
	}
	scan(t, run, 100, engine.Probe{Depth: engine.Changes}, func(m *engine.Machine) {
		var want []expr.Case
		for _, token := range m.Tokens(0) {
			at := m.Net().Labels[token.At]
			want = append(want, expr.Case{Name: fmt.Sprintf("token of %d at %d", token.Owner, at), Holds: at == token.Owner, Nodes: []sim.Label{at}})
			if at != token.Owner {
				away++
			}
		}
		if got, err := x.Cases(t.Context(), in(m)); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("round %d: %+v, %v; want %+v", m.Round(), got, err, want)
		}
	})
	if away == 0 {
		t.Error("no token left its owner")
	}
}
