package engine

import (
	"slices"

	"sinrdbg/internal/sim/record"
)

// memoSteps is how many steps of a phase have a memo. Any later ones are worked out afresh each time.
const memoSteps = 8

// stepMemo is what the members did the last time that one step of the running procedure was played.
// All of it follows from a node's state, and so stands until the node changes.
type stepMemo struct {
	// world is the one in which the memo was made. It is nil if the memo knows nothing.
	world *World
	// actions is as in slotRun, and sends as in an execution, which shares it.
	actions []uint8
	sends   []record.Send
	// toChoose holds the nodes that must choose their action and message again, and toApply those that must run the After rules.
	toChoose, toApply record.NodeSet
	// Of the others, sending holds those whose action has a Send, and ruled those that met a rule's condition.
	// Only they can do anything new after storing a message.
	sending, ruled record.NodeSet
}

// memos holds a table's memo for each step. It only saves time, so a copy of a table starts without one.
type memos struct {
	// The last of the steps serves all those beyond memoSteps.
	steps [memoSteps + 1]stepMemo
	// used counts those of them that the procedure has come to.
	used int
	// changed holds the nodes whose change the steps have yet to learn of, and stored those that have only stored a message.
	changed, stored record.NodeSet
	// spare is room for another set.
	spare record.NodeSet
}

// forget follows the start of a procedure, or an execution that is played by modes.
func (all *memos) forget() {
	for i := range all.steps {
		all.steps[i].world = nil
	}
	all.used = 0
}

// of returns the memo of a slot's current step. In the round that was asked for it knows nothing,
// because the lines at which nodes arrive are shown.
func (all *memos) of(m *Machine, slot *slotRun) *stepMemo {
	for word, changed := range all.changed {
		stored := all.stored[word]
		for i := 0; changed|stored != 0 && i < all.used; i++ {
			if memo := &all.steps[i]; memo.world != nil {
				memo.toChoose[word] |= changed | stored&memo.sending[word]
				memo.toApply[word] |= changed | stored&memo.ruled[word]
			}
		}
	}
	clear(all.changed)
	clear(all.stored)
	index := int(min(slot.place.Step, memoSteps))
	all.used = max(all.used, index+1)
	memo := &all.steps[index]
	if memo.world != m.world || m.now == m.target || slot.place.Step >= memoSteps {
		memo.restart(m.world, slot.members)
	}
	return memo
}

func (memo *stepMemo) restart(world *World, members []int32) {
	count := world.Net.Len()
	memo.world, memo.sends = world, nil
	memo.actions = append(memo.actions[:0], make([]uint8, count)...)
	memo.toChoose, memo.sending, memo.ruled = memo.toChoose.Emptied(count), memo.sending.Emptied(count), memo.ruled.Emptied(count)
	for _, node := range members {
		memo.toChoose.Add(node)
	}
	memo.toApply = append(memo.toApply[:0], memo.toChoose...)
}

// take empties a set, and returns what it held, which is valid until the next call. Those nodes leave known too.
func (all *memos) take(set *record.NodeSet, known record.NodeSet) record.NodeSet {
	*set, all.spare = all.spare.Emptied(64*len(*set)-1), *set
	for word, taken := range all.spare {
		known[word] &^= taken
	}
	return all.spare
}

// update replaces the sends of the nodes that have chosen again. Fresh has those of them that send, ascending.
func (memo *stepMemo) update(chosen record.NodeSet, fresh []record.Send) {
	old, kept := memo.sends, 0
	for i := range old {
		if !chosen.Has(old[i].Node) {
			kept++
		}
	}
	if kept == len(old) && len(fresh) == 0 {
		return
	}
	sends := slices.Grow([]record.Send(nil), kept+len(fresh))
	for kept > 0 {
		// Those that stand often come in long runs, which are copied whole.
		run := 0
		for run < len(old) && !chosen.Has(old[run].Node) && (len(fresh) == 0 || old[run].Node < fresh[0].Node) {
			run++
		}
		switch {
		case run > 0:
			sends, old, kept = append(sends, old[:run]...), old[run:], kept-run
		case len(fresh) > 0 && fresh[0].Node < old[0].Node:
			sends, fresh = append(sends, fresh[0]), fresh[1:]
		default:
			old = old[1:]
		}
	}
	sends = append(sends, fresh...)
	memo.sends = sends
}
