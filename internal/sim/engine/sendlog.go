package engine

import (
	"slices"
	"sort"
	"unsafe"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
)

// sendLogShare is the part of a run's budget that its send log may take from the snapshots: one in so many.
const sendLogShare = 2

// sendLog keeps who sent what, from round 1 on and as far as there is room. It has every execution
// that is no repeat, and the repeats of each procedure's last phase.
type sendLog struct {
	// entries ascend by their last round.
	entries []logEntry
	// through is the round up to which every such execution that has ended is there.
	through int64
	// woke is Machine.woke, and holds for the rounds up to through.
	woke []int64
	// kinds numbers the kinds of message, and buffer is reused by pack.
	kinds  []*sim.MessageKind
	buffer []byte
}

type logEntry struct {
	lastRound int64
	// original is as in record.Execution.
	original int64
	// bytes is the size of the log up to and including this entry.
	bytes int64
	sends packedSends
	slot  int32
	once  bool
	// settles marks the end of the phase that the rest of the procedure repeats.
	repeat, settles bool
}

func (l *sendLog) bytes() int64 {
	if len(l.entries) == 0 {
		return 0
	}
	return l.entries[len(l.entries)-1].bytes
}

// search returns the index of the first entry that ends after a round.
func (l *sendLog) search(round int64) int {
	return sort.Search(len(l.entries), func(i int) bool { return l.entries[i].lastRound > round })
}

// find returns an execution's entry, or nil.
func (l *sendLog) find(place schedule.Place) *logEntry {
	if i := l.search(place.LastRound() - 1); i < len(l.entries) && l.entries[i].lastRound == place.LastRound() {
		return &l.entries[i]
	}
	return nil
}

// upTo returns the log of the rounds up to one. It shares the entries, and copies them before it adds any.
func (l *sendLog) upTo(round int64) sendLog {
	return sendLog{entries: slices.Clip(l.entries[:l.search(round)]), through: min(l.through, round), woke: l.woke, kinds: slices.Clip(l.kinds)}
}

// fit drops the latest entries until the rest fit a share of a budget.
func (l *sendLog) fit(budget int64) {
	if over := sort.Search(len(l.entries), func(i int) bool { return l.entries[i].bytes > budget/sendLogShare }); over < len(l.entries) {
		*l = l.upTo(l.entries[over].lastRound - 1)
		l.entries = slices.Clone(l.entries)
	}
}

// logExecution follows the end of an execution. It adds it to the log if it is the next that the log lacks.
func (m *Machine) logExecution(x *record.Execution, settles bool) {
	h := &m.run.history
	if h.budget == 0 || x.Repeat && x.Phase < x.Part.Phases-1 {
		return
	}
	log, last := &h.log, x.LastRound()
	if m.logged <= log.through && log.through < last {
		entry := logEntry{lastRound: last, original: x.Original, sends: log.pack(x), slot: int32(x.Slot), once: x.Once, repeat: x.Repeat, settles: settles}
		entry.bytes = log.bytes() + int64(len(entry.sends)) + int64(unsafe.Sizeof(entry))
		if entry.bytes <= h.budget/sendLogShare {
			log.entries, log.through, log.woke = append(log.entries, entry), last, m.woke.items
		}
	}
	m.logged = last
}

// logQuietRounds follows the playing of rounds. The log is complete up to the last, unless it has missed an execution.
func (m *Machine) logQuietRounds() {
	if h := &m.run.history; h.budget > 0 && m.logged <= h.log.through && h.log.through < m.round {
		h.log.through, h.log.woke = m.round, m.woke.items
	}
}

// LogSize is the bytes that the send log takes of the budget.
func (r *Run) LogSize() int64 { return r.history.log.bytes() }
