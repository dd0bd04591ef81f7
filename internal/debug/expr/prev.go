package expr

import (
	"context"
	"errors"
	"reflect"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
)

// Earlier holds what the arguments of prev came to at the moment before, by their sources. It is empty at the first.
type Earlier map[string]reflect.Value

// quotePrev turns prev(X) into prev("X"), which looks X up. In a loop over the nodes,
// an X that reads the node becomes prev("map(nodes, X)", its label).
func quotePrev(root *ast.Node) (err error) {
	quote := func(overNodes bool) visitor {
		return func(node *ast.Node) {
			call, ok := (*node).(*ast.CallNode)
			if !ok || nameOf(call.Callee) != "prev" || isQuoted(call) {
				return
			}
			switch {
			case len(call.Arguments) != 1:
				err = &file.Error{Location: call.Location(), Column: call.Location().From, Message: "prev takes one expression"}
			case !readsMember(call.Arguments[0]):
				call.Arguments = []ast.Node{&ast.ConstantNode{Value: call.Arguments[0].String()}}
			case overNodes:
				label := &ast.MemberNode{Node: &ast.PointerNode{}, Property: &ast.StringNode{Value: "label"}}
				call.Arguments = []ast.Node{&ast.ConstantNode{Value: "map(nodes, " + call.Arguments[0].String() + ")"}, label}
			default:
				const cause = "in a loop, prev can read the member only if the loop is directly over nodes"
				err = &file.Error{Location: call.Location(), Column: call.Location().From, Message: cause}
			}
		}
	}
	// Inner loops come first, so each call is met first by the loop that it lies directly in.
	ast.Walk(root, visitor(func(node *ast.Node) {
		if loop, ok := (*node).(*ast.BuiltinNode); ok && len(loop.Arguments) > 1 {
			if _, isLoop := loop.Arguments[1].(*ast.PredicateNode); isLoop {
				ast.Walk(&loop.Arguments[1], quote(nameOf(loop.Arguments[0]) == "nodes"))
			}
		}
	}))
	ast.Walk(root, quote(false))
	return err
}

func isQuoted(call *ast.CallNode) bool {
	if len(call.Arguments) == 0 {
		return false
	}
	_, quoted := call.Arguments[0].(*ast.ConstantNode)
	return quoted
}

// readsMember reports whether an expression has a # that none of its own loops binds.
func readsMember(node ast.Node) bool {
	free := map[ast.Node]bool{}
	ast.Walk(&node, visitor(func(inner *ast.Node) {
		switch n := (*inner).(type) {
		case *ast.PointerNode:
			free[n] = true
		case *ast.PredicateNode:
			ast.Walk(&n.Node, visitor(func(bound *ast.Node) { delete(free, *bound) }))
		}
	}))
	return len(free) > 0
}

// prev returns one of the library's untyped values.
func (e *evaluation) prev(source string, label ...int) any {
	value, known := e.Earlier[source]
	switch {
	case e.Earlier == nil:
		panic(ErrNoMoment)
	case !known || !value.IsValid():
		return nil
	case len(label) > 0:
		return value.Index(int(e.find(label[0]))).Interface()
	}
	return value.Interface()
}

// ErrNoMoment is a use of prev where there is no moment before.
var ErrNoMoment = errors.New("prev has a value only in collect, or in an invariant with a moment, such as at phase")

// Remember evaluates the expression, and keeps a value that later changes leave alone.
func (t *Tracker) Remember(ctx context.Context, at Context, into Earlier) error {
	value, err := t.run(ctx, at)
	into[t.Source] = detached(value)
	return err
}

// detached copies the lists in a value, since a tracker changes its own in place.
func detached(value reflect.Value) reflect.Value {
	if value.Kind() == reflect.Interface && !value.IsNil() {
		value = value.Elem()
	}
	switch value.Kind() {
	case reflect.Slice:
		list := reflect.MakeSlice(value.Type(), value.Len(), value.Len())
		for i := range value.Len() {
			list.Index(i).Set(detached(value.Index(i)))
		}
		return list
	case reflect.Map:
		entries := reflect.MakeMap(value.Type())
		for key, item := range value.Seq2() {
			entries.SetMapIndex(key, detached(item))
		}
		return entries
	}
	return value
}
