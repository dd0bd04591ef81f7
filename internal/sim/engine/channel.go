package engine

import (
	"cmp"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Channel is what was on the channel in one round. The physics has no memory, so it is worked out when asked for.
type Channel struct {
	Round int64
	World *World
	// Sends and Transmitters ascend by node.
	Sends        []record.Send
	Transmitters []int32
}

// Reception is the fate of one transmission at one neighbour.
type Reception struct {
	From, To int32
	Fate     Fate
}

// Fate says whether a message arrived, or why not.
type Fate uint8

// The fates.
const (
	Heard Fate = iota
	// Interfered is a loss to interference.
	Interfered
	// Sending is a listener that was itself transmitting.
	Sending
	// Withheld is a dropped link or a crashed listener.
	Withheld
	OutOfRange
)

// Channel returns what is on the channel in the machine's round.
func (m *Machine) Channel() Channel {
	place, position := m.run.Schedule.Locate(m.round)
	x := m.closing
	if place.Stage == m.stage {
		x = m.Execution(place.Slot)
	}
	if x == nil || x.Place != place || place.Round(position) != m.round {
		return Channel{Round: m.round, World: m.world}
	}
	return m.run.ChannelAt(x, position)
}

// ChannelAt returns what is on the channel at a position of an execution. Any goroutine may call it.
func (r *Run) ChannelAt(x *record.Execution, position int64) Channel {
	e := Channel{Round: x.Round(position)}
	e.World = r.WorldAt(e.Round)
	block := position / r.Family.Width
	for _, send := range x.Sends {
		own := int64(send.Position)
		if !x.Once {
			own = r.finder.position(send.Node, block)
		}
		if own == position && !e.World.Crashed(send.Node, e.Round) {
			e.Sends, e.Transmitters = append(e.Sends, send), append(e.Transmitters, send.Node)
		}
	}
	return e
}

// Positions lists where a sender of an execution transmits.
func (r *Run) Positions(x *record.Execution, send record.Send) []int64 {
	if x.Once {
		return []int64{int64(send.Position)}
	}
	positions := make([]int64, r.Family.Blocks)
	for block := range positions {
		positions[block] = r.finder.position(send.Node, int64(block))
	}
	return positions
}

// Transmits reports whether a node transmits in this round.
func (e Channel) Transmits(node int32) bool {
	_, found := slices.BinarySearch(e.Transmitters, node)
	return found
}

// SINR is the ratio for a transmitter's message at a listener.
func (e Channel) SINR(from, to int32) float64 { return e.World.Net.SINR(e.Transmitters, from, to) }

// Fate says what becomes of a transmitter's message at one node.
func (e Channel) Fate(from, to int32) Fate {
	if !e.World.Net.InRange(from, to) {
		return OutOfRange
	}
	return e.fate(from, to, e.World.Net.Receives(e.Transmitters, from, to))
}

func (e Channel) fate(from, to int32, strongEnough bool) Fate {
	switch {
	case e.Transmits(to):
		return Sending
	case e.World.Crashed(to, e.Round) || e.World.Dropped(from, to, e.Round):
		return Withheld
	case strongEnough:
		return Heard
	}
	return Interfered
}

// Receptions lists the fate of every transmission at every neighbour, by sender and then listener.
func (e Channel) Receptions() []Reception {
	const fewEnoughToSum = 48
	net := e.World.Net
	listeners, heard := make([][]int32, len(e.Transmitters)), make([][]bool, len(e.Transmitters))
	for i, from := range e.Transmitters {
		listeners[i], heard[i] = net.Neighbours(from), make([]bool, len(net.Neighbours(from)))
		for j := 0; j < len(heard[i]) && len(e.Transmitters) <= fewEnoughToSum; j++ {
			heard[i][j] = net.Receives(e.Transmitters, from, listeners[i][j])
		}
	}
	if len(e.Transmitters) > fewEnoughToSum {
		sinr.NewReceiver(net).Resolve(e.Transmitters, listeners, heard)
	}
	var receptions []Reception
	for i, from := range e.Transmitters {
		for j, to := range listeners[i] {
			receptions = append(receptions, Reception{from, to, e.fate(from, to, heard[i][j])})
		}
	}
	return receptions
}

// Collisions picks out, for each listener that interference left with nothing, the strongest message that it lost.
func (e Channel) Collisions(receptions []Reception) []Reception {
	served := map[int32]bool{}
	for _, r := range receptions {
		if r.Fate == Heard {
			served[r.To] = true
		}
	}
	var lost []Reception
	for _, r := range receptions {
		if r.Fate == Interfered && !served[r.To] {
			lost = append(lost, r)
		}
	}
	net := e.World.Net
	slices.SortStableFunc(lost, func(a, b Reception) int {
		return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(net.Distance(a.From, a.To), net.Distance(b.From, b.To)))
	})
	return slices.CompactFunc(lost, func(a, b Reception) bool { return a.To == b.To })
}

// Same reports whether two rounds have the same transmissions, and the same of them are heard.
func (e Channel) Same(other Channel) bool {
	if !slices.Equal(e.Sends, other.Sends) {
		return false
	}
	unheard := func(r Reception) bool { return r.Fate != Heard }
	return e.World == other.World || slices.Equal(slices.DeleteFunc(e.Receptions(), unheard), slices.DeleteFunc(other.Receptions(), unheard))
}

// StrongestInterferer is the strongest interferer with from's message at a listener. There must be one.
func (e Channel) StrongestInterferer(from, to int32) int32 {
	loudest, net := from, e.World.Net
	for _, other := range e.Transmitters {
		if other != from && (loudest == from || net.Distance(other, to) < net.Distance(loudest, to)) {
			loudest = other
		}
	}
	return loudest
}

// Events lists the physics' own events of the round.
func (e Channel) Events() []record.Event {
	var events []record.Event
	labels, receptions := e.World.Net.Labels, e.Receptions()
	for _, from := range e.Transmitters {
		events = append(events, record.Event{Round: e.Round, Kind: record.Transmitted, Node: labels[from]})
	}
	for _, r := range receptions {
		if r.Fate == Heard {
			events = append(events, record.Event{Round: e.Round, Kind: record.Received, Node: labels[r.To], Peer: labels[r.From]})
		}
	}
	for _, r := range e.Collisions(receptions) {
		events = append(events, record.Event{Round: e.Round, Kind: record.Collision, Node: labels[r.To], Peer: labels[r.From]})
	}
	return events
}

// Message is what a node transmits in this round, or silence.
func (e Channel) Message(node int32) sim.Message {
	if i, found := slices.BinarySearch(e.Transmitters, node); found {
		return e.Sends[i].Message
	}
	return sim.Message{}
}
