package engine

import (
	"encoding/binary"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// packedSends is an execution's sends as varints: their number, each sender less the one before, and then the messages.
// A message begins with the number of its kind and a bit for each part that follows. Parts that are zero are left out.
type packedSends []byte

const (
	hasAbout = 1 << iota
	hasNumber
	hasList
	// kindUnit is the lowest bit of the kind's number.
	kindUnit
)

func (l *sendLog) pack(x *record.Execution) packedSends {
	if len(x.Sends) == 0 {
		return nil
	}
	b, previous := binary.AppendVarint(l.buffer[:0], int64(len(x.Sends))), int32(0)
	for i := range x.Sends {
		b = binary.AppendVarint(b, int64(x.Sends[i].Node-previous))
		previous = x.Sends[i].Node
	}
	for i := range x.Sends {
		if x.Once {
			b = binary.AppendVarint(b, int64(x.Sends[i].Position))
		}
		b = l.appendMessage(b, &x.Sends[i].Message)
	}
	l.buffer = b
	return slices.Clone(b)
}

func (l *sendLog) appendMessage(b []byte, message *sim.Message) []byte {
	// A user's protocol may make a new kind for each message, so only the latest are searched.
	const mostSearched = 32
	first := max(len(l.kinds)-mostSearched, 0)
	kind := first + slices.Index(l.kinds[first:], message.Kind)
	if kind < first {
		kind, l.kinds = len(l.kinds), append(l.kinds, message.Kind)
	}
	head := int64(kind) * kindUnit
	parts := [...]int64{int64(message.About), message.Number, int64(message.List.Len())}
	for i, part := range parts {
		if part != 0 {
			head |= 1 << i
		}
	}
	b = binary.AppendVarint(b, head)
	for _, part := range parts {
		if part != 0 {
			b = binary.AppendVarint(b, part)
		}
	}
	for i := range message.List.Len() {
		b = binary.AppendVarint(b, int64(message.List.At(i)))
	}
	return b
}

// next takes the first number off. With none left it is 0.
func (p *packedSends) next() int64 {
	number, size := binary.Varint(*p)
	*p = (*p)[size:]
	return number
}

// hasOneOf reports whether one of some nodes sends. They ascend, and with nil any will do.
func (p packedSends) hasOneOf(nodes []int32) bool {
	node := int32(0)
	for range p.next() {
		node += int32(p.next())
		if _, found := slices.BinarySearch(nodes, node); found || nodes == nil {
			return true
		}
	}
	return false
}

func (l *sendLog) unpack(p packedSends, once bool, labels []sim.Label) []record.Send {
	sends, node := make([]record.Send, p.next()), int32(0)
	for i := range sends {
		node += int32(p.next())
		sends[i].Node = node
	}
	var items []sim.Label
	for i := range sends {
		if once {
			sends[i].Position = uint32(p.next())
		}
		head, message := p.next(), &sends[i].Message
		message.Kind, message.From = l.kinds[head/kindUnit], labels[sends[i].Node]
		if head&hasAbout != 0 {
			message.About = sim.Label(p.next())
		}
		if head&hasNumber != 0 {
			message.Number = p.next()
		}
		if head&hasList != 0 {
			items = items[:0]
			for range p.next() {
				items = append(items, sim.Label(p.next()))
			}
			message.List = sim.ListOf(items...)
		}
	}
	return sends
}
