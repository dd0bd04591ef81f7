package protocol_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

type relayed struct {
	has   bool
	from  sim.Label
	ticks int64
}

var baton = &sim.MessageKind{Name: "baton"}

// relay passes a message one hop along a line in each round, from node 1. It never falls quiet, and its schedule is too long to play.
func relay() sim.Protocol[relayed] {
	has := func(s *relayed) bool { return s.has }
	allHave := func(w sim.World[relayed]) bool {
		return !slices.ContainsFunc(w.Labels(), func(label sim.Label) bool { return !w.State(label).has })
	}
	return sim.Protocol[relayed]{
		Name: "relay", SingleRounds: true, StopsAtGoal: true,
		Init: func(self sim.Label) relayed { return relayed{has: self == 1} },
		Procedures: []*sim.Procedure[relayed]{{
			Name: "Relay", Phases: func(int64) int64 { return 1 << 40 },
			Steps: []sim.Step[relayed]{{
				During: []sim.Action[relayed]{{
					When: func(s *relayed) bool { return s.has && s.ticks <= 1 },
					Send: func(sim.Node, *relayed) sim.Message { return sim.Message{Kind: baton} },
					Sent: func(_ sim.Node, s *relayed, _ sim.Message) { s.ticks = 2 },
				}, {
					When: func(s *relayed) bool { return !s.has },
					Hear: func(_ sim.Node, s *relayed, m sim.Message) { s.has, s.from = true, m.From },
				}},
				After: []sim.Rule[relayed]{{When: has, Do: func(_ sim.Node, s *relayed) { s.ticks++ }}},
			}},
		}},
		Goal:   sim.Goal[relayed]{Statement: "all have it", Met: allHave},
		Claims: []sim.Claim[relayed]{{ID: "all", AtEnd: true, Check: func(w sim.World[relayed]) sim.Finding { return sim.Finding{Holds: allHave(w)} }}},
		Looks: []sim.Look[relayed]{
			{Name: "has it", Shape: sim.Square, Colour: sim.Green, When: has},
			{Name: "origin", Shape: sim.Star, When: func(s *relayed) bool { return s.has && s.from == 0 }},
		},
		Edges: []sim.Edge[relayed]{{Name: "came from", To: func(s *relayed) sim.List { return sim.ListOf(s.from) }}},
		Questions: []sim.Question[relayed]{{
			Name: "reached",
			Past: func(c sim.Change[relayed]) string {
				if c.Before.has {
					return ""
				}
				return fmt.Sprint("It heard ", c.Heard.From, ".")
			},
			Now: func(s *relayed) string { return fmt.Sprint("has is ", s.has) },
		}},
	}
}

func openRelay(t *testing.T, p sim.Protocol[relayed]) *command.Interpreter {
	t.Helper()
	s := pair()
	s.Nodes[1].X = 0.8
	s.Nodes = append(s.Nodes, s.Nodes[1], s.Nodes[1])
	s.Nodes[2].Label, s.Nodes[2].X, s.Nodes[3].Label, s.Nodes[3].X = 3, 1.6, 4, 2.4
	return open(t, p, s)
}

// said is the output and the notice of the last of some commands, or its error.
func said(t *testing.T, in *command.Interpreter, lines ...string) string {
	t.Helper()
	exec(t, in, lines[:len(lines)-1]...)
	result, err := in.Exec(t.Context(), lines[len(lines)-1])
	if err != nil {
		return err.Error()
	}
	return strings.TrimSpace(result.Output.String() + "\n" + result.Notice)
}

func TestARunThatStopsAtItsGoalJudgesItsLastClaimsThere(t *testing.T) {
	p := relay()
	p.Claims = append(p.Claims, sim.Claim[relayed]{ID: "false", AtEnd: true, Check: func(sim.World[relayed]) sim.Finding { return sim.Finding{} }})
	in := openRelay(t, p)
	exec(t, in, "invariant mine n == 0 at end")
	if err := in.Finish(t.Context(), false); err != nil || in.Cursor.Round() != 3 {
		t.Fatalf("it ended in round %d: %v", in.Cursor.Round(), err)
	}
	for i, want := range []claims.Verdict{claims.Holds, claims.Violated, claims.Violated} {
		if got := in.Claims()[i]; got.Verdict != want || got.Round != 3 {
			t.Errorf("%s is %v in round %d, want %v", got.ID, got.Verdict, got.Round, want)
		}
	}
	if exec(t, in, "goto 50"); in.Cursor.Round() != 50 {
		t.Error("the rounds after the goal are out of reach")
	}
}

func TestAnInvariantAboutTheEndPlaysNoFurtherThanTheCursor(t *testing.T) {
	p := relay()
	p.Goal.Met = func(sim.World[relayed]) bool { return false }
	in := openRelay(t, p)
	if exec(t, in, "invariant mine n == 0 at end", "goto 5"); in.Run().Explored() > 5 {
		t.Errorf("it has played %d rounds", in.Run().Explored())
	}
}

func TestAGoalThatIsMissedLeavesTheClaimsToTheEnd(t *testing.T) {
	p := relay()
	p.Procedures[0].Phases = func(int64) int64 { return 2 }
	m := scenariotest.Finish(t, openRelay(t, p).Run())
	if got := m.Ledger().Standings[0]; got.Verdict != claims.Violated || got.Round != 2 {
		t.Errorf("%+v", got)
	}
}

func TestLooksAndEdgesAreDrawn(t *testing.T) {
	in := openRelay(t, relay())
	exec(t, in, "goto 2")
	drawn := scene.New(in.Machine(), 0, 0, claims.Evidence{})
	var roles []string
	for node := range int32(4) {
		roles = append(roles, fmt.Sprintf("%c %s", drawn.Role(node).Glyph, drawn.Role(node).Name))
	}
	if want := []string{"★ origin", "■ has it", "■ has it", "○ neutral"}; !slices.Equal(roles, want) {
		t.Errorf("the roles are %v", roles)
	}
	if got := drawn.Edges; len(got) != 1 || got[0].Kind.Name != "came from" || fmt.Sprint(got[0].Links) != "[{1 0} {2 1}]" {
		t.Errorf("the edges are %+v", got)
	}
	if fields := in.Run().Fields; len(fields) != 0 {
		t.Errorf("they have added the fields %v", fields)
	}
}

func TestAQuestionIsAnsweredFromTheNodesPast(t *testing.T) {
	in := openRelay(t, relay())
	if got := said(t, in, "goto 1", "why not 3 reached"); got != "has is false" {
		t.Errorf("at first: %q", got)
	}
	if got := said(t, in, "goto 9", "why not 3"); got != "Round 2: It heard 2.\nhas is true" {
		t.Errorf("later: %q", got)
	}
	p := relay()
	p.Questions[0].Past = func(sim.Change[relayed]) string { panic("past") }
	p.Questions[0].Now = func(s *relayed) string { s.has = false; panic("now") }
	in = openRelay(t, p)
	got := said(t, in, "goto 30", "why not 3 reached")
	for _, want := range []string{"earlier steps", "Past panicked: past", "Now panicked: now"} {
		if !strings.Contains(got, want) {
			t.Errorf("the answer lacks %q:\n%s", want, got)
		}
	}
	if role := scene.New(in.Machine(), 0, 0, claims.Evidence{}).Role(2); role.Name != "has it" {
		t.Errorf("asking has made the node %s", role.Name)
	}
}

func TestAMisspeltKindIsRefusedOrWarnedOf(t *testing.T) {
	declared := relay()
	declared.Messages = []*sim.MessageKind{baton}
	for _, format := range []string{`break received if message.kind == %q`, `print %q != message.kind`, `display message.kind in [%q]`} {
		if got := said(t, openRelay(t, declared), fmt.Sprintf(format, "batn")); !strings.Contains(got, `"batn"; did you mean "baton"?`) {
			t.Errorf("%s, with the kinds declared: %s", format, got)
		}
		const warning = `warning: no node sends a message of the kind "batn" up to round 3; the nearest kind is "baton"`
		if got := said(t, openRelay(t, relay()), fmt.Sprintf(format, "batn")); !strings.Contains(got, warning) {
			t.Errorf("%s, without: %s", format, got)
		}
		for _, p := range []sim.Protocol[relayed]{declared, relay()} {
			if got := said(t, openRelay(t, p), fmt.Sprintf(format, "baton")); strings.Contains(got, "warning") || strings.Contains(got, "unknown") {
				t.Errorf("%s, spelt right: %s", format, got)
			}
		}
	}
	declared.Messages = []*sim.MessageKind{{Name: "other"}}
	if err := openRelay(t, declared).Finish(t.Context(), false); err == nil || !strings.Contains(err.Error(), `node 1: it sent a message of the kind "baton"`) {
		t.Errorf("a kind that is left out gives %v", err)
	}
}

// With N = 4, a label takes 3 bits.
func TestAMessageIsAsLargeAsWhatItCarries(t *testing.T) {
	for message, want := range map[sim.Message]int64{
		{}:                              3,
		{About: 1}:                      6,
		{About: 1000}:                   13,
		{Number: 1}:                     4,
		{Number: -8}:                    8,
		{Number: -1 << 63}:              68,
		{List: sim.ListOf(0, 4, 1<<20)}: 30,
	} {
		p := relay()
		p.Procedures[0].Steps[0].During[0].Send = func(n sim.Node, _ *relayed) (m sim.Message) {
			if n.Label() == 2 {
				m = message
			}
			m.Kind = baton
			return m
		}
		run := openRelay(t, p).Run()
		if got := scenariotest.Finish(t, run).Ledger().Sizes(); len(got) != 1 || got[0].Bits != want {
			t.Errorf("%#v gives %v, want %d bits", message, got, want)
		}
		if earlier, err := run.At(t.Context(), 1); err != nil || earlier.Ledger().Sizes()[0].Bits != 3 {
			t.Errorf("the size from round 2 shows in round 1, or: %v", err)
		}
	}
}

func TestABadDeclarationIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(*sim.Protocol[relayed]){
		"needs a Goal":             func(p *sim.Protocol[relayed]) { p.Goal = sim.Goal[relayed]{} },
		"Messages needs a Name":    func(p *sim.Protocol[relayed]) { p.Messages = []*sim.MessageKind{nil} },
		`look "has it" needs`:      func(p *sim.Protocol[relayed]) { p.Looks[0].Shape = 9 },
		`look "origin" needs`:      func(p *sim.Protocol[relayed]) { p.Looks[1].Colour = 6 },
		"it has 40 looks":          func(p *sim.Protocol[relayed]) { p.Looks = slices.Repeat(p.Looks, 20) },
		`edge "came from" needs`:   func(p *sim.Protocol[relayed]) { p.Edges[0].To = nil },
		`question "awake" needs a`: func(p *sim.Protocol[relayed]) { p.Questions[0].Name = "awake" },
		`"reached" needs Now`:      func(p *sim.Protocol[relayed]) { p.Questions[0].Now = nil },
	} {
		p := relay()
		spoil(&p)
		if _, err := protocol.Adapt(p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
