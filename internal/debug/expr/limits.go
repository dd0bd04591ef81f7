package expr

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/vm/runtime"

	"sinrdbg/internal/words"
)

// Limits on an expression, and on a value that it builds.
const (
	maxLength = 2000
	maxNodes  = 1000
	maxItems  = 2_000_000
	maxDepth  = 1000
)

var errTooLarge = fmt.Errorf("the value would have more than %s parts, or be nested more than %s deep",
	words.Int(maxItems), words.Int(maxDepth))

// limits keeps a running expression stoppable and its values small. The library cannot be cancelled, and counts
// a list once however often a value contains it, so calls to these methods are added to the syntax tree.
// They take the library's untyped values.
type limits struct {
	// done is closed when the evaluation is to stop.
	done <-chan struct{}
}

func (l *limits) insert(tree *parser.Tree, config *conf.Config) {
	functions := map[string]func(...any) (any, error){"#poll": l.poll, "#bound": l.bound, "#uniq": l.uniq, "#json": l.json}
	for name, function := range functions {
		config.Functions[name] = &builtin.Function{Name: name, Func: function}
	}
	ast.Walk(&tree.Node, visitor(func(node *ast.Node) {
		switch n := (*node).(type) {
		case *ast.PredicateNode:
			n.Node = through("#poll", n.Node)
		case *ast.ArrayNode, *ast.MapNode:
			*node = through("#bound", n)
		case *ast.BuiltinNode:
			if n.Map != nil {
				n.Map = through("#poll", n.Map)
			}
			switch {
			case n.Name == "uniq":
				*node = through("#uniq", n.Arguments[0])
				(*node).SetNature(*n.Nature())
			case n.Name == "toJSON":
				n.Arguments[0] = through("#json", n.Arguments[0])
			case n.Map != nil || slices.Contains([]string{"map", "concat", "groupBy", "merge"}, n.Name):
				*node = through("#bound", n)
			}
		}
	}))
}

// through passes a node's value through a function.
func through(function string, node ast.Node) ast.Node {
	call := &ast.CallNode{Callee: &ast.IdentifierNode{Value: function}, Arguments: []ast.Node{node}}
	call.SetLocation(node.Location())
	call.SetNature(*node.Nature())
	return call
}

func (l *limits) stopped() error {
	select {
	case <-l.done:
		return context.Canceled
	default:
		return nil
	}
}

// poll runs once for each turn of a loop.
func (l *limits) poll(args ...any) (any, error) { return args[0], l.stopped() }

func (l *limits) bound(args ...any) (any, error) {
	left := maxItems
	return args[0], l.measure(reflect.ValueOf(args[0]), &left, 0)
}

// measure takes the parts of a value off what is left, each as often as it occurs.
func (l *limits) measure(value reflect.Value, left *int, depth int) (err error) {
	const bytesPerItem, pollEvery = 16, 1 << 12
	*left--
	if value.Kind() == reflect.Interface {
		value = value.Elem()
	}
	switch {
	case *left < 0 || depth > maxDepth:
		return errTooLarge
	case *left%pollEvery == 0:
		err = l.stopped()
	}
	switch value.Kind() {
	case reflect.String:
		*left -= value.Len() / bytesPerItem
	case reflect.Slice:
		for i := 0; i < value.Len() && err == nil; i++ {
			err = l.measure(value.Index(i), left, depth+1)
		}
	case reflect.Struct:
		for i := 0; i < value.NumField() && err == nil; i++ {
			err = l.measure(value.Field(i), left, depth+1)
		}
	case reflect.Map:
		for entry := value.MapRange(); err == nil && entry.Next(); {
			err = cmp.Or(l.measure(entry.Key(), left, depth+1), l.measure(entry.Value(), left, depth+1))
		}
	}
	return err
}

// uniq stands in for the library's, which compares every pair and cannot be stopped.
func (l *limits) uniq(args ...any) (any, error) {
	list := reflect.ValueOf(args[0])
	if list.Kind() != reflect.Slice {
		return nil, fmt.Errorf("cannot uniq %s", list.Kind())
	}
	kept, alike := []any{}, map[any][]any{}
	for i := range list.Len() {
		item := list.Index(i).Interface()
		var key any
		switch value := item.(type) {
		case int:
			key = float64(value)
		case float64, string:
			key = value
		}
		if err := l.stopped(); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(alike[key], func(other any) bool { return runtime.Equal(item, other) }) {
			kept, alike[key] = append(kept, item), append(alike[key], item)
		}
	}
	return kept, nil
}

func (l *limits) json(args ...any) (any, error) {
	text, err := l.appendJSON(nil, reflect.ValueOf(args[0]))
	return new(json.RawMessage(text)), err
}
