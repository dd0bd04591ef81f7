package engine

import (
	"cmp"
	"iter"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Channel holds the transmissions of one round. It is never stored: it follows from the execution's senders.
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
	execution := m.lastOfStageBefore
	if place.Stage == m.stage {
		execution = m.Execution(place.Slot)
	}
	if execution == nil || execution.Place != place || place.Round(position) != m.round {
		return Channel{Round: m.round, World: m.world}
	}
	return m.run.ChannelAt(execution, position)
}

// ChannelAt returns what is on the channel at a position of an execution. Any goroutine may call it.
func (r *Run) ChannelAt(execution *record.Execution, position int64) Channel {
	c := Channel{Round: execution.Round(position)}
	c.World = r.WorldAt(c.Round)
	block := position / r.Family.Width
	for _, send := range execution.Sends {
		own := int64(send.Position)
		if !execution.Once {
			own = r.finder.position(send.Node, block)
		}
		if own == position {
			c.add(send)
		}
	}
	return c
}

// Channels yields each position of an execution, from one on, at which anyone transmits. A channel is valid until the next.
// The execution must not be one in which each sender transmits once.
func (r *Run) Channels(execution *record.Execution, from int64) iter.Seq2[int64, Channel] {
	return func(yield func(int64, Channel) bool) {
		var turns []turn
		var c Channel
		for block := from / r.Family.Width; block < r.Family.Blocks; block++ {
			turns = turns[:0]
			for i, send := range execution.Sends {
				if position := r.finder.position(send.Node, block); position >= from {
					turns = append(turns, newTurn(position, i))
				}
			}
			slices.Sort(turns)
			for i := 0; i < len(turns); {
				position := turns[i].position()
				c = Channel{Round: execution.Round(int64(position)), Sends: c.Sends[:0], Transmitters: c.Transmitters[:0]}
				c.World = r.WorldAt(c.Round)
				for ; i < len(turns) && turns[i].position() == position; i++ {
					c.add(execution.Sends[turns[i].send()])
				}
				if len(c.Sends) > 0 && !yield(int64(position), c) {
					return
				}
			}
		}
	}
}

func (c *Channel) add(send record.Send) {
	if !c.World.Crashed(send.Node, c.Round) {
		c.Sends = append(c.Sends, send)
		c.Transmitters = append(c.Transmitters, send.Node)
	}
}

// Positions lists where a sender of an execution transmits.
func (r *Run) Positions(execution *record.Execution, send record.Send) []int64 {
	if execution.Once {
		return []int64{int64(send.Position)}
	}
	positions := make([]int64, r.Family.Blocks)
	for block := range positions {
		positions[block] = r.finder.position(send.Node, int64(block))
	}
	return positions
}

// Transmits reports whether a node transmits in this round.
func (c Channel) Transmits(node int32) bool {
	_, found := slices.BinarySearch(c.Transmitters, node)
	return found
}

// SINR is the ratio for a transmitter's message at a listener.
func (c Channel) SINR(from, to int32) float64 { return c.World.Net.SINR(c.Transmitters, from, to) }

// Fate says what becomes of a transmitter's message at one node.
func (c Channel) Fate(from, to int32) Fate {
	if !c.World.Net.InRange(from, to) {
		return OutOfRange
	}
	return c.fate(from, to, c.World.Net.Receives(c.Transmitters, from, to))
}

func (c Channel) fate(from, to int32, strongEnough bool) Fate {
	switch {
	case c.Transmits(to):
		return Sending
	case c.World.Crashed(to, c.Round) || c.World.Dropped(from, to, c.Round):
		return Withheld
	case strongEnough:
		return Heard
	}
	return Interfered
}

// Receptions lists the fate of every transmission at every neighbour, by sender and then listener.
func (c Channel) Receptions() []Reception {
	// Up to this many transmitters, exact sums cost less than setting up a Receiver.
	const fewEnoughToSum = 48
	net := c.World.Net
	listeners := make([][]int32, len(c.Transmitters))
	heard := make([][]bool, len(c.Transmitters))
	for i, from := range c.Transmitters {
		listeners[i] = net.Neighbours(from)
		heard[i] = make([]bool, len(listeners[i]))
	}
	if len(c.Transmitters) > fewEnoughToSum {
		sinr.NewReceiver(net).Resolve(c.Transmitters, listeners, heard)
	} else {
		for i, from := range c.Transmitters {
			for j, to := range listeners[i] {
				heard[i][j] = net.Receives(c.Transmitters, from, to)
			}
		}
	}
	var receptions []Reception
	for i, from := range c.Transmitters {
		for j, to := range listeners[i] {
			receptions = append(receptions, Reception{From: from, To: to, Fate: c.fate(from, to, heard[i][j])})
		}
	}
	return receptions
}

// Collisions picks out, for each listener that interference left with nothing, the strongest message that it lost.
func (c Channel) Collisions(receptions []Reception) []Reception {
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
	net := c.World.Net
	slices.SortStableFunc(lost, func(a, b Reception) int {
		return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(net.Distance(a.From, a.To), net.Distance(b.From, b.To)))
	})
	return slices.CompactFunc(lost, func(a, b Reception) bool { return a.To == b.To })
}

// Same reports whether two rounds have the same transmissions, and the same of them are heard.
func (c Channel) Same(other Channel) bool {
	if !slices.Equal(c.Sends, other.Sends) {
		return false
	}
	if c.World == other.World {
		return true
	}
	unheard := func(r Reception) bool { return r.Fate != Heard }
	return slices.Equal(slices.DeleteFunc(c.Receptions(), unheard), slices.DeleteFunc(other.Receptions(), unheard))
}

// StrongestInterferer is the transmitter, other than from, that is nearest to a listener. There must be one.
func (c Channel) StrongestInterferer(from, to int32) int32 {
	net := c.World.Net
	strongest := from
	for _, other := range c.Transmitters {
		if other != from && (strongest == from || net.Distance(other, to) < net.Distance(strongest, to)) {
			strongest = other
		}
	}
	return strongest
}

// Transmissions lists the round's transmissions as events.
func (c Channel) Transmissions() (events []record.Event) {
	for _, from := range c.Transmitters {
		events = append(events, record.Event{Round: c.Round, Kind: record.Transmitted, Node: c.World.Net.Labels[from]})
	}
	return events
}

// Events lists the round's transmissions, receptions and collisions.
func (c Channel) Events() []record.Event {
	events := c.Transmissions()
	labels := c.World.Net.Labels
	receptions := c.Receptions()
	for _, r := range receptions {
		if r.Fate == Heard {
			events = append(events, record.Event{Round: c.Round, Kind: record.Received, Node: labels[r.To], Peer: labels[r.From]})
		}
	}
	for _, r := range c.Collisions(receptions) {
		events = append(events, record.Event{Round: c.Round, Kind: record.Collision, Node: labels[r.To], Peer: labels[r.From]})
	}
	return events
}

// Message is what a node transmits in this round, or silence.
func (c Channel) Message(node int32) sim.Message {
	if i, found := slices.BinarySearch(c.Transmitters, node); found {
		return c.Sends[i].Message
	}
	return sim.Message{}
}
