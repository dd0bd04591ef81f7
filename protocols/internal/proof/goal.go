package proof

import (
	"slices"

	"sinrdbg/protocols/internal/node"
)

// tally holds running counts of the main state, so that the goal can be tested in every round at no cost.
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
	if !r.main {
		return
	}
	r.count(before, -1)
	r.count(after, +1)
	r.recheck = r.recheck || before.Type != after.Type || before.T != after.T
	if t := &r.slots[slot].traffic; t.deadline > 0 && before.Heard != after.Heard {
		t.carry(changed, before.Heard, after.Heard)
	}
}

func (t *tally) count(s *node.State, sign int) {
	switch s.Type {
	case node.Leader:
		t.decided += sign
		t.listed += sign * s.T.Len()
	case node.Follower:
		t.decided += sign
		t.followers += sign
	case node.Neutral:
	}
	if s.Backbone {
		t.backbone += sign
	}
	if s.Stage >= 4 {
		t.inLastStage += sign
	}
	t.held += int64(sign * s.Held.Len())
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
		return len(r.slots) == 2 && !slices.ContainsFunc(r.slots, func(l epochMemory) bool { return l.traffic.deadline == 0 || l.traffic.waiting > 0 })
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
		return c.starFlaw(v.Members) == nil
	}
	return !slices.ContainsFunc(v.Members, func(u int32) bool {
		return c.isLeader(u) && slices.ContainsFunc(v.Net.Neighbours(u), c.isLeader)
	})
}

type bitset struct {
	words []uint64
	size  int
}

func (b *bitset) has(i int32) bool { return int(i/64) < len(b.words) && b.words[i/64]>>(i%64)&1 == 1 }

func (b *bitset) add(i int32) {
	if b.has(i) {
		return
	}
	for int(i/64) >= len(b.words) {
		b.words = append(b.words, 0)
	}
	b.words[i/64] |= 1 << (i % 64)
	b.size++
}

func (b *bitset) clone() bitset { return bitset{slices.Clone(b.words), b.size} }
