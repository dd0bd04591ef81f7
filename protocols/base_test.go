package protocols_test

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/protocols"
	"sinrdbg/sim"
)

// turnTaker makes stars by giving each label a phase of its own. They are a forest too, so it can replace either procedure.
type turnTaker struct {
	self, turn sim.Label
	given      sim.Ties
	ties       sim.Ties
}

// byTurns is wrong in one way if broken: a leader does not note its followers.
func byTurns(base, instead string, broken bool) sim.Protocol[turnTaker] {
	type (
		action = sim.Action[turnTaker]
		rule   = sim.Rule[turnTaker]
	)
	say := func(kind *sim.MessageKind) func(sim.Node, *turnTaker) sim.Message {
		return func(_ sim.Node, s *turnTaker) sim.Message { return sim.Message{Kind: kind, About: s.ties.Leader} }
	}
	lead, join := &sim.MessageKind{Name: "lead"}, &sim.MessageKind{Name: "join"}
	plan := func(all sim.Common) []*sim.Procedure[turnTaker] {
		turns := func(name string, actions ...action) *sim.Procedure[turnTaker] {
			return &sim.Procedure[turnTaker]{
				Name: name, Phases: func(int64) int64 { return int64(all.LabelMax()) },
				Enter: []rule{{Do: func(_ sim.Node, s *turnTaker) { s.turn = 1 }}},
				Steps: []sim.Step[turnTaker]{{During: actions, After: []rule{{Do: func(_ sim.Node, s *turnTaker) { s.turn++ }}}}},
			}
		}
		return []*sim.Procedure[turnTaker]{turns("Lead", action{
			When: func(s *turnTaker) bool { return s.turn == s.self && s.ties.Role == sim.Neutral },
			Send: say(lead), Sent: func(_ sim.Node, s *turnTaker, _ sim.Message) { s.ties = sim.Ties{Role: sim.Leader, Leader: s.self} },
		}, action{
			When: func(s *turnTaker) bool { return s.ties.Role == sim.Neutral },
			Hear: func(_ sim.Node, s *turnTaker, m sim.Message) { s.ties = sim.Ties{Role: sim.Follower, Leader: m.From} },
		}), turns("Join", action{
			When: func(s *turnTaker) bool { return s.turn == s.self && s.ties.Role == sim.Follower }, Send: say(join),
		}, action{Hear: func(_ sim.Node, s *turnTaker, m sim.Message) {
			if m.About == s.self && !broken {
				s.ties.Children = s.ties.Children.Append(m.From)
			}
		}})}
	}
	p := sim.Protocol[turnTaker]{
		Name: "by-turns", Plan: plan,
		Base: sim.Base[turnTaker]{Protocol: base, Instead: instead, Start: func(node sim.Given, ties sim.Ties) turnTaker {
			return turnTaker{self: node.Label(), given: ties}
		}},
		Fields: []sim.Field[turnTaker]{{Name: "given", Text: func(s *turnTaker) string {
			return fmt.Sprint(s.given.Role, s.given.Leader, s.given.Children, s.given.Backbone.List())
		}}},
		Claims: []sim.Claim[turnTaker]{{ID: "decided", AtEnd: true, Check: func(w sim.World[turnTaker]) sim.Finding {
			return sim.Finding{Holds: !slices.ContainsFunc(w.Labels(), func(l sim.Label) bool { return w.State(l).ties.Leader == 0 })}
		}}},
	}
	if instead != "" {
		p.Base.HandOn = func(s *turnTaker) sim.Ties { return s.ties }
	}
	return p
}

func openOn(t *testing.T, source string, p sim.Protocol[turnTaker]) (*command.Interpreter, error) {
	t.Helper()
	compiled, err := registry.Compile(p)
	if err != nil {
		return nil, err
	}
	return command.New(t.Context(), scenariotest.Load(t, source, p.Name), debug.Options{Protocols: registry.Registry{compiled}, Budget: engine.DefaultBudget})
}

func mustOpenOn(t *testing.T, source string, p sim.Protocol[turnTaker]) (*command.Interpreter, func(string) string) {
	t.Helper()
	d, err := openOn(t, source, p)
	if err != nil {
		t.Fatal(err)
	}
	return d, func(line string) string {
		result, err := d.Exec(t.Context(), line)
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		return result.Output.String()
	}
}

// With 24 labels the two procedures are longer than Tree-Grower in Wakeup's first slot, and shorter in its last.
func TestEveryClaimIsJudgedOnEveryBase(t *testing.T) {
	scenariotest.Slow(t)
	for _, base := range protocols.All() {
		for _, instead := range []string{"", "Tree-Grower", "Tree-Cutter"} {
			if base.Name == "tree-grower" && instead == "Tree-Cutter" {
				continue
			}
			t.Run(base.Name+"/"+instead, func(t *testing.T) {
				t.Parallel()
				d, ask := mustOpenOn(t, "line:n=9,spacing=0.45,seed=2,labels=24", byTurns(base.Name, instead, false))
				end := scenariotest.Finish(t, d.Run())
				if _, met := end.Goal(); !met {
					t.Error("the goal is not met")
				}
				for i, standing := range end.Ledger().Standings {
					if id := d.Run().Claims[i].ID; standing.Verdict != claims.Holds {
						t.Errorf("%s is %v: %s", id, standing.Verdict, standing.Text)
					}
				}
				if tree := ask("proof"); strings.Contains(tree, "left out") != (instead != "") {
					t.Errorf("the proof is\n%s", tree)
				}
				for _, move := range []string{"goto 0", "step 3 phase", "next procedure", "step 2 execution", "step 2 procedure", "goto goal"} {
					ask(move)
					for _, claim := range d.Run().ClaimIDs() {
						ask("explain " + claim)
					}
					ask(fmt.Sprint("why not ", d.Run().Net.Labels[3], " leader"))
				}
			})
		}
	}
}

func TestWhatIsHandedOnIsHeldToTheTheorem(t *testing.T) {
	for instead, want := range map[string]string{"Tree-Grower": "Theorem 3 fails", "Tree-Cutter": "Theorem 4 fails"} {
		for _, base := range []string{"token-transfer", "wakeup"} {
			_, ask := mustOpenOn(t, "line:n=9,spacing=0.45", byTurns(base, instead, true))
			if ask("goto end"); !strings.Contains(ask("proof"), want) {
				t.Errorf("%s in %s: want %q in\n%s", instead, base, want, ask("proof"))
			}
		}
	}
}

func TestAVerdictSaysNoMoreThanWasJudgedInTheUsersProcedure(t *testing.T) {
	d, ask := mustOpenOn(t, "line:n=4", byTurns("token-transfer", "Tree-Cutter", false))
	// The four executions of each of Tree-Grower's four phases are over, and node 1 is about to lead.
	for _, line := range []string{"step 16 execution", "drop 1 2", "goto end"} {
		ask(line)
	}
	claimsText := ask("claims")
	if !strings.Contains(claimsText, "in Lead some messages did not reach every neighbour") {
		t.Errorf("the lost message is not named in\n%s", claimsText)
	}
	for _, statement := range d.Run().Statements {
		if statement.LeftOut && regexp.MustCompile(statement.Name+`[ ,]`).MatchString(claimsText) {
			t.Errorf("%s is left out, and yet cited in\n%s", statement.Name, claimsText)
		}
	}
}

func TestAfterANodeStartsFromWhatItKnows(t *testing.T) {
	const source = "uniform:n=30,degree=7,seed=3"
	paper := finish(t, scenariotest.Load(t, source, "backbone"))
	d, _ := mustOpenOn(t, source, byTurns("backbone", "", false))
	run, roles := d.Run(), map[sim.Role]bool{}
	before, end := scenariotest.At(t, run, paper.Round()-1), scenariotest.Finish(t, run)
	for node := range int32(run.Net.Len()) {
		read := func(name string) protocol.Value { return paper.Read(0, node, paper.Run().Field(name)) }
		role := sim.Follower
		if read("type").Text == "leader" {
			role = sim.Leader
		} else if read("backbone").Bool {
			role = sim.Connector
		}
		roles[role] = true
		want := fmt.Sprint(role, read("leader").Int, read("children").List, read("view").List)
		if early, got := before.Read(0, node, run.Field("given")).Text, end.Read(0, node, run.Field("given")).Text; early != "" || got != want {
			t.Errorf("node %d is given %q, and %q too early; want %q", node, got, early, want)
		}
	}
	if own := end.Ledger().Standings[:len(paper.Run().Claims)]; len(roles) != 3 || !reflect.DeepEqual(own, paper.Ledger().Standings) {
		t.Errorf("the roles are %v, and the paper's claims stand as\n%v, want\n%v", roles, own, paper.Ledger().Standings)
	}
}

func TestABaseThatCannotBeBuiltOnIsNamed(t *testing.T) {
	type p = sim.Protocol[turnTaker]
	for want, spoil := range map[string]func(*p){
		"backbone":                         func(p *p) { p.Base.Protocol = "backbon" },
		"only Tree-Grower and Tree-Cutter": func(p *p) { p.Base.Instead = "Wakeup" },
		"tree-grower does not use":         func(p *p) { p.Base.Protocol = "tree-grower" },
		"both Instead and HandOn":          func(p *p) { p.Base.HandOn = nil },
		"needs a Protocol":                 func(p *p) { p.Base.Protocol = "" },
		"cannot have SingleRounds":         func(p *p) { p.SingleRounds = true },
		"already has a field named leader": func(p *p) { p.Fields[0].Name = "leader" },
		"already has a claim with the ID":  func(p *p) { p.Claims[0].ID = "stars" },
		"HandOn changed the state":         func(p *p) { p.Base.HandOn = func(s *turnTaker) sim.Ties { s.turn++; return s.ties } },
	} {
		spoilt := byTurns("token-transfer", "Tree-Cutter", false)
		spoil(&spoilt)
		d, err := openOn(t, "line:n=4", spoilt)
		if err == nil {
			_, err = d.Run().Finish(t.Context(), true)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}
