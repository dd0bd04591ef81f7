package expr

import (
	"cmp"
	"errors"
	"fmt"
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
	// properties counts the names after a dot, and contents those of them that follow event or message.
	properties, contents map[string]int
	// anyField is set where a field is picked by a value, or all are put into a text.
	anyField bool
	// marks are the rounds on and beside each constant with which round is compared.
	marks  []int64
	labels []sim.Label
	// whole is set when a node may be used as a whole, so that all its fields matter.
	whole bool
	// phases are the same for phase, from 0. compared counts, by name, the uses of those two that are such comparisons.
	phases   []int64
	compared map[string]int
	// count is n, and remembered lists the arguments of prev.
	count      int
	remembered []string
	// namesSlot is set by a call of node with a slot.
	namesSlot bool
	values    map[string][]string
	// typo is the first comparison with a text that can never come up.
	typo error
	// kinds lists the texts with which message.kind is compared.
	kinds []string
}

func (a *analysis) visit(node *ast.Node) {
	switch n := (*node).(type) {
	case *ast.IdentifierNode:
		a.names[n.Value]++
	case *ast.StringNode:
		a.members[n.Value]++
	case *ast.MemberNode:
		a.visitMember(n)
	case *ast.CallNode:
		if nameOf(n.Callee) == "prev" && isQuoted(n) {
			a.remembered = append(a.remembered, n.Arguments[0].(*ast.ConstantNode).Value.(string))
		}
		if callee, ok := n.Callee.(*ast.IdentifierNode); ok && callee.Value == "node" && len(n.Arguments) > 0 {
			a.namesSlot = a.namesSlot || len(n.Arguments) > 1
			if label, ok := n.Arguments[0].(*ast.IntegerNode); ok {
				a.labels = append(a.labels, sim.Label(label.Value))
			}
		}
	case *ast.BuiltinNode:
		a.whole = a.whole || slices.Contains([]string{"toJSON", "string", "get", "uniq", "groupBy"}, n.Name) && !isPlain(n.Arguments[0])
		a.anyField = a.anyField || (n.Name == "get" || n.Name == "string") && !isPlain(n.Arguments[0])
	case *ast.BinaryNode:
		a.visitBinary(n)
	}
}

func (a *analysis) visitBinary(n *ast.BinaryNode) {
	a.whole = a.whole || slices.Contains([]string{"==", "!=", "in"}, n.Operator) && !isPlain(n.Left) && !isPlain(n.Right)
	if slices.Contains([]string{"<", "<=", "==", "!=", ">=", ">"}, n.Operator) {
		a.compare(n.Left, n.Right)
		a.compare(n.Right, n.Left)
	}
	if n.Operator == "==" || n.Operator == "!=" {
		a.typo = cmp.Or(a.typo, a.checkText(n.Left, n.Right), a.checkText(n.Right, n.Left))
	}
	if n.Operator == "in" {
		a.typo = cmp.Or(a.typo, a.checkList(n.Left, n.Right))
	}
}

func (a *analysis) visitMember(n *ast.MemberNode) {
	property, named := n.Property.(*ast.StringNode)
	switch owner := nameOf(n.Node); {
	case named && (owner == "event" || owner == "message"):
		a.members[property.Value]--
		a.contents[property.Value]++
	case named:
		a.properties[property.Value]++
	case n.Node.Type().Kind() != reflect.Slice:
		a.whole = true
		a.anyField = a.anyField || n.Property.Type().Kind() != reflect.Int
	}
}

// isPlain reports whether a value certainly holds no node, box or message, of which every field would matter.
func isPlain(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.NilNode, *ast.ConstantNode:
		return true
	case *ast.CallNode:
		if nameOf(n.Callee) == "prev" && len(n.Arguments) > 1 {
			return true // its own expression reads what it needs
		}
	case *ast.ArrayNode:
		return !slices.ContainsFunc(n.Nodes, func(item ast.Node) bool { return !isPlain(item) })
	case *ast.PredicateNode:
		return isPlain(n.Node)
	case *ast.BuiltinNode:
		switch {
		case n.Map != nil:
			return isPlain(n.Map)
		case n.Name == "map":
			return isPlain(n.Arguments[1])
		case slices.Contains([]string{"sort", "uniq", "reverse", "filter", "flatten"}, n.Name):
			return isPlain(n.Arguments[0])
		case slices.Contains([]string{"sum", "max", "min", "mean", "median"}, n.Name):
			return true
		}
	}
	t := node.Type()
	if t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	return t == reflect.TypeFor[roundOrNil]() || slices.Contains([]reflect.Kind{reflect.Bool, reflect.Int, reflect.Float64, reflect.String}, t.Kind())
}

// textsName is the name under which a variable's possible texts are listed.
func textsName(variable ast.Node) (name string) {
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
	return name
}

func (a *analysis) checkText(variable, constant ast.Node) error {
	text, isText := constant.(*ast.StringNode)
	name := textsName(variable)
	if isText && name == messageKind && text.Value != "" {
		a.kinds = append(a.kinds, text.Value)
	}
	// Outside an event, its fields are empty.
	known := a.values[name]
	if isText && known != nil && text.Value != "" && !slices.Contains(known, text.Value) {
		unknown := words.Unknown("value of "+name, text.Value, known)
		return &file.Error{Location: text.Location(), Column: text.Location().From, Message: unknown.Error()}
	}
	return nil
}

func (a *analysis) compare(variable, other ast.Node) {
	value, fixed := a.fixedValue(other)
	if !fixed || !(math.Abs(value) < 1<<53) {
		return
	}
	switch name, at := nameOf(variable), int64(value); name {
	case "round":
		a.marks = append(a.marks, at-1, at, at+1)
		a.compared[name]++
	case "phase":
		a.phases = append(a.phases, at-1, at)
		a.compared[name]++
	}
}

// fixedValue works out a sum or product of numbers and n.
func (a *analysis) fixedValue(node ast.Node) (value float64, fixed bool) {
	switch n := node.(type) {
	case *ast.IntegerNode:
		return float64(n.Value), true
	case *ast.FloatNode:
		return n.Value, true
	case *ast.IdentifierNode:
		return float64(a.count), n.Value == "n"
	case *ast.BinaryNode:
		left, leftFixed := a.fixedValue(n.Left)
		right, rightFixed := a.fixedValue(n.Right)
		value, known := map[string]float64{"+": left + right, "-": left - right, "*": left * right, "/": left / right}[n.Operator]
		return value, known && leftFixed && rightFixed
	}
	return 0, false
}

func (x *Expression) analyse(root ast.Node) error {
	a := &analysis{names: map[string]int{}, members: map[string]int{}, values: x.scope.values, compared: map[string]int{}}
	a.properties, a.contents = map[string]int{}, map[string]int{}
	a.count = x.scope.run.Net.Len()
	ast.Walk(&root, visitor(a.visit))
	if a.names[wholeEnvironment] > 0 {
		a.whole = true
		for _, name := range x.scope.Names() {
			a.names[name]++
		}
	}
	a.whole = a.whole || !isPlain(root)
	x.noteVariables(a)
	for i, field := range nodeFields {
		if a.whole || a.members[field.Name] > 0 {
			x.builtIn = append(x.builtIn, i)
		}
	}
	for i, field := range x.scope.fields {
		if a.whole || a.members[field.name] > 0 {
			x.own = append(x.own, i)
		}
	}
	counts := slices.ContainsFunc(x.uses, func(i int) bool { return i >= len(commonVariables) })
	x.slots = a.whole || a.members["slots"] > 0
	x.Labels = a.labels
	x.scope.noteKinds(a.kinds)
	x.members, x.contents, x.whole = a.members, a.contents, a.whole
	traffic := a.anyField || slices.ContainsFunc(x.scope.traffic, func(f trafficField) bool { return a.properties[f.name] > 0 })
	x.traffic = traffic && x.usesAny("nodes", "node")
	x.namesEveryNode = a.names["node"] == len(a.labels)
	x.mixesSlots = x.scope.inEpochs && !a.namesSlot && a.members["slots"] == 0 && (len(x.own) > 0 || counts)
	for _, source := range slices.Compact(slices.Sorted(slices.Values(a.remembered))) {
		argument, err := x.scope.Compile(source)
		if err == nil && argument.Remembered != nil {
			err = errors.New("prev reaches back one moment only, and so cannot be nested")
		}
		if err != nil {
			return fmt.Errorf("in prev: %w", err)
		}
		argument.traffic = argument.traffic || traffic && argument.whole && argument.usesAny("nodes", "node")
		x.Remembered, x.Labels = append(x.Remembered, argument), append(x.Labels, argument.Labels...)
	}
	return a.typo
}

// noteVariables records which variables are read, and so how often the value can change.
func (x *Expression) noteVariables(a *analysis) {
	for i, v := range x.scope.variables {
		if a.names[v.Name] == 0 {
			continue
		}
		x.uses = append(x.uses, i)
		switch {
		case v.Name == "round" && a.compared[v.Name] == a.names[v.Name]:
			x.Marks = append(x.Marks, a.marks...)
		case v.Name == "phase" && a.compared[v.Name] == a.names[v.Name] && x.scope.procedureChanges != nil:
			x.Marks = slices.Concat(x.Marks, x.scope.procedureChanges, x.scope.phaseChanges(a.phases))
		case v.Name == "phase" && a.compared[v.Name] == a.names[v.Name]:
			x.Phases, x.variation = a.phases, max(x.variation, everyPhase)
		case v.Name == "procedure" && x.scope.procedureChanges != nil:
			x.Marks = append(x.Marks, x.scope.procedureChanges...)
		default:
			x.variation = max(x.variation, v.variation)
		}
	}
}

// phaseChanges lists the rounds on either side of the start of some phases of each procedure, where no slots take turns.
func (s *Scope) phaseChanges(phases []int64) (rounds []int64) {
	for _, stage := range s.run.Schedule.Stages {
		for _, part := range stage.Slots[0].Parts {
			for _, phase := range phases {
				if phase > 0 && phase < part.Phases {
					before := stage.Before(part.First + phase*part.Steps)
					rounds = append(rounds, before, before+1)
				}
			}
		}
	}
	return rounds
}

// learnRun notes the texts that a run's expressions can meet, and where its procedures change.
func (s *Scope) learnRun(run *engine.Run) {
	s.values = map[string][]string{}
	s.inEpochs = run.Schedule.Stages[0].InEpochs
	for _, field := range run.Fields {
		for _, name := range field.Names() {
			s.values[name] = slices.Clip(field.Texts)
		}
	}
	if !run.UndeclaredKinds {
		s.values[messageKind] = run.KindNames()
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
				s.procedureChanges = append(s.procedureChanges, stage.Before(frame), stage.Before(frame)+1)
				frame += part.Steps * part.Phases
				if !slices.Contains(s.values["procedure"], part.ID) {
					s.values["procedure"] = append(s.values["procedure"], part.ID)
				}
			}
		}
	}
	if takeTurns {
		s.procedureChanges = nil
	}
}
