package debug

import (
	"context"
	"errors"
	"slices"
	"sort"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// Thread is the kind of thing that a sequence chart follows.
type Thread uint8

// The threads.
const (
	NoThread Thread = iota
	OfNode
	OfToken
	OfElection
)

// Threads lists what a run's sequence charts can follow.
func Threads(run *engine.Run) []Thread {
	threads := []Thread{OfNode}
	if run.Election.Steps > 0 {
		threads = append(threads, OfElection)
	}
	if run.TokenReceiver != nil {
		threads = append(threads, OfToken)
	}
	return threads
}

// Subject is a node, a token by its owner, or the election nearest to a node.
type Subject struct {
	Thread Thread
	Node   int32
}

// Sequence is what happens to a subject in one slot, in the rounds round the cursor.
type Sequence struct {
	Subject
	// Place is that of one of its executions. It is unset if there are no rows.
	Place schedule.Place
	// Nodes are those that the rows name, the most important first.
	Nodes []int32
	Rows  []SequenceRow
	// From and To are the first and last rounds that were searched.
	From, To int64
}

// SequenceRow is a round with a transmission or with changes, or else a fold of many rounds.
type SequenceRow struct {
	Round int64
	Place schedule.Place
	// Send has no message if nobody sends. Again marks a copy that reaches someone who lost the first.
	Send  record.Send
	Again bool
	Heard []int32
	Lost  []Loss
	// Changes are the round's, for the nodes that the chart follows. Woke says that the subject wakes.
	Changes []engine.Change
	Woke    bool
	// Fold counts the rounds that the row stands for, from Round on. Repeats says that some repeat earlier messages.
	Fold    int64
	Repeats bool
}

// Sends reports whether the row has a transmission.
func (r SequenceRow) Sends() bool { return r.Send.Message.Kind != nil }

// Loss is a copy that did not reach a listener.
type Loss struct {
	Node int32
	Fate engine.Fate
	// Interferer is the strongest other transmitter, if interference is the fate.
	Interferer int32
	// ForGood says that no other copy arrives either.
	ForGood bool
}

// RowAt is the index of the last row that begins by a round, or −1.
func (q *Sequence) RowAt(round int64) int {
	return sort.Search(len(q.Rows), func(i int) bool { return q.Rows[i].Round > round }) - 1
}

// A chart keeps this many rows up to the cursor, and after it.
const rowsBefore, rowsAfter = 40, 20

// TokenNear is the owner of a token that the selected node holds. Failing that it is the selected node,
// unless that has no token about and another node has: then it is the owner of the nearest.
func (c Cursor) TokenNear() int32 {
	net := c.Net()
	best, holder := c.Selected, int32(-1)
	owns := false
	for _, token := range c.Tokens(c.Slot) {
		owns = owns || token.Owner == c.Label(c.Selected)
		owner, known := net.Index(token.Owner)
		if known && (holder < 0 || net.Distance(token.At, c.Selected) < net.Distance(holder, c.Selected)) {
			best, holder = owner, token.At
		}
	}
	if owns && holder != c.Selected {
		return c.Selected
	}
	return best
}

// Sequence charts a subject in the slot in view. If that has nothing and is not pinned, it takes the last slot that has.
func (s *Session) Sequence(ctx context.Context, subject Subject) (*Sequence, error) {
	if !slices.Contains(Threads(s.Run()), subject.Thread) {
		return nil, errors.New("this protocol declares no such thing to follow; sequence node LABEL works for any")
	}
	stage := s.Run().Schedule.StageAt(s.Cursor.Round())
	key := sequenceKey{run: s.Run(), subject: subject, stage: stage, frame: stage.FrameAt(s.Cursor.Round()), pinned: s.Cursor.Pinned}
	key.slot = min(s.Cursor.Slot, len(stage.Slots)-1)
	whole, err := past.Remember(s.past(), key, func() (Sequence, error) { return chart(ctx, s.past(), key) })
	if err != nil {
		return nil, err
	}
	return whole.around(s.Cursor.Round()), nil
}

// sequenceKey is all that a chart depends on, so that stepping within a frame searches nothing again.
type sequenceKey struct {
	run     *engine.Run
	subject Subject
	stage   *schedule.StageClock
	frame   int64
	slot    int
	pinned  bool
}

// around keeps the rows near a round, and ranks their nodes by how near they come to it. An election is kept whole.
func (q Sequence) around(round int64) *Sequence {
	if q.Thread == OfElection {
		return &q
	}
	next := q.RowAt(round) + 1
	first := max(next-rowsBefore, 0)
	q.Rows, next = q.Rows[first:min(next+rowsAfter, len(q.Rows))], next-first
	q.Nodes = []int32{q.Node}
	note := func(node int32) {
		if !slices.Contains(q.Nodes, node) {
			q.Nodes = append(q.Nodes, node)
		}
	}
	var near []SequenceRow
	for distance := range len(q.Rows) {
		for _, i := range []int{next - 1 - distance, next + distance} {
			if i >= 0 && i < len(q.Rows) && q.Rows[i].Sends() {
				near = append(near, q.Rows[i])
				note(q.Rows[i].Send.Node)
			}
		}
	}
	for _, row := range near {
		for _, node := range row.Heard {
			note(node)
		}
		for _, loss := range row.Lost {
			note(loss.Node)
		}
	}
	return &q
}
