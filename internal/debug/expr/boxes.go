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

// boxLayout is who stands in which box.
type boxLayout struct {
	index  map[sinr.Box]int
	nodes  [][]int32
	labels [][]int
}

func (e *evaluation) layout() *boxLayout {
	if e.keptLayout != nil {
		return e.keptLayout
	}
	net := e.Net()
	l := &boxLayout{index: map[sinr.Box]int{}, nodes: make([][]int32, net.Boxes())}
	for node := range int32(net.Len()) {
		l.nodes[net.BoxIndex(node)] = append(l.nodes[net.BoxIndex(node)], node)
	}
	for i, nodes := range l.nodes {
		l.index[net.Box(nodes[0])] = i
		l.labels = append(l.labels, e.labels(nodes))
	}
	e.keptLayout = l
	return l
}

// boxSlots is how often each box is listed: once for each slot that runs in epochs, and otherwise once.
func (e *evaluation) boxSlots() int {
	if e.Stage().InEpochs {
		return len(e.Stage().Slots)
	}
	return 1
}

// boxAt counts what is in a box. The boxes are numbered slot by slot.
func (e *evaluation) boxAt(number int) box {
	layout, counts := e.layout(), e.expression.scope.boxCounts
	slot, index := number/e.Net().Boxes(), number%e.Net().Boxes()
	place := schedule.Place{Stage: e.Stage(), Slot: slot}
	b := box{at: e.Net().Box(layout.nodes[index][0]), slot: place.SlotNumber(), nodes: layout.labels[index], counts: make([]int, len(counts))}
	withTokens := e.expression.mentions("tokens")
	for _, node := range layout.nodes[index] {
		for i, count := range counts {
			if e.Meets(place.Table(), node, count.When) {
				b.counts[i]++
			}
		}
		if withTokens {
			b.tokens += len(e.tokens().held[slot*e.Net().Len()+int(node)])
		}
	}
	return b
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
		layout := e.layout()
		index, occupied := layout.index[sum.at]
		for slot := 0; occupied && slot < e.boxSlots(); slot++ {
			b := e.boxAt(slot*e.Net().Boxes() + index)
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
