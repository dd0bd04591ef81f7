package debug

import (
	"slices"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// Breakpoint waits for an event, a round or a line. With none of those, it
// waits for its condition to become true, or for its watched value to change.
type Breakpoint struct {
	// Saved is the workspace's own record, with the counts. The rest is parsed from its command, unless that has a Problem.
	Saved   *scenario.Breakpoint
	Problem error
	Kind    *sim.EventKind
	Round   int64
	// Line is in our listing. If Kind is set too, it is the line that stands for that event.
	Line *sim.Line
	// Paper, unless 0, is a line of the paper's algorithm. Any step of Line's listing that carries it out counts, and no other.
	Paper sim.Label
	// AskedPaper is the paper's line as typed. It is lower than Paper if it has no step of its own.
	AskedPaper sim.Label
	// Node, unless 0, is the only node that counts.
	Node      sim.Label
	Condition *expr.Expression
	Watched   *expr.Expression
	// Temporary breakpoints are deleted when they stop a search.
	Temporary bool
}

// NoRound is the Round of a breakpoint that waits for something else.
const NoRound = -1

// Continuous is the expression of a breakpoint that has nothing else to wait for, and so is evaluated in every round.
func (b *Breakpoint) Continuous() *expr.Expression {
	if b.Kind != nil || b.Line != nil || b.Round != NoRound {
		return nil
	}
	if b.Watched != nil {
		return b.Watched
	}
	return b.Condition
}

func isPhysical(kind *sim.EventKind) bool {
	return kind == record.Transmitted || kind == record.Received || kind == record.Collision
}

// depth says which rounds a scan must look at for the breakpoint, beyond those in which something that it watches changes.
func (b *Breakpoint) depth() engine.Depth {
	switch e := b.Continuous(); {
	case e != nil && e.Ticks():
		return engine.EveryRound
	case e != nil && e.ReadsTraffic():
		return engine.Transmissions
	case b.waitsForStep():
		return engine.Changes
	case isPhysical(b.Kind):
		return engine.Transmissions
	}
	return engine.OnlyEvents
}

// Slow reports whether the breakpoint forbids skipping repeats.
func (b *Breakpoint) Slow() bool {
	if e := b.Continuous(); e != nil {
		return !e.Repeats(false)
	}
	return b.depth() > engine.OnlyEvents && b.Condition != nil && !b.Condition.Repeats(true)
}

// SeesEveryMessage reports whether the breakpoint's condition must be evaluated for each transmission or reception in the network.
func (b *Breakpoint) SeesEveryMessage() bool {
	return isPhysical(b.Kind) && b.Node == 0 && b.Condition != nil && b.Condition.ChannelPart() == nil
}

func (b *Breakpoint) matches(event record.Event) bool {
	return event.Kind == b.Kind && (b.Node == 0 || b.Node == event.Node)
}

// candidates lists what in a round would trigger the breakpoint, its condition aside.
func (b *Breakpoint) candidates(m *engine.Machine, events []record.Event) (found []record.Event) {
	switch {
	case b.Round == m.Round():
		return []record.Event{{}}
	case b.waitsForStep():
		return b.arrivals(m)
	}
	for _, event := range events {
		if b.matches(event) {
			found = append(found, event)
		}
	}
	return found
}

func (b *Breakpoint) waitsForStep() bool { return b.Line != nil && b.Kind == nil }

// covers reports whether a step with this line triggers the breakpoint.
func (b *Breakpoint) covers(line *sim.Line) bool {
	if b.Paper != 0 {
		return protocol.CarriesOut(line, b.Line.Listing, b.Paper)
	}
	return protocol.SameLine(line, b.Line)
}

// lineOf is the step's own copy of the line at which a node triggered the breakpoint, or nil if it is on no line.
func (b *Breakpoint) lineOf(m *engine.Machine, label sim.Label) *sim.Line {
	if !b.waitsForStep() {
		return b.Line
	}
	for _, visit := range m.Visits() {
		if m.Net().Labels[visit.Node] == label && b.covers(visit.Line) {
			return visit.Line
		}
	}
	return b.Line
}

// arrivals lists the nodes that arrive at the breakpoint's line, as events.
func (b *Breakpoint) arrivals(m *engine.Machine) (found []record.Event) {
	for _, visit := range m.Visits() {
		label := m.Net().Labels[visit.Node]
		if b.covers(visit.Line) && (b.Node == 0 || b.Node == label) {
			found = append(found, record.Event{Round: m.Round(), Kind: record.AtLine, Node: label})
		}
	}
	return found
}

// physicalEvents works out a round's receptions, which is slow, only if they can concern the breakpoint's node.
func (b *Breakpoint) physicalEvents(channel engine.Channel) []record.Event {
	net := channel.World.Net
	node, named := net.Index(b.Node)
	reaches := func(from int32) bool { return net.InRange(from, node) }
	if b.Kind == record.Transmitted {
		return channel.Transmissions()
	}
	if named && !slices.ContainsFunc(channel.Transmitters, reaches) {
		return nil
	}
	return channel.Events()
}
