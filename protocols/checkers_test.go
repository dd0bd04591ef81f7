package protocols_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/protocols"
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
		{"backbone-degree", "all-connectors", "", 0, "", nil, "4 connectors among its followers"},
	}
}

func (s sabotage) protocols() (damaged []engine.Protocol) {
	for _, p := range protocols.All() {
		build := p.Build
		p.Build = func(setup protocol.Setup) protocol.Plan[node.State] {
			laid, done := build(setup), map[*procedure]bool{}
			for _, stage := range laid.Stages {
				for _, slot := range stage.Slots {
					for _, part := range slot.Parts {
						if s.damage != nil && strings.Contains(part.Name, s.target) && !done[part.Procedure] {
							s.damage(part.Procedure)
							done[part.Procedure] = true
						}
					}
				}
			}
			return laid
		}
		damaged = append(damaged, engine.Compile(p))
	}
	return damaged
}

func TestEveryCheckerCanFail(t *testing.T) {
	var failed []string
	for _, test := range sabotages() {
		s := scenariotest.Load(t, test.source, test.protocol)
		if test.c != 0 {
			s.Family.C = test.c
		}
		run, err := s.Start(test.protocols(), 0)
		if err != nil {
			t.Fatal(err)
		}
		ledger := scenariotest.Finish(t, run).Ledger()
		standing := ledger.Standings[ledger.Index(test.claim)]
		if standing.Verdict != claims.Violated || !strings.Contains(standing.Text, test.evidence) {
			t.Errorf("%s on %s: %v, %q; want a violation with %q", test.claim, test.source, standing.Verdict, standing.Text, test.evidence)
		}
		if sheet, err := run.Explain(t.Context(), test.claim, standing.CaseID); err != nil || !hasFailingRow(sheet) {
			t.Errorf("%s on %s has no failing row in its worksheet: %v", test.claim, test.source, err)
		}
		failed = append(failed, test.claim)
	}
	for _, claim := range slices.Concat(proof.Claims(proof.Traffic, true), proof.Claims(proof.Broadcast, true)) {
		// The mutation test takes a slot away, which no change to a procedure can.
		if !slices.Contains(failed, claim.ID) && claim.ID != "slot-suffices" {
			t.Errorf("no test makes %s fail", claim.ID)
		}
	}
}

func hasFailingRow(sheet *claims.Worksheet) bool {
	return slices.ContainsFunc(sheet.Parts, func(part *claims.Part) bool {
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
			if err != nil || len(sheet.Parts) == 0 || hasFailingRow(sheet) || !reflect.DeepEqual(sheet.Standing, standing) {
				t.Errorf("%s in %s: the verdict has %+v, and its worksheet %+v, %v", id, protocol, standing, sheet, err)
			}
		}
	}
}
