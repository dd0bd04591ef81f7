package expr

import (
	"reflect"
	"slices"

	"sinrdbg/internal/sim/schedule"
)

// Variable is a name that expressions can use.
type Variable struct {
	Name, Help string
	of         func(*Scope) reflect.Type
	variation  variation
	// fixed marks one that changes only with a what-if, and ofChannel one that depends only on the event and the channel.
	fixed, ofChannel bool
	read             func(*evaluation) reflect.Value
}

// variation says when a variable's value can change. A search may skip more rounds for an earlier one.
type variation uint8

const (
	// withNodes: only when some node changes.
	withNodes variation = iota
	// withVerdicts: also when a claim or the goal is judged.
	withVerdicts
	// everyFrame: in any round, but it repeats with each frame (one execution of every slot).
	everyFrame
	// everyPhase: in any round, but it repeats with each phase of the slot that owns the round.
	everyPhase
	// everGrowing: in any round, without repeating.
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

// typed completes a variable whose type is the same for every protocol.
func typed[T any](v Variable, read func(*evaluation) T) Variable {
	v.of = func(*Scope) reflect.Type { return reflect.TypeFor[T]() }
	v.read = func(e *evaluation) reflect.Value { return valueOf(read(e)) }
	return v
}

// fromSchedule completes a variable that depends only on the round's place in the schedule.
func fromSchedule(v Variable, read func(place schedule.Place, position int64) int64) Variable {
	return typed(v, func(e *evaluation) int { return int(read(e.Run().Schedule.Locate(e.Round()))) })
}

var commonVariables = []Variable{
	typed(Variable{Name: "round", Help: "the round", variation: everGrowing},
		func(e *evaluation) int { return int(e.Round()) }),
	typed(Variable{Name: "rounds_scheduled", Help: "the last round", fixed: true},
		func(e *evaluation) int { return int(e.Run().Schedule.Rounds) }),
	typed(Variable{Name: "goal_round", Help: "the round in which the goal was met, or nil", variation: withVerdicts},
		func(e *evaluation) roundOrNil { return optional(e.Goal()) }),
	fromSchedule(Variable{Name: "slot", Help: "the slot that owns the round, from 1; 0 in a stage without epochs",
		variation: everyFrame},
		func(p schedule.Place, _ int64) int64 { return int64(p.SlotNumber()) }),
	fromSchedule(Variable{Name: "epoch", Help: "that slot's epoch, from 0", variation: everyPhase},
		func(p schedule.Place, _ int64) int64 { return p.Epoch }),
	typed(Variable{Name: "procedure", Help: "the procedure's name in lower case", variation: everyPhase},
		func(e *evaluation) string {
			place, _ := e.Run().Schedule.Locate(e.Round())
			return place.Part.ID
		}),
	fromSchedule(Variable{Name: "phase", Help: "the procedure's phase, from 1", variation: everGrowing},
		func(p schedule.Place, _ int64) int64 { return p.Phase + 1 }),
	fromSchedule(Variable{Name: "execution", Help: "the execution within that phase, from 1", variation: everyPhase},
		func(p schedule.Place, _ int64) int64 { return p.Step + 1 }),
	fromSchedule(Variable{Name: "position", Help: "the position within that execution, from 1", variation: everyFrame},
		func(_ schedule.Place, position int64) int64 { return position + 1 }),
	typed(Variable{Name: "n", Help: "the number of nodes", fixed: true},
		func(e *evaluation) int { return e.Net().Len() }),
	typed(Variable{Name: "awake", Help: "how many are awake"},
		func(e *evaluation) int { return e.Awake() }),
	{Name: "nodes", Help: "every node, by label", of: (*Scope).nodesType, read: func(e *evaluation) reflect.Value { return e.nodes().values }},
	{Name: "node", Help: "`node(LABEL)`, or `node(LABEL, SLOT)` where slots run in epochs",
		of: (*Scope).nodeFunc, read: (*evaluation).nodeFunc},
	{Name: "boxes", of: (*Scope).boxesType, read: func(e *evaluation) reflect.Value { return e.boxes().values }}, // NewScope adds the help.
	{Name: "box", Help: "`box(X, Y)`: one box, added up over the slots", of: (*Scope).boxFunc, read: (*evaluation).boxFunc},
	typed(Variable{Name: "tokens", Help: "every token: `owner`, `at`, `slot`"},
		func(e *evaluation) []tokenValue { return e.tokens().all() }),
	typed(Variable{Name: "transmitters", Help: "the labels that transmit in this round", variation: everyFrame, ofChannel: true},
		func(e *evaluation) []int { return e.labels(e.channel().Transmitters) }),
	typed(Variable{Name: "distance", Help: "`distance(LABEL, LABEL)`", fixed: true},
		func(e *evaluation) func(int, int) float64 {
			return func(a, b int) float64 { return e.Net().Distance(e.find(a), e.find(b)) }
		}),
	typed(Variable{Name: "claim", Help: "`claim(NAME)`: the verdict of a claim or an invariant, by its id or the paper's name", variation: withVerdicts},
		func(e *evaluation) func(string) string { return e.verdict }),
	typed(Variable{Name: "prev", Help: "`prev(EXPR)`: its value at the [moment](questions.md#moments) before, or nil at the first", variation: withVerdicts},
		func(e *evaluation) func(string, ...int) any { return e.prev }),
	{Name: "event", Help: "the event at hand: `kind`, `node`, `peer`, `subject`, and its [contents](#events-and-messages)", ofChannel: true,
		of: func(s *Scope) reflect.Type { return s.event }, read: (*evaluation).event},
	{Name: "message", Help: "the message of that event: `kind`, `from`, `text`, `sinr`, and its contents", ofChannel: true,
		of: func(s *Scope) reflect.Type { return s.message }, read: (*evaluation).message},
}

// Variables lists the names that an expression can use.
func (s *Scope) Variables() []Variable { return slices.Clone(s.variables) }

// NodeField is a field that the debugger gives to every node, whatever the protocol.
type NodeField struct {
	Name, Help string
	of         reflect.Type
	read       func(e *evaluation, node int32) reflect.Value
}

func nodeField[T any](name, help string, read func(*evaluation, int32) T) NodeField {
	return NodeField{
		Name: name,
		Help: help,
		of:   reflect.TypeFor[T](),
		read: func(e *evaluation, node int32) reflect.Value { return valueOf(read(e, node)) },
	}
}

var nodeFields = []NodeField{
	nodeField("label", "its label", func(e *evaluation, u int32) int { return int(e.Net().Labels[u]) }),
	nodeField("name", "what its file called it, if not by a label", func(e *evaluation, u int32) string { return e.Name(u) }),
	nodeField("x", "its position", func(e *evaluation, u int32) float64 { return e.Net().Points[u].X }),
	nodeField("y", "its position", func(e *evaluation, u int32) float64 { return e.Net().Points[u].Y }),
	nodeField("box", "its box: `x`, `y`", func(e *evaluation, u int32) boxCoordinates {
		box := e.Net().Box(u)
		return boxCoordinates{X: int(box.X), Y: int(box.Y)}
	}),
	nodeField("neighbours", "the labels in range", func(e *evaluation, u int32) []int { return e.labels(e.Net().Neighbours(u)) }),
	nodeField("degree", "how many those are", func(e *evaluation, u int32) int { return e.Net().Degree(u) }),
	nodeField("awake", "whether it is awake", func(e *evaluation, u int32) bool { return optional(e.Woke(u)) != nil }),
	nodeField("woke_round", "when it woke, or nil", func(e *evaluation, u int32) roundOrNil { return optional(e.Woke(u)) }),
	nodeField("crashed", "whether a what-if has crashed it", func(e *evaluation, u int32) bool { return e.Crashed(u) }),
}

// NodeFields lists the fields that every node has.
func NodeFields() []NodeField {
	fields := slices.Clone(nodeFields)
	for _, f := range trafficFields {
		fields = append(fields, NodeField{Name: f.name, Help: f.help})
	}
	return fields
}

// roundOrNil holds an int, or nothing. A pointer would not do: many of the library's functions take one for a value of its own.
type roundOrNil any

func optional(round int64, present bool) roundOrNil {
	if !present {
		return nil
	}
	return int(round)
}

// valueOf is reflect.ValueOf, except that a nil roundOrNil stays a value.
func valueOf[T any](value T) reflect.Value {
	if v := reflect.ValueOf(value); v.IsValid() {
		return v
	}
	return reflect.Zero(reflect.TypeFor[T]())
}
