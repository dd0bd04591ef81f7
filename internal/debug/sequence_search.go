package debug

import (
	"cmp"
	"context"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/whatif"
)

const (
	// A chart looks this many frames past the cursor's.
	framesAhead = 12
	// Its search ends with this many executions before the cursor's frame, or when it has used up its segments.
	chartExecutions = 24
)

// chartSegments is the number of segments that a search may replay. Those of a large network take longer.
func chartSegments(nodes int) int { return min(max(6000/nodes, 4), 24) }

// sequenceSearch gathers, from the latest backwards, the executions that concern a subject.
type sequenceSearch struct {
	History
	sequenceKey
	// start is the round before the cursor's frame.
	start int64
	// found holds executions of every slot.
	found []*record.Execution
	// woke is the round in which the subject wakes, if the search has seen that.
	woke int64
}

func (h History) sequence(ctx context.Context, key sequenceKey) (Sequence, error) {
	search := &sequenceSearch{History: h, sequenceKey: key, start: key.stage.Before(key.frame)}
	q := Sequence{Subject: key.subject, To: min(key.stage.Before(key.frame+1+framesAhead), h.Run().Schedule.Rounds)}
	from, err := search.gather(ctx, q.To)
	if err != nil {
		return q, err
	}
	q.From = from + 1
	executions := search.ofOneSlot()
	if len(executions) == 0 {
		return q, nil
	}
	if key.subject.Thread == OfElection {
		return search.election(ctx, q, executions)
	}
	q.Place = executions[len(executions)-1].Place
	executions = search.latest(executions)
	changes, err := search.subjectChanges(ctx, executions, q.To)
	if err != nil {
		return q, err
	}
	q.Rows = search.rows(executions, changes)
	return q, ctx.Err()
}

// subjectChanges lists the changes to a subject that is a node, in the tables of some executions and from the first on.
func (s *sequenceSearch) subjectChanges(ctx context.Context, executions []*record.Execution, until int64) ([]engine.Change, error) {
	if s.subject.Thread != OfNode {
		return nil, nil
	}
	var tables []int
	for _, x := range executions {
		if !slices.Contains(tables, x.Table()) {
			tables = append(tables, x.Table())
		}
	}
	return s.changes(ctx, s.subject.Node, tables, executions[0].Round(0)-1, until)
}

// concerns reports whether a message belongs in the chart.
func (s *sequenceSearch) concerns(x *record.Execution, send record.Send) bool {
	node := s.subject.Node
	switch s.subject.Thread {
	case OfToken:
		return s.run.TokenReceiver(send.Message, s.Net().Labels[node]) != 0
	case OfElection:
		return s.run.Election.Covers(x.Place)
	}
	reaches := func(round int64) bool { return s.run.WorldAt(round).Net.InRange(send.Node, node) }
	return send.Node == node || reaches(x.Round(0)) || reaches(x.LastRound())
}

// inView reports whether an execution is in the slot in view. Another stage has slots of its own, and its first stands in.
func (s *sequenceSearch) inView(place schedule.Place) bool {
	if place.Stage == s.stage {
		return place.Slot == s.slot
	}
	return place.Slot == 0 && !place.Stage.InEpochs
}

// gather searches back from a round, and returns the round before the first that it searched.
func (s *sequenceSearch) gather(ctx context.Context, until int64) (int64, error) {
	wanted := chartExecutions
	if s.subject.Thread == OfElection {
		wanted = int(s.run.Election.Steps)
	}
	note := func(x *record.Execution) {
		if !slices.ContainsFunc(x.Sends, func(send record.Send) bool { return s.concerns(x, send) }) {
			return
		}
		s.found = append(s.found, x)
		if !x.Repeat && x.LastRound() <= s.start && s.inView(x.Place) {
			wanted--
		}
	}
	most := chartSegments(s.Net().Len())
	for segments := 0; until > 0 && wanted > 0 && segments < most; segments++ {
		segment := s.run.SegmentTo(until)
		var err error
		if segments == 0 {
			// Only a replay has the repeats that are under way as the chart ends.
			err = segment.Replay(ctx, engine.Observer{Execution: note, Event: s.noteWaking})
		} else {
			err = s.journal.read(ctx, segment, reader{execution: note, event: func(e record.Event) { s.noteWaking(e) }})
		}
		if err != nil {
			return 0, err
		}
		until = segment.From
		// A token may be far from its owner, so its search hops only to find where it was last, and only as a last resort.
		lostTrack := s.subject.Thread == OfToken && s.found == nil && segments >= most/2-1
		switch {
		case until > s.start:
		case lostTrack:
			until = s.lastSpokenNear(segment.Start())
		case s.subject.Thread == OfNode:
			until = s.lastChanged(segment.Start(), s.lastSpokenNear(segment.Start()))
		}
	}
	slices.SortFunc(s.found, func(a, b *record.Execution) int { return cmp.Compare(a.Round(0), b.Round(0)) })
	return until, nil
}

func (s *sequenceSearch) noteWaking(event record.Event) (halt bool) {
	if event.Kind == record.Woke && event.Node == s.Net().Labels[s.subject.Node] {
		s.woke = event.Round
	}
	return false
}

// lastSpokenNear is the end of the last frame, up to a snapshot, in which the subject or a neighbour sent anything new.
func (s *sequenceSearch) lastSpokenNear(snapshot *engine.Machine) int64 {
	if slices.ContainsFunc(s.run.Interventions, func(i whatif.Intervention) bool { return i.Kind == whatif.Move }) {
		return snapshot.Round()
	}
	last := snapshot.LastSent(s.subject.Node)
	for _, neighbour := range s.Net().Neighbours(s.subject.Node) {
		last = max(last, snapshot.LastSent(neighbour))
	}
	if last == 0 {
		return 0
	}
	stage := s.run.Schedule.StageAt(last)
	return min(snapshot.Round(), stage.Before(stage.FrameAt(last)+1))
}

// lastChanged is the end of the last segment, after floor and up to a snapshot, that may have changed the subject, or else floor.
func (s *sequenceSearch) lastChanged(snapshot *engine.Machine, floor int64) int64 {
	for snapshot.Round() > floor {
		earlier := s.run.SegmentTo(snapshot.Round()).Start()
		for table := range s.run.Schedule.Tables {
			if !snapshot.Untouched(earlier, table, s.subject.Node) {
				return snapshot.Round()
			}
		}
		snapshot = earlier
	}
	return floor
}

// ofOneSlot picks the executions of the slot in view, or else of the last slot that has any.
func (s *sequenceSearch) ofOneSlot() []*record.Execution {
	kept := slices.DeleteFunc(slices.Clone(s.found), func(x *record.Execution) bool { return !s.inView(x.Place) })
	if len(kept) > 0 || len(s.found) == 0 || s.pinned {
		return kept
	}
	table := s.found[len(s.found)-1].Table()
	return slices.DeleteFunc(slices.Clone(s.found), func(x *record.Execution) bool { return x.Table() != table })
}

// election charts the last election to begin by the cursor's frame, or else the next, as the candidate nearest to the subject sees it.
func (s *sequenceSearch) election(ctx context.Context, q Sequence, executions []*record.Execution) (Sequence, error) {
	var opening *record.Execution
	for _, x := range executions {
		if x.Step == 0 && (opening == nil || x.Round(0) <= s.start+s.stage.FrameRounds()) {
			opening = x
		}
	}
	if opening == nil {
		return q, nil
	}
	q.Place = opening.Place
	net := s.run.WorldAt(opening.Round(0)).Net
	q.Node = slices.MinFunc(opening.Sends, func(a, b record.Send) int {
		return cmp.Compare(net.Distance(a.Node, s.subject.Node), net.Distance(b.Node, s.subject.Node))
	}).Node
	candidates := []int32{q.Node}
	for _, send := range opening.Sends {
		if send.Node != q.Node && net.InRange(send.Node, q.Node) {
			candidates = append(candidates, send.Node)
		}
	}
	q.Nodes = withBystanders(candidates, net.Neighbours(q.Node))
	for _, x := range executions {
		if x.Stage != opening.Stage || x.PhaseStart() != opening.Frame {
			continue
		}
		for _, send := range x.Sends {
			if slices.Contains(candidates, send.Node) {
				q.Rows = append(q.Rows, s.copies(x, send, candidates, q.Nodes[len(candidates):])...)
			}
		}
	}
	changes, err := s.changesIn(ctx, opening.Place, candidates)
	q.Rows = s.withFolds(s.withChanges(q.Rows, changes), nil)
	return q, err
}

// withBystanders adds a few listeners to a small election, to show how far its messages carry.
func withBystanders(candidates, neighbours []int32) []int32 {
	const fewest = 4
	nodes := slices.Clone(candidates)
	for _, node := range neighbours {
		if len(nodes) < fewest && !slices.Contains(nodes, node) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// changesIn lists the changes to some nodes in the election that begins at a place.
func (s *sequenceSearch) changesIn(ctx context.Context, opening schedule.Place, nodes []int32) (changes []engine.Change, err error) {
	note := func(c engine.Change) {
		if c.Round >= opening.Round(0) && c.Place.Slot == opening.Slot && slices.Contains(nodes, c.Node) {
			changes = append(changes, c)
		}
	}
	end := min(opening.Stage.Before(opening.Frame+s.run.Election.Steps), opening.Stage.End)
	for until := end; until >= opening.Round(0); {
		segment := s.run.SegmentTo(until)
		if err := segment.Replay(ctx, engine.Observer{Node: engine.EveryNode, Change: note}); err != nil {
			return nil, err
		}
		until = segment.From
	}
	slices.SortStableFunc(changes, func(a, b engine.Change) int { return slices.Index(nodes, a.Node) - slices.Index(nodes, b.Node) })
	return changes, nil
}
