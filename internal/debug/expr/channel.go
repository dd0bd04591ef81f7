package expr

import (
	"slices"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"
)

// ChannelPart returns the leading terms of a && b && … that depend only on the event, on who transmits and on the kinds
// of their messages. Where it is false, so is the condition. It is nil if there are no such terms.
func (x *Expression) ChannelPart() *Expression {
	for dropped := 0; ; dropped++ {
		tree, err := x.scope.parse(x.Source)
		if err != nil {
			return nil
		}
		node := tree.Node
		for range dropped {
			and, ok := node.(*ast.BinaryNode)
			if !ok || and.Operator != "&&" && and.Operator != "and" {
				return nil
			}
			node = and.Left
		}
		part, err := x.scope.compile(&parser.Tree{Node: node, Source: tree.Source})
		if err == nil && part.readsOnlyChannel() {
			return part
		}
	}
}

func (x *Expression) readsOnlyChannel() bool {
	readsState := func(i int) bool { return !x.scope.variables[i].fixed && !x.scope.variables[i].ofChannel }
	return !slices.ContainsFunc(x.uses, readsState) && !x.readsContents()
}

// ReadsKind reports whether the value may depend on a message's kind.
func (x *Expression) ReadsKind() bool { return x.usesAny("message") && x.mentions("kind") }
