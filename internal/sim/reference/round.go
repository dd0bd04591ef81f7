package reference

import (
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Receive decides one round by summing every transmitter at every listener, for every sender.
func Receive(net *sinr.Network, transmitters []int32) (received []sinr.Link) {
	for _, from := range transmitters {
		for to := range int32(net.Len()) {
			if net.Receives(transmitters, from, to) && !slices.Contains(transmitters, to) {
				received = append(received, sinr.Link{From: from, To: to})
			}
		}
	}
	return received
}

func (e *Engine[S]) procedure(slot *slotRun[S], part int) *sim.Procedure[S] {
	return e.Plan.Stages[e.stage.Index].Slots[slot.place.Slot].Parts[part].Procedure
}

func (e *Engine[S]) play(slot *slotRun[S], place schedule.Place, position int64) {
	slot.place = place
	if e.stage.InEpochs && position == 0 && place.Frame == place.EpochStart() {
		e.admit(slot)
	}
	if e.stage.InEpochs && len(slot.members) == 0 {
		return
	}
	step := &e.procedure(slot, place.PartIndex).Steps[place.Step]
	if position == 0 {
		e.begin(slot, step)
	}
	e.transmit(slot, step, position)
	if position == e.Schedule.Z-1 {
		e.end(slot, step)
	}
	e.checkGoal(slot)
}

func (e *Engine[S]) begin(slot *slotRun[S], step *sim.Step[S]) {
	if slot.place.Step == 0 {
		slot.phase = nil
	}
	execution := &record.Execution{Place: slot.place, Once: step.Once != nil}
	slot.phase = append(slot.phase, execution)
	slot.spoken = map[int32]bool{}
	slot.delivered = map[sinr.Link]bool{}
	slot.actions = make([]*sim.Action[S], e.Net.Len())
	slot.speakAt = slices.Repeat([]int64{-1}, e.Net.Len())
	for _, node := range slot.members {
		state := e.Tables[slot.place.Table()][node]
		i := slices.IndexFunc(step.During, func(a sim.Action[S]) bool { return a.When == nil || a.When(state) })
		if i < 0 || e.crashed[node] {
			continue
		}
		slot.actions[node] = &step.During[i]
		if step.During[i].Send != nil && execution.Once {
			slot.speakAt[node] = step.Once(state)
			continue
		}
		e.visit(node, step.During[i].Line)
		if step.During[i].Send != nil {
			e.compose(slot, node, 0)
		}
	}
}

// compose asks a node for its message, on a copy of its state, and adds that to the execution.
func (e *Engine[S]) compose(slot *slotRun[S], node int32, position int64) {
	message := slot.actions[node].Send(self[S]{engine: e, slot: slot, node: node}, new(*e.Tables[slot.place.Table()][node]))
	if message.Kind != nil {
		execution := slot.phase[len(slot.phase)-1]
		message.From = e.Net.Labels[node]
		execution.Sends = append(execution.Sends, record.Send{Node: node, Position: uint32(position), Message: message})
	}
}

func (e *Engine[S]) transmit(slot *slotRun[S], step *sim.Step[S], position int64) {
	execution := slot.phase[len(slot.phase)-1]
	for _, node := range slot.members {
		if slot.speakAt[node] == position && !e.crashed[node] {
			e.compose(slot, node, position)
		}
	}
	e.Messages = map[int32]sim.Message{}
	for _, send := range execution.Sends {
		selected := e.setup.Family.Selects(int64(send.Message.From), position)
		if execution.Once {
			selected = int64(send.Position) == position
		}
		if selected && !e.crashed[send.Node] {
			e.Transmitters = append(e.Transmitters, send.Node)
			e.Messages[send.Node] = send.Message
		}
	}
	for _, node := range e.Transmitters {
		if !slot.spoken[node] {
			slot.spoken[node] = true
			e.spoke(slot, node, e.Messages[node])
		}
	}
	for _, link := range Receive(e.Net, e.Transmitters) {
		if e.crashed[link.To] || e.dropped[link] >= e.Round {
			continue
		}
		e.Received = append(e.Received, link)
		if !slot.delivered[link] || step.EveryReception {
			slot.delivered[link] = true
			e.hear(slot, link.To, e.Messages[link.From])
		}
	}
}

func (e *Engine[S]) spoke(slot *slotRun[S], node int32, message sim.Message) {
	e.checker.Spoke(node, message)
	action := slot.actions[node]
	if slot.phase[len(slot.phase)-1].Once {
		e.visit(node, action.Line)
	}
	if action.Sent != nil {
		e.change(slot, node, func(n sim.Node, s *S) { action.Sent(n, s, message) })
	}
}

func (e *Engine[S]) hear(slot *slotRun[S], node int32, message sim.Message) {
	if e.Woke[node] == record.Asleep && message.Kind.Wakes {
		e.wake(slot, node, message.From)
	}
	if action := slot.actions[node]; action != nil && action.Hear != nil {
		// Heeds is left out here, so that agreement shows that it only saves time.
		if e.change(slot, node, func(n sim.Node, s *S) { action.Hear(n, s, message) }) {
			e.visit(node, action.HearLine)
		}
	}
}

func (e *Engine[S]) end(slot *slotRun[S], step *sim.Step[S]) {
	execution := slot.phase[len(slot.phase)-1]
	for _, send := range execution.Sends {
		for to := range int32(e.Net.Len()) {
			link := sinr.Link{From: send.Node, To: to}
			neighbour := to != send.Node && e.Net.InRange(send.Node, to)
			alive := !e.crashed[to] && !e.crashed[send.Node]
			if !execution.Once && neighbour && alive && !slot.delivered[link] {
				execution.Missed = append(execution.Missed, link)
			}
		}
	}
	e.judge(slot, claims.Delivered)
	e.apply(slot, step.After)
	e.judge(slot, claims.ExecutionEnded)
	if slot.place.EndsPhase() {
		e.judge(slot, claims.PhaseEnded)
	}
	if e.checker.Deadline(slot.place.Slot) == slot.place.Frame {
		e.judge(slot, claims.DeadlinePassed)
	}
	if !slot.place.EndsPart() {
		return
	}
	e.checkGoal(slot)
	e.apply(slot, e.procedure(slot, slot.place.PartIndex).Leave)
	e.judge(slot, claims.ProcedureEnded)
	if !slot.place.EndsEpoch() {
		e.apply(slot, e.procedure(slot, slot.place.PartIndex+1).Enter)
	} else if e.stage.InEpochs {
		slot.members = nil
	}
}

func (e *Engine[S]) apply(slot *slotRun[S], rules []sim.Rule[S]) {
	for _, node := range slot.members {
		for _, rule := range rules {
			if e.crashed[node] || rule.When != nil && !rule.When(e.Tables[slot.place.Table()][node]) {
				continue
			}
			e.visit(node, rule.Line)
			if rule.Do != nil {
				e.change(slot, node, rule.Do)
			}
		}
	}
}

// change runs a protocol's code at a node, and reports whether its state changed.
func (e *Engine[S]) change(slot *slotRun[S], node int32, do func(sim.Node, *S)) bool {
	table := e.Tables[slot.place.Table()]
	before, after := table[node], *table[node]
	do(self[S]{engine: e, slot: slot, node: node}, &after)
	if after == *before {
		return false
	}
	e.checker.Changed(slot.place.Slot, node, before, &after)
	table[node] = &after
	return true
}

func (e *Engine[S]) visit(node int32, line *sim.Line) {
	if line != nil {
		e.Visits = append(e.Visits, Visit{Node: node, Line: line})
	}
}

// self is the sim.Node that a protocol's code is given.
type self[S comparable] struct {
	engine *Engine[S]
	slot   *slotRun[S]
	node   int32
}

func (s self[S]) Label() sim.Label    { return s.engine.Net.Labels[s.node] }
func (s self[S]) Count() int          { return s.engine.Net.Len() }
func (s self[S]) LabelMax() sim.Label { return sim.Label(s.engine.setup.Family.LabelMax) }
func (s self[S]) Round() int64        { return s.engine.Round }
func (s self[S]) Position() int64     { return max(s.slot.place.Elapsed(s.engine.Round)-1, 0) }

func (s self[S]) Positions() (positions sim.List) {
	for position := range s.engine.Schedule.Z {
		if s.engine.setup.Family.Selects(int64(s.Label()), position) {
			positions = positions.Append(sim.Label(position))
		}
	}
	return positions
}

func (s self[S]) Emit(kind *sim.EventKind, peer, subject sim.Label) {
	s.engine.emit(record.Event{Round: s.engine.Round, Kind: kind, Node: s.Label(), Peer: peer, Subject: subject})
}
