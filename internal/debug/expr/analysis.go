package expr

import (
	"cmp"
	"math"
	"reflect"
	"slices"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// analysis collects what an expression mentions.
type analysis struct {
	names, members map[string]int
	marks          []int64
	labels         []sim.Label
	// whole is set when a node may be used as a whole, so that all its fields matter.
	whole bool
	// compared counts the uses of round that are comparisons with a constant.
	compared int
	// namesSlot is set by a call of node with a slot.
	namesSlot bool
	values    map[string][]string
	// typo is the first comparison with a text that can never come up.
	typo error
}

func (s *analysis) Visit(node *ast.Node) {
	switch n := (*node).(type) {
	case *ast.IdentifierNode:
		s.names[n.Value]++
	case *ast.StringNode:
		s.members[n.Value]++
	case *ast.MemberNode:
		_, named := n.Property.(*ast.StringNode)
		s.whole = s.whole || !named && n.Node.Type().Kind() != reflect.Slice
	case *ast.CallNode:
		if callee, ok := n.Callee.(*ast.IdentifierNode); ok && callee.Value == "node" && len(n.Arguments) > 0 {
			s.namesSlot = s.namesSlot || len(n.Arguments) > 1
			if label, ok := n.Arguments[0].(*ast.IntegerNode); ok {
				s.labels = append(s.labels, sim.Label(label.Value))
			}
		}
	case *ast.BuiltinNode:
		s.whole = s.whole || slices.Contains([]string{"toJSON", "string", "get", "uniq"}, n.Name)
	case *ast.BinaryNode:
		s.whole = s.whole || n.Left.Type().Kind() == reflect.Struct || n.Left.Type().Kind() == reflect.Slice
		if slices.Contains([]string{"<", "<=", "==", "!=", ">=", ">"}, n.Operator) {
			s.compare(n.Left, n.Right)
			s.compare(n.Right, n.Left)
		}
		if n.Operator == "==" || n.Operator == "!=" {
			s.typo = cmp.Or(s.typo, s.checkText(n.Left, n.Right), s.checkText(n.Right, n.Left))
		}
	}
}

func (s *analysis) checkText(variable, constant ast.Node) error {
	text, isText := constant.(*ast.StringNode)
	var name string
	switch v := variable.(type) {
	case *ast.IdentifierNode:
		name = v.Value
	case *ast.MemberNode:
		if property, ok := v.Property.(*ast.StringNode); ok {
			name = property.Value
		}
		if owner, ok := v.Node.(*ast.IdentifierNode); ok && name == "kind" {
			name = owner.Value + ".kind"
		}
	case *ast.CallNode:
		name = v.Callee.String() + "()"
	}
	// Outside an event, its fields are empty.
	if known := s.values[name]; isText && known != nil && text.Value != "" && !slices.Contains(known, text.Value) {
		return &file.Error{Location: text.Location(), Column: text.Location().From, Message: words.Unknown("value of "+name, text.Value, known).Error()}
	}
	return nil
}

func (s *analysis) compare(variable, constant ast.Node) {
	if name, ok := variable.(*ast.IdentifierNode); !ok || name.Value != "round" {
		return
	}
	var at int64
	switch c := constant.(type) {
	case *ast.IntegerNode:
		at = int64(c.Value)
	case *ast.FloatNode:
		if !(math.Abs(c.Value) < 1<<53) {
			return
		}
		at = int64(c.Value)
	default:
		return
	}
	s.marks = append(s.marks, at-1, at, at+1)
	s.compared++
}

func (f *Expression) analyse() error {
	s := &analysis{names: map[string]int{}, members: map[string]int{}, values: f.scope.values}
	root := f.program.Node()
	ast.Walk(&root, s)
	switch root.Type().Kind() {
	case reflect.Bool, reflect.Int, reflect.Float64, reflect.String:
	default:
		s.whole = s.whole || root.Type() != reflect.TypeFor[[]int]()
	}
	for i, v := range f.scope.variables {
		if s.names[v.Name] == 0 {
			continue
		}
		f.uses = append(f.uses, i)
		switch {
		case v.Name == "round" && s.compared == s.names[v.Name]:
			f.Marks = append(f.Marks, s.marks...)
		case v.Name == "procedure" && f.scope.handovers != nil:
			f.Marks = append(f.Marks, f.scope.handovers...)
		default:
			f.clock = max(f.clock, v.clock)
		}
	}
	for i, field := range nodeFields {
		if s.whole || s.members[field.Name] > 0 {
			f.builtIn = append(f.builtIn, i)
		}
	}
	for i, field := range f.scope.fields {
		if s.whole || s.members[field.Name] > 0 {
			f.own = append(f.own, i)
		}
	}
	counts := slices.ContainsFunc(f.uses, func(i int) bool { return i >= len(commonVariables) })
	f.slots, f.Labels = s.whole || s.members["slots"] > 0, s.labels
	f.mixesSlots = f.scope.inEpochs && !s.namesSlot && s.members["slots"] == 0 && (len(f.own) > 0 || counts)
	return s.typo
}

// learnRun notes the texts that a run's expressions can meet, and where its procedures change.
func (s *Scope) learnRun(run *engine.Run) {
	s.values, s.inEpochs = map[string][]string{}, run.Schedule.Stages[0].InEpochs
	for _, field := range run.Fields {
		s.values[field.Name] = slices.Clip(field.Texts)
	}
	for _, kind := range run.MessageKinds {
		s.values["message.kind"] = append(s.values["message.kind"], kind.Name)
	}
	for _, kind := range run.EventKinds() {
		s.values["event.kind"] = append(s.values["event.kind"], kind.Name)
	}
	for verdict := range claims.Violated + 1 {
		s.values["claim()"] = append(s.values["claim()"], verdict.String())
	}
	takeTurns := false
	for _, stage := range run.Schedule.Stages {
		takeTurns = takeTurns || stage.InEpochs || len(stage.Slots) > 1
		for _, slot := range stage.Slots {
			frame := int64(0)
			for _, part := range slot.Parts {
				s.handovers, frame = append(s.handovers, stage.Before(frame), stage.Before(frame)+1), frame+part.Steps*part.Phases
				if !slices.Contains(s.values["procedure"], part.ID) {
					s.values["procedure"] = append(s.values["procedure"], part.ID)
				}
			}
		}
	}
	if takeTurns {
		s.handovers = nil
	}
}
