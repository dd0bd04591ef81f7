package debug

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// InboxRows is how many rows an inbox shows unless asked for more.
const InboxRows = 40

// InboxEntry is one sender's message in one execution: either the copies that arrived, or those that did not.
type InboxEntry struct {
	// Round and SINR are those of the first copy.
	Round   int64
	SINR    float64
	Copies  int
	Slot    int
	Message sim.Message
	// Loss says why the copies were lost, and is empty for those that arrived.
	Loss string
	// Asleep marks a message that arrived at a sleeping node and did not wake it.
	Asleep bool
	// Repeat marks a message of a repeated phase. Only the current one of those is listed.
	Repeat bool
}

// Inbox is a node's latest messages, oldest first.
type Inbox struct {
	Heard, Lost []InboxEntry
	// Cut is set when there may be older ones.
	Cut bool
}

// inboxCache holds the entries from before the cursor's frame, which stepping within it leaves alone.
type inboxCache struct {
	key     inboxKey
	entries []InboxEntry
}

type inboxKey struct {
	run    *engine.Run
	node   int32
	before int64
	rows   int
}

// Inbox lists the latest messages that reached a node, or were lost on their way to it.
func (s *Session) Inbox(ctx context.Context, node int32, rows int) (Inbox, error) {
	stage := s.Run().Schedule.StageAt(s.Cursor.Round())
	key := inboxKey{s.Run(), node, stage.Before(stage.FrameAt(s.Cursor.Round())), rows}
	if stage != s.Cursor.Stage() {
		key.before = s.Cursor.Round()
	}
	if s.inboxes.key != key {
		entries, err := s.History().pastEntries(ctx, key)
		if err != nil {
			return Inbox{}, err
		}
		s.inboxes = inboxCache{key, entries}
	}
	entries := slices.Clone(s.inboxes.entries)
	for slot := range s.Cursor.Stage().Slots {
		if x := s.Cursor.Execution(slot); x != nil {
			entries = append(entries, s.History().entries(x, node)...)
		}
	}
	slices.SortStableFunc(entries, func(a, b InboxEntry) int { return cmp.Compare(a.Round, b.Round) })
	inbox := Inbox{Cut: len(entries) >= rows}
	for _, entry := range entries[max(len(entries)-rows, 0):] {
		if entry.Loss == "" {
			inbox.Heard = append(inbox.Heard, entry)
		} else {
			inbox.Lost = append(inbox.Lost, entry)
		}
	}
	return inbox, nil
}

func lossOf(channel engine.Channel, fate engine.Fate, from, to int32) string {
	switch fate {
	case engine.Interfered:
		return fmt.Sprintf("lost to interference from %d", channel.World.Net.Labels[channel.StrongestInterferer(from, to)])
	case engine.Sending:
		return "lost, as it was sending itself"
	case engine.Withheld:
		return "withheld by a what-if"
	default:
		return ""
	}
}

// Remark says what else there is to know about an entry.
func (e InboxEntry) Remark() string {
	switch {
	case e.Loss != "":
		return e.Loss
	case e.Asleep:
		return "ignored: asleep"
	case e.Repeat:
		return "repeat"
	}
	return ""
}

// Ratio words the SINR, which a listener that is sending does not have.
func (e InboxEntry) Ratio() string {
	if e.SINR == 0 {
		return "-"
	}
	return words.Float(e.SINR)
}

// pastEntries hops back from one stretch in which a neighbour spoke to the one before.
func (h History) pastEntries(ctx context.Context, key inboxKey) (entries []InboxEntry, err error) {
	senders := h.Net().Neighbours(key.node)
	if slices.ContainsFunc(h.Run().Interventions, func(i whatif.Intervention) bool { return i.Kind == whatif.Move }) {
		senders = h.Net().Everyone()
	}
	for known, until := h.Machine, key.before; until > 0 && len(entries) < key.rows; {
		last := int64(0)
		for _, sender := range senders {
			last = max(last, known.LastSent(sender))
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
		// Slots overlap within a frame, so a frame is taken whole.
		for i := len(executions) - 1; i >= 0 && (len(entries) < key.rows || executions[i].Frame == executions[i+1].Frame); i-- {
			entries = append(entries, h.entries(executions[i], key.node)...)
		}
		known, until = segment.Start(), segment.From
	}
	return entries, ctx.Err()
}

// entries works out what an execution has brought a node by the cursor's round.
func (h History) entries(x *record.Execution, node int32) (entries []InboxEntry) {
	elapsed := x.Elapsed(h.Round())
	woke, awake := h.Woke(node)
	first, last := h.Run().WorldAt(x.Round(0)).Net, h.Run().WorldAt(x.LastRound()).Net
	channels := map[int64]engine.Channel{}
	for _, send := range x.Sends {
		if send.Node == node || first == last && !first.InRange(send.Node, node) {
			continue
		}
		var heard, lost InboxEntry
		for _, position := range h.Run().Positions(x, send) {
			if position >= elapsed {
				break
			}
			channel, known := channels[position]
			if !known {
				channel = h.Run().ChannelAt(x, position)
				channels[position] = channel
			}
			fate, entry := channel.Fate(send.Node, node), &lost
			if fate == engine.OutOfRange || !channel.Transmits(send.Node) {
				continue
			} else if fate == engine.Heard {
				entry = &heard
			}
			entry.Copies++
			if entry.Copies == 1 {
				entry.Round, entry.Slot, entry.Message = channel.Round, x.SlotNumber(), send.Message
				entry.Loss = lossOf(channel, fate, send.Node, node)
				entry.Asleep = fate == engine.Heard && (!awake || woke > channel.Round)
				entry.Repeat = x.Repeat
				if fate != engine.Sending {
					entry.SINR = channel.SINR(send.Node, node)
				}
			}
		}
		for _, entry := range []InboxEntry{heard, lost} {
			if entry.Copies > 0 {
				entries = append(entries, entry)
			}
		}
	}
	return entries
}
