package expr

import (
	"context"
	"errors"
	"fmt"
	"reflect"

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
	// Verdict gives that of a user's invariant in a round, if there is one of that name. It may be nil.
	Verdict func(name string, round int64) (claims.Verdict, bool)
	// ClaimIDs lists the claims, and then the invariants. It may be nil.
	ClaimIDs func() []string
	// Earlier is what prev reads. It is nil except at a moment.
	Earlier Earlier
	// Event is the event at hand, if there is one.
	Event record.Event
	// Channel, if set, stands in for the machine's. An expression that reads only the channel then needs no other state.
	Channel *engine.Channel
}

func (c *Context) channel() engine.Channel {
	if c.Channel == nil {
		return c.Machine.Channel()
	}
	return *c.Channel
}

// Net is the network as it stands.
func (c *Context) Net() *sinr.Network {
	if c.Channel == nil {
		return c.Machine.Net()
	}
	return c.Channel.World.Net
}

// evaluation builds only the values that its expression mentions. Its functions
// report bad arguments by panicking, which the expression library turns into an error.
type evaluation struct {
	Context
	expression *Expression
	kept
	// onNode, if set, is told of each call of node.
	onNode func(int32)
	// ctx stops the counting of traffic, and trafficErr is why that failed.
	ctx        context.Context
	trafficErr error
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

func (e *evaluation) nodeFunc() reflect.Value {
	return reflect.MakeFunc(e.expression.scope.nodeFunc(), func(args []reflect.Value) []reflect.Value {
		node := e.find(int(args[0].Int()))
		if e.onNode != nil {
			e.onNode(node)
		}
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
	if e.expression.traffic {
		e.fillTraffic(value, node)
	}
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
		setField(target.Field(offset+i), e.Value(table, node, e.expression.scope.fields[i].index))
	}
}

func setField(field reflect.Value, value protocol.Value) {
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

// verdict is the worst of those that a name stands for.
func (e *evaluation) verdict(name string) string {
	if e.Verdict != nil {
		if verdict, isInvariant := e.Verdict(name, e.Round()); isInvariant {
			return verdict.String()
		}
	}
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
