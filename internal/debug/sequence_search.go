package debug

import (
	"cmp"
	"context"
	"slices"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

const (
	// A chart looks this many frames past the cursor's.
	framesAhead = 12
	// Its search ends with this many executions before the cursor's frame.
	chartExecutions = 48
)

// sequenceSearch gathers, from the latest backwards, the executions that concern a subject.
type sequenceSearch struct {
	// Past is seen from the chart's last round.
	past.Past
	sequenceKey
	// start is the round before the cursor's frame.
	start int64
	// found holds executions of every slot.
	found []*record.Execution
}

func chart(ctx context.Context, p past.Past, key sequenceKey) (q Sequence, err error) {
	if p, err = p.At(ctx, min(key.stage.Before(key.frame+1+framesAhead), key.run.Schedule.Rounds)); err != nil {
		return q, err
	}
	search := &sequenceSearch{Past: p, sequenceKey: key, start: key.stage.Before(key.frame)}
	q = Sequence{Subject: key.subject, To: p.Round()}
	from, err := search.gather(ctx)
	q.From = from + 1
	slices.Reverse(search.found)
	executions := search.ofOneSlot()
	switch {
	case err != nil || len(executions) == 0:
		return q, err
	case key.subject.Thread == OfElection:
		return search.election(ctx, q, executions)
	}
	q.Place = executions[len(executions)-1].Place
	var changes []engine.Change
	if key.subject.Thread == OfNode {
		var tables []int
		for _, x := range executions {
			tables = append(tables, x.Table())
		}
		changes, err = past.InOrder(p.After(executions[0].Round(0)-1).Changes(ctx, slices.Compact(tables), key.subject.Node))
	}
	q.Rows = search.rows(executions, changes)
	return q, err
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

// gather searches back from the chart's end, and returns the round before the first that it searched.
func (s *sequenceSearch) gather(ctx context.Context) (int64, error) {
	near := s.run.NearOrSelf(s.subject.Node)
	switch s.subject.Thread {
	case OfElection:
		return s.search(ctx, s.UpTo(s.lastWithElections()), nil, true)
	case OfToken:
		// A token may be far from its owner, so only as a last resort does its search keep near there.
		from, err := s.search(ctx, s.Past, nil, false)
		if err != nil || s.found != nil {
			return from, err
		}
		return s.search(ctx, s.UpTo(from), near, true)
	}
	return s.search(ctx, s.Past, near, true)
}

// search goes through the executions of some senders, in whole frames, until it has enough in the slot in view or is
// past those nearby. If it persists, it goes past those until it has found the start of something in any slot.
func (s *sequenceSearch) search(ctx context.Context, p past.Past, senders []int32, persists bool) (from int64, err error) {
	wanted, left, opened := chartExecutions, nearby(s.Net().Len()), false
	if s.subject.Thread == OfElection {
		wanted = 1
	}
	enough := false
	for x, err := range p.Executions(ctx, senders) {
		if err != nil || x.LastRound() <= from && (enough || left <= 0 && (opened || !persists)) {
			return from, err
		}
		from = x.Stage.Before(x.Frame)
		concerned := slices.ContainsFunc(x.Sends, func(send record.Send) bool { return s.concerns(x, send) })
		if concerned {
			s.found = append(s.found, x)
		}
		if from >= s.start || x.Repeat {
			continue
		}
		left--
		opened = opened || concerned && (x.Step == 0 || s.subject.Thread != OfElection)
		if concerned && s.inView(x.Place) {
			wanted--
			enough = enough || wanted <= 0 && x.Step == 0
		}
	}
	return 0, nil
}

// lastWithElections is the last round of the last stage that has elections and begins by the chart's end, or 0.
func (s *sequenceSearch) lastWithElections() (last int64) {
	elects := func(part schedule.PartClock) bool { return part.ID == s.run.Election.Procedure }
	for _, stage := range s.run.Schedule.Stages {
		for _, slot := range stage.Slots {
			if stage.Start < s.Round() && slices.ContainsFunc(slot.Parts, elects) {
				last = stage.End
			}
		}
	}
	return last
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
	during := s.After(opening.Round(0) - 1).UpTo(min(opening.Stage.Before(opening.Frame+s.run.Election.Steps), opening.Stage.End))
	changes, err := past.InOrder(during.Changes(ctx, []int{opening.Table()}, candidates...))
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
