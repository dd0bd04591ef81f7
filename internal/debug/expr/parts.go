package expr

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"
)

// Part is a subexpression that has a value by itself. Depth counts the parts that it lies in.
type Part struct {
	*Expression
	Depth int
}

// Parts lists the expression and its operands, each before its own. Constants and whole collections are left out.
func (x *Expression) Parts() (parts []Part) {
	tree, _ := parser.Parse(x.Source) // it was parsed when it was compiled
	eachOperand(tree.Node, 0, func(node ast.Node, depth int) {
		part, err := x.scope.Condition(node.String())
		if err != nil {
			part, err = x.scope.Compile(node.String())
		}
		if err == nil {
			parts = append(parts, Part{part, depth})
		}
	})
	return parts
}

func eachOperand(node ast.Node, depth int, visit func(node ast.Node, depth int)) {
	var operands []ast.Node
	switch n := node.(type) {
	case *ast.IntegerNode, *ast.FloatNode, *ast.StringNode, *ast.BoolNode, *ast.NilNode, *ast.ArrayNode, *ast.PredicateNode, *ast.PointerNode:
		return
	case *ast.BinaryNode:
		operands = []ast.Node{n.Left, n.Right}
	case *ast.UnaryNode:
		operands = []ast.Node{n.Node}
	case *ast.ConditionalNode:
		operands = []ast.Node{n.Cond, n.Exp1, n.Exp2}
	case *ast.BuiltinNode:
		operands = n.Arguments
	}
	if collections[nameOf(node)] != nil {
		return
	}
	visit(node, depth)
	for _, operand := range operands {
		eachOperand(operand, depth+1, visit)
	}
}

// Column is a part of a quantifier's test, with its printed value for each of the Cases.
type Column struct {
	Source string
	Values []string
}

// CaseParts gives the parts of the test in all(…) or none(…). One that has no value for some member is left out.
func (x *Expression) CaseParts(ctx context.Context, at Context) (columns []Column) {
	if x.each == nil {
		return nil
	}
	tree, _ := parser.Parse(x.Source) // it was parsed when it was compiled
	test := tree.Node.(*ast.BuiltinNode).Arguments[1].(*ast.PredicateNode)
	eachOperand(test.Node, 0, func(node ast.Node, depth int) {
		column := Column{Source: node.String()}
		if depth == 0 || slices.ContainsFunc(columns, func(c Column) bool { return c.Source == column.Source }) {
			return
		}
		mapped, err := x.scope.Compile(fmt.Sprintf("map(%s, %s)", x.over, column.Source))
		var values reflect.Value
		if err == nil {
			values, err = mapped.run(ctx, at)
		}
		for i := 0; err == nil && i < values.Len(); i++ {
			var text string
			text, err = mapped.format(reflect.ValueOf(values.Index(i).Interface()), nil)
			column.Values = append(column.Values, text)
		}
		if err == nil {
			columns = append(columns, column)
		}
	})
	return columns
}
