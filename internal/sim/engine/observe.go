package engine

import (
	"context"
	"errors"
	"slices"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// Visit says that a node arrived at a line of a listing.
type Visit struct {
	Round int64
	Node  int32
	Slot  int
	Line  *sim.Line
	// Early marks a line of the next procedure, run in the last round of this one.
	Early bool
}

// Change is one change to one node's state.
type Change struct {
	Round int64
	Node  int32
	Place schedule.Place
	Line  *sim.Line
	// Cause is the message on hearing which the change was made, if any.
	Cause sim.Message
	// Peer is the other node of the event that came with the change, if any.
	Peer sim.Label
	// Repeat marks a change in a phase that only repeats the one before.
	Repeat  bool
	read    func(field int) (before, after protocol.Value)
	alters  func(field int) bool
	narrate func() protocol.Sentence
	recall  func(question string) string
}

// Recall is the protocol's wording of the change for a question that a user's protocol has declared.
func (c Change) Recall(question string) string { return c.recall(question) }

// Sentence is the protocol's own wording of the change, if it has one.
func (c Change) Sentence() protocol.Sentence { return c.narrate() }

// Values returns a field before and after the change.
func (c Change) Values(field int) (before, after protocol.Value) { return c.read(field) }

// Alters reports whether the two values of a field differ, at much less cost than Values.
func (c Change) Alters(field int) bool { return c.alters(field) }

// Observer listens to a replay. Any of its functions may be nil.
type Observer struct {
	// Event sees every event but those of Channel.Events, and may ask to halt once the round is over.
	Event func(record.Event) (halt bool)
	// Execution sees each execution as it ends. Most repeats are skipped.
	Execution func(*record.Execution)
	// Change sees the changes to Node, which may be EveryNode. Those of skipped repeats are left out.
	Change func(Change)
	Node   int32
	// Touch is told of every change to any node, at less cost than Change.
	Touch func(round int64, node int32, place *schedule.Place, repeat bool)
}

// EveryNode stands for all nodes in an observer.
const EveryNode = -1

func (o *Observer) follows(node int32) bool {
	return o.Change != nil && (o.Node == node || o.Node == EveryNode)
}

// isObserved reports whether anyone but the checker learns of changes in every round.
func (m *Machine) isObserved() bool {
	return m.watch != nil || m.observer.Touch != nil || m.observer.Change != nil || m.run.Guarded()
}

// MostChangesKept bounds the changes kept for one round. They only serve to highlight what just happened.
const MostChangesKept = 4096

// visit notes that a node arrived at a line, in the target round only. It is kept small enough to be inlined.
func (m *Machine) visit(slot *slotRun, node int32, line *sim.Line) {
	if m.now == m.target && line != nil {
		m.noteVisit(slot, node, line)
	}
}

func (m *Machine) noteVisit(slot *slotRun, node int32, line *sim.Line) {
	if len(m.visits) > 0 && m.visits[0].Round != m.now {
		m.visits = m.visits[:0]
	}
	m.visits = append(m.visits, Visit{Round: m.now, Node: node, Slot: slot.index, Line: line, Early: m.entering})
}

// wantsChange reports whether a change to a node is to be recorded: for the observer, or to show in the target round.
func (m *Machine) wantsChange(node int32) bool {
	if m.observer.follows(node) {
		return true
	}
	return m.now == m.target && (len(m.changes) < MostChangesKept || m.changes[0].Round != m.now)
}

func (m *Machine) noteChange(change Change) {
	if m.observer.follows(change.Node) {
		m.observer.Change(change)
	}
	if m.now != m.target {
		return
	}
	if len(m.changes) > 0 && m.changes[0].Round != m.now {
		m.changes = m.changes[:0]
	}
	m.changes = append(m.changes, change)
}

// Segment is the stretch of history from a snapshot to a later round.
type Segment struct {
	run   *Run
	start *Machine
	// From is the round before the segment's first, and To is its last.
	From, To int64
	// Stops are rounds between those, ascending. A replay plays their executions even if they are repeats.
	Stops []int64
}

// SegmentTo returns the segment that ends with a round. Going on with its From walks back through the run.
func (r *Run) SegmentTo(round int64) Segment {
	start := r.history.before(round)
	return Segment{run: r, start: start, From: start.round, To: round}
}

// SegmentAfter returns the segment that begins after a round, as far as the run has been explored.
func (r *Run) SegmentAfter(round int64) Segment {
	end := r.activity.explored
	i := r.history.search(round + 1)
	if i < len(r.history.snapshots) {
		end = r.history.snapshots[i].machine.round
	}
	start := r.history.before(min(round+1, max(end, round)))
	if c := r.history.cycleAt(round + 1); c != nil {
		end = min(end, start.round+c.lap())
	}
	return Segment{run: r, start: start, From: start.round, To: max(end, round)}
}

// Start is the snapshot at the segment's From. Its repeating slots have not caught up, so use it only for Untouched and LastSent.
func (s Segment) Start() *Machine { return s.start }

// Replay runs the segment again for an observer.
func (s Segment) Replay(ctx context.Context, observer Observer) error {
	return s.play(ctx, s.start.resumeIn(s.run), observer)
}

func (s Segment) play(ctx context.Context, m *Machine, observer Observer) error {
	m.observer = observer
	m.replaying = true
	for _, round := range append(slices.Clip(s.Stops), s.To) {
		if err := m.advance(ctx, round); IsFault(err) {
			return nil // the observer has seen all that there is
		} else if err != nil {
			return err
		}
	}
	return nil
}

// Peek is At for a passing look: it leaves the snapshots, and the place from which a step goes on, as they are.
// It stops short of a fault.
func (r *Run) Peek(ctx context.Context, round int64) (*Machine, error) {
	return r.history.before(round).peekIn(ctx, r, round)
}

// Peek is Run.Peek, but goes on from this frozen machine if no snapshot is nearer.
func (m *Machine) Peek(ctx context.Context, round int64) (*Machine, error) {
	if m.round > round || m.round < m.run.history.before(round).round {
		return m.run.Peek(ctx, round)
	}
	return m.peekIn(ctx, m.run, round)
}

func (m *Machine) peekIn(ctx context.Context, r *Run, round int64) (*Machine, error) {
	m = m.resumeIn(r)
	m.replaying = true
	err := m.advance(ctx, round)
	if fault, ok := errors.AsType[*Fault](err); ok && fault.Round > 0 && fault.Round <= round {
		return r.Peek(ctx, fault.Round-1)
	} else if err != nil {
		return nil, err
	}
	return m.frozenCopy(), nil
}

// Untouched reports whether a node has certainly not changed in a table since an earlier machine of the same run.
func (m *Machine) Untouched(earlier *Machine, table int, node int32) bool {
	return m.skipped == earlier.skipped && m.nodes.untouched(earlier.nodes, table, node)
}

// LastSent is the first round of the last execution in which a node transmitted, or 0.
// Of the repeats, only those of a procedure's last phase count.
func (m *Machine) LastSent(node int32) int64 { return m.lastSent.items[node] }
