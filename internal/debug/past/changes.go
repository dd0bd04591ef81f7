package past

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"slices"

	"sinrdbg/internal/sim/engine"
)

func changeRound(c engine.Change) int64 { return c.Round }

// Changes yields the changes to some nodes in some tables. No tables stand for all.
func (p Past) Changes(ctx context.Context, tables []int, nodes ...int32) iter.Seq2[engine.Change, error] {
	p = p.UpTo(p.Round())
	return func(yield func(engine.Change, error) bool) {
		p.Run().LogFrameOf(ctx, p.until)
		repeats, err := p.changesUnderWay(ctx, tables, nodes)
		if err != nil {
			yield(engine.Change{}, err)
			return
		}
		walk(p, repeats, changeItems, func(until int64) ([]engine.Change, int64, error) {
			if from := p.lastTouch(until, tables, nodes); from < until {
				return nil, from, nil
			}
			if p.Run().Follows(until) {
				return p.journal.follow(ctx, until, tables, nodes)
			}
			page, err := p.journal.page(ctx, until, nodes)
			if err != nil {
				return nil, 0, err
			}
			changes, err := p.journal.changesIn(ctx, page, nodes, tables)
			return changes, page.from, err
		})(yield)
	}
}

func covers(tables []int, table int) bool { return tables == nil || slices.Contains(tables, table) }

// holdsForOne reports whether a test holds for one of some nodes in one of some tables.
func (j *Journal) holdsForOne(tables []int, nodes []int32, test func(table int, node int32) bool) bool {
	for table := range j.run.Schedule.Tables {
		if covers(tables, table) && slices.ContainsFunc(nodes, func(node int32) bool { return test(table, node) }) {
			return true
		}
	}
	return false
}

// lastTouch goes back from a round to the snapshot before it, if the states show that some nodes have not changed since.
func (p Past) lastTouch(until int64, tables []int, nodes []int32) int64 {
	later, earlier := p.knowing(until), p.Run().SegmentTo(until).Start()
	if p.journal.holdsForOne(tables, nodes, func(table int, node int32) bool { return !later.Untouched(earlier, table, node) }) {
		return until
	}
	return p.journal.skip(until, earlier.Round())
}

// knowing is the earliest machine at hand that has played a round, which is not past the one in view.
func (p Past) knowing(round int64) *engine.Machine {
	next := p.Run().SegmentAfter(round - 1).To
	if snapshot := p.Run().SegmentTo(next + 1).Start(); round <= snapshot.Round() && snapshot.Round() < p.Round() {
		return snapshot
	}
	return p.Machine
}

// follow plays each of some nodes alone, from the snapshot before a round. That is too quick to be worth keeping.
func (j *Journal) follow(ctx context.Context, until int64, tables []int, nodes []int32) (changes []engine.Change, from int64, err error) {
	segment := j.segment(j.run.SegmentTo(until).From, until, j.cuts())
	for _, node := range nodes {
		err = cmp.Or(err, segment.Follow(ctx, node, tables, func(c engine.Change) {
			if covers(tables, c.Place.Table()) && j.keeps(&c.Place, c.Repeat) {
				changes = append(changes, c)
			}
		}))
	}
	return sorted(changes, changeRound), segment.From, err
}

// changesIn lists a page's changes to some nodes in some tables. It replays the page only if there are any that it lacks.
func (j *Journal) changesIn(ctx context.Context, p *page, nodes []int32, tables []int) (changes []engine.Change, err error) {
	lacks := func(table int, node int32) bool {
		word, bit := j.touchBit(table, node)
		return p.touched[word]&bit != 0 && p.changes[node] == nil
	}
	if j.holdsForOne(tables, nodes, lacks) {
		size := p.size()
		err = j.noteChanges(ctx, p, nodes, engine.Observer{})
		if slices.Contains(j.pages, p) {
			j.bytes += p.size() - size
			j.trimAround(p.to)
		}
	}
	for _, node := range nodes {
		for _, change := range p.changes[node] {
			if covers(tables, change.Place.Table()) {
				changes = append(changes, change)
			}
		}
	}
	return sorted(changes, changeRound), err
}

// noteChanges replays a page for an observer, and has the page keep the changes to some nodes.
func (j *Journal) noteChanges(ctx context.Context, p *page, nodes []int32, observer engine.Observer) error {
	const mostNodes = 3
	found := map[int32][]engine.Change{}
	observer = following(observer, nodes, func(c engine.Change) {
		if c.Round > p.from && j.keeps(&c.Place, c.Repeat) {
			found[c.Node] = append(found[c.Node], c)
		}
	})
	if err := j.segment(p.from, p.to, j.cuts()).Replay(ctx, observer); err != nil {
		return err
	}
	if len(p.changes) < mostNodes {
		maps.Copy(found, p.changes)
	}
	p.changes = found
	return nil
}

// following makes an observer report the changes to some nodes.
func following(observer engine.Observer, nodes []int32, note func(engine.Change)) engine.Observer {
	if len(nodes) == 1 {
		observer.Node, observer.Change = nodes[0], note
	} else if len(nodes) > 1 {
		observer.Node = engine.EveryNode
		observer.Change = func(c engine.Change) {
			if slices.Contains(nodes, c.Node) {
				note(c)
			}
		}
	}
	return observer
}

// repeatsQuestion asks for a node's changes in the repeats that lead up to the end of a frame.
type repeatsQuestion struct {
	node int32
	end  int64
}

// changesUnderWay lists the changes in the repeats that lead up to the round in view, and that the journal does not keep.
func (p Past) changesUnderWay(ctx context.Context, tables []int, nodes []int32) (changes []engine.Change, err error) {
	_, end := p.Frame()
	for _, node := range nodes {
		if !p.repeats(node, tables) {
			continue
		}
		all, err := Remember(p, repeatsQuestion{node, end}, func() (all []engine.Change, err error) {
			err = p.journal.segment(leadUp(p.Run(), end), end, []int64{end}).Follow(ctx, node, nil, func(c engine.Change) {
				if !p.journal.keeps(&c.Place, c.Repeat) {
					all = append(all, c)
				}
			})
			return all, err
		})
		if err != nil {
			return nil, err
		}
		for _, c := range all {
			if covers(tables, c.Place.Table()) && p.showsRepeat(c.Place) {
				changes = append(changes, c)
			}
		}
	}
	return sorted(changes, changeRound), nil
}

// repeats reports whether a node takes part in a slot that is repeating, in one of some tables.
func (p Past) repeats(node int32, tables []int) bool {
	for i, slot := range p.Stage().Slots {
		if _, member := slices.BinarySearch(p.Members(i), node); member && p.Settled(i) != nil && covers(tables, slot.Table) {
			return true
		}
	}
	return false
}
