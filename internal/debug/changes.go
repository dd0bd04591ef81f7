package debug

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"sinrdbg/internal/sim/engine"
)

// ChangeQuery asks for the changes to one node in one table, after one round and up to another, that pass a test.
type ChangeQuery struct {
	Node         int32
	Table        int
	After, Until int64
	Passes       func(engine.Change) bool
}

func (q ChangeQuery) asksFor(c engine.Change) bool {
	return c.Node == q.Node && c.Place.Table() == q.Table && c.Round > q.After && c.Round <= q.Until
}

// LastChange finds the last change that a query asks for. The test sees the changes of one round in order.
func (h History) LastChange(ctx context.Context, q ChangeQuery) (found engine.Change, ok bool, err error) {
	note := func(c engine.Change) {
		if q.asksFor(c) && c.Round >= found.Round && q.Passes(c) {
			found, ok = c, true
		}
	}
	observer := engine.Observer{Node: q.Node, Change: note}
	if h.mayBeRepeating(q) {
		// Only a replay has the repeats that are under way.
		segment := h.Run().SegmentTo(q.Until)
		if err := segment.Replay(ctx, observer); err != nil || ok {
			return found, ok && err == nil, err
		}
		q.Until = segment.From
	}
	if life := &h.journal.life; life.covers(q.Node, q.Until) && repeatsRunOut(h.Run()) {
		for _, c := range life.changes {
			note(c)
		}
		return found, ok, nil
	}
	for segment := range h.segmentsChanging(q.Node, []int{q.Table}, q.After, q.Until) {
		if err := segment.Replay(ctx, observer); err != nil || ok {
			return found, ok && err == nil, err
		}
	}
	return found, false, nil
}

// mayBeRepeating is false if a query's node is certainly in no repeat that changes it as the query ends.
func (h History) mayBeRepeating(q ChangeQuery) bool {
	switch {
	case q.Until <= q.After:
		return false
	case q.Until != h.Round():
		return true
	case h.Untouched(h.Run().SegmentTo(q.Until).Start(), q.Table, q.Node):
		return false
	}
	for i, slot := range h.Stage().Slots {
		_, repeating := h.Repeating(i)
		if _, takesPart := slices.BinarySearch(h.Members(i), q.Node); repeating && takesPart && slot.Table == q.Table {
			return true
		}
	}
	return !repeatsRunOut(h.Run())
}

// segmentsChanging yields the segments after one round and up to another, the latest first.
// It leaves out the rounds that are known to leave a node as it is in some tables, repeats aside.
func (h History) segmentsChanging(node int32, tables []int, after, until int64) iter.Seq[engine.Segment] {
	return func(yield func(engine.Segment) bool) {
		for later := h.Machine; until > after; {
			segment := h.Run().SegmentTo(until)
			touched := func(table int) bool { return !later.Untouched(segment.Start(), table, node) }
			if later.Round() != until || slices.ContainsFunc(tables, touched) {
				segment.To = h.journal.lastTouch(segment, node, tables)
				if segment.To > max(segment.From, after) && !yield(segment) {
					return
				}
			}
			later, until = segment.Start(), segment.From
		}
	}
}

// changes lists a node's changes in some tables, after one round and up to another, in order.
// Of a procedure's repeated phases it has only the last.
func (h History) changes(ctx context.Context, node int32, tables []int, after, until int64) (all []engine.Change, err error) {
	wanted := func(c engine.Change) bool {
		return c.Round > after && c.Round <= until && alwaysPlayed(&c.Place, c.Repeat) && slices.Contains(tables, c.Place.Table())
	}
	if life := &h.journal.life; life.covers(node, until) {
		return slices.DeleteFunc(slices.Clone(life.changes), func(c engine.Change) bool { return !wanted(c) }), nil
	}
	for segment := range h.segmentsChanging(node, tables, after, until) {
		var found []engine.Change
		note := func(c engine.Change) {
			if c.Round > segment.From && wanted(c) {
				found = append(found, c)
			}
		}
		if err := segment.Replay(ctx, engine.Observer{Node: node, Change: note}); err != nil {
			return nil, err
		}
		all = append(found, all...)
	}
	slices.SortStableFunc(all, func(a, b engine.Change) int { return cmp.Compare(a.Round, b.Round) })
	return all, nil
}

// keptLife holds one node's changes in every table up to a round, as History.changes lists them.
type keptLife struct {
	node    int32
	upTo    int64
	changes []engine.Change
}

func (l *keptLife) covers(node int32, round int64) bool { return l.node == node && round <= l.upTo }

// keepLife gathers a node's changes in the explored rounds, a segment at a time, so that a cancelled call loses little.
func (h History) keepLife(ctx context.Context, node int32) error {
	const mostChanges = 4096
	life := &h.journal.life
	if life.node != node {
		*life = keptLife{node: node}
	}
	for life.upTo < h.Run().Explored() && len(life.changes) < mostChanges {
		until := h.Run().SegmentAfter(life.upTo).To
		found, err := h.changes(ctx, node, allTables(h.Run()), life.upTo, until)
		if err != nil {
			return err
		}
		life.changes, life.upTo = append(life.changes, found...), until
	}
	return nil
}

func allTables(run *engine.Run) (tables []int) {
	for table := range run.Schedule.Tables {
		tables = append(tables, table)
	}
	return tables
}
