package expr

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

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
	whole := *x
	whole.whole = true
	e := &evaluation{Context: at, expression: &whole, ctx: ctx}
	var cases []Case
	switch x.over {
	case "nodes":
		for _, label := range e.Net().Labels {
			cases = append(cases, Case{Name: fmt.Sprint("node ", label), Nodes: []sim.Label{label}})
		}
	case "boxes":
		for group := range e.boxes().groups() {
			b := e.boxAt(group)
			cases = append(cases, Case{Name: e.describeBox(b), Boxes: []sinr.Box{b.at}})
		}
	default:
		for _, t := range e.tokens().all() {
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
