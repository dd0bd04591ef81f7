package engine

import (
	"bytes"
	"reflect"
	"slices"
	"unsafe"

	"sinrdbg/sim"
)

// bank holds one copy of every node's state. Snapshots share states with the
// live machine, so a state is copied before its first change in each generation.
type bank[S comparable] struct {
	states []*S
	// step is the step that the bank's lane is in.
	step *sim.Step[S]
	// copied is set once the states slice itself is this bank's own.
	copied bool
	// stamps holds the generation in which each state was last copied.
	stamps     []uint32
	generation uint32
	// earlier holds the states replaced during this phase, oldest first.
	earlier []replaced[S]
}

type replaced[S comparable] struct {
	node  int32
	state *S
}

func (b *bank[S]) release() {
	b.copied = false
	b.generation++
}

func (b *bank[S]) beginPhase() {
	clear(b.earlier)
	b.earlier = b.earlier[:0]
	b.generation++
}

func (b *bank[S]) store(node int32, state *S) {
	if b.stamps == nil {
		b.stamps, b.generation = make([]uint32, len(b.states)), 1
	}
	if b.stamps[node] == b.generation {
		*b.states[node] = *state
		return
	}
	if !b.copied {
		b.states, b.copied = slices.Clone(b.states), true
	}
	b.earlier = append(b.earlier, replaced[S]{node, b.states[node]})
	b.states[node], b.stamps[node] = new(*state), b.generation
}

func (b *bank[S]) unchanged() bool {
	// A snapshot taken in mid-phase lists a node twice, and only its first entry counts.
	var seen map[int32]bool
	for _, old := range b.earlier {
		if seen[old.node] {
			continue
		}
		if !same(old.state, b.states[old.node]) {
			return false
		}
		if seen == nil {
			seen = map[int32]bool{}
		}
		seen[old.node] = true
	}
	return true
}

// same is ==, with a quick answer for the common case of a copy that nobody changed.
func same[S comparable](a, b *S) bool {
	raw := func(state *S) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(state)), unsafe.Sizeof(*state)) }
	return bytes.Equal(raw(a), raw(b)) || *a == *b
}

// weigh estimates the bytes that the bank does not share with an earlier copy.
func (b *bank[S]) weigh(earlier bank[S]) int64 {
	const pointer, sampleEvery = 8, 8
	size := int64(reflect.TypeFor[S]().Size())
	total := int64(len(b.earlier)) * (2*pointer + size)
	if &b.states[0] == &earlier.states[0] {
		return total
	}
	total += int64(len(b.states)) * pointer
	changed, lists := 0, int64(0)
	for i, state := range b.states {
		if state == earlier.states[i] {
			continue
		}
		if changed%sampleEvery == 0 {
			lists = textBytes(reflect.ValueOf(state).Elem(), reflect.ValueOf(earlier.states[i]).Elem())
		}
		changed++
		total += size + lists
	}
	return total
}

// textBytes sums the strings in a value, which is how lists are stored, less those that it shares with old.
func textBytes(value, old reflect.Value) (total int64) {
	if value.Kind() == reflect.String && value.String() != old.String() {
		return int64(value.Len()) * 9 / 8 // allocations are rounded up
	}
	if value.Kind() == reflect.Struct {
		for i := range value.NumField() {
			total += textBytes(value.Field(i), old.Field(i))
		}
	}
	return total
}
