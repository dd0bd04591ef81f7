package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
)

// epoch is what one connected set does in one epoch of a Wakeup slot.
type epoch struct {
	// start is the epoch's first execution.
	start schedule.Place
	nodes []int32
	// frontier lists those that had a sleeping neighbour at the start.
	frontier []int32
}

// epochLog lists the epochs that had a frontier node, latest first. Clones of a checker share it.
type epochLog struct {
	epoch
	earlier *epochLog
}

// grade is how the proof of Theorem 2 counts an epoch.
type grade uint8

const (
	good grade = iota
	bad
	// ungraded is an epoch outside Lemma 4: its set is too large for the slot, or small enough for a lower one.
	ungraded
)

func (g grade) String() string { return [...]string{"good", "bad", "ungraded"}[g] }

func (e epoch) estimate() int64 { return e.start.Stage.Slots[e.start.Slot].Estimate }

func (e epoch) grade() grade {
	size, frontier := len(e.nodes), len(e.frontier)
	switch {
	case int64(size) > e.estimate() || 2*int64(size) <= e.estimate() || frontier == 0:
		return ungraded
	case frontier > size-frontier:
		return good
	}
	return bad
}

func (e epoch) describe() string {
	if e.grade() == ungraded {
		return "not an epoch of Lemma 4"
	}
	return fmt.Sprintf("a %v epoch", e.grade())
}

// phaseOf is the phase of Wakeup that holds a round, from 0.
func (c slotCheck) phaseOf(round int64) int64 { return max(round-1, 0) / c.Stage.Stride() }

// epochPhases is tᵢ, the length in phases of an epoch of the slot with an index.
func (c slotCheck) epochPhases(slot int) int64 {
	return c.Stage.Slots[slot].Period * c.checker.setup.Family.Length()
}

func (c slotCheck) asleep(u int32) bool { return c.Woke[u] == record.Asleep }

// asleepAt lists the neighbours of a node that had not woken by a round.
func (c slotCheck) asleepAt(u int32, round int64) []int32 {
	return keep(c.Net.Neighbours(u), func(v int32) bool { return c.asleep(v) || c.Woke[v] > round })
}

// epochOf describes the running epoch of a set.
func (c slotCheck) epochOf(set group) epoch {
	start := c.Stage.Place(c.Slot, c.EpochStart())
	first := start.Round(0)
	sleptThen := func(v int32) bool { return c.asleep(v) || c.Woke[v] > first }
	onFrontier := func(u int32) bool { return slices.ContainsFunc(c.Net.Neighbours(u), sleptThen) }
	return epoch{start: start, nodes: set.nodes, frontier: keep(set.nodes, onFrontier)}
}

func (c slotCheck) noteEpoch(set group) {
	if e := c.epochOf(set); len(e.frontier) > 0 {
		c.checker.epochs = &epochLog{epoch: e, earlier: c.checker.epochs}
	}
}

// overlapping lists the other epochs of Lemma 4 that share a frontier node with one. The lemma says that there are none.
func (c slotCheck) overlapping(e epoch) (others []epoch) {
	if e.grade() == ungraded {
		return nil
	}
	// A frontier node has not been awake for longer than it takes every slot to begin an epoch.
	oldest := e.start.Frame - 2*c.Stage.Slots[len(c.Stage.Slots)-1].Period
	for other := c.checker.epochs; other != nil && other.start.Frame >= oldest; other = other.earlier {
		if other.start.Slot != e.start.Slot && other.grade() != ungraded && slices.ContainsFunc(e.frontier, among(other.frontier)) {
			others = append(others, other.epoch)
		}
	}
	return others
}

// judgeEpoch is Lemma 2, and with it the part of Lemma 4 that Theorem 2 needs.
func (c slotCheck) judgeEpoch(set group) {
	e := c.epochOf(set)
	others := c.overlapping(e)
	f := finding{
		// An epoch with more to wake says more, and one that is not unique most of all.
		closeness: float64(len(set.nodes))/float64(c.estimate()) + float64(len(e.frontier)+min(len(others), 1)*c.Net.Len()),
		vacuous:   len(e.frontier) == 0,
		value:     float64(len(e.frontier)),
		notable:   e.grade() != ungraded,
		about:     e.frontier,
		summary: func() string {
			if len(e.frontier) == 0 {
				return "no node of the set had a sleeping neighbour as the epoch began"
			}
			return fmt.Sprintf("%s for an estimate of %d, with %d on the frontier: %s",
				words.Count(len(set.nodes), "node"), c.estimate(), len(e.frontier), e.describe())
		},
		sheet: func(w worksheet) { w.epoch(e, others) },
	}
	f.fault = c.sleeperFlaw(e)
	c.report(epochSuccess, set, f)
	if e.grade() != ungraded {
		c.judgeEpochYield(set, e)
	}
}

func (c slotCheck) sleeperFlaw(e epoch) *flaw {
	for _, u := range e.frontier {
		if left := keep(c.Net.Neighbours(u), c.asleep); left != nil {
			format := c.tense("%d left its neighbour %d asleep", "%d's neighbour %d is still asleep")
			return c.lostMessage(fmt.Sprintf(format, c.label(u), c.label(left[0])), node.Wakeup, u, left[0])
		}
	}
	return nil
}

func (w worksheet) noteGrades() {
	w.Notef("Lemma 4 is about a set in slot i that has a frontier, and more than 2^(i−1) nodes but at most 2^i. " +
		"Its epoch is good if frontier nodes outnumber inner ones, and else bad.")
}

func (w worksheet) epoch(e epoch, others []epoch) {
	first := e.start.Round(0)
	w.Notef("The epoch runs from round %s (phase %s) to round %s.",
		words.Int(first), words.Int(w.phaseOf(first)), words.Int(max(w.Round, w.due().Round)))
	w.Notef("A frontier node has a sleeping neighbour, within r = %.6g, at the start. Each of those must wake by the end.", w.Net.Model.Range)
	lead := w.Lead("frontier", "sleeper", "awake", "since round", "distance")
	for _, u := range e.frontier {
		for _, v := range w.asleepAt(u, first) {
			woke := table.None
			if !w.asleep(v) {
				woke = table.Round(w.Woke[v])
			}
			w.promiseRow(lead, !w.asleep(v), float64(w.Woke[v]), w.nodeCell(u), w.nodeCell(v), w.promised(!w.asleep(v)), woke, w.distanceCell(u, v))
		}
	}
	w.Table("inner nodes").Row(true, w.nodesCell(keep(e.nodes, func(u int32) bool { return !among(e.frontier)(u) })))
	size, frontier := len(e.nodes), len(e.frontier)
	w.noteGrades()
	w.Notef("Here 2^i = %d, and the set has %d: %d frontier and %d inner. So it is %s.",
		e.estimate(), size, frontier, size-frontier, e.describe())
	if others == nil {
		return
	}
	w.Notef("Lemma 4 calls this epoch unique for each frontier node, but it is not:")
	shared := w.Table("frontier nodes", "also of slot", "starting in phase", "which is", "of the set")
	for _, other := range others {
		shared.Row(true, w.nodesCell(keep(e.frontier, among(other.frontier))), table.Int(other.start.SlotNumber()),
			table.Int(w.phaseOf(other.start.Round(0))), table.Text(other.describe()), w.nodesCell(other.nodes))
	}
	w.Notef("That is no violation. Theorem 2 needs only that a frontier node is inner once any such epoch is over, " +
		"so that it counts in at most one of a sequence of epochs that follow one another.")
}

// judgeSlotSize is Lemma 3, by the step of its proof: the last slot's estimate is enough for any set.
func (c slotCheck) judgeSlotSize() {
	n, estimate := int64(c.Net.Len()), c.estimate()
	largest := slices.MaxFunc(c.memory.sets, func(a, b []int32) int { return len(a) - len(b) })
	f := finding{
		closeness: float64(len(largest)) / float64(estimate),
		value:     float64(n),
		bound:     float64(estimate),
		about:     largest,
		summary: func() string {
			return fmt.Sprintf("slot %d has estimate %d for n = %d; its largest set had %d", c.SlotNumber(), estimate, n, len(largest))
		},
		sheet: func(w worksheet) {
			w.Notef("A connected set has at most n = %d nodes. In this epoch of the last slot the largest is {%s}, with %d.",
				n, w.names(largest), len(largest))
			rows := w.Lead("slot", "estimate", "enough for any set")
			for _, slot := range w.Stage.Slots[:w.view.Slot] {
				rows.Row(true, table.Int(len(rows.Rows)+1), table.Int(slot.Estimate), table.Text("not asked"))
			}
			rows.Row(n <= estimate, table.Int(w.SlotNumber()), table.Int(estimate), boundCell(n, estimate)).Tightness = 1
		},
	}
	if n > estimate {
		f.fault = flawed(fmt.Sprintf("no slot is large enough: the last has estimate %d, and n is %d", estimate, n))
	}
	c.report(slotSuffices, wholeNetwork, f)
}
