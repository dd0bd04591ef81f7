package protocol_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

type counter struct {
	self  sim.Label
	count int64
	list  sim.List
	coins sim.Coins
}

// counting is a user's protocol in which every node counts ten phases, and tells the others. Change may spoil its one step.
func counting(change func(*sim.Protocol[counter], *sim.Step[counter])) sim.Protocol[counter] {
	l := &sim.Listing{Number: 1, Name: "Count"}
	hello := &sim.MessageKind{Name: "hello"}
	p := sim.Protocol[counter]{
		Name:   "counting",
		Start:  func(g sim.Given) counter { return counter{self: g.Label(), coins: g.Coins()} },
		Fields: []sim.Field[counter]{{Name: "count", Int: func(s *counter) int64 { return s.count }}},
		Procedures: []*sim.Procedure[counter]{{
			Name:   "Count",
			Phases: func(int64) int64 { return 10 },
			Steps: []sim.Step[counter]{{
				During: []sim.Action[counter]{{
					Line: l.Line("say hello"),
					Send: func(sim.Node, *counter) sim.Message { return sim.Message{Kind: hello} },
				}},
				After: []sim.Rule[counter]{{Line: l.Line("count"), Do: func(_ sim.Node, s *counter) { s.count++ }}},
			}},
		}},
	}
	change(&p, &p.Procedures[0].Steps[0])
	return p
}

// third is true of node 2 in the third phase, which is rounds 5 and 6.
func third(s *counter) bool { return s.self == 2 && s.count == 2 }

func atThird(do func(*counter)) func(*sim.Protocol[counter], *sim.Step[counter]) {
	return func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
		step.After[0].Do = func(_ sim.Node, s *counter) {
			if third(s) {
				do(s)
			}
			s.count++
		}
	}
}

func TestAMistakeIsAStopThatNamesItsPlace(t *testing.T) {
	var global atomic.Int64
	for name, c := range map[string]struct {
		change func(*sim.Protocol[counter], *sim.Step[counter])
		round  int64
		want   string
	}{
		"a panic":         {atThird(func(s *counter) { s.self = s.list.At(3) }), 6, `node 2, line 1:2 "count": panicked: .*user_mistakes_test.go:\d+`},
		"a negative item": {atThird(func(s *counter) { s.list = sim.ListOf(-3) }), 6, "given -3"},
		"math/rand":       {atThird(func(s *counter) { s.count = rand.Int64() }), 6, "node 2, line 1:2.*replays of the run part"},
		"a global":        {atThird(func(s *counter) { s.count += global.Add(1) }), 6, "replays of the run part"},
		"unseeded coins":  {atThird(func(*counter) { new(sim.Coins).Flip() }), 6, "no seed"},
		"an event at random": {func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			kind := &sim.EventKind{Name: "odd"}
			emit := func(n sim.Node, _ *counter) { n.Emit(kind, 0, sim.Label(rand.Int64())) }
			step.After = append([]sim.Rule[counter]{{When: third, Do: emit}}, step.After...)
		}, 6, "node 2.*replays of the run part"},
		"a Given that is kept": {func(p *sim.Protocol[counter], step *sim.Step[counter]) {
			var kept sim.Given
			p.Start = func(g sim.Given) counter { kept = g; return counter{self: g.Label()} }
			atThird(func(s *counter) { s.self = kept.Label() })(p, step)
		}, 6, "node 2.*only during Start"},
		"a global between nodes": {func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			var board [3]int64
			step.During[0].Send = func(_ sim.Node, s *counter) sim.Message {
				board[s.self] = s.count
				return sim.Message{}
			}
			step.After[0].Do = func(_ sim.Node, s *counter) { s.count = board[3-s.self] + 1 }
		}, 4, `node 1, line 1:2 "count": an earlier call.*user_mistakes_test.go`},
		"a field that varies": {func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			p.Fields[0].Int = func(s *counter) int64 { return s.count / 3 * global.Add(1) }
		}, 6, "a Field: two calls give different values of count"},
		"a claim that varies": {func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			check := func(sim.World[counter]) sim.Finding { return sim.Finding{Holds: global.Add(1)%2 == 0} }
			p.Claims = []sim.Claim[counter]{{ID: "mine", Check: check}}
		}, 2, "the claim mine: two calls give different verdicts"},
		"a goal that varies": {func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			met := func(w sim.World[counter]) bool { return w.State(1).count == 2 && global.Add(1)%2 == 0 }
			p.Goal = sim.Goal[counter]{Statement: "luck holds", Met: met}
		}, 4, "the Goal: two calls give different answers"},
		"a When that writes": {func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			step.During[0].When = func(s *counter) bool { return !third(s) || s.coins.Flip() }
		}, 5, `node 2, line 1:1 "say hello": When changed the state.*user_mistakes_test.go`},
		"a message sent only once": {func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			sent := false
			step.During[0].When = func(s *counter) bool {
				first := third(s) && !sent
				sent = sent || first
				return first
			}
		}, 5, "node 2.*replays of the run part"},
		"a toss in Send": {func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			step.During[0].Send = func(_ sim.Node, s *counter) sim.Message { return sim.Message{Number: s.coins.Below(5)} }
		}, 1, "node 1.*Send tossed a coin"},
		"a Once too late": {func(_ *sim.Protocol[counter], step *sim.Step[counter]) {
			step.Once = func(s *counter) int64 { return s.count }
		}, 5, "node 1: Once chose position 2"},
		"a field that panics": {func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			p.Fields[0].Int = func(s *counter) int64 { return s.count / (3 - s.count) }
		}, 6, "node 1, a Field: panicked.*divide by zero"},
		"a claim that panics": {func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			check := func(w sim.World[counter]) sim.Finding { return sim.Finding{Holds: w.Labels()[w.State(1).count] > 0} }
			p.Claims = []sim.Claim[counter]{{ID: "mine", Check: check}}
		}, 4, "the claim mine: panicked"},
	} {
		t.Run(name, func(t *testing.T) {
			in := open(t, counting(c.change), pair())
			for _, move := range []string{"continue", "goto end", "step 5"} {
				result, err := in.Exec(t.Context(), move)
				want := regexp.MustCompile(fmt.Sprintf("fails in round %d[,:].*%s", c.round, c.want))
				if err != nil || !result.Fault || !want.MatchString(result.Stop) || in.Cursor.Round() != c.round-1 {
					t.Fatalf("%s ends in round %d with %q, %v", move, in.Cursor.Round(), result.Stop, err)
				}
			}
			if _, err := in.Details(t.Context(), debug.DetailsRequest{}); err != nil || !in.Explore(t.Context()) {
				t.Errorf("the screen's background jobs fail: %v", err)
			}
			exec(t, in, "where", "inbox 1", "history 2", "sequence node 2", "events", "why not heard 1 2", "claims", "goto 0", "assert node(2).count == 0")
		})
	}
}

func TestABreakpointBeforeAMistakeStopsFirst(t *testing.T) {
	in := open(t, counting(atThird(func(*counter) { panic("no") })), pair())
	exec(t, in, "goto end", "goto 0", "break if node(1).count == 2", "continue", "assert round == 4", "crash 2", "goto end", "assert node(1).count == 10")
}

func TestAStateThatCannotBeCopiedIsRefused(t *testing.T) {
	type inner struct{ Rivals [2]*int }
	type withPointer struct{ Deep inner }
	type withInterface struct{ cause error } //nolint:unused // unexported, as users' fields mostly are
	type withMessage struct{ Last sim.Message }
	for want, err := range map[string]error{
		"field Deep.Rivals[i] has the type *int": adaptBare[withPointer](),
		"field cause has the type error":         adaptBare[withInterface](),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := adaptBare[withMessage](); err != nil {
		t.Error(err)
	}
}

func adaptBare[S comparable]() error {
	procedure := &sim.Procedure[S]{Phases: func(int64) int64 { return 1 }, Steps: make([]sim.Step[S], 1)}
	_, err := protocol.Adapt(sim.Protocol[S]{Name: "bare", Init: func(sim.Label) (s S) { return s }, Procedures: []*sim.Procedure[S]{procedure}})
	return err
}

func TestANodeIsGivenOnlyWhatIsDeclared(t *testing.T) {
	for knows, ask := range map[sim.Knowledge]func(sim.Given) int64{
		sim.KnowsMaxDegree:  func(g sim.Given) int64 { return int64(g.MaxDegree()) },
		sim.KnowsNeighbours: func(g sim.Given) int64 { return int64(g.Neighbours().Len()) },
		sim.KnowsModel:      func(g sim.Given) int64 { return int64(g.Model().Range) },
		sim.KnowsCoordinates: func(g sim.Given) int64 {
			x, _ := g.Coordinates()
			return int64(2 * x)
		},
	} {
		p := counting(func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
			p.Start = func(g sim.Given) counter { return counter{count: ask(g)} }
		})
		p.Knows = knows
		exec(t, open(t, p, pair()), "assert node(2).count == 1")
		p.Knows = ^knows
		if _, err := tryOpen(t, p, pair()); err == nil || !strings.Contains(err.Error(), "unless the protocol has Knows") {
			t.Errorf("without %b, starting gives %v", knows, err)
		}
	}
}

func TestAMistakeBeforeRound1IsRefused(t *testing.T) {
	calls := int64(0)
	varying := func() int64 { calls++; return calls }
	for want, spoil := range map[string]func(*sim.Protocol[counter]){
		"node 1: two calls give different starts": func(p *sim.Protocol[counter]) {
			p.Start = func(sim.Given) counter { return counter{count: rand.Int64()} }
		},
		"the schedule: two calls give different numbers": func(p *sim.Protocol[counter]) {
			p.Procedures[0].Phases = func(int64) int64 { return varying() }
		},
		"the schedule: panicked: no": func(p *sim.Protocol[counter]) {
			p.Procedures[0].Phases = func(int64) int64 { panic("no") }
		},
		"at least one phase when n is 2": func(p *sim.Protocol[counter]) {
			p.Procedures[0].Phases = func(n int64) int64 { return n - 2 }
		},
		"a premise: two calls give different answers": func(p *sim.Protocol[counter]) {
			p.Premises = []sim.Premise{{Statement: "luck", Met: func(sim.Network) bool { return varying()%2 == 0 }}}
		},
	} {
		p := counting(func(p *sim.Protocol[counter], _ *sim.Step[counter]) { spoil(p) })
		if _, err := tryOpen(t, p, pair()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("starting gives %v, want %q", err, want)
		}
	}
}

func TestCoinsNeedAPlaceInTheState(t *testing.T) {
	p := listener()
	p.Init, p.Start = nil, func(g sim.Given) state { return state{heard: new(g.Coins()).Flip()} }
	if _, err := tryOpen(t, p, pair()); err == nil || !strings.Contains(err.Error(), "Coins needs a field") {
		t.Errorf("starting gives %v", err)
	}
}

func TestAUsersPremisesNarrationAndWorksheetsAreShown(t *testing.T) {
	p := counting(func(p *sim.Protocol[counter], step *sim.Step[counter]) {
		step.Purpose = "everyone greets"
		p.Narrate = func(c sim.Change[counter]) string { return fmt.Sprintf("%d reaches %d.", c.Node, c.After.count) }
		p.Premises = []sim.Premise{{Statement: "alpha above 2", Met: func(n sim.Network) bool { return n.Model().Alpha > 2 }}}
		p.Claims = []sim.Claim[counter]{{ID: "small", Check: func(w sim.World[counter]) sim.Finding {
			count := w.State(1).count
			x, _ := w.(sim.Network).Coordinates(2)
			return sim.Finding{Holds: count < 9, Closeness: float64(count), Worksheet: func() []sim.Table {
				return []sim.Table{{Note: fmt.Sprint("2 is at ", x), Columns: []string{"count"}, Rows: []sim.Row{{Cells: []string{fmt.Sprint(count, " < 9")}}}}}
			}}
		}}}
	})
	in := open(t, p, pair())
	exec(t, in, "goto 6")
	for _, c := range [][2]string{
		{"where", "1 reaches 3. Likewise 2. In this execution everyone greets."},
		{"explain small", "alpha above 2 (met)"},
		{"explain small", "2 is at 0.5"},
		{"explain small", "3 < 9"},
		{"set alpha 2", ""},
		{"claims", "premise-unmet"},
	} {
		if result, err := in.Exec(t.Context(), c[0]); err != nil || !strings.Contains(result.Output.String(), c[1]) {
			t.Errorf("%s gives %v, and lacks %q:\n%s", c[0], err, c[1], result.Output)
		}
	}
}

func TestNaNsAndNewKindsAreNoMistake(t *testing.T) {
	type odd struct {
		flag  bool
		guess float64
		list  sim.List
		last  sim.Message
	}
	say := func(sim.Node, *odd) sim.Message { return sim.Message{Kind: &sim.MessageKind{Name: "new"}} }
	action := sim.Action[odd]{
		When: func(s *odd) bool { return !s.flag },
		Send: say,
		Hear: func(_ sim.Node, s *odd, m sim.Message) { s.last, s.list = m, s.list.Append(m.From) },
	}
	p := sim.Protocol[odd]{
		Name: "odd",
		Init: func(label sim.Label) odd {
			return odd{guess: math.NaN(), list: sim.ListOf(label, 9), last: say(nil, nil)}
		},
		Procedures: []*sim.Procedure[odd]{{
			Phases: func(int64) int64 { return 5 },
			Steps:  []sim.Step[odd]{{During: []sim.Action[odd]{action}}},
		}},
	}
	exec(t, open(t, p, pair()), "goto end", "assert round == 10", "goto 3", "crash 2", "goto end", "assert round == 10")

	action.Hear = func(_ sim.Node, s *odd, _ sim.Message) { s.last.Number = rand.Int64() }
	p.Procedures[0].Steps[0].During[0] = action
	if result, _ := open(t, p, pair()).Exec(t.Context(), "goto end"); !result.Fault {
		t.Error("a NaN hides math/rand")
	}
}

func TestARunThatIsSlowToStartCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var stuck atomic.Bool
	p := counting(func(p *sim.Protocol[counter], _ *sim.Step[counter]) {
		p.Start = func(sim.Given) counter {
			if stuck.Load() {
				cancel()
				<-t.Context().Done()
			}
			return counter{}
		}
	})
	in := open(t, p, pair())
	exec(t, in, "goto 3")
	stuck.Store(true)
	if _, err := in.Exec(ctx, "set alpha 4"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	if in.Cursor.Round() != 3 || len(in.Tree()) != 1 {
		t.Errorf("the cursor is at %d, with %d runs", in.Cursor.Round(), len(in.Tree()))
	}
}

func TestRunsOnEitherSideOfAMistakeCanBeSwitchedAndCompared(t *testing.T) {
	for _, escape := range []string{"crash 2", "relabel 2 9", "remove 2"} {
		in := open(t, counting(atThird(func(*counter) { panic("no") })), pair())
		exec(t, in, "goto 2", escape, "goto end", "assert node(1).count == 10")
		result, err := in.Exec(t.Context(), "diff")
		if err != nil || !strings.Contains(result.Output.String(), "main ends early: the protocol fails in round 6") {
			t.Errorf("after %s, diff gives %v, %v", escape, result.Output, err)
		}
		exec(t, in, "switch main", "assert round == 5")
	}
}
