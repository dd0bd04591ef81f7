package expr

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/vm"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Expression is a compiled expression.
type Expression struct {
	Source string
	// Marks are the rounds at which the procedure, or a comparison of round with a constant, may change.
	Marks []int64
	// Phases, from 0, are those at whose start a comparison of phase with a fixed number may change.
	Phases []int64
	// Remembered are the arguments of prev.
	Remembered []*Expression
	// Labels are the constants given to node().
	Labels []sim.Label

	scope     *Scope
	program   *vm.Program
	vm        vm.VM
	limits    limits
	result    reflect.Type
	env       reflect.Value
	variation variation
	// uses, builtIn and own index the variables, and the two sorts of node field, that are mentioned.
	uses, builtIn, own []int
	slots, mixesSlots  bool
	// members counts the uses of each field's name, and whole is set if every field may matter.
	members map[string]int
	whole   bool
	// contents counts those that are read directly from event or message, which are not among the members.
	contents map[string]int
	// traffic is set if the nodes need their counts of messages.
	traffic bool
	// namesEveryNode is set if node is only ever called with a constant.
	namesEveryNode bool

	// each maps the predicate over the collection, for an expression that is all(over, …) or, if negated, none(over, …).
	each    *Expression
	over    string
	negated bool
}

// Steady reports whether the value changes only when a node does, or at Marks.
func (x *Expression) Steady() bool {
	return x.variation == withNodes && !x.traffic
}

// MixesSlots reports whether the expression reads a node's variables in a stage with epochs, without naming a slot.
func (x *Expression) MixesSlots() bool { return x.mixesSlots }

// Ticks reports whether the value can change in a round in which nothing happens, apart from at Marks.
func (x *Expression) Ticks() bool { return x.variation >= everyFrame }

// Repeats reports whether the value repeats whenever the run does, apart from at Marks.
// Set onlyAtWork if it is evaluated only in rounds that its slot owns; then repeating with each phase is enough.
func (x *Expression) Repeats(onlyAtWork bool) bool {
	return !x.traffic && (x.variation <= everyFrame || x.variation == everyPhase && onlyAtWork)
}

// Condition checks an expression that must be true or false.
func (s *Scope) Condition(source string) (*Expression, error) {
	x, err := s.Compile(source)
	if err != nil {
		return nil, err
	}
	if kind := x.result.Kind(); kind != reflect.Bool && kind != reflect.Interface {
		return nil, fmt.Errorf("%s is not a condition: it must be true or false", words.Quote(source))
	}
	tree, _ := parser.Parse(source)
	call, ok := tree.Node.(*ast.BuiltinNode)
	if !ok || call.Name != "all" && call.Name != "none" || !strings.HasPrefix(x.Source, call.Name) {
		return x, nil
	}
	over, ok := call.Arguments[0].(*ast.IdentifierNode)
	if !ok || collections[over.Value] == nil {
		return x, nil
	}
	x.over = over.Value
	x.negated = call.Name == "none"
	x.each, err = s.Compile("map" + strings.TrimPrefix(x.Source, call.Name))
	return x, err
}

// Compile checks an expression of any type.
func (s *Scope) Compile(source string) (*Expression, error) {
	source = strings.TrimSpace(source)
	if source == "" {
		return nil, errors.New("the expression is missing")
	}
	if len(source) > maxLength {
		return nil, fmt.Errorf("the expression has %d bytes, and the limit is %d", len(source), maxLength)
	}
	tree, err := s.parse(source)
	if err != nil {
		return nil, s.explain(source, err)
	}
	x, err := s.compile(tree)
	if err != nil {
		return nil, s.explain(source, err)
	}
	return x, nil
}

var unknownName = regexp.MustCompile(`(unknown name|has no field|unknown field|has no method) (\S+)$`)

func (s *Scope) explain(source string, err error) error {
	located, ok := errors.AsType[*file.Error](err)
	if !ok {
		return err
	}
	cause := located.Message
	match := unknownName.FindStringSubmatch(cause)
	switch {
	case match == nil:
	case match[1] == "unknown name" && slices.Contains(tags(s.node), match[2]):
		cause = fmt.Sprintf("unknown name %q; for a node's field, write node(LABEL).%[1]s", match[2])
	case match[1] == "unknown name" && slices.Contains(unrepeatable, match[2]):
		cause = match[2] + " is off, since its value could differ from one replay to the next"
	case match[1] == "unknown name":
		cause = words.Unknown("name", match[2], append(s.Names(), builtin.Names...)).Error()
	default:
		others := slices.DeleteFunc(s.Members(), func(member string) bool { return member == match[2] })
		cause = words.Unknown("field", match[2], others).Error()
	}
	for name, t := range map[string]reflect.Type{"node": s.node, "slot": s.slot, "event": s.event, "message": s.message} {
		cause = strings.ReplaceAll(cause, t.String(), name)
	}
	if len(source) > 70 {
		return fmt.Errorf("column %d: %s", located.Column+1, cause)
	}
	return fmt.Errorf("column %d: %s\n  %s\n  %s^", located.Column+1, cause, source, strings.Repeat(" ", located.Column))
}

// ReadsChannel reports whether the expression reads who transmits, or what.
func (x *Expression) ReadsChannel() bool { return x.usesAny("transmitters", "message") }

// UsesEvent reports whether the expression mentions the event or message at hand.
func (x *Expression) UsesEvent() bool { return x.usesAny("event", "message") }

func (x *Expression) run(ctx context.Context, at Context) (reflect.Value, error) {
	return x.runIn(ctx, &evaluation{Context: at, expression: x, ctx: ctx})
}

// bind gives the variables that the expression mentions their values.
func (x *Expression) bind(ctx context.Context, e *evaluation) {
	x.limits.done = ctx.Done()
	for _, i := range x.uses {
		x.env.Elem().Field(i).Set(x.scope.variables[i].read(e))
	}
}

func (x *Expression) runIn(ctx context.Context, e *evaluation) (reflect.Value, error) {
	x.bind(ctx, e)
	result, err := x.vm.Run(x.program, x.env.Interface())
	if stopped := x.limits.stopped(); stopped != nil {
		return reflect.Value{}, stopped
	}
	if e.trafficErr != nil {
		return reflect.Value{}, e.trafficErr
	}
	if located, ok := errors.AsType[*file.Error](err); ok {
		err = fmt.Errorf("%s, in round %s: %s", words.Quote(x.Source), words.Int(e.Round()), located.Message)
	}
	return reflect.ValueOf(result), err
}

// mentions reports whether the value may depend on a field of that name.
func (x *Expression) mentions(field string) bool {
	return x.whole || x.members[field] > 0 || x.contents[field] > 0
}

// Test evaluates a condition.
func (x *Expression) Test(ctx context.Context, at Context) (bool, error) {
	return x.truth(x.run(ctx, at))
}

func (x *Expression) truth(result reflect.Value, err error) (bool, error) {
	if err == nil && result.Kind() != reflect.Bool {
		err = fmt.Errorf("%s is neither true nor false", words.Quote(x.Source))
	}
	return err == nil && result.Bool(), err
}

// Cautions lists what the protocol has to say of the fields that the expression names, or that its value shows.
func (x *Expression) Cautions() (cautions []string) {
	for _, i := range x.own {
		own := x.scope.fields[i]
		caution := x.scope.run.Fields[own.index].Caution
		shows := x.members[own.name] > 0 || x.result == x.scope.node || x.result == x.scope.nodesType()
		if caution != "" && shows && !slices.Contains(cautions, caution) {
			cautions = append(cautions, caution)
		}
	}
	return cautions
}
