package protocol

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// Joint is a node's state where a user's protocol is built on a base. Each side's code sees only its own part.
type Joint[B, S comparable] struct {
	// Base must come first: see baseView.
	Base B
	Own  S
	// Started is set once the node has entered the user's first procedure. Until then, Own means nothing.
	Started bool
}

// Host is how a base takes in a user's procedures.
type Host[B comparable] struct {
	// Plan lays the base out, given the names and the length of the user's procedures.
	// With Instead, the part that they replace is marked FromUser. Its Enter and Leave rules stay, around the user's.
	Plan func(Setup, Outline) Plan[B]
	// Ties reads what the user's first procedure starts from, and Take enters what a node hands on.
	Ties func(*B) sim.Ties
	Take func(sim.Node, *B, sim.Ties)
}

// Outline is what a base knows of a user's procedures.
type Outline struct {
	Names      []string
	Executions func(n int64) int64
}

// Join builds a user's protocol on a base, or says what it lacks.
func Join[B, S comparable](base Info, host Host[B], p sim.Protocol[S]) (Protocol[Joint[B, S]], error) {
	own, err := infoOf(p)
	info := base
	info.Name, info.Summary, info.Goal = own.Name, own.Summary, cmp.Or(own.Goal, base.Goal)
	info.HasSources, info.OneSource = base.HasSources || own.HasSources, own.HasSources && !base.HasSources
	info.HasCoins, info.Knows, info.Parameters = own.HasCoins, own.Knows, own.Parameters
	info.HasTies = p.Base.Start != nil
	info.Warnings = own.Warnings
	info.Premises = slices.Concat(base.Premises, own.Premises)
	info.Base, info.Replaces, info.FromUser, info.Default = base.Name, p.Base.Instead, true, false
	build := func(setup Setup) Plan[Joint[B, S]] { return jointPlan(host, p, given{info: &info, setup: &setup}) }
	return Protocol[Joint[B, S]]{Info: info, Build: build}, err
}

func jointPlan[B, S comparable](host Host[B], p sim.Protocol[S], common given) Plan[Joint[B, S]] {
	type joint = Joint[B, S]
	procedures := proceduresOf(p, common)
	base := host.Plan(*common.setup, outlineOf(procedures))
	refuseClashes(&base, p, procedures)
	plan := Plan[joint]{Description: base.Description, Hints: base.Hints}
	own := userPartOf(p, common, &plan.Description)
	toBase := lens[joint, B]{part: func(s *joint) *B { return &s.Base }}
	toOwn := lens[joint, S]{part: func(s *joint) *S {
		if !s.Started {
			return nil
		}
		return &s.Own
	}}
	if p.Base.HandOn != nil {
		handOn := newGuard[S](common).handOn(p.Base.HandOn)
		toOwn.changed = func(n sim.Node, s *joint) { host.Take(n, &s.Base, handOn(n, &s.Own)) }
	}
	var lifted []*sim.Procedure[joint]
	for _, procedure := range own.procedures {
		lifted = append(lifted, toOwn.procedure(procedure))
	}
	lifted[0].Enter = slices.Insert(lifted[0].Enter, 0, sim.Rule[joint]{Do: func(n sim.Node, s *joint) {
		s.Own, s.Started = own.start(n.Label(), host.Ties(&s.Base)), true
		if toOwn.changed != nil {
			toOwn.changed(n, s)
		}
	}})
	for _, stage := range base.Stages {
		plan.Stages = append(plan.Stages, jointStage(stage, toBase, lifted))
	}
	if p.Base.Instead == "" {
		plan.Stages = append(plan.Stages, schedule.UserSequence(p.Name, common.Count(), lifted...))
	}
	for _, field := range base.Variables {
		plan.Variables = append(plan.Variables, toBase.field(field))
	}
	for _, field := range slices.Concat(own.variables, own.unlisted) {
		plan.Variables = append(plan.Variables, toOwn.field(field))
	}
	plan.Init = func(label sim.Label) joint { return joint{Base: base.Init(label)} }
	plan.Recency = liftRead(toBase, base.Recency)
	plan.Narrate = jointNarration(base.Narrate, own)
	plan.Recall = func(question string, c Change[joint]) string {
		if !c.Before.Started || Same(&c.Before.Own, &c.After.Own) {
			return ""
		}
		return own.recall(question, ownChange(c))
	}
	plan.Checker = &jointChecker[B, S]{
		base: base.Checker, own: own.checker, baseStages: len(base.Stages), baseClaims: len(base.Claims), hasGoal: p.Goal.Met != nil,
	}
	plan.showFields(len(base.Fields), len(p.Fields))
	return plan
}

func outlineOf[S comparable](procedures []*sim.Procedure[S]) (outline Outline) {
	for _, procedure := range procedures {
		outline.Names = append(outline.Names, procedure.Name)
	}
	outline.Executions = func(n int64) (total int64) {
		defer blame[S](Mistake{In: "the schedule"}, nil)
		for _, procedure := range procedures {
			total += phasesOf(procedure, n) * int64(len(procedure.Steps))
		}
		return total
	}
	return outline
}

// jointStage lifts a stage of the base, and puts the user's procedures in the place of the part that stands for them.
// If that part is the longer, the nodes wait out the rest.
func jointStage[B, J comparable](stage schedule.Stage[B], toBase lens[J, B], own []*sim.Procedure[J]) schedule.Stage[J] {
	joint := schedule.Stage[J]{Name: stage.Name, Width: stage.Width, Executions: stage.Executions, InEpochs: stage.InEpochs}
	for _, slot := range stage.Slots {
		var parts []schedule.Part[J]
		for _, part := range slot.Parts {
			procedures := []*sim.Procedure[J]{toBase.procedure(part.Procedure)}
			if part.FromUser {
				procedures = inPlaceOf(procedures[0], own, slot.Estimate)
			}
			for _, procedure := range procedures {
				parts = append(parts, schedule.Part[J]{Procedure: procedure, Offset: part.Offset, FromUser: part.FromUser})
			}
		}
		joint.Slots = append(joint.Slots, schedule.Slot[J]{Estimate: slot.Estimate, Parts: parts})
	}
	return joint
}

func inPlaceOf[J comparable](replaced *sim.Procedure[J], own []*sim.Procedure[J], n int64) []*sim.Procedure[J] {
	all := slices.Clone(own)
	if rest := replaced.Phases(n)*int64(len(replaced.Steps)) - outlineOf(own).Executions(n); rest > 0 {
		all = append(all, &sim.Procedure[J]{Name: replaced.Name, Phases: func(int64) int64 { return rest }, Steps: replaced.Steps})
	}
	last := len(all) - 1
	all[0], all[last] = new(*all[0]), new(*all[last])
	all[0].Enter, all[last].Leave = slices.Concat(replaced.Enter, all[0].Enter), slices.Concat(all[last].Leave, replaced.Leave)
	return all
}

// showFields gives a user's fields their places beside those of the base.
func (p *Plan[S]) showFields(first, count int) {
	for _, info := range p.Fields[first : first+count] {
		p.NodeJSON = append(p.NodeJSON, Property{Name: info.Name, Field: p.Field(info.Name)})
		p.tabulate(info.Name, info.Kind)
	}
}

func ownChange[B, S comparable](c Change[Joint[B, S]]) Change[S] {
	return Change[S]{Node: c.Node, Before: &c.Before.Own, After: &c.After.Own, Heard: c.Heard, Procedure: c.Procedure}
}

// jointNarration asks the user first, and then the base, which tells of the roles that are handed on.
func jointNarration[B, S comparable](base func(Change[B]) Sentence, own userPart[S]) func(Change[Joint[B, S]]) Sentence {
	return func(c Change[Joint[B, S]]) (sentence Sentence) {
		isOwn := c.Before.Started && !Same(&c.Before.Own, &c.After.Own)
		if isOwn && own.narrate != nil {
			sentence = own.narrate(ownChange(c))
		}
		if sentence.Text == "" {
			sentence = base(Change[B]{
				Node: c.Node, Before: &c.Before.Base, After: &c.After.Base, Heard: c.Heard, Procedure: c.Procedure,
				HandedOn: isOwn || c.Before.Started != c.After.Started,
			})
		}
		for i := 0; sentence.Text == "" && isOwn && own.narrate == nil && i < len(own.variables); i++ {
			if field := &own.variables[i]; field.Read(&c.Before.Own) != field.Read(&c.After.Own) {
				sentence = Sentence{Text: fmt.Sprintf("%d sets %s to %v.", c.Node, field.Name, field.Read(&c.After.Own)), Pattern: field.Name}
			}
		}
		return sentence
	}
}

// refuseClashes keeps each name to one meaning.
func refuseClashes[B, S comparable](base *Plan[B], p sim.Protocol[S], procedures []*sim.Procedure[S]) {
	refuse := func(taken bool, what, name string) {
		if taken {
			panic(&Mistake{What: fmt.Sprintf("%s already has %s %s; choose another", p.Base.Protocol, what, name)})
		}
	}
	for _, field := range p.Fields {
		refuse(base.Field(field.Name).Exists(), "a field named", field.Name)
	}
	for _, claim := range p.Claims {
		refuse(slices.Contains(base.ClaimIDs(), claim.ID), "a claim with the ID", claim.ID)
	}
	for _, event := range p.Events {
		refuse(slices.ContainsFunc(base.EventKinds(), func(kind *sim.EventKind) bool { return kind.Name == event.Name }), "an event named", event.Name)
	}
	for _, q := range p.Questions {
		refuse(slices.ContainsFunc(base.Questions, func(other Question) bool { return other.Name == q.Name }), "a question named", q.Name)
	}
	for _, look := range p.Looks {
		refuse(slices.ContainsFunc(base.Roles, func(role Role) bool { return role.Name == look.Name }), "a look named", look.Name)
	}
	for _, edge := range p.Edges {
		refuse(slices.ContainsFunc(base.Edges, func(other Edge) bool { return other.Name == edge.Name }), "an edge named", edge.Name)
	}
	listings := base.Listings().All
	for _, procedure := range procedures {
		_, taken := base.Purposes[strings.ToLower(procedure.Name)]
		refuse(taken, "a procedure named", procedure.Name)
		for _, line := range linesOf(procedure) {
			if line != nil {
				hasNumber := func(l *sim.Listing) bool { return l.Number == line.Listing.Number }
				refuse(slices.ContainsFunc(listings, hasNumber), "a listing with the Number", fmt.Sprint(line.Listing.Number))
			}
		}
	}
}
