package engine

import "sinrdbg/sim"

// memoSteps is how many steps of a phase have a memo. Any later ones are worked out afresh each time.
const memoSteps = 8

// stepMemo is what a node did in one step of the running procedure, the last time that it was in its present state.
// The zero value knows nothing.
type stepMemo struct {
	// action is the node's choice, as in slotRun.actions, if flags has chosen.
	action uint8
	flags  uint8
}

const (
	chosen = 1 << iota
	// silent marks an action without a Send, or none.
	silent
	// idle marks After rules that changed nothing, and were not eventful.
	idle
)

// memos holds each node's memo for each step. It only saves time, so a copy of a table starts without one.
type memos [][memoSteps]stepMemo

// noMemo stands for the step of rules that belong to none.
const noMemo = memoSteps

// at returns a node's memo for a step. Spare stands in, emptied, for a step that has none.
func (m memos) at(node int32, step int64, spare *stepMemo) *stepMemo {
	if uint64(step) < memoSteps {
		return &m[node][step]
	}
	*spare = stepMemo{}
	return spare
}

// forget follows a change to a node's state.
func (m memos) forget(node int32) {
	if m != nil {
		m[node] = [memoSteps]stepMemo{}
	}
}

// choice is the memo of a node that chooses its action in a state.
func choice[S comparable](step *sim.Step[S], state *S) stepMemo {
	action := chooseAction(step, state)
	if action == 0 || step.During[action-1].Send == nil {
		return stepMemo{action: action, flags: chosen | silent}
	}
	return stepMemo{action: action, flags: chosen}
}
