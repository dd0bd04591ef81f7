package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Answer is a protocol's reasons why a node has not become something, in one slot.
type Answer struct {
	// SlotNumber is 0 outside epochs.
	SlotNumber int
	Reasons    []protocol.Reason
}

// WhyNot puts a protocol's question to each slot of the extent in which the node has done anything, or to the pinned one.
func (s *Session) WhyNot(ctx context.Context, node int32, question protocol.Question, allSlots bool) ([]Answer, Extent, error) {
	c, extent := s.Cursor, s.extentOf(node, allSlots)
	if c.Stage().InEpochs && c.Pinned {
		extent = Extent{tables: []int{c.Table()}}
	}
	changes, err := s.History().changes(ctx, node, extent.tables, 0, c.Round())
	if err != nil {
		return nil, extent, err
	}
	var answers []Answer
	for slot := range c.Stage().Slots {
		if !c.Stage().InEpochs && slot > 0 {
			continue
		}
		place := c.Stage().Place(slot, 0)
		var past []protocol.Moment
		for _, change := range changes {
			if change.Place.Table() == place.Table() {
				past = append(past, momentOf(change))
			}
		}
		if past != nil {
			answers = append(answers, Answer{SlotNumber: place.SlotNumber(), Reasons: question.WhyNot(c.Label(node), past)})
		}
	}
	return answers, extent, nil
}

func momentOf(change engine.Change) protocol.Moment {
	return protocol.Moment{
		Round:    change.Round,
		Position: change.Place.Elapsed(change.Round),
		Line:     change.Line,
		Heard:    change.Cause,
		Values:   func(field protocol.FieldRef) (before, after protocol.Value) { return change.Values(field.Index()) },
	}
}

// LinkRecord is what has become of one sender's transmissions at one listener, repeats aside.
type LinkRecord struct {
	sinr.Link
	// Tries counts the transmissions that were looked at. The search goes back only as far as the last that was heard.
	Tries int
	// Shown is the last transmission that was heard, or else the one that came nearest to it.
	Shown engine.Channel
	Fate  engine.Fate
}

// note takes in a transmission, which is earlier than those before it.
func (r *LinkRecord) note(channel engine.Channel) {
	fate := channel.Fate(r.From, r.To)
	nearer := func() bool {
		return fate == engine.Interfered && (r.Fate != engine.Interfered || channel.SINR(r.From, r.To) > r.Shown.SINR(r.From, r.To))
	}
	if r.Tries == 0 || fate == engine.Heard || nearer() {
		r.Shown, r.Fate = channel, fate
	}
	r.Tries++
}

// WasHeard reports whether any of the transmissions arrived.
func (r *LinkRecord) WasHeard() bool { return r.Tries > 0 && r.Fate == engine.Heard }

// LinkRecords looks over the whole past of the links from some senders to a listener, for the messages that count.
func (h History) LinkRecords(ctx context.Context, senders []int32, to int32, counts func(sim.Message) bool) ([]LinkRecord, error) {
	records := make([]LinkRecord, len(senders))
	for i, from := range senders {
		records[i].Link = sinr.Link{From: from, To: to}
	}
	var running []*record.Execution
	for slot := range h.Stage().Slots {
		if x := h.Execution(slot); x != nil && x.LastRound() > h.Round() {
			running = append(running, x)
		}
	}
	h.noteSendings(running, records, counts)
	for known, until := h.Machine, h.Round(); until > 0; {
		last := int64(0)
		for _, r := range records {
			if !r.WasHeard() {
				last = max(last, known.LastSent(r.From))
			}
		}
		if last == 0 {
			break
		}
		stage := h.Run().Schedule.StageAt(last)
		segment := h.Run().SegmentTo(min(until, stage.Before(stage.FrameAt(last)+1)))
		executions, err := h.journal.newExecutions(ctx, segment)
		if err != nil {
			return nil, err
		}
		h.noteSendings(executions, records, counts)
		known, until = segment.Start(), segment.From
	}
	return records, nil
}

// noteSendings goes through executions and their positions from the latest.
func (h History) noteSendings(executions []*record.Execution, records []LinkRecord, counts func(sim.Message) bool) {
	for _, x := range slices.Backward(executions) {
		for _, send := range x.Sends {
			i, wanted := slices.BinarySearchFunc(records, send.Node, func(r LinkRecord, node int32) int { return int(r.From - node) })
			if !wanted || !counts(send.Message) {
				continue
			}
			for _, position := range slices.Backward(h.Run().Positions(x, send)) {
				if x.Round(position) > h.Round() || records[i].WasHeard() {
					continue
				}
				if channel := h.Run().ChannelAt(x, position); channel.Transmits(send.Node) {
					records[i].note(channel)
				}
			}
		}
	}
}

// PathToAwake is a shortest path from a sleeping node to one that is awake, or nil if there is none.
func (h History) PathToAwake(node int32) []int32 {
	previous := map[int32]int32{node: node}
	for queue := []int32{node}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		if _, awake := h.Woke(u); awake {
			path := []int32{u}
			for ; u != node; u = previous[u] {
				path = append(path, previous[u])
			}
			slices.Reverse(path)
			return path
		}
		for _, v := range h.Net().Neighbours(u) {
			if _, seen := previous[v]; !seen {
				previous[v] = u
				queue = append(queue, v)
			}
		}
	}
	return nil
}
