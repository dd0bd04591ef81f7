package protocol_test

import (
	"strings"
	"testing"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

func TestAdaptNamesWhatAProtocolLacks(t *testing.T) {
	type user = sim.Protocol[state]
	for _, test := range []struct {
		spoil func(*user)
		want  string
	}{
		{spoil: func(p *user) { p.Name = "" }, want: "needs a Name"},
		{spoil: func(p *user) { p.Init = nil }, want: "an Init"},
		{spoil: func(p *user) { p.Procedures = nil }, want: "at least one procedure"},
		{spoil: func(p *user) { p.Procedures[0].Phases = nil }, want: `procedure "Listen"`},
		{spoil: func(p *user) { p.Procedures[0].Steps = nil }, want: `procedure "Listen"`},
		{spoil: func(p *user) { p.Fields[0].Name = "Heard" }, want: `field "Heard"`},
		{spoil: func(p *user) { p.Fields[0].Name = "degree" }, want: `field "degree"`},
		{spoil: func(p *user) { p.Fields = append(p.Fields, p.Fields[0]) }, want: "is taken"},
		{spoil: func(p *user) { p.Fields[0].Int = nil }, want: "one of Int, Bool, Text and List"},
		{spoil: func(p *user) { p.Claims = []sim.Claim[state]{{ID: "empty"}} }, want: `claim "empty"`},
	} {
		p := listener(sim.Field[state]{Name: "heard", Int: func(*state) int64 { return 0 }})
		test.spoil(&p)
		_, err := protocol.Adapt(p)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want an error with %q", err, test.want)
		}
	}
}

func build(t *testing.T, p sim.Protocol[state]) protocol.Plan[state] {
	t.Helper()
	adapted, err := protocol.Adapt(p)
	if err != nil {
		t.Fatal(err)
	}
	return adapted.Build(protocol.Setup{Count: 2})
}

func TestAConventionalNameCountsOnlyWithItsType(t *testing.T) {
	for _, sample := range samples {
		plan := build(t, listener(sample.named("type"), sample.named("leader"), sample.named("tokens")))
		for kind, field := range map[protocol.Kind]protocol.FieldRef{
			protocol.Text: plan.Roles[len(plan.Roles)-1].When.Field,
			protocol.Int:  plan.Edges[0].Field,
			protocol.List: plan.Tokens,
		} {
			if field.Exists() != (kind == sample.kind) {
				t.Errorf("with %s fields, the one that must be of kind %d is drawn: %v", sample.name, kind, field.Exists())
			}
		}
	}
}

func TestAnAlgorithmBuiltTwiceIsListedOnce(t *testing.T) {
	algorithm := func(number int, paperLine sim.Label) *sim.Procedure[state] {
		listing := &sim.Listing{Number: number, Name: "Listen"}
		listing.Line("a heading")
		line := listing.Line("a step")
		line.Paper = sim.ListOf(paperLine)
		procedure := listener().Procedures[0]
		procedure.Steps[0].During[0].Line = line
		return procedure
	}
	p := listener()
	p.Procedures = []*sim.Procedure[state]{algorithm(5, 8), algorithm(2, 1), algorithm(5, 3)}
	plan := build(t, p)
	listings := plan.Listings()
	if len(listings.All) != 2 || listings.All[0].Number != 2 {
		t.Fatalf("got %v, want listings 2 and 5", listings.All)
	}
	heading, step := listings.All[1].Lines[0], listings.All[1].Lines[1]
	if listings.Reached(heading) || !listings.Reached(step) {
		t.Error("a node must be able to arrive at the step, and not at the heading")
	}
	if protocol.LineName(step) != "5:2" || listings.PaperLines(step) != sim.ListOf(3, 8) {
		t.Errorf("line %s stands for %v, want 5:2 for 3 8", protocol.LineName(step), listings.PaperLines(step))
	}
}
