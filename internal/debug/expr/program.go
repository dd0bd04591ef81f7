package expr

import (
	"math"
	"reflect"
	"slices"

	exprlang "github.com/expr-lang/expr"
	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/checker"
	"github.com/expr-lang/expr/compiler"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/optimizer"
	"github.com/expr-lang/expr/parser"
)

// wholeEnvironment is the library's name for all the variables together.
const wholeEnvironment = "$env"

// visitor changes or inspects each node of a syntax tree, children first.
type visitor func(node *ast.Node)

// Visit also goes into the mapping that the optimiser folds into a filter, which ast.Walk passes over.
func (v visitor) Visit(node *ast.Node) {
	if call, ok := (*node).(*ast.BuiltinNode); ok {
		ast.Walk(&call.Map, v)
	}
	v(node)
}

// parse reads a source, with $env.NAME as plain NAME.
func (s *Scope) parse(source string) (*parser.Tree, error) {
	tree, err := parser.ParseWithConfig(source, s.config())
	if err != nil {
		return nil, err
	}
	ast.Walk(&tree.Node, visitor(func(node *ast.Node) {
		if member, ok := (*node).(*ast.MemberNode); ok && nameOf(member.Node) == wholeEnvironment {
			if name, ok := member.Property.(*ast.StringNode); ok && slices.Contains(s.Names(), name.Value) {
				ast.Patch(node, &ast.IdentifierNode{Value: name.Value})
			}
		}
	}))
	return tree, quotePrev(&tree.Node)
}

// nameOf is empty unless the node is a bare name.
func nameOf(node ast.Node) string {
	if name, ok := node.(*ast.IdentifierNode); ok {
		return name.Value
	}
	return ""
}

func (s *Scope) config() *conf.Config {
	config := conf.CreateNew()
	exprlang.Env(reflect.New(s.env).Interface())(config)
	config.MaxNodes = maxNodes
	for _, name := range unrepeatable {
		config.Disabled[name] = true
		delete(config.Builtins, name)
	}
	return config
}

// compile takes the library's own steps one by one, so that the analysis and the limits can come between them.
func (s *Scope) compile(tree *parser.Tree) (*Expression, error) {
	x := &Expression{Source: tree.Source.String(), scope: s, env: reflect.New(s.env)}
	x.vm.MemoryBudget = math.MaxUint // limits takes its place
	config := s.config()
	if _, err := checker.Check(tree, config); err != nil {
		return nil, err
	}
	if err := optimizer.Optimize(&tree.Node, config); err != nil {
		return nil, err
	}
	x.result = tree.Node.Type()
	if err := x.analyse(tree.Node); err != nil {
		return nil, err
	}
	x.limits.insert(tree, config)
	var err error
	x.program, err = compiler.Compile(tree, config)
	return x, err
}

// unrepeatable are the functions that would make a result depend on the wall clock, the time zone or map order.
var unrepeatable = []string{"now", "date", "duration", "timezone", "keys", "values", "toPairs"}
