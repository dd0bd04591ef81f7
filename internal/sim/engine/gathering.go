package engine

import (
	"slices"
	"sync/atomic"
)

const (
	// Gathering passes over every node, so it takes this many receptions, and one for every nodesPerGathered nodes, to pay.
	fewestGathered   = 64
	nodesPerGathered = 16
	// The listeners are shared among goroutines only if each gets this many receptions.
	receptionsPerWorker = 8192
	// They take the listeners in batches of mostDrafts, whose drafts are reused, and each takes draftsAtOnce of those at a time.
	mostDrafts, draftsAtOnce = 2048, 32
)

// mayGather reports whether the deliveries of the execution that has just begun can wait for its last round.
// They are then made by modes if the procedure has those, and otherwise listener by listener.
func (t *typedNodes[S]) mayGather(m *Machine, slot *slotRun) bool {
	if c := t.callerFor(m, slot); c.playsByModes() {
		return c.mayPassByModes()
	}
	worthIt := len(slot.outcome.listeners) >= max(fewestGathered, m.world.Net.Len()/nodesPerGathered)
	unseen := slot.place.LastRound() < m.target && !m.isObserved()
	onlyNoted := t.hintsIn(slot).OnlyNoted
	return worthIt && unseen && onlyNoted != nil && onlyNoted(slot.place)
}

// inboxes holds an execution's receptions by listener, each as the index of its send.
type inboxes struct {
	outcome       *outcome
	starts, sends []int32
}

// of lists what a node receives, in the order of the rounds.
func (in *inboxes) of(node int32) []int32 { return in.sends[in.starts[node]:in.starts[node+1]] }

func (in *inboxes) fill(out *outcome, count int) {
	if in.outcome == out {
		return
	}
	in.outcome = out
	in.starts = append(in.starts[:0], make([]int32, count+2)...)
	in.sends = slices.Grow(in.sends[:0], len(out.listeners))[:len(out.listeners)]
	// Each entry of next begins as its node's start, and moves on to that of the node after.
	next := in.starts[1:]
	for _, node := range out.listeners {
		next[node+1]++
	}
	for i := range count {
		next[i+1] += next[i]
	}
	for _, d := range out.deliveries {
		for _, node := range out.listenersOf(d) {
			in.sends[next[node]] = d.send
			next[node]++
		}
	}
}

// deliverGathered makes all of an execution's deliveries, listener by listener. Each state is then fetched, copied and compared just once.
func (t *typedNodes[S]) deliverGathered(m *Machine, slot *slotRun) {
	c, sends, in := t.callerFor(m, slot), slot.current().Sends, &m.run.finder.inboxes
	if c.table.modes != nil {
		c.passByModes()
		return
	}
	for _, d := range slot.outcome.deliveries {
		if d.isFirstTransmission() {
			c.noteSent(&sends[d.send])
		}
	}
	slot.delivered = len(slot.outcome.deliveries)
	m.poll()
	in.fill(slot.outcome, m.world.Net.Len())
	m.poll()
	hearers := m.self.nodes[:0]
	for _, node := range slot.members {
		if len(in.of(node)) > 0 && slot.actions.items[node] != 0 && c.action(node).Hear != nil {
			hearers = append(hearers, node)
			m.addWork(slot, callWork*len(in.of(node)))
		}
	}
	m.self.nodes = hearers
	count := max(min(len(m.run.finder.workers), len(in.sends)/receptionsPerWorker), 1)
	if count == 1 {
		for _, node := range hearers {
			m.countCall()
			c.hearAll(m.as(node), c.draft(node))
			c.commit(node, c.action(node).Line, nil)
		}
		return
	}
	for batch := range slices.Chunk(hearers, mostDrafts) {
		drafts := c.hearInParallel(batch, count)
		for i, node := range batch {
			m.countCall()
			c.scratch, drafts[i] = drafts[i], c.scratch
			c.commit(node, c.action(node).Line, nil)
		}
	}
}

func (c *caller[S]) hearAll(self *selfView, state *S) {
	hear, sends := c.action(self.node).Hear, c.slot.current().Sends
	for _, send := range c.m.run.finder.inboxes.of(self.node) {
		hear(self, state, sends[send].Message)
	}
}

// hearInParallel returns a draft for each of the hearers. A caller that takes one must leave room for another in its place.
func (c *caller[S]) hearInParallel(hearers []int32, workers int) []*S {
	for len(c.drafts) < len(hearers) {
		c.drafts = append(c.drafts, new(S))
	}
	var taken atomic.Int64
	shareOut(workers, func(int) {
		self := &selfView{machine: c.m, slot: c.slot}
		for end := 0; end < len(hearers) && c.m.ctx.Err() == nil; {
			end = int(taken.Add(draftsAtOnce))
			for i := end - draftsAtOnce; i < min(end, len(hearers)); i++ {
				self.node, *c.drafts[i] = hearers[i], *c.table.states[hearers[i]]
				c.hearAll(self, c.drafts[i])
			}
		}
	})
	c.m.poll()
	return c.drafts
}
