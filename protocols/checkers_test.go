package protocols_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/protocols/internal/proof"
	"sinrdbg/sim"
)

type procedure = sim.Procedure[node.State]

// sabotage is a way to make one checker fail, and what its evidence must then say.
type sabotage struct {
	claim, source, protocol string
	c                       int64
	// damage is applied to each procedure whose name has target in it.
	target   string
	damage   func(*procedure)
	evidence string
}

func afterStep(step int, corrupt func(*node.State)) func(*procedure) {
	return func(p *procedure) {
		p.Steps[step].After = append(p.Steps[step].After, sim.Rule[node.State]{Do: func(_ sim.Node, s *node.State) { corrupt(s) }})
	}
}

func onLeaving(corrupt func(*node.State)) func(*procedure) {
	return func(p *procedure) {
		p.Leave = append(p.Leave, sim.Rule[node.State]{Do: func(_ sim.Node, s *node.State) { corrupt(s) }})
	}
}

func silence(step int) func(*procedure) {
	return func(p *procedure) {
		for i := range p.Steps[step].During {
			p.Steps[step].During[i].Send = nil
		}
	}
}

func crown(s *node.State) { s.Type, s.Leader, s.T = node.Leader, s.Self, sim.List{} }

func hoard(count int) func(*node.State) {
	return func(s *node.State) { s.Tokens = sim.ListOf(slices.Repeat([]sim.Label{s.Self}, 2*count)...) }
}

func sabotages() []sabotage {
	return []sabotage{
		{"dilution", "weak-family", "", 0, "", nil, "never reached its neighbour"},
		{"closest-pair", "line:n=6,labels=50", "tree-grower", 1, "", nil, "no two active nodes heard each other"},
		{"grower-progress", "pair", "", 0, "Grower", silence(3), "silenced nobody"},
		{"forest", "box:n=3", "tree-grower", 0, "Grower", onLeaving(crown), "holds 3 roots"},
		{"forest", "pair", "", 0, "Grower", onLeaving(func(s *node.State) { s.T = sim.List{} }), "does not list it"},
		{"forest", "pair", "", 0, "Grower", onLeaving(func(s *node.State) { s.Type, s.Leader, s.T = node.Neutral, 3-s.Self, sim.ListOf(3-s.Self) }), "cycle"},
		{"election", "election", "", 0, "Cutter", silence(1), "neither leader nor follower"},
		{"one-leader-per-box", "box:n=2", "tree-cutter", 0, "Cutter", afterStep(4, crown), "holds 2 leaders"},
		{"tokens-per-box", "line:n=1", "tree-cutter", 0, "Cutter", afterStep(0, hoard(46)), "holds 46 tokens"},
		{"tokens-per-box", "line:n=1", "token-transfer", 0, "Transfer", afterStep(0, hoard(22)), "holds 22 tokens"},
		{"token-reach", "line:n=4", "tree-cutter", 0, "Cutter", afterStep(0, func(s *node.State) { s.Tokens = sim.ListOf(1, s.Self) }), "token of 1 is at 4"},
		{"token-conserved", "weak-family", "", 0, "", nil, "was lost"},
		{"token-conserved", "stale-children", "", 0, "", nil, "left with leader 4"},
		{"token-conserved", "line:n=1", "tree-cutter", 0, "Cutter", afterStep(0, hoard(2)), "second token"},
		{"token-conserved", "line:n=1", "tree-cutter", 0, "Cutter", afterStep(0, hoard(0)), "nobody holds the token of 1"},
		{"stars", "stale-children", "", 0, "", nil, "T(3) holds 6"},
		{"stars", "line:n=3", "token-transfer", 0, "Cutter", onLeaving(func(s *node.State) {
			if s.Self == 3 {
				s.Type, s.Leader = node.Follower, 1
			}
		}), "out of range"},
		{"three-hops", "line:n=5", "tree-cutter", 0, "Cutter", onLeaving(func(s *node.State) {
			if s.Self == 3 {
				s.Type = node.Neutral
			}
		}), "4 hops away"},
		{"all-transmit", "stale-children", "", 0, "", nil, "7 never transmitted"},
		{"epoch-success", "line:n=2", "wakeup", 0, "Transfer", silence(0), "left its neighbour 2 asleep"},
		{"all-awake", "line:n=2", "wakeup", 0, "Transfer", silence(0), "still asleep: 2"},
		{"backbone-connected", "deaf-leader", "", 0, "", nil, "falls into 2 parts"},
		{"backbone-connected", "line:n=3", "backbone", 0, "Belong", silence(2), "view H"},
		{"backbone-dominating", "line:n=2", "backbone", 0, "Belong", onLeaving(func(s *node.State) { s.Backbone = false }), "not in the backbone"},
		{"connector-budget", "all-connectors", "", 0, "", nil, "4 connectors for 1 known leader"},
		{"backbone-size", "box:n=3", "backbone", 0, "Belong", onLeaving(crown), "3 leaders in 1 occupied"},
		{"backbone-diameter", "grid:n=121,spacing=1", "backbone", 0, "Belong", onLeaving(func(s *node.State) {
			x, y := (s.Self-1)%11, (s.Self-1)/11 // a snake through the lattice
			s.Backbone = y%2 == 0 || y%4 == 1 && x == 10 || y%4 == 3 && x == 0
		}), "diameter 70, against 3D+2 = 62"},
		{"exchange", "mute-exchange", "backbone-traffic", 0, "", nil, "nothing went from 1 to 2"},
		{"transmit", "line:n=2", "backbone-traffic", 0, "Message-Transmit", silence(2), "nothing went from 2 to 1"},
		{"all-informed", "mute-exchange", "", 0, "", nil, "2 never got the message of 1"},
		{"message-size", "pair", "", 0, "Grower", afterStep(0, func(s *node.State) {
			for label := range sim.Label(202) {
				s.Heard = s.Heard.With(label + 1)
			}
		}), "names 203 labels"},
		{"leaders-apart", "line:n=2", "tree-cutter", 0, "Cutter", onLeaving(crown), "the leaders 1 and 2 are in range"},
		{"cutter-progress", "election", "", 0, "Cutter", silence(4), "no token moved in phase 1"},
		{"wakeup-accounting", "demo", "", 0, "Transfer", onLeaving(func(s *node.State) { s.Status = node.Waiting }), "0 nodes done"},
		{"running-time", "line:n=2", "wakeup", 0, "Grower", func(p *procedure) { p.Phases = func(int64) int64 { return 3 } }, "is 12, and should be 8"},
		{"backbone-degree", "all-connectors", "", 0, "", nil, "4 connectors among its followers"},
	}
}

func (s sabotage) edit(laid *plan) (places int) {
	for _, p := range proceduresOf(laid) {
		if s.damage != nil && strings.Contains(p.Name, s.target) {
			s.damage(p)
			places++
		}
	}
	return places
}

func TestEveryCheckerCanFail(t *testing.T) {
	var failed []string
	mustFail := func(claim string, s *scenario.Scenario, change edit, evidence string) {
		m, _ := finishEdited(t, s, change)
		if text := checkViolated(t, m, claim); !strings.Contains(text, evidence) {
			t.Errorf("%s on %s says %q; want %q", claim, s.Name, text, evidence)
		}
		failed = append(failed, claim)
	}
	for _, test := range sabotages() {
		s := scenariotest.Load(t, test.source, test.protocol)
		if test.c != 0 {
			s.Family.C = test.c
		}
		mustFail(test.claim, s, test.edit, test.evidence)
	}
	// Lemma 3 is about the schedule, so it takes damage to that, and not to a procedure.
	mustFail("slot-suffices", scenariotest.Load(t, "line:n=3", "wakeup"), dropLastSlot, "the last has estimate 2, and n is 3")
	for _, claim := range slices.Concat(proof.Claims(proof.Traffic, true), proof.Claims(proof.Broadcast, true)) {
		if !slices.Contains(failed, claim.ID) {
			t.Errorf("no test makes %s fail", claim.ID)
		}
	}
}

// checkViolated wants a violation with a failing row in its worksheet, and returns the evidence.
func checkViolated(t *testing.T, m *engine.Machine, claim string) string {
	t.Helper()
	standing := m.Ledger().Standings[m.Ledger().Index(claim)]
	if standing.Verdict != claims.Violated {
		t.Errorf("%s: %v, %q; the violated claims are %v", claim, standing.Verdict, standing.Text, withVerdict(m, claims.Violated))
		return standing.Text
	}
	sheet, err := m.Run().Explain(t.Context(), claim, standing.CaseID)
	if err != nil || !hasFailingRow(sheet) {
		t.Errorf("%s has no failing row in its worksheet: %v", claim, err)
	}
	return standing.Text
}

func TestLemma5NeedsOnlySomePair(t *testing.T) {
	run := scenariotest.Start(t, scenariotest.Load(t, "testdata/some-pair.toml", ""))
	// The closest pair fails in the first phase.
	first := scenariotest.At(t, run, run.Schedule.Stages[0].Before(4)).Ledger()
	if text := first.Standings[first.Index("closest-pair")].Text; !strings.Contains(text, "the closest pair, 1 and 26, did not") {
		t.Errorf("after one phase the evidence is %q", text)
	}
	if holding := withVerdict(scenariotest.Finish(t, run), claims.Holds); !slices.Contains(holding, "closest-pair") {
		t.Errorf("only %v hold", holding)
	}
}

func hasFailingRow(sheet *claims.Worksheet) bool {
	return slices.ContainsFunc(sheet.Sections, func(part *claims.Section) bool {
		return slices.ContainsFunc(part.Rows, func(row claims.Row) bool { return row.Fails })
	})
}

func TestAWorksheetShowsTheCaseThatItsVerdictCites(t *testing.T) {
	for _, protocol := range registry.BuiltIn().Names() {
		s := scenariotest.Load(t, "election", protocol)
		s.Awake = []sim.Label{1}
		run := scenariotest.Start(t, s)
		for i, standing := range scenariotest.Finish(t, run).Ledger().Standings {
			id := run.Claims[i].ID
			sheet, err := run.Explain(t.Context(), id, standing.CaseID)
			if err != nil || len(sheet.Sections) == 0 || hasFailingRow(sheet) || !reflect.DeepEqual(sheet.Standing, standing) {
				t.Errorf("%s in %s: the verdict has %+v, and its worksheet %+v, %v", id, protocol, standing, sheet, err)
			}
		}
	}
}
