package expr

import (
	"fmt"
	"reflect"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
)

// box is what expressions know of one box of the grid, in one slot.
type box struct {
	at    sinr.Box
	slot  int
	nodes []int
	// counts has an entry for each of Scope.boxCounts.
	counts []int
	tokens int
}

// The fields of a box's value. The protocol's counts follow its nodes, and its tokens come last.
const (
	boxX = iota
	boxY
	boxSlot
	boxNodes
	firstBoxCount
)

func boxType(counts []protocol.Count) reflect.Type {
	number := reflect.TypeFor[int]()
	fields := []reflect.StructField{
		boxX:     member("x", number),
		boxY:     member("y", number),
		boxSlot:  {Name: "Fslot", Type: number, Tag: `expr:"slot" json:"slot,omitempty"`},
		boxNodes: member("nodes", reflect.TypeFor[[]int]()),
	}
	for _, count := range counts {
		fields = append(fields, member(count.Name, number))
	}
	return reflect.StructOf(append(fields, member("tokens", number)))
}

func (s *Scope) boxesType() reflect.Type { return reflect.SliceOf(s.box) }

func boxesHelp(counts []protocol.Count) string {
	help := "the occupied boxes, once for each slot that runs in epochs: `x`, `y`, `slot`, `nodes`, and counts of "
	for _, count := range counts {
		help += "`" + count.Name + "` and "
	}
	return help + "`tokens`"
}

func (b box) fill(value reflect.Value) {
	value.Field(boxX).SetInt(b.at.X)
	value.Field(boxY).SetInt(b.at.Y)
	value.Field(boxSlot).SetInt(int64(b.slot))
	value.Field(boxNodes).Set(reflect.ValueOf(b.nodes))
	for i, count := range b.counts {
		value.Field(firstBoxCount + i).SetInt(int64(count))
	}
	value.Field(value.NumField() - 1).SetInt(int64(b.tokens))
}

// boxes lists the occupied boxes: once for each slot that runs in epochs, and otherwise once.
func (e *evaluation) boxes() (all []box) {
	for slot := range e.Stage().Slots {
		if slot == 0 || e.Stage().InEpochs {
			all = append(all, e.boxesIn(e.Stage().Place(slot, 0))...)
		}
	}
	return all
}

func (e *evaluation) boxesIn(place schedule.Place) []box {
	net, counts := e.Net(), e.expression.scope.boxCounts
	boxes := make([]box, net.Boxes())
	for node := range int32(net.Len()) {
		b := &boxes[net.BoxIndex(node)]
		if b.nodes == nil {
			*b = box{at: net.Box(node), slot: place.SlotNumber(), counts: make([]int, len(counts))}
		}
		b.nodes = append(b.nodes, int(net.Labels[node]))
		for i, count := range counts {
			if e.Meets(place.Table(), node, count.When) {
				b.counts[i]++
			}
		}
	}
	for _, token := range e.Tokens(place.Slot) {
		boxes[net.BoxIndex(token.At)].tokens++
	}
	return boxes
}

func (e *evaluation) boxValues() reflect.Value {
	boxes := e.boxes()
	values := reflect.MakeSlice(reflect.SliceOf(e.expression.scope.box), len(boxes), len(boxes))
	for i, b := range boxes {
		b.fill(values.Index(i))
	}
	return values
}

func (s *Scope) boxFunc() reflect.Type {
	number := reflect.TypeFor[int]()
	return reflect.FuncOf([]reflect.Type{number, number}, []reflect.Type{s.box}, false)
}

// boxFunc adds one box up over the slots.
func (e *evaluation) boxFunc() reflect.Value {
	scope := e.expression.scope
	return reflect.MakeFunc(scope.boxFunc(), func(args []reflect.Value) []reflect.Value {
		sum := box{at: sinr.Box{X: args[0].Int(), Y: args[1].Int()}, nodes: []int{}, counts: make([]int, len(scope.boxCounts))}
		for _, b := range e.boxes() {
			if b.at != sum.at {
				continue
			}
			sum.nodes = b.nodes
			sum.tokens += b.tokens
			for i, count := range b.counts {
				sum.counts[i] += count
			}
		}
		value := reflect.New(scope.box).Elem()
		sum.fill(value)
		return []reflect.Value{value}
	})
}

func (e *evaluation) describeBox(b box) string {
	text := fmt.Sprintf("box %v%s: ", b.at, inSlot(b.slot))
	for i, count := range e.expression.scope.boxCounts {
		text += words.Count(b.counts[i], count.Noun) + ", "
	}
	return text + words.Count(b.tokens, "token")
}
