package expr

import (
	"reflect"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/schedule"
)

// kept holds the values that cost a look at every node. Each is built when first read, and can then be kept up to date.
type kept struct {
	keptNodes, keptBoxes *rows
	keptTokens           *tokenLists
	keptCounts           map[int]*keptCount
	keptLayout           *boxLayout
}

// collection is nodes, boxes or tokens, in groups that change together: a node, a box in a slot, or one holder's tokens in a slot.
type collection interface {
	groups() int
	// members is a slice of a group's values.
	members(group int) reflect.Value
	// changed lists the groups that the last update read again.
	changed() []int
}

// collections are the variables that are such collections.
var collections = map[string]func(*evaluation) collection{
	"nodes":  func(e *evaluation) collection { return e.nodes() },
	"boxes":  func(e *evaluation) collection { return e.boxes() },
	"tokens": func(e *evaluation) collection { return e.tokens() },
}

type changedGroups struct{ list []int }

func (c *changedGroups) changed() []int { return c.list }

// each calls read once for each group that is listed.
func (c *changedGroups) each(read func(group int)) {
	slices.Sort(c.list)
	c.list = slices.Compact(c.list)
	for _, group := range c.list {
		read(group)
	}
}

// rows is a collection with one value in each group.
type rows struct {
	changedGroups
	values reflect.Value
	fill   func(group int)
}

func (e *evaluation) newRows(of reflect.Type, count int, fill func(value reflect.Value, group int)) *rows {
	r := &rows{values: reflect.MakeSlice(reflect.SliceOf(of), count, count)}
	r.fill = func(group int) { fill(r.values.Index(group), group) }
	for group := 0; group < count && e.expression.limits.stopped() == nil; group++ {
		r.fill(group)
	}
	return r
}

func (r *rows) groups() int                     { return r.values.Len() }
func (r *rows) members(group int) reflect.Value { return r.values.Slice(group, group+1) }

func (e *evaluation) nodes() *rows {
	if e.keptNodes == nil {
		e.keptNodes = e.newRows(e.expression.scope.node, e.Net().Len(), func(value reflect.Value, node int) {
			e.fillNode(value, int32(node), e.MainTable(int32(node)))
		})
	}
	return e.keptNodes
}

func (e *evaluation) boxes() *rows {
	if e.keptBoxes == nil {
		e.keptBoxes = e.newRows(e.expression.scope.box, e.boxSlots()*e.Net().Boxes(), func(value reflect.Value, number int) {
			e.boxAt(number).fill(value)
		})
	}
	return e.keptBoxes
}

// readers notes, for each thing that can change, the groups whose values were read from it.
type readers map[int]map[int]struct{}

func (r readers) add(source, group int) {
	if r[source] == nil {
		r[source] = map[int]struct{}{}
	}
	r[source][group] = struct{}{}
}

// take appends a source's readers to a list, and forgets them, since they are about to be read again.
func (r readers) take(list []int, source int) []int {
	for group := range r[source] {
		list = append(list, group)
	}
	clear(r[source])
	return list
}

// tokenLists has the tokens of each node, slot by slot. A token that is being passed depends on its receiver too.
type tokenLists struct {
	changedGroups
	held    [][]tokenValue
	readers readers
}

func (t *tokenLists) groups() int                     { return len(t.held) }
func (t *tokenLists) members(group int) reflect.Value { return reflect.ValueOf(t.held[group]) }

func (t *tokenLists) all() []tokenValue {
	tokens := []tokenValue{}
	for _, held := range t.held {
		if len(held) > 0 {
			tokens = append(tokens, held...)
		}
	}
	return tokens
}

func (e *evaluation) tokens() *tokenLists {
	if e.keptTokens == nil {
		n := e.Net().Len()
		e.keptTokens = &tokenLists{held: make([][]tokenValue, len(e.Stage().Slots)*n), readers: readers{}}
		for slot := range e.Stage().Slots {
			for _, node := range e.Members(slot) {
				e.readTokens(slot*n + int(node))
			}
		}
	}
	return e.keptTokens
}

func (e *evaluation) readTokens(group int) {
	t, n := e.keptTokens, e.Net().Len()
	slot, node := group/n, int32(group%n)
	t.held[group] = t.held[group][:0]
	if _, member := slices.BinarySearch(e.Members(slot), node); !member {
		return
	}
	number := schedule.Place{Stage: e.Stage(), Slot: slot}.SlotNumber()
	for _, token := range e.AppendTokens(nil, slot, node, func(receiver int32) { t.readers.add(slot*n+int(receiver), group) }) {
		t.held[group] = append(t.held[group], tokenValue{Owner: int(token.Owner), At: int(e.Net().Labels[node]), Slot: number})
	}
}

// keptCount is one of the protocol's counts of nodes.
type keptCount struct {
	when  protocol.Condition
	meets []bool
	total int
}

func (c *keptCount) read(e *evaluation, node int32) {
	meets := e.Meets(e.MainTable(node), node, c.when)
	switch {
	case meets == c.meets[node]:
	case meets:
		c.total++
	default:
		c.total--
	}
	c.meets[node] = meets
}

func (e *evaluation) count(index int) int {
	if e.keptCounts == nil {
		e.keptCounts = map[int]*keptCount{}
	}
	if e.keptCounts[index] == nil {
		c := &keptCount{when: e.Run().Counts[index].When, meets: make([]bool, e.Net().Len())}
		for node := range int32(len(c.meets)) {
			c.read(e, node)
		}
		e.keptCounts[index] = c
	}
	return e.keptCounts[index].total
}

// update reads again whatever is kept of the nodes that have changed. Tokens come before boxes, which count them.
func (e *evaluation) update(touches []engine.Touch) {
	n := e.Net().Len()
	for _, c := range e.keptCounts {
		for _, touch := range touches {
			c.read(e, touch.Node)
		}
	}
	if nodes := e.keptNodes; nodes != nil {
		nodes.list = nodes.list[:0]
		for _, touch := range touches {
			nodes.list = append(nodes.list, int(touch.Node))
		}
		nodes.each(nodes.fill)
	}
	if tokens := e.keptTokens; tokens != nil {
		tokens.list = tokens.list[:0]
		for _, touch := range touches {
			group := int(touch.Slot)*n + int(touch.Node)
			tokens.list = tokens.readers.take(append(tokens.list, group), group)
		}
		tokens.each(e.readTokens)
	}
	if e.keptBoxes != nil {
		e.updateBoxes(touches)
	}
}

func (e *evaluation) updateBoxes(touches []engine.Touch) {
	boxes, net := e.keptBoxes, e.Net()
	boxes.list = boxes.list[:0]
	note := func(slot int, node int32) {
		if slot < e.boxSlots() {
			boxes.list = append(boxes.list, slot*net.Boxes()+int(net.BoxIndex(node)))
		}
	}
	for _, touch := range touches {
		note(int(touch.Slot), touch.Node)
	}
	if e.keptTokens != nil {
		for _, group := range e.keptTokens.list {
			note(group/net.Len(), int32(group%net.Len()))
		}
	}
	boxes.each(boxes.fill)
}
