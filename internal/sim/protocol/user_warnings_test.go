package protocol_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
)

type spoiler = func(*sim.Protocol[counter], *sim.Step[counter])

// bases are the three ways to run a user's protocol.
var bases = map[string]sim.Base[counter]{
	"alone": {},
	"after": {Protocol: "tree-grower"},
	"instead": {Protocol: "wakeup", Instead: "Tree-Grower", HandOn: func(s *counter) sim.Ties {
		return sim.Ties{Role: sim.Leader, Leader: s.self}
	}},
}

func tryOpenOn(t *testing.T, base sim.Base[counter], spoil spoiler) (*command.Interpreter, error) {
	t.Helper()
	compiled, err := registry.Compile(counting(func(p *sim.Protocol[counter], step *sim.Step[counter]) {
		p.Base, step.During[0].Line.Listing.Number = base, 99
		spoil(p, step)
	}))
	if err != nil {
		t.Fatal(err)
	}
	s := pair()
	s.Protocol = compiled.Name
	return command.New(t.Context(), s, debug.Options{Protocols: registry.Registry{compiled}, Budget: engine.DefaultBudget})
}

func openOn(t *testing.T, base sim.Base[counter], spoil spoiler) *command.Interpreter {
	t.Helper()
	in, err := tryOpenOn(t, base, spoil)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// showAll asks for all that calls a user's code outside a round. A command may refuse, but must not panic.
func showAll(t *testing.T, in *command.Interpreter) {
	t.Helper()
	for _, line := range []string{
		"list", "where", "state", "node 2", "nodes", "print node(2).count", "inbox 1", "history 2", "why 2 count", "why not heard 1 2",
		"claims", "explain", "explain mine", "proof", "slots", "profile", "events",
	} {
		_, _ = in.Exec(t.Context(), line)
	}
	if _, err := in.Details(t.Context(), debug.DetailsRequest{}); err != nil {
		t.Errorf("the screen's details fail: %v", err)
	}
}

func TestASlipIsWarnedOfOnceAndChangesNoResult(t *testing.T) {
	never := func(_ sim.Node, s *counter, _ sim.Message) { s.count = 1000 }
	addAction := func(step *sim.Step[counter], a sim.Action[counter]) {
		a.Line = step.During[0].Line.Listing.Line("listen")
		step.During = append(step.During, a)
	}
	for want, spoil := range map[string]spoiler{
		`line 99:1 "say hello": Send changes the state`: func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			step.During[0].Send = func(_ sim.Node, s *counter) sim.Message { s.count = 1000; return sim.Message{} }
		},
		`line 99:1 "say hello": Send returns a message with content but no Kind`: func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			step.During[0].Send = func(_ sim.Node, s *counter) sim.Message { return sim.Message{List: sim.ListOf(s.self)} }
			step.During[0].Hear = never
		},
		`line 99:3 "listen": no node can take this action.*has no When`: func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			addAction(step, sim.Action[counter]{Hear: never})
		},
		`line 99:3 "listen": no node can take this action.*the same When`: func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			step.During[0].When = third
			addAction(step, sim.Action[counter]{When: third, Hear: never})
		},
		`procedure "Count", step 1, action 1: Sent never runs`: func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			step.During[0] = sim.Action[counter]{Sent: never}
		},
		`the field count: it changes the state`: func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			p.Fields[0].Int = func(s *counter) int64 { s.count++; return s.count - 1 }
		},
	} {
		for name, base := range bases {
			in := openOn(t, base, spoil)
			showAll(t, in)
			exec(t, in, "break if node(1).count == 10", "continue", "assert node(1).count == 10")
			got := in.Run().Info.Warnings.List()
			if len(got) != 1 || !regexp.MustCompile("^warning: "+want+`.*user_warnings_test.go:\d+`).MatchString(got[0]) {
				t.Errorf("%s: the warnings are %q, want one with %q", name, got, want)
			}
		}
	}
}

func TestSilenceAndConditionsThatDifferGetNoWarning(t *testing.T) {
	in := openOn(t, sim.Base[counter]{}, func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
		step.During = nil
		for label := range sim.Label(3) {
			step.During = append(step.During, sim.Action[counter]{
				When: func(s *counter) bool { return s.self == label },
				Send: func(sim.Node, *counter) sim.Message { return sim.Message{} },
			})
		}
		step.During = append(step.During, sim.Action[counter]{})
	})
	exec(t, in, "goto end")
	if got := in.Run().Info.Warnings.List(); got != nil {
		t.Errorf("the warnings are %q", got)
	}
}

func TestAMistakeInTheFirstRoundIsNamedAndCanBeLookedAt(t *testing.T) {
	isSecond := func(s *counter) bool { return s.self == 2 }
	for want, spoil := range map[string]spoiler{
		`node 2, line 99:1 "say hello": When changed the state`: func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			step.During[0].When = func(s *counter) bool { return !isSecond(s) || s.coins.Flip() }
		},
		`node 2, line 99:1 "say hello": panicked`: func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			step.During[0].When = func(s *counter) bool { return !isSecond(s) || s.list.At(1) > 0 }
		},
		`node 2: Once changed the state`: func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			step.Once = func(s *counter) int64 { s.count += int64(s.self) - 1; return 0 }
		},
		`node 2, a Field: panicked`: func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			p.Fields[0].Int = func(s *counter) int64 { return []int64{0, 0}[int64(s.self)/2*2*s.count] }
		},
		`the claim mine: panicked`: func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			p.Claims = []sim.Claim[counter]{{ID: "mine", Check: func(sim.World[counter]) sim.Finding { panic("no") }}}
		},
		`node 2, HandOn: HandOn changed the state`: func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			p.Base = bases["instead"]
			p.Base.HandOn = func(s *counter) sim.Ties {
				s.count += int64(s.self) - 1
				return sim.Ties{Role: sim.Leader, Leader: s.self}
			}
		},
		`node 2, HandOn: panicked`: func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			p.Base = bases["instead"]
			p.Base.HandOn = func(s *counter) sim.Ties { return sim.Ties{Role: sim.Leader, Leader: 1 / (2 - s.self)} }
		},
	} {
		for name, base := range bases {
			t.Run(name+" "+want, func(t *testing.T) {
				in := openOn(t, base, spoil)
				showAll(t, in)
				result, err := in.Exec(t.Context(), "goto end")
				if err != nil || !result.Fault || !regexp.MustCompile(want+`.*user_warnings_test.go:\d+`).MatchString(result.Stop) {
					t.Fatalf("the run ends with %q, %v", result.Stop, err)
				}
				showAll(t, in)
			})
		}
	}
}

func TestTiesThatNameNoNodeDoNotUpsetThePapersPart(t *testing.T) {
	for _, instead := range []string{"Tree-Grower", "Tree-Cutter"} {
		for _, ties := range []sim.Ties{{}, {Role: sim.Follower, Leader: 77}, {Role: sim.Leader, Leader: 1, Children: sim.ListOf(77, 0)}} {
			base := sim.Base[counter]{Protocol: "backbone", Instead: instead, HandOn: func(*counter) sim.Ties { return ties }}
			in := openOn(t, base, func(*sim.Protocol[counter], *sim.Step[counter]) {})
			if result, err := in.Exec(t.Context(), "goto end"); err != nil || result.Fault {
				t.Errorf("%v for %s ends with %q, %v", ties, instead, result.Stop, err)
			}
			showAll(t, in)
			if !slices.ContainsFunc(in.Claims(), func(c debug.Claim) bool { return c.Verdict == claims.Violated }) {
				t.Errorf("%v for %s violates no claim", ties, instead)
			}
		}
	}
}

func TestAFieldThatPanicsOnlyWhenShownIsEmpty(t *testing.T) {
	broken := false
	in := openOn(t, sim.Base[counter]{}, func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
		p.Fields[0].Int = func(s *counter) int64 {
			if broken {
				panic("no")
			}
			return s.count
		}
	})
	exec(t, in, "goto 4")
	broken = true
	exec(t, in, "assert node(1).count == 0")
	if got := strings.Join(in.Run().Info.Warnings.List(), "\n"); !strings.Contains(got, "the field count: it panicked") {
		t.Errorf("the warnings are %q", got)
	}
}

func TestAScheduleThatIsTooLongNamesThePhases(t *testing.T) {
	for _, phases := range []int64{1<<61 + 1, 1 << 62, 1<<63 - 1} {
		for name, base := range bases {
			_, err := tryOpenOn(t, base, func(p *sim.Protocol[counter], step *sim.Step[counter]) {
				p.SingleRounds = base.Protocol == ""
				p.Procedures[0].Phases = func(int64) int64 { return phases }
				p.Procedures[0].Steps = []sim.Step[counter]{*step, *step, *step, *step}
			})
			if err == nil || !strings.Contains(err.Error(), `procedure "Count" has`) || strings.Contains(err.Error(), "--ssf-c") {
				t.Errorf("%s, with %d phases: %v", name, phases, err)
			}
		}
	}
}

func TestAPremiseThatPanicsAfterAMoveIsNamed(t *testing.T) {
	in := openOn(t, sim.Base[counter]{}, func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
		p.Premises = []sim.Premise{{Statement: "a neighbour", Met: func(n sim.Network) bool { return n.Neighbours(1)[0] == 2 }}}
		p.Claims = []sim.Claim[counter]{{ID: "mine", AtEnd: true, Check: func(sim.World[counter]) sim.Finding { return sim.Finding{Holds: true} }}}
	})
	exec(t, in, "goto 2", "move 2 9 9", "step")
	showAll(t, in)
	if result, err := in.Exec(t.Context(), "goto end"); err != nil || !strings.Contains(result.Stop, "a premise: panicked") {
		t.Errorf("the run ends with %q, %v", result.Stop, err)
	}
	showAll(t, in)
}
