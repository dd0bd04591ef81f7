package protocol

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

var fieldName = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

// BuiltInFields are the names that the debugger itself gives to every node.
var BuiltInFields = []string{
	"label", "name", "x", "y", "awake", "woke_round", "crashed", "degree", "neighbours", "box", "slots", "slot",
}

// Adapt turns a user's protocol into one that the engine can run, or says what it lacks.
func Adapt[S comparable](p sim.Protocol[S]) (Protocol[S], error) {
	if err := validate(p); err != nil {
		return Protocol[S]{}, fmt.Errorf("protocol %q: %w", p.Name, err)
	}
	info := Info{Name: p.Name, Summary: p.Summary}
	return Protocol[S]{Info: info, Build: func(setup Setup) Plan[S] {
		plan := Plan[S]{
			Init:    p.Init,
			Stages:  []schedule.Stage[S]{schedule.Sequence(p.Name, setup.Count, p.Procedures...)},
			Checker: userChecker[S](p.Claims),
		}
		for _, field := range p.Fields {
			plan.Variables = append(plan.Variables, Field[S]{Field: field, Traits: Traits{AlwaysShown: true}})
		}
		plan.Fields = Describe(plan.Variables)
		plan.Events = p.Events
		plan.applyConvention()
		for _, claim := range p.Claims {
			when := "at the end of each phase"
			if claim.AtEnd {
				when = "at the end of the run"
			}
			plan.Claims = append(plan.Claims, claims.Claim{ID: claim.ID, Statement: claim.Statement, When: when})
		}
		return plan
	}}, nil
}

func validate[S comparable](p sim.Protocol[S]) error {
	if p.Name == "" || p.Init == nil || len(p.Procedures) == 0 {
		return errors.New("it needs a Name, an Init and at least one procedure")
	}
	for _, procedure := range p.Procedures {
		if procedure.Phases == nil || procedure.Phases(1) < 1 || len(procedure.Steps) == 0 {
			return fmt.Errorf("procedure %q needs at least one phase and one step", procedure.Name)
		}
	}
	taken := slices.Clone(BuiltInFields)
	for _, f := range p.Fields {
		if !fieldName.MatchString(f.Name) || slices.Contains(taken, f.Name) {
			return fmt.Errorf("field %q needs a lower-case name that is not yet taken", f.Name)
		}
		if f.Int == nil && f.Bool == nil && f.Text == nil && f.List == nil {
			return fmt.Errorf("field %q needs one of Int, Bool, Text and List", f.Name)
		}
		taken = append(taken, f.Name)
	}
	for _, claim := range p.Claims {
		if claim.ID == "" || claim.Check == nil {
			return fmt.Errorf("claim %q needs an ID and a Check", claim.ID)
		}
	}
	return nil
}

// userChecker judges a user's claims. It has no state, no goal and no premises.
type userChecker[S comparable] []sim.Claim[S]

func (c userChecker[S]) Clone() claims.Checker[S] { return c }
func (userChecker[S]) Changed(int, int32, *S, *S) {}
func (userChecker[S]) Spoke(int32, sim.Message)   {}
func (userChecker[S]) Deadline(int) int64         { return -1 }
func (userChecker[S]) Goal(*claims.View[S]) bool  { return false }

func (c userChecker[S]) Judge(v *claims.View[S], occasion claims.Occasion) {
	for _, claim := range c {
		due := claims.PhaseEnded
		if claim.AtEnd {
			due = claims.StageEnded
		}
		if occasion != due {
			continue
		}
		finding := claim.Check(world[S]{v})
		evidence := claims.Evidence{Text: finding.Evidence, Nodes: finding.Offenders}
		v.Report(claim.ID, claims.Case{
			Holds:    finding.Holds,
			Evidence: func() claims.Evidence { return evidence },
			Explain:  func(sheet *claims.Worksheet) { sheet.Notef("%s", finding.Evidence) },
		})
	}
}

// world is the sim.World that a user's claim is given.
type world[S comparable] struct{ view *claims.View[S] }

func (w world[S]) Labels() []sim.Label { return slices.Clone(w.view.Net.Labels) }

func (w world[S]) State(label sim.Label) (state S) {
	if node, ok := w.view.Net.Index(label); ok {
		state = *w.view.States[node]
	}
	return state
}

func (w world[S]) Neighbours(label sim.Label) []sim.Label {
	node, ok := w.view.Net.Index(label)
	if !ok {
		return nil
	}
	return w.view.Net.LabelsOf(w.view.Net.Neighbours(node))
}
