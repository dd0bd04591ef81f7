package protocol

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// Adapt turns a user's protocol into one that the engine can run, or says what it lacks.
func Adapt[S comparable](p sim.Protocol[S]) (Protocol[S], error) {
	if err := validate(p); err != nil {
		return Protocol[S]{}, fmt.Errorf("protocol %q: %w", p.Name, err)
	}
	info := Info{
		Name:         p.Name,
		Summary:      p.Summary,
		Goal:         p.Goal.Statement,
		StartsAsleep: p.StartsAsleep,
		CanWake:      p.StartsAsleep,
		HasSources:   p.HasSources,
		OneSource:    p.HasSources,
		SingleRounds: p.SingleRounds,
		HasCoins:     len(coinOffsets(reflect.TypeFor[S](), 0)) > 0,
		Knows:        p.Knows,
		Parameters:   p.Parameters,
		FromUser:     true,
	}
	for _, premise := range p.Premises {
		info.Premises = append(info.Premises, adaptPremise(premise))
	}
	return Protocol[S]{Info: info, Build: func(setup Setup) Plan[S] { return planOf(p, given{info: &info, setup: &setup}) }}, nil
}

// planOf lays a user's protocol out. Like all that runs the user's code, it reports a mistake by panicking with it.
func planOf[S comparable](p sim.Protocol[S], common given) Plan[S] {
	procedures := proceduresOf(p, common)
	g := newGuard[S](common.setup.Family.Length())
	plan := Plan[S]{
		Init:    startOf(p, common),
		Stages:  []schedule.Stage[S]{schedule.Sequence(p.Name, common.Count(), g.procedures(procedures)...)},
		Checker: &userChecker[S]{protocol: &p, sleepers: -1},
	}
	plan.Stages[0].Open = p.StartsAsleep
	for _, field := range p.Fields {
		plan.Variables = append(plan.Variables, Field[S]{Field: field, Traits: Traits{AlwaysShown: true}})
	}
	plan.Fields = Describe(plan.Variables)
	plan.Events = p.Events
	plan.applyConvention()
	if p.StartsAsleep && !plan.Roles[1].When.Field.Exists() {
		plan.Roles[0] = Role{Name: "awake", Glyph: Disc, Colour: Blue}
	}
	for _, claim := range p.Claims {
		when := "at the end of each phase"
		if claim.AtEnd {
			when = "at the end of the run"
		}
		plan.Claims = append(plan.Claims, claims.Claim{ID: claim.ID, Statement: claim.Statement, When: when})
	}
	plan.Purposes = map[string][]string{}
	for _, procedure := range procedures {
		var purposes []string
		for _, step := range procedure.Steps {
			purposes = append(purposes, step.Purpose)
		}
		plan.Purposes[strings.ToLower(procedure.Name)] = purposes
	}
	if p.Narrate != nil {
		plan.Narrate = narrationOf(p.Narrate)
	}
	return plan
}

// proceduresOf lays the procedures out twice, since a schedule that differs between calls would differ between runs.
func proceduresOf[S comparable](p sim.Protocol[S], common given) []*sim.Procedure[S] {
	defer blame[S](Mistake{In: "the schedule"}, nil)
	procedures := layOut(p, common)
	n := int64(common.Count())
	alike := func(a, b *sim.Procedure[S]) bool { return a.Phases(n) == b.Phases(n) && len(a.Steps) == len(b.Steps) }
	if !slices.EqualFunc(procedures, layOut(p, common), alike) {
		panic(&Mistake{What: "two calls give different numbers of phases or steps; " + UseCoins, Code: placeOf(p.Plan)})
	}
	return procedures
}

func layOut[S comparable](p sim.Protocol[S], common given) []*sim.Procedure[S] {
	procedures := p.Procedures
	if p.Plan != nil {
		procedures = p.Plan(common)
	}
	if len(procedures) == 0 {
		panic(&Mistake{What: "Plan returned no procedure", Code: placeOf(p.Plan)})
	}
	if err := validateProcedures(procedures); err != nil {
		panic(&Mistake{What: err.Error()})
	}
	for _, procedure := range procedures {
		if procedure.Phases(int64(common.Count())) < 1 {
			what := fmt.Sprintf("procedure %q needs at least one phase when n is %d", procedure.Name, common.Count())
			panic(&Mistake{What: what, Code: placeOf(procedure.Phases)})
		}
	}
	return procedures
}

// startOf calls the user's function twice, since a start that differs between calls would differ between runs.
func startOf[S comparable](p sim.Protocol[S], common given) func(sim.Label) S {
	start, code := p.Init, placeOf(p.Init)
	if p.Start != nil {
		code = placeOf(p.Start)
		start = func(label sim.Label) S {
			own := &nodeGiven{given: common}
			own.label = label
			defer func() { own.over = true }()
			return p.Start(own)
		}
	}
	return func(label sim.Label) S {
		defer blame[S](Mistake{Node: label}, nil)
		state, again := start(label), start(label)
		if Digest(state) != Digest(again) {
			panic(&Mistake{Node: label, What: "two calls give different starts; " + UseCoins, Code: code})
		}
		readFields(p.Fields, &state)
		return state
	}
}

// readFields makes a field that panics or varies do so in the round that gave it its value, and not later on the screen.
func readFields[S comparable](fields []sim.Field[S], state *S) {
	for _, field := range fields {
		f := Field[S]{Field: field}
		if first := f.Read(state); first != f.Read(state) {
			panic(&Mistake{What: "two calls give different values of " + f.Name + "; " + UseCoins})
		}
	}
}

var digits = regexp.MustCompile(`[0-9]+`)

func narrationOf[S comparable](narrate func(sim.Change[S]) string) func(Change[S]) Sentence {
	return func(c Change[S]) (sentence Sentence) {
		defer func() {
			if cause := recover(); cause != nil {
				sentence = Sentence{Text: "Narrate " + MistakeOf(cause).Error()}
			}
		}()
		text := narrate(sim.Change[S]{Node: c.Node, Before: *c.Before, After: *c.After, Heard: c.Heard})
		return Sentence{Text: text, Pattern: digits.ReplaceAllString(text, "")}
	}
}
