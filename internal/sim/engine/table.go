package engine

import (
	"reflect"
	"slices"
	"unsafe"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// mostSpare bounds the states that a table keeps for reuse.
const mostSpare = 256

// stateTable holds one copy of every node's state. It is copy-on-write: a state is copied before its
// first change in each generation. A new generation begins with each copy of the machine, which keeps
// the old states, and with each phase, whose end is compared with them.
type stateTable[S comparable] struct {
	states []*S
	// step is the step that the table's slot is in.
	step *sim.Step[S]
	// copied is set once the states slice itself is this table's own.
	copied bool
	// stamps holds the generation in which each state was last copied.
	stamps     []uint32
	generation uint32
	// lastShared is the generation in which the table was last copied. Later states are its own.
	lastShared uint32
	// earlier holds the states replaced during this phase, oldest first.
	earlier []replaced[S]
	// spare holds those that nothing needs any more, for reuse.
	spare []*S
	memos *memos
	// These belong to the running procedure. Modes is nil unless that has been played by modes.
	offers offers
	modes  *modeTable[S]
	// prefetched keeps the compiler from dropping the reads of prefetch.
	prefetched byte
}

// replaced is the state that a node had before a change.
type replaced[S comparable] struct {
	node int32
	// own is set while no copy of the table has the state.
	own   bool
	state *S
}

// share lets a copy of the table use the same states, by making the table copy each before it changes it.
func (t *stateTable[S]) share() {
	for i := range t.earlier {
		t.earlier[i].own = false
	}
	t.copied = false
	t.lastShared = t.generation
	t.generation++
}

func (t *stateTable[S]) beginPhase() {
	t.forgetEarlier()
	t.generation++
}

func (t *stateTable[S]) forgetEarlier() {
	for _, old := range t.earlier {
		if old.own && len(t.spare) < mostSpare {
			t.spare = append(t.spare, old.state)
		}
	}
	clear(t.earlier)
	t.earlier = t.earlier[:0]
}

func (t *stateTable[S]) ownMemos() *memos {
	if t.memos == nil {
		t.memos = &memos{changed: record.NodeSet{}.Emptied(len(t.states)), stored: record.NodeSet{}.Emptied(len(t.states))}
	}
	return t.memos
}

// replace makes state the node's own, and returns room for another. That is the old one, unless it must be kept.
func (t *stateTable[S]) replace(node int32, state *S, mayRepeat bool) (room *S) {
	if !t.copied {
		t.own()
	}
	if room = t.states[node]; t.mustKeep(node, mayRepeat) {
		room = t.keep(node)
	}
	t.states[node] = state
	return room
}

// readyForEdits lets some nodes' states be changed in place.
func (t *stateTable[S]) readyForEdits(nodes []int32, mayRepeat bool) {
	if !t.copied {
		t.own()
	}
	for _, node := range nodes {
		if t.mustKeep(node, mayRepeat) {
			state := t.keep(node)
			*state = *t.states[node]
			t.states[node] = state
		}
	}
}

// mustKeep reports whether a node's state is still needed: by a copy of the table, or for comparison if the phase may yet be a repeat.
func (t *stateTable[S]) mustKeep(node int32, mayRepeat bool) bool {
	stamp := t.stamps[node]
	return stamp != t.generation && (mayRepeat || stamp <= t.lastShared)
}

// keep sets aside a state that is about to be replaced, and returns room for another.
func (t *stateTable[S]) keep(node int32) (room *S) {
	t.earlier = append(t.earlier, replaced[S]{node: node, own: t.stamps[node] > t.lastShared, state: t.states[node]})
	t.stamps[node] = t.generation
	last := len(t.spare) - 1
	if last < 0 {
		return new(S)
	}
	room, t.spare = t.spare[last], t.spare[:last]
	return room
}

// own readies a shared table for changes.
func (t *stateTable[S]) own() {
	t.ownMemos()
	if t.stamps == nil {
		t.stamps = make([]uint32, len(t.states))
		t.generation++
	}
	t.states, t.copied = slices.Clone(t.states), true
}

// unchanged reports whether every state is as it was when the phase began.
func (t *stateTable[S]) unchanged() bool {
	// A snapshot taken in mid-phase lists a node twice, and only its first entry counts.
	var seen map[int32]bool
	for _, old := range t.earlier {
		if seen[old.node] {
			continue
		}
		if !protocol.Same(old.state, t.states[old.node]) {
			return false
		}
		if seen == nil {
			seen = map[int32]bool{}
		}
		seen[old.node] = true
	}
	return true
}

// unsharedBytes estimates the bytes that the table does not share with an earlier copy. Texts is textOffsets of S.
func (t *stateTable[S]) unsharedBytes(earlier stateTable[S], texts []uintptr) int64 {
	const pointer, sampleEvery = 8, 8
	size := int64(reflect.TypeFor[S]().Size())
	total := int64(len(t.earlier)) * 2 * pointer
	for i, old := range t.earlier {
		if old.state != earlier.states[old.node] && (i >= len(earlier.earlier) || old != earlier.earlier[i]) {
			total += size
		}
	}
	if &t.states[0] == &earlier.states[0] {
		return total
	}
	total += int64(len(t.states)) * pointer
	// Measuring lists is slow, so one changed state in sampleEvery stands for those that follow it.
	changed := 0
	lists := int64(0)
	for i, state := range t.states {
		if state == earlier.states[i] {
			continue
		}
		if changed%sampleEvery == 0 {
			lists = textBytes(state, earlier.states[i], texts)
		}
		changed++
		total += size + lists
	}
	return total
}

// textOffsets finds the strings in a type, which is how lists are stored.
func textOffsets(t reflect.Type, base uintptr) (offsets []uintptr) {
	if t.Kind() == reflect.String {
		return []uintptr{base}
	}
	if t.Kind() == reflect.Struct {
		for i := range t.NumField() {
			offsets = append(offsets, textOffsets(t.Field(i).Type, base+t.Field(i).Offset)...)
		}
	}
	return offsets
}

// textBytes sums the strings in a state, less those that it shares with old.
func textBytes[S comparable](state, old *S, offsets []uintptr) (total int64) {
	for _, offset := range offsets {
		text := *(*string)(unsafe.Add(unsafe.Pointer(state), offset))
		was := *(*string)(unsafe.Add(unsafe.Pointer(old), offset))
		if unsafe.StringData(text) != unsafe.StringData(was) {
			total += int64(len(text)) * 9 / 8 // allocations are rounded up
		}
	}
	return total
}

// prefetch brings the start of some nodes' states into the processor's cache, if the table is too large to be there.
// In so short a loop the waits for memory overlap, which they would not between calls of the protocol's code.
func (t *stateTable[S]) prefetch(nodes []int32) {
	const surelyCached = 1 << 20
	if size := unsafe.Sizeof(*t.states[0]); uintptr(len(t.states))*size > surelyCached {
		for _, node := range nodes {
			t.prefetched += *(*byte)(unsafe.Pointer(t.states[node]))
		}
	}
}
