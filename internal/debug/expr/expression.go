package expr

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"

	exprlang "github.com/expr-lang/expr"
	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/vm"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Limits on an expression.
const (
	maxLength = 2000
	maxNodes  = 1000
)

// Expression is a compiled expression.
type Expression struct {
	Source string
	// Marks are the rounds at which the procedure, or a comparison of round with a constant, may change.
	Marks []int64
	// Labels are the constants given to node().
	Labels []sim.Label

	scope   *Scope
	program *vm.Program
	machine vm.VM
	env     reflect.Value
	clock   clock
	// uses, builtIn and own index the variables, and the two sorts of node field, that are mentioned.
	uses, builtIn, own []int
	slots, mixesSlots  bool

	// each maps the predicate over the collection, for an expression that is all(over, …) or, if negated, none(over, …).
	each    *Expression
	over    string
	negated bool
}

// Steady reports whether the value changes only when a node does.
func (f *Expression) Steady() bool { return f.clock == timeless && len(f.Marks) == 0 }

// MixesSlots reports whether the expression reads a node's variables in Wakeup without naming a slot.
func (f *Expression) MixesSlots() bool { return f.mixesSlots }

// Ticks reports whether the value can change in a round in which nothing happens, apart from at Marks.
func (f *Expression) Ticks() bool { return f.clock >= cyclic }

// Repeats reports whether the value repeats whenever the run does, apart from at Marks.
// That asks less of an expression that is only evaluated when its slot is at work.
func (f *Expression) Repeats(onlyAtWork bool) bool {
	return f.clock <= cyclic || f.clock == phased && onlyAtWork
}

// Condition checks an expression that must be true or false.
func (s *Scope) Condition(source string) (*Expression, error) {
	f, err := s.Compile(source)
	if err != nil {
		return nil, err
	}
	if t := f.program.Node().Type(); t.Kind() != reflect.Bool && t.Kind() != reflect.Interface {
		return nil, fmt.Errorf("%s is not a condition: it must be true or false", words.Quote(source))
	}
	tree, _ := parser.Parse(source)
	if call, ok := tree.Node.(*ast.BuiltinNode); ok && (call.Name == "all" || call.Name == "none") && strings.HasPrefix(f.Source, call.Name) {
		if over, ok := call.Arguments[0].(*ast.IdentifierNode); ok && slices.Contains([]string{"nodes", "boxes", "tokens"}, over.Value) {
			f.over, f.negated = over.Value, call.Name == "none"
			f.each, err = s.Compile("map" + strings.TrimPrefix(f.Source, call.Name))
		}
	}
	return f, err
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
	f := &Expression{Source: source, scope: s, env: reflect.New(s.env)}
	options := []exprlang.Option{exprlang.Env(f.env.Interface()), exprlang.MaxNodes(maxNodes)}
	// These would make a result depend on the wall clock, the time zone or map order.
	for _, name := range []string{"now", "date", "duration", "timezone", "keys", "values", "toPairs"} {
		options = append(options, exprlang.DisableBuiltin(name))
	}
	var err error
	if f.program, err = exprlang.Compile(source, options...); err != nil {
		return nil, s.explain(source, err)
	}
	if err = f.analyse(); err != nil {
		return nil, s.explain(source, err)
	}
	return f, nil
}

var unknownName = regexp.MustCompile(`(unknown name|has no field|unknown field|has no method) (\S+)$`)

func (s *Scope) explain(source string, err error) error {
	located, ok := errors.AsType[*file.Error](err)
	if !ok {
		return err
	}
	cause := located.Message
	if match := unknownName.FindStringSubmatch(cause); match != nil && match[1] == "unknown name" {
		cause = words.Unknown("name", match[2], append(s.Names(), builtin.Names...)).Error()
	} else if match != nil {
		others := slices.DeleteFunc(s.Members(), func(member string) bool { return member == match[2] })
		cause = words.Unknown("field", match[2], others).Error()
	}
	for name, t := range map[string]reflect.Type{"node": s.node, "slot": s.slot} {
		cause = strings.ReplaceAll(cause, t.String(), name)
	}
	if len(source) > 70 {
		return fmt.Errorf("column %d: %s", located.Column+1, cause)
	}
	return fmt.Errorf("column %d: %s\n  %s\n  %s^", located.Column+1, cause, source, strings.Repeat(" ", located.Column))
}

// UsesEvent reports whether the expression mentions the event or message at hand.
func (f *Expression) UsesEvent() bool {
	return slices.ContainsFunc(f.uses, func(i int) bool {
		return f.scope.variables[i].Name == "event" || f.scope.variables[i].Name == "message"
	})
}

func (f *Expression) run(context Context) (reflect.Value, error) {
	e := &evaluation{context, f}
	for _, i := range f.uses {
		f.env.Elem().Field(i).Set(f.scope.variables[i].read(e))
	}
	result, err := f.machine.Run(f.program, f.env.Interface())
	if located, ok := errors.AsType[*file.Error](err); ok {
		err = fmt.Errorf("%s, in round %s: %s", words.Quote(f.Source), words.Int(context.Round()), located.Message)
	}
	return reflect.ValueOf(result), err
}

// Test evaluates a condition.
func (f *Expression) Test(context Context) (bool, error) {
	result, err := f.run(context)
	if err == nil && result.Kind() != reflect.Bool {
		err = fmt.Errorf("%s is neither true nor false", words.Quote(f.Source))
	}
	return err == nil && result.Bool(), err
}

// Print evaluates the expression. Text is given bare, and anything else as JSON.
func (f *Expression) Print(context Context) (string, error) {
	result, err := f.run(context)
	switch {
	case err != nil:
		return "", err
	case !result.IsValid():
		return "null", nil
	case result.Kind() == reflect.String:
		return words.Line(result.String()), nil
	case result.Kind() == reflect.Float64 && (math.IsInf(result.Float(), 0) || math.IsNaN(result.Float())):
		return fmt.Sprint(result.Float()), nil
	}
	text, err := json.Marshal(result.Interface())
	if err != nil {
		return "", fmt.Errorf("%s has no value that can be printed", words.Quote(f.Source))
	}
	return words.SafeJSON(text), nil
}
