package protocol_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

type state struct{ heard bool }

// listener is a user's protocol in which every node sends once, and notes whether it received anything.
func listener(fields ...sim.Field[state]) sim.Protocol[state] {
	hello := &sim.MessageKind{Name: "hello"}
	return sim.Protocol[state]{
		Name:   "listener",
		Init:   func(sim.Label) state { return state{} },
		Fields: fields,
		Procedures: []*sim.Procedure[state]{{
			Name:   "Listen",
			Phases: func(int64) int64 { return 1 },
			Steps: []sim.Step[state]{{During: []sim.Action[state]{{
				Send: func(sim.Node, *state) sim.Message { return sim.Message{Kind: hello} },
				Hear: func(_ sim.Node, s *state, _ sim.Message) { s.heard = true },
			}}}},
		}},
	}
}

// onceHeard is a field that is zero until the node has received a message.
func onceHeard[T int64 | bool | string | sim.List](value T) func(*state) T {
	return func(s *state) (zero T) {
		if s.heard {
			return value
		}
		return zero
	}
}

// sample is a field without a name, and its JSON once the node has received a message.
type sample struct {
	name  string
	kind  protocol.Kind
	field sim.Field[state]
	json  string
}

func (s sample) named(name string) sim.Field[state] {
	s.field.Name = name
	return s.field
}

// No node has the label 99, and the list cannot be read as pairs.
var samples = []sample{
	{name: "int", kind: protocol.Int, field: sim.Field[state]{Int: onceHeard(int64(99))}, json: "99"},
	{name: "bool", kind: protocol.Bool, field: sim.Field[state]{Bool: onceHeard(true)}, json: "true"},
	{name: "text", kind: protocol.Text, field: sim.Field[state]{Text: onceHeard("odd")}, json: `"odd"`},
	{name: "list", kind: protocol.List, field: sim.Field[state]{List: onceHeard(sim.ListOf(99, 2, 0))}, json: "[99,2,0]"},
}

// pair is two nodes that are half a range apart.
func pair() *scenario.Scenario {
	s := scenario.New("two", []scenario.Node{{Label: 1}, {Label: 2, X: 0.5}})
	s.Model.Range = 1
	return s
}

func tryOpen[S comparable](t *testing.T, p sim.Protocol[S], s *scenario.Scenario) (*command.Interpreter, error) {
	t.Helper()
	adapted, err := protocol.Adapt(p)
	if err != nil {
		return nil, err
	}
	s.Protocol = p.Name
	return command.New(t.Context(), s, debug.Options{Protocols: registry.Registry{engine.Compile(adapted)}, Budget: engine.DefaultBudget})
}

func open[S comparable](t *testing.T, p sim.Protocol[S], s *scenario.Scenario) *command.Interpreter {
	t.Helper()
	in, err := tryOpen(t, p, s)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func exec(t *testing.T, in *command.Interpreter, lines ...string) {
	t.Helper()
	for _, line := range lines {
		if _, err := in.Exec(t.Context(), line); err != nil {
			t.Errorf("%s: %v", line, err)
		}
	}
}

type stateJSON struct {
	Nodes  []map[string]json.RawMessage
	Claims []struct{ ID, Verdict string }
}

func decodeState(t *testing.T, in *command.Interpreter) (decoded stateJSON) {
	t.Helper()
	text, err := report.State(t.Context(), in.Session)
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal([]byte(text), &decoded); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return decoded
}

func TestThePapersPremisesDoNotExcuseAUsersClaims(t *testing.T) {
	claim := func(id string, holds, atEnd bool) sim.Claim[state] {
		check := func(sim.World[state]) sim.Finding { return sim.Finding{Holds: holds, Evidence: id} }
		return sim.Claim[state]{ID: id, AtEnd: atEnd, Check: check}
	}
	p := listener()
	p.Claims = []sim.Claim[state]{claim("false", false, false), claim("false-at-end", false, true), claim("true", true, false)}
	for name, change := range map[string]func(*scenario.Scenario){
		"the defaults": func(*scenario.Scenario) {},
		"epsilon 0":    func(s *scenario.Scenario) { s.Model.Epsilon = 0 },
		"alpha 2":      func(s *scenario.Scenario) { s.Model.Alpha = 2 },
		"disconnected": func(s *scenario.Scenario) { s.Nodes[1].X = 5 },
	} {
		t.Run(name, func(t *testing.T) {
			s := pair()
			change(s)
			in := open(t, p, s)
			exec(t, in, "goto 2")
			got := fmt.Sprint(decodeState(t, in).Claims)
			if got != "[{false violated} {false-at-end violated} {true holds}]" {
				t.Errorf("the verdicts are %s", got)
			}
		})
	}
}

func TestAUsersFieldMayHaveAnyOfThePapersNames(t *testing.T) {
	scenariotest.Slow(t)
	for _, name := range []string{
		"type", "leader", "children", "backbone", "messages", "tokens", "passing",
		"status", "held", "connectors", "view", "leaders", "followers",
	} {
		for _, sample := range samples {
			t.Run(name+"/"+sample.name, func(t *testing.T) {
				fields := []sim.Field[state]{sample.named(name)}
				if name != "tokens" {
					// Some fields are read only when there are tokens to show.
					fields = append(fields, sim.Field[state]{Name: "tokens", List: onceHeard(sim.ListOf(1))})
				}
				in := open(t, listener(fields...), pair())
				lookAround(t, in, name)
				exec(t, in, "goto 2")
				lookAround(t, in, name)
				got := string(decodeState(t, in).Nodes[0][name])
				if got != sample.json {
					t.Errorf("the JSON state has %q, want %s", got, sample.json)
				}
			})
		}
	}
}

// lookAround shows the cursor's round in every way that reads a field.
func lookAround(t *testing.T, in *command.Interpreter, field string) {
	t.Helper()
	figure := filepath.Join(t.TempDir(), "map.svg")
	exec(t, in, "print tokens", "print boxes", "print leaders", "print nodes", "node 1", "why 1 "+field, "export "+figure)
	if _, err := os.Stat(figure); err != nil {
		t.Error(err)
	}
	if in.View(t.Context()).Round() != in.Cursor.Round() {
		t.Error("the view is of another round")
	}
	for _, node := range decodeState(t, in).Nodes {
		if node[field] == nil {
			t.Errorf("node %s has no %s in the JSON state", node["label"], field)
		}
	}
}

func TestAGoalIsAskedAgainAfterAMove(t *testing.T) {
	p := listener()
	p.Procedures[0].Phases = func(int64) int64 { return 9 }
	p.Goal = sim.Goal[state]{Statement: "1 is alone", Met: func(w sim.World[state]) bool { return len(w.Neighbours(1)) == 0 }}
	exec(t, open(t, p, pair()), "goto 6", "move 2 5 5", "goto goal", "assert round > 6 && round <= 8")
}
