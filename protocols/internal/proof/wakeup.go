package proof

import (
	"cmp"
	"fmt"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

func (c slotCheck) asleep(u int32) bool { return c.Woke[u] == record.Asleep }

func (c slotCheck) judgeEpoch(set group) {
	start := c.Stage.Place(c.Slot, c.EpochStart()).Round(0)
	w := c.sheet(epochSuccess, set, "participant", "at the start", "neighbours then asleep", "still asleep")
	var fault *flaw
	frontier := 0
	for _, u := range set.nodes {
		role := "inner"
		sleeping := keep(c.Net.Neighbours(u), func(v int32) bool { return c.asleep(v) || c.Woke[v] > start })
		if len(sleeping) > 0 {
			role = "frontier"
			frontier++
		}
		left := keep(sleeping, c.asleep)
		if len(left) > 0 {
			fault = cmp.Or(fault, flawed(fmt.Sprintf("%d left its neighbour %d asleep", c.label(u), c.label(left[0])), u, left[0]))
		}
		if w != nil {
			w.Add(len(left) == 0, c.name(u), role, c.names(sleeping), c.names(left))
		}
	}
	size := len(set.nodes)
	if w != nil {
		w.note(fmt.Sprintf("It has %d frontier and %d inner nodes: %s.", frontier, size-frontier, c.gradeEpoch(size, frontier)))
	}
	// Of two sets that fill their estimates equally, the one with more to wake says more.
	closeness := float64(size)/float64(c.estimate()) + float64(frontier)
	c.report(epochSuccess, set, fault, closeness, func() string {
		return fmt.Sprintf("%d of %d nodes, %d on the frontier: %s", size, c.estimate(), frontier, c.gradeEpoch(size, frontier))
	})
}

// gradeEpoch follows the proof of Theorem 2, which grades only the epochs of Lemma 4.
func (c slotCheck) gradeEpoch(size, frontier int) string {
	switch {
	case int64(size) > c.estimate() || 2*int64(size) <= c.estimate() || frontier == 0:
		return "not an epoch of Lemma 4"
	case frontier > size-frontier:
		return "a good epoch"
	}
	return "a bad epoch"
}

func (c slotCheck) judgeAllAwake() {
	all := c.everyone()
	if w := c.sheet(allAwake, all, "node", "woke in round"); w != nil {
		for _, u := range all.nodes {
			when := "NEVER"
			if !c.asleep(u) {
				when = words.Int(c.Woke[u])
			}
			w.Add(!c.asleep(u), c.name(u), when)
		}
	}
	var fault *flaw
	if sleepers := keep(all.nodes, c.asleep); len(sleepers) > 0 {
		fault = flawed("still asleep: "+c.names(sleepers), sleepers...)
	}
	c.report(allAwake, all, fault, 0, func() string {
		stride := c.Stage.Stride()
		return fmt.Sprintf("everyone awake after %s of %s phases", words.Int((c.Round+stride-1)/stride), words.Int(c.Stage.End/stride))
	})
}
