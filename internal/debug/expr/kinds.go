package expr

import (
	"cmp"
	"maps"
	"slices"

	"github.com/expr-lang/expr/ast"
)

const messageKind = "message.kind"

// checkList is checkText for each item of a list of message kinds, which the optimiser has made into a set.
func (a *analysis) checkList(variable, list ast.Node) (err error) {
	constant, isConstant := list.(*ast.ConstantNode)
	if !isConstant || textsName(variable) != messageKind {
		return nil
	}
	set, _ := constant.Value.(map[string]struct{})
	for _, text := range slices.Sorted(maps.Keys(set)) {
		item := &ast.StringNode{Value: text}
		item.SetLocation(variable.Location())
		err = cmp.Or(err, a.checkText(variable, item))
	}
	return err
}

func (s *Scope) noteKinds(names []string) {
	for _, name := range names {
		if s.run.UndeclaredKinds && !slices.Contains(s.run.KindNames(), name) && !slices.Contains(s.uncheckedKinds, name) {
			s.uncheckedKinds = append(s.uncheckedKinds, name)
		}
	}
}

// TakeUncheckedKinds returns the message kinds that expressions have named since the last call, and that only playing the run can check.
func (s *Scope) TakeUncheckedKinds() (names []string) {
	names, s.uncheckedKinds = s.uncheckedKinds, nil
	return names
}
