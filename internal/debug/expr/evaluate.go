package expr

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Context is what an expression is evaluated in.
type Context struct {
	*engine.Machine
	// Name gives a node's display name.
	Name func(node int32) string
	// Event is the event at hand, if there is one.
	Event record.Event
}

// evaluation builds only the values that its expression mentions. Its functions
// report bad arguments by panicking, which the expression library turns into an error.
type evaluation struct {
	Context
	expression *Expression
}

func (e *evaluation) find(label int) int32 {
	node, err := scenario.Find(e.Net(), sim.Label(label))
	if err != nil {
		panic(err)
	}
	return node
}

func (e *evaluation) labels(nodes []int32) []int {
	labels := make([]int, len(nodes))
	for i, node := range nodes {
		labels[i] = int(e.Net().Labels[node])
	}
	return labels
}

func (e *evaluation) count(condition protocol.Condition) (count int) {
	for node := range int32(e.Net().Len()) {
		if e.Meets(e.MainTable(node), node, condition) {
			count++
		}
	}
	return count
}

func (e *evaluation) nodes() reflect.Value {
	n := e.Net().Len()
	nodes := reflect.MakeSlice(reflect.SliceOf(e.expression.scope.node), n, n)
	for node := int32(0); int(node) < n && e.expression.limits.stopped() == nil; node++ {
		e.fillNode(nodes.Index(int(node)), node, e.MainTable(node))
	}
	return nodes
}

func (e *evaluation) nodeFunc() reflect.Value {
	return reflect.MakeFunc(e.expression.scope.nodeFunc(), func(args []reflect.Value) []reflect.Value {
		node := e.find(int(args[0].Int()))
		table := e.MainTable(node)
		if args[1].Len() > 0 {
			first := e.Run().Schedule.Stages[0]
			slot := int(args[1].Index(0).Int())
			if !first.InEpochs || slot < 1 || slot > len(first.Slots) {
				panic(fmt.Errorf("this run has no slot %d", slot))
			}
			table = first.Slots[slot-1].Table
		}
		value := reflect.New(e.expression.scope.node).Elem()
		e.fillNode(value, node, table)
		return []reflect.Value{value}
	})
}

func (e *evaluation) fillNode(value reflect.Value, node int32, table int) {
	for _, i := range e.expression.builtIn {
		value.Field(i).Set(nodeFields[i].read(e, node))
	}
	e.fillFields(value, len(nodeFields), node, table)
	first := e.Run().Schedule.Stages[0]
	if !e.expression.slots || !first.InEpochs {
		return
	}
	slots := reflect.MakeSlice(reflect.SliceOf(e.expression.scope.slot), len(first.Slots), len(first.Slots))
	for i, slot := range first.Slots {
		slots.Index(i).Field(0).SetInt(int64(i + 1))
		e.fillFields(slots.Index(i), 1, node, slot.Table)
	}
	value.Field(value.NumField() - 1).Set(slots)
}

func (e *evaluation) fillFields(target reflect.Value, offset int, node int32, table int) {
	for _, i := range e.expression.own {
		value := e.Value(table, node, e.expression.scope.fields[i].index)
		field := target.Field(offset + i)
		switch value.Kind {
		case protocol.Int:
			field.SetInt(value.Int)
		case protocol.Bool:
			field.SetBool(value.Bool)
		case protocol.Text:
			field.SetString(value.Text)
		case protocol.List:
			items := make([]int, value.List.Len())
			for k := range items {
				items[k] = int(value.List.At(k))
			}
			field.Set(reflect.ValueOf(items))
		}
	}
}

func (e *evaluation) tokens() []tokenValue {
	tokens := []tokenValue{}
	for slot := range e.Stage().Slots {
		for _, t := range e.Tokens(slot) {
			tokens = append(tokens, tokenValue{
				Owner: int(t.Owner),
				At:    int(e.Net().Labels[t.At]),
				Slot:  e.Stage().Place(slot, 0).SlotNumber(),
			})
		}
	}
	return tokens
}

// verdict is the worst of those that a name stands for.
func (e *evaluation) verdict(name string) string {
	found, err := e.Run().FindClaims(name)
	if errors.Is(err, protocol.ErrUnknownClaim) {
		err = words.Unknown("claim", name, e.Run().ClaimNames())
	}
	if err != nil {
		panic(err)
	}
	least := claims.Holds
	for _, i := range found {
		verdict := e.Ledger().Standings[i].Verdict
		if verdict == claims.Violated {
			return verdict.String()
		}
		least = min(least, verdict)
	}
	return least.String()
}

func (e *evaluation) event() eventValue {
	if e.Event.Kind == nil {
		return eventValue{}
	}
	return eventValue{Kind: e.Event.Kind.Name, Node: int(e.Event.Node), Peer: int(e.Event.Peer), Subject: int(e.Event.Subject)}
}

// message is what the event's peer is transmitting, or else what its node is.
func (e *evaluation) message() messageValue {
	channel := e.Channel()
	for _, label := range []sim.Label{e.Event.Peer, e.Event.Node} {
		from, known := e.Net().Index(label)
		if !known || !channel.Transmits(from) {
			continue
		}
		m := channel.Message(from)
		value := messageValue{Kind: m.Kind.Name, From: int(m.From), Text: m.String()}
		if to, known := e.Net().Index(e.Event.Node); known && to != from {
			value.SINR = channel.SINR(from, to)
		}
		return value
	}
	return messageValue{}
}

// Case is one member of the collection over which an expression quantifies.
type Case struct {
	Name  string
	Holds bool
	Nodes []sim.Label
	Boxes []sinr.Box
}

// Cases splits all(…) or none(…) over nodes, boxes or tokens into its members' verdicts. Any other expression has none.
func (x *Expression) Cases(ctx context.Context, at Context) ([]Case, error) {
	if x.each == nil {
		return nil, nil
	}
	result, err := x.each.run(ctx, at)
	if err != nil {
		return nil, err
	}
	e := &evaluation{Context: at, expression: x}
	var cases []Case
	switch x.over {
	case "nodes":
		for _, label := range e.Net().Labels {
			cases = append(cases, Case{Name: fmt.Sprint("node ", label), Nodes: []sim.Label{label}})
		}
	case "boxes":
		for _, b := range e.boxes() {
			cases = append(cases, Case{Name: e.describeBox(b), Boxes: []sinr.Box{b.at}})
		}
	default:
		for _, t := range e.tokens() {
			name := fmt.Sprintf("token of %d at %d%s", t.Owner, t.At, inSlot(t.Slot))
			cases = append(cases, Case{Name: name, Nodes: []sim.Label{sim.Label(t.At)}})
		}
	}
	for i := range cases {
		cases[i].Holds = result.Index(i).Equal(reflect.ValueOf(!x.negated))
	}
	return slices.Clip(cases), nil
}

func inSlot(slot int) string {
	if slot == 0 {
		return ""
	}
	return fmt.Sprint(" in slot ", slot)
}
