package debug

import (
	"encoding/binary"
	"slices"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

// mostRemembered bounds the bytes of keys that a channelFilter keeps.
const mostRemembered = 8 << 20

// channelFilter finds the rounds in which a breakpoint on a transmission, reception or collision could hit.
// That depends only on who transmits what kind of message, so it is worked out once for each such set, and for each execution's.
type channelFilter struct {
	search     *stopSearch
	breakpoint *Breakpoint
	// condition is the part of the breakpoint's condition that reads only the channel, or nil.
	condition *expr.Expression

	// The answers are for one world. barren lists the sets of senders whose execution has no round after its first that could hit.
	world    *engine.World
	couldHit map[string]bool
	barren   map[string]bool
	bytes    int
	key      []byte
	// ahead has each slot's last answer from next.
	ahead map[int]lookahead
}

type lookahead struct {
	execution      *record.Execution
	from, position int64
}

func newChannelFilter(search *stopSearch, b *Breakpoint) *channelFilter {
	f := &channelFilter{search: search, breakpoint: b, ahead: map[int]lookahead{}}
	if b.Condition != nil {
		f.condition = b.Condition.ChannelPart()
	}
	return f
}

// keyOf names a set of sends. It reports false while a dropped link makes the answer depend on the round too.
func (f *channelFilter) keyOf(sends []record.Send, world *engine.World, round int64) ([]byte, bool) {
	const perEntry = 48
	if world != f.world || f.bytes+perEntry*(len(f.couldHit)+len(f.barren)) > mostRemembered {
		f.world, f.couldHit, f.barren, f.bytes = world, map[string]bool{}, map[string]bool{}, 0
	}
	f.key = f.key[:0]
	for _, send := range sends {
		f.key = binary.LittleEndian.AppendUint32(f.key, uint32(send.Node))
		if f.condition != nil && f.condition.ReadsKind() {
			f.key = append(append(f.key, send.Message.Kind.Name...), 0)
		}
	}
	return f.key, !world.DropsAt(round)
}

// passes reports whether a round could hit.
func (f *channelFilter) passes(channel engine.Channel) bool {
	key, reusable := f.keyOf(channel.Sends, channel.World, channel.Round)
	if could, known := f.couldHit[string(key)]; known && reusable {
		return could
	}
	at := f.search.session.at(f.search.session.Machine(), record.Event{})
	at.Channel = &channel
	could := slices.ContainsFunc(f.breakpoint.physicalEvents(channel), func(event record.Event) bool {
		if !f.breakpoint.matches(event) || f.condition == nil {
			return f.breakpoint.matches(event)
		}
		at.Event = event
		holds, err := f.condition.Test(f.search.ctx, at)
		return holds || err != nil // the whole condition reports the error
	})
	if reusable {
		f.couldHit[string(key)] = could
		f.bytes += len(key)
	}
	return could
}

// next is the first position of an execution, from one on, that could hit, or −1.
func (f *channelFilter) next(execution *record.Execution, from int64) int64 {
	last := f.ahead[execution.Slot]
	if last.execution != execution || from < last.from || last.position >= 0 && from > last.position {
		last = lookahead{execution: execution, from: from, position: f.lookAhead(execution, from)}
		f.ahead[execution.Slot] = last
	}
	return last.position
}

func (f *channelFilter) lookAhead(execution *record.Execution, from int64) int64 {
	run := f.search.session.Run()
	world := run.WorldAt(execution.Round(0))
	key, reusable := f.keyOf(execution.Sends, world, execution.Round(0))
	reusable = reusable && world == run.WorldAt(execution.LastRound())
	if reusable && from > 0 && f.barren[string(key)] {
		return -1
	}
	// A scan first asks once position 0 is over, and has looked at that round in any case.
	senders, whole := string(key), reusable && from <= 1
	for position, channel := range run.Channels(execution, from) {
		if f.search.ctx.Err() != nil || f.passes(channel) {
			return position
		}
	}
	if whole && f.world == world {
		f.barren[senders] = true
		f.bytes += len(senders)
	}
	return -1
}
