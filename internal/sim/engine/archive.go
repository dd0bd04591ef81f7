package engine

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"

	"sinrdbg/internal/sim/sinr"
)

const (
	// archiveBytes bounds the archive, and entryBytes is the cost of an entry beyond its packing.
	archiveBytes = 8 << 20
	entryBytes   = 96
	// With fewer senders, an outcome is about as soon computed as found.
	fewestArchived = 16
	// With more, it would push out most others, and packing it would keep the user from stopping.
	mostArchived = 1 << 15
)

// archive keeps many outcomes of one world, packed to about 16 bytes a sender. The same senders
// can come again thousands of executions later: when tokens have gone round, in another slot, or in a replay.
type archive struct {
	world *World
	// entries are found by a hash of their key. The oldest, which order has first, make room for new ones.
	entries map[uint64]packedOutcome
	order   []uint64
	bytes   int
	// key is that of the last request, packed, and hash is its hash. Buffer is reused by add.
	key, buffer []byte
	hash        uint64
}

// packedOutcome is a key, and then varints: the numbers of deliveries, of listeners and of missed links, and each of those lists.
// A float32 follows for each sender's closeness. A listener is an index into its sender's neighbours, and a delivery to all lists none.
type packedOutcome []byte

var archiveSeed = maphash.MakeSeed()

func (req *request) mayBeArchived() bool {
	return len(req.senders) >= fewestArchived && len(req.senders) <= mostArchived && !req.everyReception && !req.oneOff && req.undisturbed()
}

// find returns nil if the outcome is not there. It can be no precedent.
func (a *archive) find(req request) *outcome {
	key, previous := binary.AppendUvarint(a.key[:0], uint64(len(req.senders))), int32(0)
	for _, node := range req.senders {
		key, previous = binary.AppendUvarint(key, uint64(node-previous)), node
	}
	a.key, a.hash = key, maphash.Bytes(archiveSeed, key)
	packed := a.entries[a.hash]
	if a.world != req.world || len(packed) < len(key) || !slices.Equal(packed[:len(key)], key) {
		return nil
	}
	return packed[len(key):].unpack(req)
}

// add keeps the outcome that find has just missed.
func (a *archive) add(out *outcome) {
	if a.world != out.world {
		a.world, a.entries, a.order, a.bytes = out.world, map[uint64]packedOutcome{}, nil, 0
	}
	if a.entries[a.hash] != nil {
		return
	}
	a.buffer = appendOutcome(append(a.buffer[:0], a.key...), out)
	a.entries[a.hash], a.order = slices.Clone(a.buffer), append(a.order, a.hash)
	for a.bytes += len(a.buffer) + entryBytes; a.bytes > archiveBytes; a.order = a.order[1:] {
		a.bytes -= len(a.entries[a.order[0]]) + entryBytes
		delete(a.entries, a.order[0])
	}
}

func appendOutcome(b []byte, out *outcome) []byte {
	put := func(number int32) { b = binary.AppendUvarint(b, uint64(uint32(number))) }
	put(int32(len(out.deliveries)))
	put(int32(len(out.listeners)))
	put(int32(len(out.missed)))
	previous := uint32(0)
	for _, d := range out.deliveries {
		put(int32(d.position - previous))
		put(d.send)
		put(d.end - d.from)
		previous = d.position
		listeners, all := out.listenersOf(d), out.world.Net.Neighbours(out.senders[d.send])
		if len(listeners) == len(all) {
			continue
		}
		index := int32(0)
		for _, node := range listeners {
			for all[index] != node {
				index++
			}
			put(index)
		}
	}
	for _, link := range out.missed {
		put(link.From)
		put(link.To)
	}
	for _, bound := range out.closeness {
		// The next float32 up is still a bound.
		b = binary.LittleEndian.AppendUint32(b, math.Float32bits(float32(bound))+1)
	}
	return b
}

func (p packedOutcome) unpack(req request) *outcome {
	at := 0
	next := func() int32 {
		number, size := binary.Uvarint(p[at:])
		at += size
		return int32(number)
	}
	out := &outcome{world: req.world, senders: slices.Clone(req.senders), closeness: make([]float64, len(req.senders))}
	out.deliveries, out.listeners = make([]delivery, next()), make([]int32, next())
	if missed := next(); missed > 0 {
		out.missed = make([]sinr.Link, missed)
	}
	var d delivery
	for i := range out.deliveries {
		d.position += uint32(next())
		d.send, d.from = next(), d.end
		d.end += next()
		out.deliveries[i] = d
		if d.isFirstTransmission() {
			continue
		}
		listeners, all := out.listenersOf(d), req.world.Net.Neighbours(req.senders[d.send])
		if len(listeners) == len(all) {
			copy(listeners, all)
			continue
		}
		for j := range listeners {
			listeners[j] = all[next()]
		}
	}
	for i := range out.missed {
		out.missed[i] = sinr.Link{From: next(), To: next()}
	}
	for i := range out.closeness {
		out.closeness[i] = float64(math.Float32frombits(binary.LittleEndian.Uint32(p[at+4*i:])))
	}
	return out
}
