// Package expr compiles and evaluates the expressions of conditions, watches and invariants.
package expr

import (
	"fmt"
	"reflect"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/schedule"
)

// Scope holds the types of a protocol's expressions. They are built at run
// time from its fields, so that a typo is caught when it is entered.
type Scope struct {
	fields []protocol.FieldInfo
	// slot has the slot's number and the protocol's fields. node has those after the built-in ones, and then slots.
	slot, node, box, env reflect.Type
	// variables are the common ones and then the protocol's counts, of which each box has boxCounts.
	variables []Variable
	boxCounts []protocol.Count
	values    map[string][]string
	inEpochs  bool
	// procedureChanges are the rounds on either side of each change of procedure, or nil where slots take turns.
	procedureChanges []int64
}

// Variable is a name that expressions can use.
type Variable struct {
	Name, Help string
	of         func(*Scope) reflect.Type
	variation  variation
	read       func(*evaluation) reflect.Value
}

// variation says how a variable depends on the round.
type variation uint8

const (
	withNodes variation = iota
	// withVerdicts variables change without any node changing.
	withVerdicts
	// everyFrame variables repeat with every frame, and everyPhase ones with every phase of the slot that owns the round.
	everyFrame
	everyPhase
	everGrowing
)

type boxCoordinates struct {
	X int `expr:"x" json:"x"`
	Y int `expr:"y" json:"y"`
}

type tokenValue struct {
	Owner int `expr:"owner" json:"owner"`
	At    int `expr:"at" json:"at"`
	Slot  int `expr:"slot" json:"slot,omitempty"`
}

type eventValue struct {
	Kind    string `expr:"kind" json:"kind"`
	Node    int    `expr:"node" json:"node"`
	Peer    int    `expr:"peer" json:"peer"`
	Subject int    `expr:"subject" json:"subject"`
}

type messageValue struct {
	Kind string  `expr:"kind" json:"kind"`
	From int     `expr:"from" json:"from"`
	Text string  `expr:"text" json:"text"`
	SINR float64 `expr:"sinr" json:"sinr"`
}

func variable[T int | *int | string | []int | []tokenValue | eventValue | messageValue | func(int, int) float64 | func(string) string](name, help string, c variation, read func(*evaluation) T) Variable {
	return Variable{name, help, func(*Scope) reflect.Type { return reflect.TypeFor[T]() }, c,
		func(e *evaluation) reflect.Value { return reflect.ValueOf(read(e)) }}
}

func scheduleVariable(name, help string, c variation, read func(place schedule.Place, position int64) int64) Variable {
	return variable(name, help, c, func(e *evaluation) int { return int(read(e.Run().Schedule.Locate(e.Round()))) })
}

var commonVariables = []Variable{
	variable("round", "the round", everGrowing, func(e *evaluation) int { return int(e.Round()) }),
	variable("rounds_scheduled", "the last round", withNodes, func(e *evaluation) int { return int(e.Run().Schedule.Rounds) }),
	variable("goal_round", "the round in which the goal was met, or nil", withVerdicts, func(e *evaluation) *int { return optional(e.Goal()) }),
	scheduleVariable("slot", "the slot that owns the round, from 1; 0 in a stage without epochs", everyFrame, func(s schedule.Place, _ int64) int64 { return int64(s.SlotNumber()) }),
	scheduleVariable("epoch", "that slot's epoch, from 0", everGrowing, func(s schedule.Place, _ int64) int64 { return s.Epoch }),
	variable("procedure", "the procedure's name in lower case", everyPhase, func(e *evaluation) string {
		place, _ := e.Run().Schedule.Locate(e.Round())
		return place.Part.ID
	}),
	scheduleVariable("phase", "the procedure's phase, from 1", everGrowing, func(s schedule.Place, _ int64) int64 { return s.Phase + 1 }),
	scheduleVariable("execution", "the execution within that phase, from 1", everyPhase, func(s schedule.Place, _ int64) int64 { return s.Step + 1 }),
	scheduleVariable("position", "the position within that execution, from 1", everyFrame, func(_ schedule.Place, position int64) int64 { return position + 1 }),
	variable("n", "the number of nodes", withNodes, func(e *evaluation) int { return e.Net().Len() }),
	variable("awake", "how many are awake", withNodes, func(e *evaluation) int { return e.Awake() }),
	{"nodes", "every node, by label", func(s *Scope) reflect.Type { return reflect.SliceOf(s.node) }, withNodes, (*evaluation).nodes},
	{"node", "`node(LABEL)`, or `node(LABEL, SLOT)` where slots run in epochs", (*Scope).nodeFunc, withNodes, (*evaluation).nodeFunc},
	{Name: "boxes", of: (*Scope).boxesType, read: (*evaluation).boxValues}, // NewScope adds the help.
	{"box", "`box(X, Y)`: one box, added up over the slots", (*Scope).boxFunc, withNodes, (*evaluation).boxFunc},
	variable("tokens", "every token: `owner`, `at`, `slot`", withNodes, (*evaluation).tokens),
	variable("transmitters", "the labels that transmit in this round", everyFrame, func(e *evaluation) []int { return e.labels(e.Channel().Transmitters) }),
	variable("distance", "`distance(LABEL, LABEL)`", withNodes, func(e *evaluation) func(int, int) float64 {
		return func(a, b int) float64 { return e.Net().Distance(e.find(a), e.find(b)) }
	}),
	variable("claim", "`claim(ID)`: the verdict of a built-in claim", withVerdicts, func(e *evaluation) func(string) string { return e.verdict }),
	variable("event", "the event at hand: `kind`, `node`, `peer`, `subject`", withNodes, (*evaluation).event),
	variable("message", "the message of that event: `kind`, `from`, `text`, `sinr`", withNodes, (*evaluation).message),
}

// Variables lists the names that an expression can use.
func (s *Scope) Variables() []Variable { return slices.Clone(s.variables) }

// NodeField is a field that the debugger gives to every node, whatever the protocol.
type NodeField struct {
	Name, Help string
	of         reflect.Type
	read       func(e *evaluation, node int32) reflect.Value
}

func nodeField[T int | *int | float64 | bool | string | []int | boxCoordinates](name, help string, read func(*evaluation, int32) T) NodeField {
	return NodeField{name, help, reflect.TypeFor[T](), func(e *evaluation, node int32) reflect.Value { return reflect.ValueOf(read(e, node)) }}
}

var nodeFields = []NodeField{
	nodeField("label", "its label", func(e *evaluation, u int32) int { return int(e.Net().Labels[u]) }),
	nodeField("name", "what its file called it, if not by a label", func(e *evaluation, u int32) string { return e.Name(u) }),
	nodeField("x", "its position", func(e *evaluation, u int32) float64 { return e.Net().Points[u].X }),
	nodeField("y", "its position", func(e *evaluation, u int32) float64 { return e.Net().Points[u].Y }),
	nodeField("box", "its box: `x`, `y`", func(e *evaluation, u int32) boxCoordinates {
		return boxCoordinates{int(e.Net().Box(u).X), int(e.Net().Box(u).Y)}
	}),
	nodeField("neighbours", "the labels in range", func(e *evaluation, u int32) []int { return e.labels(e.Net().Neighbours(u)) }),
	nodeField("degree", "how many those are", func(e *evaluation, u int32) int { return len(e.Net().Neighbours(u)) }),
	nodeField("awake", "whether it is awake", func(e *evaluation, u int32) bool { return optional(e.Woke(u)) != nil }),
	nodeField("woke_round", "when it woke, or nil", func(e *evaluation, u int32) *int { return optional(e.Woke(u)) }),
	nodeField("crashed", "whether a what-if has crashed it", func(e *evaluation, u int32) bool { return e.Crashed(u) }),
}

// NodeFields lists the fields that every node has.
func NodeFields() []NodeField { return slices.Clone(nodeFields) }

func optional(value int64, present bool) *int {
	if !present {
		return nil
	}
	return new(int(value))
}

// NewScope returns the scope for a run and its branches.
func NewScope(run *engine.Run) *Scope {
	s := &Scope{fields: run.Fields}
	s.learnRun(run)
	s.variables = slices.Clone(commonVariables)
	for _, count := range run.Counts {
		s.variables = append(s.variables, variable(count.Name, count.Help, withNodes, func(e *evaluation) int { return e.count(count.When) }))
		if count.PerBox {
			s.boxCounts = append(s.boxCounts, count)
		}
	}
	s.box = boxType(s.boxCounts)
	boxes := slices.IndexFunc(s.variables, func(v Variable) bool { return v.Name == "boxes" })
	s.variables[boxes].Help = boxesHelp(s.boxCounts)
	var own, builtIn, env []reflect.StructField
	add := func(to *[]reflect.StructField, name string, t reflect.Type) {
		*to = append(*to, member(name, t))
	}
	for _, field := range run.Fields {
		add(&own, field.Name, [...]reflect.Type{
			protocol.Int: reflect.TypeFor[int](), protocol.Bool: reflect.TypeFor[bool](), protocol.Text: reflect.TypeFor[string](), protocol.List: reflect.TypeFor[[]int](),
		}[field.Kind])
	}
	for _, field := range nodeFields {
		add(&builtIn, field.Name, field.of)
	}
	var slot []reflect.StructField
	add(&slot, "slot", reflect.TypeFor[int]())
	s.slot = reflect.StructOf(append(slot, own...))
	add(&own, "slots", reflect.SliceOf(s.slot))
	s.node = reflect.StructOf(append(builtIn, own...))
	for _, v := range s.variables {
		add(&env, v.Name, v.of(s))
	}
	s.env = reflect.StructOf(env)
	return s
}

// member is a field of a struct, under the name by which expressions and JSON know it.
func member(name string, t reflect.Type) reflect.StructField {
	return reflect.StructField{Name: "F" + name, Type: t, Tag: reflect.StructTag(fmt.Sprintf(`expr:%q json:%q`, name, name))}
}

func (s *Scope) nodeFunc() reflect.Type {
	return reflect.FuncOf([]reflect.Type{reflect.TypeFor[int](), reflect.TypeFor[[]int]()}, []reflect.Type{s.node}, true)
}

// Names lists the variables.
func (s *Scope) Names() []string { return tags(s.env) }

// Members lists what can follow a dot.
func (s *Scope) Members() []string {
	members := slices.Concat(tags(s.node), tags(s.box), tags(reflect.TypeFor[tokenValue]()),
		tags(reflect.TypeFor[eventValue]()), tags(reflect.TypeFor[messageValue]()))
	slices.Sort(members)
	return slices.Compact(members)
}

func tags(t reflect.Type) (names []string) {
	for field := range t.Fields() {
		names = append(names, field.Tag.Get("expr"))
	}
	return names
}
