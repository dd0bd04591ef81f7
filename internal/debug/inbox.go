package debug

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// inboxRows is how many rows an inbox shows unless asked for more.
const inboxRows = 40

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

// Inbox is a node's latest mail, oldest first.
type Inbox struct {
	Heard, Lost []InboxEntry
	// Cut is set when there may be older mail.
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

func (d *Debugger) inbox(ctx context.Context, node int32, rows int) (Inbox, error) {
	stage := d.run().Schedule.StageAt(d.at.Round())
	key := inboxKey{d.run(), node, stage.Before(stage.FrameAt(d.at.Round())), rows}
	if stage != d.at.Stage() {
		key.before = d.at.Round()
	}
	if d.inboxes.key != key {
		entries, err := d.pastEntries(ctx, key)
		if err != nil {
			return Inbox{}, err
		}
		d.inboxes = inboxCache{key, entries}
	}
	entries := slices.Clone(d.inboxes.entries)
	for slot := range d.at.Stage().Slots {
		if x := d.at.Execution(slot); x != nil {
			entries = append(entries, d.entries(x, node)...)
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

// pastEntries hops back from one stretch in which a neighbour spoke to the one before.
func (d *Debugger) pastEntries(ctx context.Context, key inboxKey) (entries []InboxEntry, err error) {
	senders := d.at.Net().Neighbours(key.node)
	if slices.ContainsFunc(d.run().Interventions, func(i whatif.Intervention) bool { return i.Kind == whatif.Move }) {
		senders = d.at.Net().Everyone()
	}
	for known, until := d.at, key.before; until > 0 && len(entries) < key.rows; {
		last := int64(0)
		for _, sender := range senders {
			last = max(last, known.LastSent(sender))
		}
		if last == 0 {
			break
		}
		stage := d.run().Schedule.StageAt(last)
		segment := d.run().SegmentTo(min(until, stage.Before(stage.FrameAt(last)+1)))
		var executions []*record.Execution
		if err := segment.Replay(ctx, engine.Observer{Execution: func(x *record.Execution) {
			if !x.Repeat {
				executions = append(executions, x)
			}
		}}); err != nil {
			return nil, err
		}
		// Slots overlap within a frame, so a frame is taken whole.
		for i := len(executions) - 1; i >= 0 && (len(entries) < key.rows || executions[i].Frame == executions[i+1].Frame); i-- {
			entries = append(entries, d.entries(executions[i], key.node)...)
		}
		known, until = segment.Start(), segment.From
	}
	return entries, ctx.Err()
}

// entries works out what an execution has brought a node by the cursor's round.
func (d *Debugger) entries(x *record.Execution, node int32) (entries []InboxEntry) {
	elapsed := x.Elapsed(d.at.Round())
	woke, awake := d.at.Woke(node)
	first, last := d.run().WorldAt(x.Round(0)).Net, d.run().WorldAt(x.LastRound()).Net
	channels := map[int64]engine.Channel{}
	for _, send := range x.Sends {
		if send.Node == node || first == last && !first.InRange(send.Node, node) {
			continue
		}
		var heard, lost InboxEntry
		for _, position := range d.run().Positions(x, send) {
			if position >= elapsed {
				break
			}
			channel, known := channels[position]
			if !known {
				channel = d.run().ChannelAt(x, position)
				channels[position] = channel
			}
			fate, entry := channel.Fate(send.Node, node), &lost
			if fate == engine.OutOfRange || !channel.Transmits(send.Node) {
				continue
			} else if fate == engine.Heard {
				entry = &heard
			}
			if entry.Copies++; entry.Copies == 1 {
				*entry = InboxEntry{Round: channel.Round, Copies: 1, Slot: x.SlotNumber(), Message: send.Message, Loss: lossOf(channel, fate, send.Node, node),
					Asleep: fate == engine.Heard && (!awake || woke > channel.Round), Repeat: x.Repeat}
				if fate != engine.Sending {
					entry.SINR = channel.SINR(send.Node, node)
				}
			}
		}
		entries = append(entries, slices.DeleteFunc([]InboxEntry{heard, lost}, func(l InboxEntry) bool { return l.Copies == 0 })...)
	}
	return entries
}

func lossOf(channel engine.Channel, fate engine.Fate, from, to int32) string {
	switch fate {
	case engine.Interfered:
		return fmt.Sprintf("lost to %d", channel.World.Net.Labels[channel.StrongestInterferer(from, to)])
	case engine.Sending:
		return "lost while sending"
	case engine.Withheld:
		return "withheld by a what-if"
	default:
		return ""
	}
}

// Remark says what else there is to know about an entry.
func (l InboxEntry) Remark() string {
	switch {
	case l.Loss != "":
		return l.Loss
	case l.Asleep:
		return "ignored: asleep"
	case l.Repeat:
		return "repeat"
	}
	return ""
}

// Ratio words the SINR, which a listener that is sending does not have.
func (l InboxEntry) Ratio() string {
	if l.SINR == 0 {
		return "-"
	}
	return words.Float(l.SINR)
}

func (c *call) showInbox() (Result, error) {
	node, rows, err := c.selected, int64(inboxRows), error(nil)
	if c.rest != "" {
		node, err = c.node()
	}
	if err == nil && c.rest != "" {
		rows, err = c.number("count")
	}
	if err == nil && rows == 0 {
		err = errors.New("the count must be at least 1")
	}
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	inbox, err := c.inbox(c.ctx, node, int(min(rows, 1<<30)))
	if err != nil {
		return Result{}, err
	}
	result := Result{Output: fmt.Sprintf("%d has received nothing", c.label(node))}
	if len(inbox.Heard) > 0 || inbox.Cut {
		result.Output = fmt.Sprintf("Received by %d:\n%s", c.label(node), c.entryTable(inbox.Heard))
	}
	if len(inbox.Lost) > 0 {
		result.Output += fmt.Sprintf("\n\nLost on the way (%d cannot know of these; beta is %v):\n%s", c.label(node), c.at.Net().Model.Beta, c.entryTable(inbox.Lost))
	}
	if inbox.Cut {
		result.Notice = fmt.Sprintf("these are the latest %d rows; inbox %d COUNT shows more", rows, c.label(node))
	}
	return result, nil
}

func (d *Debugger) entryTable(entries []InboxEntry) string {
	var rows [][]string
	for _, l := range entries {
		remark := l.Remark()
		if l.Slot > 0 {
			remark = fmt.Sprintf("slot %d  %s", l.Slot, remark)
		}
		rows = append(rows, []string{words.Int(l.Round), fmt.Sprint(l.Message.From), words.Line(l.Message.String()), l.Ratio(), fmt.Sprint(l.Copies), remark})
	}
	return words.Table([]string{"round", "from", "message", "SINR", "copies", ""}, rows)
}
