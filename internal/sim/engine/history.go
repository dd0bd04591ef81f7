package engine

import (
	"math"
	"slices"
	"sort"
)

// minSpacing is the least work between snapshots: about a millisecond.
const minSpacing = 8_000

// widestSpacing is the most, in multiples of the least, that a machine goes without taking a snapshot.
const widestSpacing = 16

// replayDiscount makes a replay's snapshots go before those of the first pass. If they took their places,
// neighbours would share less and less, and a long session would have room for ever fewer.
const replayDiscount = 4

// snapshot is a frozen machine between two frames.
type snapshot struct {
	machine *Machine
	// bytes estimates what the snapshot does not share with the one before.
	bytes int64
	// fromReplay marks one that was taken behind the latest. Its states are new copies, which later snapshots do not share.
	fromReplay bool
}

// history keeps the send log and snapshots under a budget, densest around the focus. The first is round 0 and always stays.
type history struct {
	snapshots []snapshot
	// recent is the last snapshot that there was no room for, or nil. It serves stepping back, and shares nearly everything
	// with the machine that left it. So it is kept outside the budget, until the user moves elsewhere.
	recent *Machine
	log    sendLog
	cycles []cycle
	budget int64
	bytes  int64
	// focus is the work of the machine that the user last asked for.
	focus int64
}

// search returns the index of the first snapshot at or after a round.
func (h *history) search(round int64) int {
	return sort.Search(len(h.snapshots), func(i int) bool { return h.snapshots[i].machine.round >= round })
}

// before returns the last snapshot strictly before a round, or round 0's. In a cycle it may make one from an earlier lap.
func (h *history) before(round int64) *Machine {
	last := h.snapshots[max(h.search(round)-1, 0)].machine
	if m := h.recent; m != nil && last.round < m.round && m.round < round {
		last = m
	}
	for _, c := range h.cycles {
		if end := min(round, c.until); c.covers(end) && last.round < end {
			if m := c.latest(end, h.snapshots); m.round > last.round {
				last = m
			}
		}
	}
	return last
}

// maybeSnapshot keeps a copy of a machine that stands between frames, if no snapshot is near.
func (h *history) maybeSnapshot(m *Machine) {
	if h.budget == 0 || m.round == 0 || m.work < m.nextSnapshot {
		return
	}
	at := h.search(m.round)
	spacing := max(minSpacing, 4*int64(m.run.Net.Len()))
	gap := spacing
	if at == len(h.snapshots) {
		// Once thinning has spread them out, most that come much closer than the mean would only be thinned away.
		gap = min(max(spacing, m.work/int64(at)/8), widestSpacing*spacing)
	}
	nearPrevious := m.work-h.snapshots[at-1].machine.work < gap
	nearNext := at < len(h.snapshots) && h.snapshots[at].machine.work-m.work < spacing/2
	if nearPrevious || nearNext || at < len(h.snapshots) && !worthKeepingInReplay(m, h.snapshots[at-1].machine, spacing) {
		return
	}
	m.poll()
	frozen := m.snapshot()
	h.recent, h.snapshots = nil, slices.Insert(h.snapshots, at, snapshot{machine: frozen, fromReplay: at < len(h.snapshots)})
	h.updateSize(at)
	h.updateSize(at + 1)
	h.thinAround(m.work, m.poll)
	if h.before(m.round+1).round < m.round {
		// There was no room for it, and measuring another at once would cost more than the frames between.
		const pause = 32
		h.recent, m.nextSnapshot = frozen, m.work+pause*spacing
	}
}

// worthKeepingInReplay lets a replay's snapshots crowd towards its target, from which the user may step back.
// Each costs time, since every state that changes after it is copied, and takes the room of one that serves all jumps.
func worthKeepingInReplay(m, previous *Machine, spacing int64) bool {
	return m.target-m.round < (m.target-previous.round)/4 || m.work-previous.work > widestSpacing*spacing
}

// updateSize estimates snapshot i again, after the one before it has changed. There may be no snapshot i.
func (h *history) updateSize(i int) {
	if i >= len(h.snapshots) {
		return
	}
	const fixed, perSend = 16 << 10, 64
	m := h.snapshots[i].machine
	earlier := h.snapshots[i-1].machine
	count := int64(m.run.Net.Len())
	bytes := fixed + m.nodes.unsharedBytes(earlier.nodes) + 8*count
	if &m.woke.items[0] != &earlier.woke.items[0] {
		bytes += 12 * count
	}
	for _, slot := range m.slots {
		if len(slot.members) > 0 {
			bytes += 2 * count
		}
		for _, execution := range slot.phase {
			bytes += perSend*int64(len(execution.Sends)) + 8*int64(len(execution.Missed))
		}
	}
	h.bytes += bytes - h.snapshots[i].bytes
	h.snapshots[i].bytes = bytes
}

func (h *history) thin() {
	h.log.fit(h.budget)
	h.thinAround(h.focus, func() {})
}

// thinAround drops snapshots until the rest fit the budget. The first to go are those that leave a small gap,
// and lie far from both the focus and the running machine, whose work is given.
// Poll may stop it short, and the next snapshot then finishes the job.
func (h *history) thinAround(work int64, poll func()) {
	// Half is left as room for the collector, which lets the heap grow in proportion to what is live.
	for h.bytes > (h.budget-h.log.bytes())/2 && len(h.snapshots) > 1 {
		poll()
		cheapest, least := len(h.snapshots)-1, math.Inf(1)
		for i := 1; i < len(h.snapshots)-1; i++ {
			own := h.snapshots[i].machine.work
			gap := float64(h.snapshots[i+1].machine.work - h.snapshots[i-1].machine.work)
			distance := math.Min(math.Abs(float64(own-h.focus)), math.Abs(float64(own-work)))
			// Distance counts only by its fourth root, so that far jumps stay quick too.
			// The nearest snapshots serve stepping back, and go last.
			loss := gap / math.Sqrt(math.Sqrt(distance+minSpacing))
			if distance < 4*minSpacing {
				loss *= minSpacing
			}
			if h.snapshots[i].fromReplay {
				loss /= replayDiscount
			}
			if loss < least {
				cheapest, least = i, loss
			}
		}
		h.bytes -= h.snapshots[cheapest].bytes
		h.snapshots = slices.Delete(h.snapshots, cheapest, cheapest+1)
		h.updateSize(cheapest)
	}
}

// focusOn follows a move to a round.
func (h *history) focusOn(m *Machine) {
	if h.focus = m.work; h.recent != nil && h.before(m.round) != h.recent {
		h.recent = nil
	}
}

// upTo returns the history strictly before a round, for a branch to go on from.
func (h *history) upTo(round int64) history {
	kept := history{snapshots: slices.Clone(h.snapshots[:max(h.search(round), 1)]), budget: h.budget, focus: h.focus}
	kept.log = h.log.upTo(max(round-1, 0))
	for _, s := range kept.snapshots {
		kept.bytes += s.bytes
	}
	return kept
}
