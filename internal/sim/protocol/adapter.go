package protocol

import (
	"cmp"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// Adapt turns a user's protocol into one that the engine can run, or says what it lacks. It is for one without a Base.
func Adapt[S comparable](p sim.Protocol[S]) (Protocol[S], error) {
	info, err := infoOf(p)
	return Protocol[S]{Info: info, Build: func(setup Setup) Plan[S] { return planOf(p, given{info: &info, setup: &setup}) }}, err
}

func infoOf[S comparable](p sim.Protocol[S]) (Info, error) {
	if err := validate(p); err != nil {
		return Info{}, fmt.Errorf("protocol %q: %w", p.Name, err)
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
		Warnings:     new(Warnings),
	}
	for _, premise := range p.Premises {
		info.Premises = append(info.Premises, adaptPremise(premise))
	}
	return info, nil
}

// planOf lays a user's protocol out. Like all that runs the user's code, it reports a mistake by panicking with it.
func planOf[S comparable](p sim.Protocol[S], common given) Plan[S] {
	var plan Plan[S]
	own := userPartOf(p, common, &plan.Description)
	plan.Init = func(label sim.Label) S { return own.start(label, sim.Ties{}) }
	plan.Stages = []schedule.Stage[S]{schedule.UserSequence(p.Name, common.Count(), own.procedures...)}
	plan.Stages[0].Open = p.StartsAsleep
	plan.Variables = slices.Concat(own.variables, own.unlisted)
	plan.Checker, plan.Narrate, plan.Recall = own.checker, own.narrate, own.recall
	return plan
}

// userPart is the user's code, guarded. It makes a plan on its own, or is joined to another protocol's.
type userPart[S comparable] struct {
	procedures []*sim.Procedure[S]
	start      func(sim.Label, sim.Ties) S
	// variables are the user's fields, and unlisted are what its looks, edges and questions read.
	variables, unlisted []Field[S]
	checker             claims.Checker[S]
	narrate             func(Change[S]) Sentence
	recall              func(question string, c Change[S]) string
}

// userPartOf also adds what the protocol declares to a description, which is empty or that of its base.
func userPartOf[S comparable](p sim.Protocol[S], common given, d *Description) userPart[S] {
	procedures := proceduresOf(p, common)
	guard := newGuard[S](common)
	p.Fields = guard.fields(p.Fields)
	own := userPart[S]{procedures: guard.procedures(procedures)}
	for _, field := range p.Fields {
		own.variables = append(own.variables, Field[S]{Field: guard.shown(field), Traits: Traits{AlwaysShown: p.Base.Protocol == ""}})
	}
	d.Fields = slices.Concat(d.Fields, Describe(own.variables))
	d.Events = slices.Concat(d.Events, p.Events)
	d.MessageKinds, d.UndeclaredKinds = slices.Concat(d.MessageKinds, p.Messages), len(p.Messages) == 0
	d.StopsAtGoal = p.StopsAtGoal
	if p.Base.Protocol == "" {
		d.applyConvention(p.StartsAsleep, len(p.Looks) > 0)
	}
	read := slices.Concat(p.Fields, own.addAppearance(d, p, guard))
	own.start = startOf(p, common, read)
	own.checker = &userChecker[S]{protocol: &p, read: read, labelMax: int64(common.LabelMax()), sleepers: -1, unguarded: guard.off}
	own.addQuestions(d, p.Questions)
	for _, claim := range p.Claims {
		d.Claims = append(d.Claims, claims.Claim{ID: claim.ID, Statement: claim.Statement, When: whenJudged(p, claim, procedures)})
	}
	if d.Purposes == nil {
		d.Purposes = map[string][]string{}
	}
	for _, procedure := range procedures {
		var purposes []string
		for _, step := range procedure.Steps {
			purposes = append(purposes, step.Purpose)
		}
		d.Purposes[strings.ToLower(procedure.Name)] = purposes
	}
	if p.Narrate != nil {
		own.narrate = narrationOf(p.Narrate)
	}
	return own
}

func whenJudged[S comparable](p sim.Protocol[S], claim sim.Claim[S], procedures []*sim.Procedure[S]) string {
	switch {
	case claim.AtEnd && p.Base.Instead != "":
		return "when " + procedures[len(procedures)-1].Name + " ends"
	case claim.AtEnd && p.StopsAtGoal:
		return "when the goal is met, and at the end of the run"
	case claim.AtEnd:
		return "at the end of the run"
	case p.Base.Protocol != "":
		return "at the end of each phase that is not the paper's"
	}
	return "at the end of each phase"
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
		phasesOf(procedure, int64(common.Count()))
	}
	return procedures
}

func phasesOf[S comparable](procedure *sim.Procedure[S], n int64) int64 {
	phases := procedure.Phases(n)
	if phases < 1 {
		what := fmt.Sprintf("procedure %q needs at least one phase when n is %d", procedure.Name, n)
		panic(&Mistake{What: what, Code: placeOf(procedure.Phases)})
	}
	return phases
}

// startOf calls the user's function twice, since a start that differs between calls would differ between runs.
func startOf[S comparable](p sim.Protocol[S], common given, read []sim.Field[S]) func(sim.Label, sim.Ties) S {
	code := cmp.Or(placeOf(p.Init), placeOf(p.Start), placeOf(p.Base.Start))
	start := func(label sim.Label, ties sim.Ties) S {
		own := &nodeGiven{given: common}
		own.label = label
		defer func() { own.over = true }()
		switch {
		case p.Init != nil:
			return p.Init(label)
		case p.Start != nil:
			return p.Start(own)
		}
		return p.Base.Start(own, ties)
	}
	return func(label sim.Label, ties sim.Ties) S {
		defer blame[S](Mistake{Node: label}, nil)
		state, again := start(label, ties), start(label, ties)
		if Digest(state) != Digest(again) {
			panic(&Mistake{Node: label, What: "two calls give different starts; " + UseCoins, Code: code})
		}
		readFields(read, &state)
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
	return func(c Change[S]) Sentence {
		text := textOf("Narrate", func() string { return narrate(c.public()) })
		return Sentence{Text: text, Pattern: digits.ReplaceAllString(text, "")}
	}
}
