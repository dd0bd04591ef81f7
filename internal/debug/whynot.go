package debug

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Answer is a protocol's reasons why a node has not become something, in one slot.
type Answer struct {
	// SlotNumber is 0 outside epochs.
	SlotNumber int
	Reasons    []protocol.Reason
	// Earlier counts the reasons that are left out before those.
	Earlier int
}

// WhyNot puts a protocol's question to each slot of the extent in which the node has done anything, or to the pinned one.
func (s *Session) WhyNot(ctx context.Context, node int32, question protocol.Question, allSlots bool) ([]Answer, Extent, error) {
	c, extent := s.Cursor, s.extentOf(node, allSlots || isWhole(ctx))
	if c.Stage().InEpochs && c.Pinned {
		extent = Extent{tables: []int{c.Table()}}
	}
	changes, err := past.InOrder(s.past().Changes(ctx, extent.tables, node))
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
		if past == nil && (c.Stage().InEpochs || !question.Now.Exists()) {
			continue
		}
		answer := Answer{SlotNumber: place.SlotNumber(), Reasons: question.WhyNot(c.Label(node), past)}
		if question.Now.Exists() {
			const usualReasons = 12
			answer.Earlier = max(len(answer.Reasons)-Limit(ctx, usualReasons), 0)
			answer.Reasons = slices.Concat(answer.Reasons[answer.Earlier:], c.howItStands(place.Table(), node, question))
		}
		answers = append(answers, answer)
	}
	return answers, extent, nil
}

// howItStands ends the answer to a question of a user's protocol.
func (c Cursor) howItStands(table int, node int32, question protocol.Question) []protocol.Reason {
	label := c.Label(node)
	notYet := fmt.Sprintf("%d has not yet entered the procedures that %s adds.", label, c.Run().Info.Name)
	reasons := []protocol.Reason{{Text: cmp.Or(c.Read(table, node, question.Now).Text, notYet)}}
	if _, awake := c.Woke(node); !awake {
		reasons = append(reasons, protocol.Reason{Text: fmt.Sprintf("It is asleep: see why not %d awake.", label)})
	}
	return reasons
}

func momentOf(change engine.Change) protocol.Moment {
	return protocol.Moment{
		Round:    change.Round,
		Position: change.Place.Elapsed(change.Round),
		Line:     change.Line,
		Heard:    change.Cause,
		Recall:   change.Recall,
		Values:   func(field protocol.FieldRef) (before, after protocol.Value) { return change.Values(field.Index()) },
	}
}

// LinkRecord is what has become of one sender's transmissions at one listener.
type LinkRecord struct {
	sinr.Link
	// Tries counts the transmissions outside repeated phases, and Repeats those within. Both are partial if one was heard.
	Tries, Repeats int
	// Shown is the last transmission that was heard, or else the one that came nearest to it.
	Shown    engine.Channel
	Fate     engine.Fate
	nearness float64
}

// note takes in a transmission, and shows it if it comes nearer to being heard, or as near and later.
func (r *LinkRecord) note(channel engine.Channel) {
	fate, nearness := channel.Fate(r.From, r.To), 0.0
	switch fate {
	case engine.Heard:
		nearness = math.Inf(1)
	case engine.Interfered, engine.Withheld, engine.OutOfRange:
		nearness = channel.SINR(r.From, r.To)
	}
	if nearness > r.nearness || nearness == r.nearness && channel.Round > r.Shown.Round {
		r.Shown, r.Fate, r.nearness = channel, fate, nearness
	}
}

// Sent counts the transmissions, those of repeated phases too.
func (r *LinkRecord) Sent() int64 { return int64(r.Tries + r.Repeats) }

// WasHeard reports whether any of the transmissions arrived.
func (r *LinkRecord) WasHeard() bool { return r.Shown.Round > 0 && r.Fate == engine.Heard }

// LinkRecords looks over the whole past of the links from some senders, which ascend, to a listener, for the messages that count.
func (s *Session) LinkRecords(ctx context.Context, senders []int32, to int32, counts func(sim.Message) bool) ([]LinkRecord, error) {
	p, records := s.past(), make([]LinkRecord, len(senders))
	if len(senders) == 0 {
		return nil, nil
	}
	for i, from := range senders {
		records[i].Link = sinr.Link{From: from, To: to}
	}
	for reception, err := range p.Receptions(ctx, senders, to) {
		if err != nil {
			return nil, err
		}
		open := func(r LinkRecord) bool { return !r.WasHeard() || r.Shown.Round < reception.LastRound() }
		if !slices.ContainsFunc(records, open) {
			break
		} else if !counts(reception.Send.Message) {
			continue
		}
		r := &records[slices.Index(senders, reception.Send.Node)]
		for channel := range past.Copies(s.Run(), reception.Execution, reception.Send, p.Round()) {
			r.note(channel)
			if reception.Repeat {
				r.Repeats += int(p.Times(reception.Execution))
			} else {
				r.Tries++
			}
		}
	}
	return records, nil
}

// PathToAwake is a shortest path from a sleeping node to one that is awake, or nil if there is none.
func (c Cursor) PathToAwake(node int32) []int32 {
	previous := map[int32]int32{node: node}
	for queue := []int32{node}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		if _, awake := c.Woke(u); awake {
			path := []int32{u}
			for ; u != node; u = previous[u] {
				path = append(path, previous[u])
			}
			slices.Reverse(path)
			return path
		}
		for _, v := range c.Net().Neighbours(u) {
			if _, seen := previous[v]; !seen {
				previous[v] = u
				queue = append(queue, v)
			}
		}
	}
	return nil
}
