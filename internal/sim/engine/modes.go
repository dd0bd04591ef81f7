package engine

import (
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// modeSteps is the most steps that a procedure with a protocol.Control has.
const modeSteps = 4

// modeTable holds the modes that the members have been in during the running procedure. Like a memo, it only saves time.
type modeTable[S comparable] struct {
	// world is the one in which the table was made.
	world   *World
	steps   []sim.Step[S]
	read    func(*S) protocol.ControlValues[S]
	checker claims.ControlChecker[S]

	// Modes are numbered from 1, and these are indexed by their numbers.
	modes  []mode[S]
	passes [modeSteps][]pass
	// now has each node's mode, or 0 if it is no member, and habits has that mode's.
	now    []int32
	habits habitTable

	// These are buffers, reused from one execution to the next.
	flagged     record.NodeSet
	transitions []transition
}

// mode is one node with some values of its control variables. It fills one line of the processor's cache.
type mode[S comparable] struct {
	values protocol.ControlValues[S]
	habits [modeSteps]habit
	// after is what each step's After rules do.
	after [modeSteps]transition
	// next links a node's modes in a ring, in about the order in which it goes through them.
	next int32
	_    [8]byte
}

// transition is what some code was seen to do in a mode. It is unknown while its mode is 0.
type transition struct {
	// mode is the one that the node was left in.
	mode int32
	// These are what the code added to the fields of the same names in the machine and the slot.
	work, version, events, landmarks uint8
}

// pass is what a mode's message was last seen to do to its addressee, which was then in the mode from.
type pass struct {
	addressee, from int32
	transition
}

func (c *caller[S]) newModeTable() *modeTable[S] {
	m, count := c.m, len(c.table.states)
	t := &modeTable[S]{
		world:   m.world,
		steps:   c.procedure(c.slot.place, c.slot.place.PartIndex).Steps,
		read:    c.plan.Control.Read,
		checker: c.checker.(claims.ControlChecker[S]),
		now:     make([]int32, count),
		habits:  newHabitTable(count),
		flagged: record.NodeSet{}.Emptied(count),
	}
	t.add(mode[S]{})
	for _, node := range c.slot.members {
		m.countCall()
		first := t.modeOf(c.table.states[node], int32(len(t.modes)))
		for step := 0; step < modeSteps && m.world.Crashed(node, m.now); step++ {
			first.habits[step] &= mostActions
		}
		t.set(node, t.add(first))
	}
	return t
}

func (t *modeTable[S]) modeOf(state *S, next int32) mode[S] {
	found := mode[S]{values: t.read(state), next: next}
	for i := range t.steps {
		found.habits[i] = habitOf(&t.steps[i], state)
	}
	return found
}

// add returns the number of a new mode.
func (t *modeTable[S]) add(m mode[S]) int32 {
	t.modes = append(t.modes, m)
	for step := range t.passes {
		t.passes[step] = append(t.passes[step], pass{})
	}
	return int32(len(t.modes) - 1)
}

func (t *modeTable[S]) set(node, mode int32) {
	t.now[node] = mode
	t.habits.set(node, t.modes[mode].habits)
}

// update finds a node's mode after its own code has changed its state.
func (t *modeTable[S]) update(node int32, state *S) {
	last := t.now[node]
	found := last
	for !t.modes[found].values.AreIn(state) {
		if found = t.modes[found].next; found == last {
			found = t.add(t.modeOf(state, t.modes[last].next))
			t.modes[last].next = found
		}
	}
	t.set(node, found)
}

// passOf is the pass of the message that a node sends in a step. The pointer is valid until a mode is added.
func (t *modeTable[S]) passOf(sender int32, step int64) *pass { return &t.passes[step][t.now[sender]] }
