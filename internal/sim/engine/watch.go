package engine

import "slices"

// Watch lists all of the state that a probe reads, beyond the round's events. Wakings, what-ifs and stages always count.
//
// A scan then tells the probe which nodes have changed, so that it need not read the others again.
// And a repeating slot in which nothing watched changes is not replayed for each look.
type Watch struct {
	Fields []int
	// Nodes, unless nil, are the only ones whose fields are read.
	Nodes []int32
	// Members is who takes part in each slot, and Verdicts are those of the claims and the goal.
	Members, Verdicts bool
	// Looks asks to see every round in which any of that changes.
	Looks bool
}

// Add widens a watch to cover another.
func (w *Watch) Add(other Watch) {
	switch {
	case len(other.Fields) == 0:
	case len(w.Fields) == 0:
		w.Nodes = other.Nodes
	case w.Nodes == nil || other.Nodes == nil:
		w.Nodes = nil
	default:
		w.Nodes = slices.Concat(w.Nodes, other.Nodes)
	}
	w.Fields = slices.Compact(slices.Sorted(slices.Values(slices.Concat(w.Fields, other.Fields))))
	w.Members = w.Members || other.Members
	w.Verdicts = w.Verdicts || other.Verdicts
	w.Looks = w.Looks || other.Looks
}

// Touch says that a node may have changed in a slot.
type Touch struct{ Node, Slot int32 }

// Touched is what has changed between two looks. With All set, anything may have.
type Touched struct {
	Nodes []Touch
	All   bool
}

// Add adds later changes. A list that has grown beyond a limit is worth less than reading everything again.
func (t *Touched) Add(later Touched, limit int) {
	t.All = t.All || later.All || len(t.Nodes)+len(later.Nodes) > limit
	if !t.All {
		t.Nodes = append(t.Nodes, later.Nodes...)
	}
}

// watcher is a watch at work on a machine.
type watcher struct {
	Watch
	// lazy lets a repeating slot lag behind while nothing watched changes in it.
	// With lazyAtTarget it may do so in the round that was asked for too.
	lazy, lazyAtTarget bool
	touched            Touched
	// verdicts only grows, as verdicts do.
	verdicts int
}

func (m *Machine) startWatching(watch Watch, depth Depth) {
	m.watch = &watcher{Watch: watch, lazy: depth == OnlyEvents, verdicts: m.verdictSum()}
	for i := range m.slots {
		m.slots[i].changesWatched = true // until a whole phase shows otherwise
	}
}

// TakeTouched returns what has changed since the last call, in a scan with a watch. It is valid until the scan goes on.
func (m *Machine) TakeTouched() Touched {
	touched := m.watch.touched
	m.watch.touched = Touched{Nodes: touched.Nodes[:0]}
	return touched
}

func (m *Machine) touch(slot *slotRun, node int32) {
	m.watch.touched.Add(Touched{Nodes: []Touch{{Node: node, Slot: int32(slot.index)}}}, m.run.Net.Len()*len(m.slots))
	m.halt = m.halt || m.watch.Looks
}

func (m *Machine) touchAll() {
	if m.watch != nil {
		m.watch.touched.All = true
		m.halt = m.halt || m.watch.Looks
	}
}

func (m *Machine) touchInEverySlot(node int32) {
	for i := 0; m.watch != nil && i < len(m.slots); i++ {
		m.touch(&m.slots[i], node)
	}
}

func (m *Machine) touchMembers(slot *slotRun) {
	if m.watch != nil && m.watch.Members {
		for _, node := range slot.members {
			m.touch(slot, node)
		}
	}
}

func (m *Machine) touchVerdicts() {
	if m.watch != nil && m.watch.Verdicts && m.verdictSum() != m.watch.verdicts {
		m.watch.verdicts = m.verdictSum()
		m.halt = m.halt || m.watch.Looks
	}
}

func (m *Machine) verdictSum() (sum int) {
	for i := range m.ledger.Standings {
		sum += int(m.ledger.Standings[i].Verdict)
	}
	if m.goal != never {
		sum++
	}
	return sum
}

// changesWatched reports whether the draft differs from a node's state in what the machine's watch reads.
func (t *typedNodes[S]) changesWatched(m *Machine, node int32, before *S) bool {
	w := m.watch
	if len(w.Fields) == 0 || w.Nodes != nil && !slices.Contains(w.Nodes, node) {
		return false
	}
	for _, field := range w.Fields {
		if t.plan.Variables[field].Differs(before, t.scratch) {
			return true
		}
	}
	// Recency decides which slot's fields are the node's own.
	return m.stage.InEpochs && t.plan.Recency(before) != t.plan.Recency(t.scratch)
}

// mayLag reports whether a slot that has skipped ahead is already right in all that the scan reads, in a run up to a limit.
func (m *Machine) mayLag(slot *slotRun, limit int64) bool {
	if m.watch == nil || !m.watch.lazy || slot.changesWatched {
		return false
	}
	return m.round < limit || m.watch.lazyAtTarget && m.round < m.nextBarrier()
}
