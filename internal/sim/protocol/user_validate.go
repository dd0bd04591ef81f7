package protocol

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/sim"
)

var fieldName = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

// BuiltInFields are the names that the debugger itself gives to every node.
var BuiltInFields = []string{
	"label", "name", "x", "y", "awake", "woke_round", "crashed", "degree", "neighbours", "box", "slots", "slot",
}

func validate[S comparable](p sim.Protocol[S]) error {
	switch {
	case p.Name == "":
		return errors.New("it needs a Name")
	case p.Base.Start != nil && (p.Init != nil || p.Start != nil):
		return errors.New("it has a Start in its Base, and so needs no Init or Start of its own")
	case p.Base.Start == nil && (p.Init == nil) == (p.Start == nil):
		return errors.New("it needs an Init or a Start, and not both")
	case (len(p.Procedures) == 0) == (p.Plan == nil):
		return errors.New("it needs at least one procedure or a Plan, and not both")
	case (p.Goal.Statement == "") != (p.Goal.Met == nil):
		return errors.New("its Goal needs both a Statement and Met")
	case p.StopsAtGoal && p.Goal.Met == nil:
		return errors.New("it has StopsAtGoal, and so needs a Goal of its own")
	case slices.ContainsFunc(p.Messages, func(kind *sim.MessageKind) bool { return kind == nil || kind.Name == "" }):
		return errors.New("each of its Messages needs a Name")
	case slices.ContainsFunc(p.Premises, func(premise sim.Premise) bool { return premise.Statement == "" || premise.Met == nil }):
		return errors.New("each premise needs a Statement and Met")
	}
	return cmp.Or(validateState(reflect.TypeFor[S](), "the state"), validateProcedures(p.Procedures),
		validateParameters(p.Parameters), validateNames(p), validateBase(p), validateAppearance(p), validateQuestions(p.Questions))
}

func validateBase[S comparable](p sim.Protocol[S]) error {
	switch base := p.Base; {
	case base.Protocol == "" && (base.Instead != "" || base.Start != nil || base.HandOn != nil):
		return errors.New("its Base needs a Protocol")
	case (base.Instead == "") != (base.HandOn == nil):
		return errors.New("its Base needs both Instead and HandOn, or neither")
	case base.Protocol != "" && p.SingleRounds:
		return errors.New("it shares the selective family of its Base, and so cannot have SingleRounds; a step with Once sends in one round")
	case base.Protocol != "" && p.StartsAsleep:
		return errors.New("its Base decides who is awake, so it cannot have StartsAsleep")
	case base.Instead != "" && p.Goal.Met != nil:
		return errors.New("with Instead it has the goal of its Base, and none of its own")
	}
	return nil
}

func validateNames[S comparable](p sim.Protocol[S]) error {
	var taken []string
	for _, f := range p.Fields {
		switch {
		case !fieldName.MatchString(f.Name):
			return fmt.Errorf("field %q needs a lower-case name of letters, digits and _, as expressions must read it", f.Name)
		case slices.Contains(BuiltInFields, f.Name):
			return fmt.Errorf("field %q has a name that is taken: every node has %s", f.Name, strings.Join(BuiltInFields, ", "))
		case slices.Contains(taken, f.Name):
			return fmt.Errorf("field %q has a name that is taken by another of its fields", f.Name)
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

// mostLooks keeps the legend readable.
const mostLooks = 32

func validateAppearance[S comparable](p sim.Protocol[S]) error {
	if len(p.Looks) > mostLooks {
		return fmt.Errorf("it has %d looks, and may have %d", len(p.Looks), mostLooks)
	}
	for _, look := range p.Looks {
		if look.Name == "" || int(look.Shape) >= len(glyphs) || int(look.Colour) >= len(colours) {
			return fmt.Errorf("look %q needs a Name, and a Shape and a Colour that package sim lists", look.Name)
		}
	}
	for _, edge := range p.Edges {
		if edge.Name == "" || edge.To == nil || int(edge.Colour) >= len(colours) {
			return fmt.Errorf("edge %q needs a Name, To, and a Colour that package sim lists", edge.Name)
		}
	}
	return nil
}

func validateQuestions[S comparable](questions []sim.Question[S]) error {
	// The command why not gives these words a meaning for every protocol.
	taken := []string{"awake", "all"}
	for _, q := range questions {
		if !parameterName.MatchString(q.Name) || slices.Contains(taken, q.Name) {
			return fmt.Errorf("question %q needs a lower-case name of one word that is not yet taken", q.Name)
		}
		if q.Now == nil {
			return fmt.Errorf("question %q needs Now", q.Name)
		}
		taken = append(taken, q.Name)
	}
	return nil
}

func validateProcedures[S comparable](procedures []*sim.Procedure[S]) error {
	for _, procedure := range procedures {
		if procedure == nil {
			return errors.New("one of its procedures is nil")
		}
		if procedure.Phases == nil || len(procedure.Steps) == 0 {
			return fmt.Errorf("procedure %q needs Phases and at least one step", procedure.Name)
		}
		if slices.ContainsFunc(procedure.Steps, func(step sim.Step[S]) bool { return len(step.During) > math.MaxUint8 }) {
			return fmt.Errorf("procedure %q has a step with more than %d actions", procedure.Name, math.MaxUint8)
		}
	}
	return nil
}

// constantPointers are what a state may point to, since no run changes them.
var constantPointers = []reflect.Type{
	reflect.TypeFor[*sim.MessageKind](), reflect.TypeFor[*sim.EventKind](), reflect.TypeFor[*sim.Line](), reflect.TypeFor[*sim.Listing](),
}

// validateState refuses a type whose copies could share memory.
func validateState(t reflect.Type, path string) error {
	switch t.Kind() {
	case reflect.Pointer, reflect.Interface, reflect.Chan, reflect.UnsafePointer:
		if !slices.Contains(constantPointers, t) {
			return fmt.Errorf("%s has the type %v, which a rewind cannot copy; hold the value itself, or a sim.List or sim.Set", path, t)
		}
	case reflect.Array:
		return validateState(t.Elem(), path+"[i]")
	case reflect.Struct:
		for field := range t.Fields() {
			inner := path + "." + field.Name
			if path == "the state" {
				inner = "the state's field " + field.Name
			}
			if err := validateState(field.Type, inner); err != nil {
				return err
			}
		}
	}
	return nil
}

var parameterName = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)

func validateParameters(parameters []sim.Parameter) error {
	for i, p := range parameters {
		isSame := func(other sim.Parameter) bool { return other.Name == p.Name }
		if !parameterName.MatchString(p.Name) || slices.ContainsFunc(parameters[:i], isSame) {
			return fmt.Errorf("parameter %q needs a lower-case name that is not yet taken", p.Name)
		}
		if err := CheckParameter(p, p.Default); err != nil {
			return fmt.Errorf("the default is out of bounds: %w", err)
		}
	}
	return nil
}

// CheckParameter refuses a value that a parameter cannot have.
func CheckParameter(p sim.Parameter, value float64) error {
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return fmt.Errorf("%s is %v, but must be a finite number", p.Name, value)
	case p.Max < p.Min && value < p.Min:
		return fmt.Errorf("%s is %v, but must be at least %v", p.Name, value, p.Min)
	case p.Max >= p.Min && (p.Min != 0 || p.Max != 0) && (value < p.Min || value > p.Max):
		return fmt.Errorf("%s is %v, but must be between %v and %v", p.Name, value, p.Min, p.Max)
	}
	return nil
}
