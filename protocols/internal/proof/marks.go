package proof

import (
	"sinrdbg/protocols/internal/node"
)

// mark sums up a state for the claims that are judged after every execution. Changed keeps the marks up to date,
// so those claims read a byte for each participant, and the states of only the few whose tokens are on the move.
type mark uint8

const (
	leads mark = 1 << iota
	// seated is a leader that is not still in the phase of its election, and announcing one that is also not past Algorithm 9.
	seated
	announcing
	// hasOwn is a leader with its own token and no other, aimed or not. Any other node with a token hasOthers.
	hasOwn
	hasOthers

	plain mark = 0
)

func markOf(s *node.State) (m mark) {
	const lastStage = 4
	switch {
	case s.Type != node.Leader:
	case s.Candidate:
		m = leads
	case s.Stage > lastStage:
		m = leads | seated
	default:
		m = leads | seated | announcing
	}
	pairs := s.Tokens
	switch kept, aimed := s.Tokens.Len(), s.Passing.Len(); {
	case kept+aimed == 0:
		return m
	case kept+aimed != 2 || m == plain:
		return m | hasOthers
	case aimed > 0:
		pairs = s.Passing
	}
	if pairs.At(0) == s.Self {
		return m | hasOwn
	}
	return m | hasOthers
}

// marks returns the participants' marks, indexed by node.
func (c slotCheck) marks() []mark {
	if c.memory.marks == nil {
		c.memory.marks = make([]mark, c.Net.Len())
		c.memory.tokens = newTokenTally(c.Net)
		for _, u := range c.Members {
			c.memory.setMark(u, markOf(c.States[u]))
		}
	}
	return c.memory.marks
}

func (m *epochMemory) setMark(u int32, now mark) {
	if now != m.marks[u] {
		m.changeMark(u, now)
	}
}

func (m *epochMemory) changeMark(u int32, now mark) {
	m.tokens.note(u, m.net.BoxIndex(u), m.marks[u], now)
	m.marks[u] = now
}

// room holds buffers that last for the judging of one claim.
type room struct {
	tokens        []token
	nodes         []int32
	set           bitset
	margins       []margin
	attempts      []attempt
	turns         []int64
	near, doubted []int32
}

// emptySet returns the one set, emptied, with space for count nodes.
func (r *room) emptySet(count int) *bitset {
	r.set = bitset{words: append(r.set.words[:0], make([]uint64, count/64+1)...)}
	return &r.set
}
