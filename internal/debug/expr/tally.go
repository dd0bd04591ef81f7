package expr

import (
	"context"
	"reflect"
	"slices"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"

	"sinrdbg/internal/sim/engine"
)

// tally is how many members of a collection meet a predicate, or else its value for each.
// It is kept up to date by asking only about those that change.
type tally struct {
	over string
	// variable is the index of over among the scope's.
	variable int
	// predicate is count(over, …) or map(over, …), and is given one group at a time.
	predicate *Expression
	// sums, or for a map the one list in mapped, is read by the expression in which the tally stands.
	sums   []int
	mapped [][]any
	groups []groupTally
	// failures counts the groups for which the predicate has no value.
	failures int
	// readers has, for each node, the groups whose predicates called node on it.
	readers readers
	stale   changedGroups
}

// The indices of tally.sums.
const (
	matching = iota
	size
)

type groupTally struct {
	matching, size int
	failed         bool
}

// withTallies compiles a source again, with a tally in place of each aggregate that can have one.
func (s *Scope) withTallies(source string) (*Expression, []*tally, error) {
	tree, err := s.parse(source)
	if err != nil {
		return nil, nil, err
	}
	var tallies []*tally
	ast.Walk(&tree.Node, visitor(func(node *ast.Node) {
		kind, over, predicate := aggregate(*node)
		if collections[over] == nil || !s.readsOnlyNodes(predicate) || err != nil {
			return
		}
		t := &tally{over: over, variable: s.indexOf(over), sums: make([]int, 2)}
		count := &ast.BuiltinNode{Name: "count", Arguments: []ast.Node{&ast.IdentifierNode{Value: over}, predicate}}
		if kind == "map" || kind == "sum" {
			count.Name, t.mapped = "map", make([][]any, 1)
		}
		t.predicate, err = s.compile(&parser.Tree{Node: count, Source: tree.Source})
		tallies = append(tallies, t)
		ast.Patch(node, t.standIn(kind))
	}))
	if err != nil {
		return nil, nil, err
	}
	rest, err := s.compile(tree)
	return rest, tallies, err
}

// aggregate takes apart a call that counts or maps the members of a variable. Over is empty for any other node.
func aggregate(node ast.Node) (kind, over string, predicate ast.Node) {
	call, isCall := node.(*ast.BuiltinNode)
	if !isCall || len(call.Arguments) == 0 {
		return "", "", nil
	}
	first := call.Arguments[0]
	inner, nested := first.(*ast.BuiltinNode)
	switch {
	case slices.Contains([]string{"count", "all", "any", "none", "one"}, call.Name) && len(call.Arguments) == 2:
		return call.Name, nameOf(first), call.Arguments[1]
	case slices.Contains([]string{"map", "sum"}, call.Name) && len(call.Arguments) == 2 && nameOf(first) != "tokens":
		return call.Name, nameOf(first), call.Arguments[1] // each group of the others has exactly one member
	case call.Name == "len" && nested && inner.Name == "filter":
		return "count", nameOf(inner.Arguments[0]), inner.Arguments[1]
	case call.Name == "len":
		return "count", nameOf(first), &ast.PredicateNode{Node: &ast.BoolNode{Value: true}}
	}
	return "", "", nil
}

// readsOnlyNodes reports whether a predicate depends on nothing that changes but its member and the nodes that it names.
func (s *Scope) readsOnlyNodes(predicate ast.Node) bool {
	names, only := map[string]bool{}, true
	ast.Walk(&predicate, visitor(func(node *ast.Node) {
		switch n := (*node).(type) {
		case *ast.IdentifierNode:
			names[n.Value] = true
		case *ast.VariableDeclaratorNode:
			delete(names, n.Name)
		case *ast.PointerNode:
			only = only && n.Name == ""
		case *ast.ConstantNode:
			only = false // another tally
		}
	}))
	for _, v := range s.variables {
		if v.fixed || v.Name == "node" {
			delete(names, v.Name)
		}
	}
	return only && len(names) == 0
}

// standIn gives the value of an aggregate in terms of the sums.
func (t *tally) standIn(kind string) ast.Node {
	sum := func(index int) ast.Node {
		return &ast.MemberNode{Node: &ast.ConstantNode{Value: t.sums}, Property: &ast.IntegerNode{Value: index}}
	}
	compared := func(operator string, with ast.Node) ast.Node {
		return &ast.BinaryNode{Operator: operator, Left: sum(matching), Right: with}
	}
	list := &ast.MemberNode{Node: &ast.ConstantNode{Value: t.mapped}, Property: &ast.IntegerNode{}}
	switch kind {
	case "map":
		return list
	case "sum":
		return &ast.BuiltinNode{Name: kind, Arguments: []ast.Node{list}}
	case "all":
		return compared("==", sum(size))
	case "any":
		return compared(">", &ast.IntegerNode{Value: 0})
	case "none":
		return compared("==", &ast.IntegerNode{Value: 0})
	case "one":
		return compared("==", &ast.IntegerNode{Value: 1})
	}
	return sum(matching)
}

// restart asks about every member.
func (t *tally) restart(ctx context.Context, e *evaluation) {
	members := collections[t.over](e)
	t.groups, t.readers, t.failures = make([]groupTally, members.groups()), readers{}, 0
	clear(t.sums)
	if t.mapped != nil {
		t.mapped[0] = make([]any, len(t.groups))
	}
	t.predicate.bind(ctx, e)
	for group := 0; group < len(t.groups) && ctx.Err() == nil; group++ {
		t.ask(e, members, group)
	}
}

// update asks about the members that have changed, or that depend on a node which has.
func (t *tally) update(e *evaluation, touches []engine.Touch) {
	members := collections[t.over](e)
	t.stale.list = append(t.stale.list[:0], members.changed()...)
	for i := 0; i < len(touches) && len(t.readers) > 0; i++ {
		t.stale.list = t.readers.take(t.stale.list, int(touches[i].Node))
	}
	t.stale.each(func(group int) { t.ask(e, members, group) })
}

func (t *tally) ask(e *evaluation, members collection, group int) {
	values := members.members(group)
	now := groupTally{size: values.Len()}
	if now.size > 0 {
		e.onNode = func(node int32) { t.readers.add(int(node), group) }
		now.matching, now.failed = t.evaluate(values, group)
		e.onNode = nil
	}
	before := t.groups[group]
	t.groups[group] = now
	t.sums[matching] += now.matching - before.matching
	t.sums[size] += now.size - before.size
	if before.failed {
		t.failures--
	}
	if now.failed {
		t.failures++
	}
}

func (t *tally) evaluate(values reflect.Value, group int) (matching int, failed bool) {
	p := t.predicate
	p.env.Elem().Field(t.variable).Set(values)
	result, err := p.vm.Run(p.program, p.env.Interface())
	if list, isList := result.([]any); isList {
		t.mapped[0][group] = list[0]
	}
	matching, _ = result.(int)
	return matching, err != nil
}
