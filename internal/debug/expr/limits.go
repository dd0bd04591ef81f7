package expr

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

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
	// A text counts as one part, and one more for each so many bytes.
	bytesPerItem = 16
)

var errTooLarge = fmt.Errorf("the value would have more than %s parts, or be nested more than %s deep",
	words.Int(maxItems), words.Int(maxDepth))

type function = func(...any) (any, error)

// limits keeps a running expression stoppable and its values small. The library cannot be cancelled, and its own
// budget adds up every value that was ever built, yet counts a list once however often a value contains it. So that
// budget is off, and calls to these methods are added to the syntax tree. They take the library's untyped values.
type limits struct {
	// done is closed when the evaluation is to stop.
	done <-chan struct{}
}

func (l *limits) insert(tree *parser.Tree, config *conf.Config) {
	// call stands in for a node with a call of one of our functions.
	call := func(f function, node ast.Node, args ...ast.Node) ast.Node {
		name := fmt.Sprint("#", len(config.Functions))
		config.Functions[name] = &builtin.Function{Name: name, Func: f}
		called := &ast.CallNode{Callee: &ast.IdentifierNode{Value: name}, Arguments: args}
		called.SetLocation(node.Location())
		called.SetNature(*node.Nature())
		return called
	}
	through := func(f function, node *ast.Node) { *node = call(f, *node, *node) }
	ast.Walk(&tree.Node, visitor(func(node *ast.Node) {
		switch n := (*node).(type) {
		case *ast.PredicateNode:
			through(l.poll, &n.Node)
		case *ast.ArrayNode, *ast.MapNode:
			through(l.bound, node)
		case *ast.BinaryNode:
			// Adding texts can double their length.
			if _, addsNumber := n.Right.(*ast.IntegerNode); n.Operator == "+" && !addsNumber {
				through(l.bound, node)
			} else if n.Operator == ".." {
				*node = call(boundedRange, n, n.Left, n.Right)
			}
		case *ast.BuiltinNode:
			switch begin, add := l.gathering(); {
			case n.Map != nil:
				through(begin, &n.Arguments[0])
				through(add, &n.Map)
			case n.Name == "map" || n.Name == "groupBy" || n.Name == "sortBy":
				through(begin, &n.Arguments[0])
				through(add, &n.Arguments[1].(*ast.PredicateNode).Node)
			case n.Name == "uniq":
				*node = call(l.uniq, n, n.Arguments...)
			case n.Name == "repeat":
				*node = call(boundedRepeat, n, n.Arguments...)
			case n.Name == "replace" || n.Name == "join":
				*node = call(l.boundedText(n.Name), n, n.Arguments...)
			case n.Name == "toJSON":
				through(l.json, &n.Arguments[0])
				through(l.bound, node)
			case slices.Contains([]string{"concat", "merge", "split", "splitAfter", "toBase64", "string"}, n.Name):
				through(l.bound, node)
			}
		}
	}))
}

// gathering measures a list while a loop builds it: begin precedes the loop, and add sees each item.
func (l *limits) gathering() (begin, add function) {
	var left int
	begin = func(args ...any) (any, error) {
		left = maxItems
		return args[0], nil
	}
	add = func(args ...any) (any, error) {
		return args[0], cmp.Or(l.measure(reflect.ValueOf(args[0]), &left, 1), l.stopped())
	}
	return begin, add
}

func boundedRange(args ...any) (any, error) {
	first, last := runtime.ToInt(args[0]), runtime.ToInt(args[1])
	if float64(last)-float64(first) >= maxItems {
		return nil, errTooLarge
	}
	return runtime.MakeRange(first, last), nil
}

func boundedRepeat(args ...any) (any, error) {
	text, isText := args[0].(string)
	switch count := runtime.ToInt(args[1]); {
	case !isText || count < 0:
		return nil, errors.New("repeat takes a text, and a count from 0")
	case float64(len(text))*float64(count) > maxItems*bytesPerItem:
		return nil, errTooLarge
	default:
		return strings.Repeat(text, count), nil
	}
}

// boundedText is one of the library's functions whose text may be far longer than its arguments. They look at a budget first.
func (l *limits) boundedText(name string) function {
	return func(args ...any) (any, error) {
		text, _, err := builtin.Builtins[builtin.Index[name]].Safe(maxItems*bytesPerItem, args...)
		if err != nil && strings.Contains(err.Error(), "memory budget") {
			return nil, errTooLarge
		} else if err != nil {
			return nil, err
		}
		return l.bound(text)
	}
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
	const pollEvery = 1 << 12
	*left--
	if value.Kind() == reflect.Interface {
		value = value.Elem()
	}
	if value.Kind() == reflect.String {
		*left -= value.Len() / bytesPerItem
	}
	switch {
	case *left < 0 || depth > maxDepth:
		return errTooLarge
	case *left%pollEvery == 0:
		err = l.stopped()
	}
	switch value.Kind() {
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
