package engine

import (
	"encoding/binary"

	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// habit is what a node does in one step, as far as its conditions decide: its action, as in slotRun, and two flags.
type habit = uint8

const (
	// sendsBit says that the action has a Send, and ruledBit that the condition of some After rule holds.
	sendsBit, ruledBit = 6, 7
	mostActions        = 1<<sendsBit - 1
)

func habitOf[S comparable](step *sim.Step[S], state *S) habit {
	h := chooseAction(step, state)
	if h != 0 && step.During[h-1].Send != nil {
		h |= 1 << sendsBit
	}
	for i := range step.After {
		if when := step.After[i].When; when == nil || when(state) {
			return h | 1<<ruledBit
		}
	}
	return h
}

// habitTable has every node's habit in each step. Those of eight nodes in one step lie together, and are read as one word.
type habitTable [][modeSteps][8]habit

// inEveryByte is 1 in each byte of a word.
const inEveryByte = 0x0101010101010101

func newHabitTable(count int) habitTable { return make(habitTable, (count+7)/8) }

func (t habitTable) set(node int32, habits [modeSteps]habit) {
	eight, i := &t[node>>3], node&7
	eight[0][i], eight[1][i], eight[2][i], eight[3][i] = habits[0], habits[1], habits[2], habits[3]
}

// actions fills in every node's action in a step.
func (t habitTable) actions(step int64, actions []uint8) {
	whole := len(actions) / 8
	for i := range t[:whole] {
		binary.LittleEndian.PutUint64(actions[8*i:], binary.LittleEndian.Uint64(t[i][step][:])&(mostActions*inEveryByte))
	}
	for node := 8 * whole; node < len(actions); node++ {
		actions[node] = t[whole][step][node%8] & mostActions
	}
}

// flagged makes a set hold the nodes that have a flag in a step.
func (t habitTable) flagged(step int64, bit uint8, set record.NodeSet) {
	clear(set)
	// Multiplying by this brings the low bits of the eight bytes together in the highest.
	const gather = 0x0102040810204080
	for i := range t {
		flags := binary.LittleEndian.Uint64(t[i][step][:]) >> (bit & 7) & inEveryByte
		set[i>>3] |= flags * gather >> 56 << (i & 7 * 8)
	}
}
