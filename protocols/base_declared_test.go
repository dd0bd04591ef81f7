package protocols_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/sim"
)

func TestWhatAProtocolDeclaresComesOnTopOfItsBase(t *testing.T) {
	for _, c := range [][2]string{{"backbone", ""}, {"token-transfer", "Tree-Cutter"}, {"wakeup", "Tree-Cutter"}} {
		t.Run(c[0], func(t *testing.T) {
			p := byTurns(c[0], c[1], false)
			p.Messages = []*sim.MessageKind{{Name: "lead"}, {Name: "join"}}
			p.Looks = []sim.Look[turnTaker]{{Name: "not leading", When: func(s *turnTaker) bool { return s.ties.Role != sim.Leader }}}
			p.Edges = []sim.Edge[turnTaker]{{Name: "joined", To: func(s *turnTaker) sim.List { return s.ties.Children }}}
			p.Questions = []sim.Question[turnTaker]{{
				Name: "first",
				Past: func(c sim.Change[turnTaker]) string {
					return map[bool]string{true: "It took a role."}[c.Before.ties.Role != c.After.ties.Role]
				},
				Now: func(s *turnTaker) string { return fmt.Sprint("Its leader is ", s.ties.Leader) },
			}}
			d, exec := mustOpenOn(t, "pair", p)
			drawn := func() (names []string) {
				s := scene.New(d.Machine(), 0, 0, claims.Evidence{})
				for _, edges := range s.Edges {
					names = append(names, edges.Kind.Name)
				}
				return append(names, s.Role(0).Name, s.Role(1).Name)
			}
			if got := exec("why not 2 first"); slices.Contains(drawn(), "not leading") || !strings.Contains(got, " yet") {
				t.Errorf("before its own procedures it draws %v, and answers %s", drawn(), got)
			}
			exec(`print message.kind in ["token", "join"]`)
			if _, err := d.Exec(t.Context(), `print message.kind == "jion"`); err == nil || !strings.Contains(err.Error(), `"join"`) {
				t.Errorf("a typo gives %v", err)
			}
			exec("goto end")
			if got := exec("why not 2 first"); !strings.Contains(got, "It took a role.\nIts leader is ") {
				t.Errorf("at the end it answers %s", got)
			}
			if got := drawn(); c[0] != "wakeup" && !slices.Equal(got[len(got)-3:], []string{"joined", "leader", "not leading"}) {
				t.Errorf("at the end it draws %v", got)
			}
			sizes := d.Machine().Ledger().Sizes()
			if sizes[0].Procedure != "Tree-Grower" || !slices.Contains(sizes, claims.Size{Procedure: "Lead", Bits: 2, FromUser: true}) {
				t.Errorf("the sizes are %v", sizes)
			}
		})
	}
}

func TestAProtocolOnABaseStopsAtItsOwnGoal(t *testing.T) {
	p := byTurns("backbone", "", false)
	p.StopsAtGoal = true
	p.Goal = sim.Goal[turnTaker]{Statement: "all have decided", Met: func(w sim.World[turnTaker]) bool { return p.Claims[0].Check(w).Holds }}
	d, _ := mustOpenOn(t, "line:n=4", p)
	m := scenariotest.Finish(t, d.Run())
	if goal, met := m.Goal(); !met || m.Round() != goal || goal >= d.Run().LastProcedureStart() {
		t.Errorf("it ended in round %d, with the goal in round %d", m.Round(), goal)
	}
	for i, standing := range m.Ledger().Standings {
		if standing.Verdict != claims.Holds {
			t.Errorf("%s is %v", d.Run().Claims[i].ID, standing.Verdict)
		}
	}
}

// Skipping a lap of the paper's last procedure would look like a difference between replays.
func TestReplaysAgreeAcrossTheCyclesOfABase(t *testing.T) {
	d, exec := mustOpenOn(t, "line:n=4", byTurns("multi-broadcast", "Tree-Grower", false))
	start, end := d.Run().LastProcedureStart(), d.Run().Schedule.Rounds
	for _, round := range []int64{end, (start + end) / 2, start + 1, end - 1, 1, end} {
		if exec(fmt.Sprint("goto ", round)); d.Cursor.Round() != round || d.Run().Fault() != nil {
			t.Fatalf("bound for round %d, it is in round %d: %v", round, d.Cursor.Round(), d.Run().Fault())
		}
	}
}
