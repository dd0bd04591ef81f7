package protocol

import (
	"fmt"
	"math/bits"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/sim"
)

// noteMessages enters the sizes of the latest execution's messages, and refuses a kind that the protocol has left out of its list.
func (c *userChecker[S]) noteMessages(v *claims.View[S]) {
	var most int64
	var checked *sim.MessageKind
	for _, send := range v.Phase[len(v.Phase)-1].Sends {
		m := send.Message
		most = max(most, bitsOf(m, c.labelMax))
		if declared := c.protocol.Messages; len(declared) > 0 && m.Kind != checked {
			if !slices.ContainsFunc(declared, func(kind *sim.MessageKind) bool { return kind.Name == m.Kind.Name }) {
				panic(&Mistake{Node: m.From, What: fmt.Sprintf("it sent a message of the kind %q, which is not among the protocol's Messages; add it there", m.Kind.Name)})
			}
			checked = m.Kind
		}
	}
	if most > 0 {
		v.NoteSize(most)
	}
}

// bitsOf is the size of a message, as package sim defines it.
func bitsOf(m sim.Message, labelMax int64) int64 {
	digits := func(n int64) int {
		if n < 0 {
			return 1 + bits.Len64(-uint64(n))
		}
		return bits.Len64(uint64(n))
	}
	label := digits(labelMax)
	total := label + digits(m.Number)
	if m.About != 0 {
		total += max(label, digits(int64(m.About)))
	}
	for item := range m.List.All() {
		total += max(label, digits(int64(item)))
	}
	return int64(total)
}
