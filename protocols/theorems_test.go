package protocols_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/protocols"
	"sinrdbg/sim"
)

func finish(t *testing.T, s *scenario.Scenario) *engine.Machine {
	t.Helper()
	return scenariotest.Finish(t, scenariotest.Start(t, s))
}

func withVerdict(m *engine.Machine, verdict claims.Verdict) (ids []string) {
	for i, standing := range m.Ledger().Standings {
		if standing.Verdict == verdict {
			ids = append(ids, m.Run().Claims[i].ID)
		}
	}
	return ids
}

// column gives one field of every node, in label order.
func column(m *engine.Machine, field string) string {
	var values []string
	for node := range int32(m.Net().Len()) {
		values = append(values, m.Value(0, node, m.Run().Field(field).Index()).String())
	}
	return strings.Join(values, " ")
}

func TestSchedulesHaveThePapersLengths(t *testing.T) {
	const n, z, slots = 54, 506, 6
	for protocol, want := range map[string]int64{
		"tree-grower": 4 * n * z, "tree-cutter": 44 * n * z, "token-transfer": 1020 * n * z, "wakeup": 24 * n * 2040 * z * 3 * slots,
		"backbone": (60*n + 1) * z, "backbone-traffic": (60*n + 1 + 2*480) * z, "multi-broadcast": (10454*n + 9471) * z,
	} {
		if got := scenariotest.Start(t, scenariotest.Load(t, "uniform:n=54,labels=65536", protocol)).Schedule.Rounds; got != want {
			t.Errorf("%s has %d rounds, want %d", protocol, got, want)
		}
	}
}

func TestWakeupInterleavesItsSlotsAndProcedures(t *testing.T) {
	const slots, z = 3, 4
	clock := scenariotest.Start(t, scenariotest.Load(t, "line:n=4", "wakeup")).Schedule
	// Slot 2 has estimate 4, so its grower takes 16 executions and its cutter 160.
	for phase, k := range map[int64]int64{0: 1, 16*z - 1: 1, 16 * z: 2, 176*z - 1: 2, 176 * z: 3, 4080 * z: 1} {
		if got, want := clock.Stages[0].Place(1, phase/z).Round(phase%z), (phase*slots+1)*3+k; got != want {
			t.Errorf("phase %d of slot 2 is round %d, want %d", phase, got, want)
		}
	}
}

// Theorems 2 to 8 and their lemmas, by the checkers and then directly.
func TestRepairedProtocolsMeetEveryClaim(t *testing.T) {
	for _, protocol := range registry.BuiltIn().Names() {
		t.Run(protocol, func(t *testing.T) {
			t.Parallel()
			specs := []string{"line:n=1", "line:n=2", "box:n=9,seed=1", "line:n=3,spacing=1", "line:n=70,seed=1", "line:n=70,spacing=1", "grid:n=25,spacing=1"}
			for seed := range scenariotest.Effort(4, 2) {
				for _, generator := range scenario.GeneratorNames() {
					specs = append(specs, fmt.Sprintf("%s:n=%d,seed=%d,labels=%d", generator, 5+12*seed, seed, 100<<(3*seed)))
				}
			}
			for i, spec := range scenariotest.Sample(specs, 3) {
				s := scenariotest.Load(t, spec, protocol)
				if last := s.Nodes[len(s.Nodes)-1].Label; i%3 == 2 {
					s.Awake, s.Sources = []sim.Label{last}, []sim.Label{s.Nodes[0].Label, last}
				}
				m := finish(t, s)
				if _, met := m.Goal(); !met || len(withVerdict(m, claims.Holds)) != len(m.Run().Claims) {
					t.Errorf("%s: goal met %v, violated %v, pending %v", spec, met, withVerdict(m, claims.Violated), withVerdict(m, claims.Pending))
				}
				checkConclusions(t, spec, m)
			}
		})
	}
}

func checkConclusions(t *testing.T, spec string, m *engine.Machine) {
	t.Helper()
	net, run := m.Net(), m.Run()
	if m.Awake() != net.Len() {
		t.Errorf("%s: only %d nodes are awake", spec, m.Awake())
	}
	if !strings.Contains(run.Info.Name, "backbone") && run.Info.Name != "multi-broadcast" {
		return
	}
	inBackbone := func(node int32) bool { return m.Value(0, node, run.Field("backbone").Index()).Bool }
	if parts := net.ConnectedSets(slices.DeleteFunc(net.Everyone(), func(node int32) bool { return !inBackbone(node) })); len(parts) != 1 {
		t.Errorf("%s: the backbone has %d parts", spec, len(parts))
	}
	for node := range int32(net.Len()) {
		if !inBackbone(node) && !slices.ContainsFunc(net.Neighbours(node), inBackbone) {
			t.Errorf("%s: node %d is not dominated", spec, net.Labels[node])
		}
		if held := m.Value(0, node, run.Field("held").Index()).List; run.Info.Name == "multi-broadcast" && held != run.Sources.List() {
			t.Errorf("%s: node %d holds only %v", spec, net.Labels[node], held)
		}
	}
}

func TestProtocolsSurviveLostMessages(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	broken := map[string]bool{}
	for seed := range 12 {
		for _, protocol := range []string{"token-transfer", "wakeup", "backbone-traffic"} {
			s := scenariotest.Load(t, fmt.Sprintf("uniform:n=40,degree=7,labels=1000,seed=%d", seed), protocol)
			s.Family.C = int64(1 + min(seed, 1))
			m := finish(t, s)
			for _, id := range withVerdict(m, claims.Violated) {
				broken[id] = true
			}
			if pending := withVerdict(m, claims.Pending); pending != nil {
				t.Errorf("%s, seed %d: %v were never judged", protocol, seed, pending)
			}
		}
	}
	if !broken["dilution"] || !broken["token-conserved"] {
		t.Errorf("no message or token was lost: %v", broken)
	}
}

func TestAnEstimateTooSmallIsAnUnmetPremise(t *testing.T) {
	s := scenariotest.Load(t, "line:n=30", "wakeup")
	if err := s.Override(scenario.Overrides{Awake: new("all")}); err != nil {
		t.Fatal(err)
	}
	run := scenariotest.Start(t, s)
	// Slot 1 has finished its first Tree-Cutter, which leaves most of the line neutral; no slot that is large enough has.
	early := scenariotest.At(t, run, run.Schedule.Stages[0].Before(88))
	if !slices.Contains(withVerdict(early, claims.PremiseUnmet), "stars") || early.Value(1, 29, run.Field("type").Index()).Text != "neutral" {
		t.Errorf("premise-unmet claims are %v", withVerdict(early, claims.PremiseUnmet))
	}
	if end := scenariotest.Finish(t, run); len(withVerdict(end, claims.Holds)) != len(run.Claims) {
		t.Errorf("violated %v", withVerdict(end, claims.Violated))
	}
}

func TestStaleChildrenWitnessHasItsLeaders(t *testing.T) {
	for protocol, want := range map[string]string{"tree-grower": "1 1 2 4 2 3 2", "token-transfer": "1 1 3 4 4 4 3"} {
		s := scenariotest.Load(t, "stale-children", protocol)
		if s.AsPrinted = nil; column(finish(t, s), "leader") != want {
			t.Errorf("%s gives leaders %s, want %s", protocol, column(finish(t, s), "leader"), want)
		}
	}
}

func TestEachPrintedLineFailsAndItsRepairHolds(t *testing.T) {
	const y, n = "true ", "false "
	witnesses := map[string]struct{ claim, field, printed, repaired string }{
		"stale-children": {"stars", "children", "[2] [] [6 7] [5 6] [] [] []", "[2] [] [7] [5 6] [] [] []"},
		"deaf-winner":    {"stars", "children", "[3] [4] [] [] [] []", "[3] [4] [] [] [6] []"},
		"stage-drift":    {"backbone-connected", "backbone", y + y + n + n, y + y + n + y},
		"deaf-leader":    {"backbone-connected", "backbone", y + n + y, y + y + y},
		"mute-leader":    {"backbone-connected", "backbone", y + n + y, y + y + y},
		"all-connectors": {"connector-budget", "backbone", y + y + y + y + y + y, y + y + y + n + n + n},
		"mute-exchange":  {"all-informed", "held", "[1 2] [2]", "[1 2] [1 2]"},
	}
	for _, fault := range protocols.Faults() {
		s, want := scenariotest.Load(t, fault, ""), witnesses[fault]
		if m := finish(t, s); !slices.Contains(withVerdict(m, claims.Violated), want.claim) || column(m, want.field) != strings.TrimSpace(want.printed) {
			t.Errorf("%s as printed: violates %v, with %s %s", fault, withVerdict(m, claims.Violated), want.field, column(m, want.field))
		}
		s.AsPrinted = nil
		if m := finish(t, s); withVerdict(m, claims.Violated) != nil || column(m, want.field) != strings.TrimSpace(want.repaired) {
			t.Errorf("%s repaired: violates %v, with %s %s", fault, withVerdict(m, claims.Violated), want.field, column(m, want.field))
		}
	}
}

func TestUnmetPremisesExcuseEveryClaim(t *testing.T) {
	for name, overrides := range map[string]scenario.Overrides{"disconnected": {Range: new(0.5)}, "alpha 2": {Alpha: new(2.0)}, "strong devices": {Epsilon: new(0.0)}} {
		s, err := scenario.Load("stale-children", overrides)
		if err != nil {
			t.Fatal(err)
		}
		if m := finish(t, s); len(withVerdict(m, claims.PremiseUnmet)) != len(m.Run().Claims) || !strings.Contains(strings.Join(s.Notices, "\n"), "premises are unmet") {
			t.Errorf("%s: unmet %v, notices %q", name, withVerdict(m, claims.PremiseUnmet), s.Notices)
		}
	}
}

func TestClosestPairsTieOnALattice(t *testing.T) {
	s := scenariotest.Load(t, "grid:n=36,spacing=0.9,seed=20,labels=200", "tree-grower")
	if s.Family.C = 2; slices.Contains(withVerdict(finish(t, s), claims.Violated), "closest-pair") {
		t.Error("a pair that is closest but for rounding did not count")
	}
}

func TestTheBackboneIsJudgedAtItsGoal(t *testing.T) {
	for _, source := range []string{"backbone", "uniform:n=30,labels=1000"} {
		run := scenariotest.Start(t, scenariotest.Load(t, source, "backbone"))
		goal, _ := scenariotest.Finish(t, run).Goal()
		place, _ := run.Schedule.Locate(goal)
		before, after := scenariotest.At(t, run, goal-1), scenariotest.At(t, run, place.LastRound())
		if !slices.Contains(withVerdict(before, claims.Pending), "backbone-connected") || len(withVerdict(after, claims.Holds)) != len(run.Claims) {
			t.Errorf("%s: pending before the goal %v, and after it %v", source, withVerdict(before, claims.Pending), withVerdict(after, claims.Pending))
		}
	}
}
