package debug

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/engine"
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
	// Repeat marks a message of a repeated phase. One is listed only while it is its sender's latest.
	Repeat bool
}

// Inbox is a node's latest messages, oldest first.
type Inbox struct {
	Heard, Lost []InboxEntry
	// Cut is set when there may be older ones.
	Cut bool
}

// inboxQuestion asks for a node's entries from before a frame, which stepping within the frame leaves alone.
type inboxQuestion struct {
	node   int32
	before int64
	rows   int
}

// Inbox lists the latest messages that reached a node, or were lost on their way to it.
func (s *Session) Inbox(ctx context.Context, node int32, rows int) (Inbox, error) {
	p := s.past()
	before, _ := p.Frame()
	earlier, err := past.Remember(p, inboxQuestion{node, before, rows}, func() ([]InboxEntry, error) {
		return latestEntries(ctx, p.UpTo(before), node, rows)
	})
	if err != nil {
		return Inbox{}, err
	}
	entries, err := latestEntries(ctx, p.After(before), node, rows)
	if err != nil {
		return Inbox{}, err
	}
	entries = append(entries, earlier...)
	slices.SortFunc(entries, func(a, b InboxEntry) int {
		return cmp.Or(cmp.Compare(b.Round, a.Round), cmp.Compare(b.Message.From, a.Message.From))
	})
	entries = withoutOldRepeats(entries)
	slices.Reverse(entries)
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
		return fmt.Sprintf("lost to interference (loudest: %d)", channel.World.Net.Labels[channel.StrongestInterferer(from, to)])
	case engine.Sending:
		return fmt.Sprintf("lost, since %d was sending too", channel.World.Net.Labels[to])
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

// withoutOldRepeats drops, from entries that begin with the latest, each repeat that a like entry of its sender follows.
func withoutOldRepeats(entries []InboxEntry) (kept []InboxEntry) {
	for _, entry := range entries {
		follows := func(later InboxEntry) bool {
			return later.Message.From == entry.Message.From && later.Loss == entry.Loss
		}
		if !entry.Repeat || !slices.ContainsFunc(kept, follows) {
			kept = append(kept, entry)
		}
	}
	return kept
}

// latestEntries goes back until it has so many entries that are no repeats. Slots overlap within a frame, so it takes frames whole.
func latestEntries(ctx context.Context, p past.Past, node int32, rows int) (entries []InboxEntry, err error) {
	var frame int64
	for r, err := range p.Receptions(ctx, p.Run().Near(node), node) {
		if err != nil || rows <= 0 && r.Stage.Before(r.Frame) != frame {
			return entries, err
		}
		found := entriesOf(p.Machine, r)
		if !r.Repeat {
			rows -= len(found)
		}
		entries, frame = append(entries, found...), r.Stage.Before(r.Frame)
	}
	return entries, nil
}

// entriesOf works out what has become of a message by a machine's round: the copies that arrived, and then those that did not.
func entriesOf(m *engine.Machine, r past.Reception) []InboxEntry {
	woke, awake := m.Woke(r.To)
	var heard, lost InboxEntry
	for channel := range past.Copies(m.Run(), r.Execution, r.Send, m.Round()) {
		fate, entry := channel.Fate(r.Send.Node, r.To), &lost
		if fate == engine.OutOfRange {
			continue
		} else if fate == engine.Heard {
			entry = &heard
		}
		entry.Copies++
		if entry.Copies == 1 {
			entry.Round, entry.Slot, entry.Message, entry.Repeat = channel.Round, r.SlotNumber(), r.Send.Message, r.Repeat
			entry.Loss = lossOf(channel, fate, r.Send.Node, r.To)
			entry.Asleep = fate == engine.Heard && (!awake || woke > channel.Round)
			if fate != engine.Sending {
				entry.SINR = channel.SINR(r.Send.Node, r.To)
			}
		}
	}
	return slices.DeleteFunc([]InboxEntry{heard, lost}, func(entry InboxEntry) bool { return entry.Copies == 0 })
}
