package proof

import (
	"slices"

	"sinrdbg/protocols/internal/node"
)

// tally holds running counts of the main state, so that the goal can be tested in every round at no cost.
// Only those that the task's goal needs are kept.
type tally struct {
	// main is set outside Wakeup, and cutting from Tree-Cutter on.
	main, cutting bool
	// recheck is set when a change may have brought the goal about.
	recheck bool

	// decided counts leaders and followers, and listed the entries of leaders' trees.
	decided, followers, listed int
	backbone, inLastStage      int
	held                       int64
	spoken                     bitset
}

func (r *checker) Changed(slot int, changed int32, before, after *node.State) {
	if slot >= len(r.slots) {
		return
	}
	memory := &r.slots[slot]
	if memory.marks != nil {
		memory.setMark(changed, markOf(after))
	}
	if !r.main {
		return
	}
	switch r.task {
	case Grower, Cutter:
		r.countRole(before, -1)
		r.countRole(after, +1)
		r.recheck = r.recheck || before.Type != after.Type || before.T != after.T || before.Leader != after.Leader
	case Backbone:
		r.countMember(before, -1)
		r.countMember(after, +1)
	case Broadcast:
		if before.Held != after.Held {
			r.held += int64(after.Held.Len() - before.Held.Len())
		}
	case Traffic:
		if t := &memory.traffic; t.deadline > 0 && before.Heard != after.Heard {
			t.carry(changed, before.Heard, after.Heard)
		}
	case Wakeup, Transfer:
	}
}

// ControlChanged has only the marks to update, since no goal counts tokens.
func (r *checker) ControlChanged(slot int, nodes []int32, states []*node.State) {
	if memory := &r.slots[slot]; memory.marks != nil {
		for _, u := range nodes {
			memory.setMark(u, markOf(states[u]))
		}
	}
}

func (t *tally) countRole(s *node.State, sign int) {
	switch s.Type {
	case node.Leader:
		t.decided += sign
		t.listed += sign * s.T.Len()
	case node.Follower:
		t.decided += sign
		t.followers += sign
	case node.Neutral:
	}
}

func (t *tally) countMember(s *node.State, sign int) {
	if s.Backbone {
		t.backbone += sign
	}
	if s.Stage >= 4 {
		t.inLastStage += sign
	}
}

func (r *checker) Goal(v *view) bool {
	n := v.Net.Len()
	switch r.task {
	case Wakeup:
		return v.Sleepers == 0
	case Transfer:
		return r.spoken.size == n
	case Backbone:
		return r.inLastStage == n && r.spoken.size == r.backbone
	case Traffic:
		unfinished := func(slot epochMemory) bool { return slot.traffic.deadline == 0 || slot.traffic.waiting > 0 }
		return len(r.slots) == 2 && !slices.ContainsFunc(r.slots, unfinished)
	case Broadcast:
		return r.held == int64(n)*int64(r.setup.Sources.Len())
	case Grower, Cutter:
	}
	if !r.recheck || r.task == Cutter && (!r.cutting || r.decided < n || r.listed != r.followers) {
		return false
	}
	r.recheck = false
	c := slotCheck{view: v}
	if r.task == Cutter {
		return c.starFlaw(v.Members, false) == nil
	}
	return !slices.ContainsFunc(v.Members, func(u int32) bool {
		return c.isLeader(u) && slices.ContainsFunc(v.Net.Neighbours(u), c.isLeader)
	}) && (!v.Part.FromUser || c.isForest())
}
