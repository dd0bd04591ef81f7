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

func (e *Engine[S]) procedure(l *slot[S], part int) *sim.Procedure[S] {
	return e.Plan.Stages[e.stage.Index].Slots[l.place.Slot].Parts[part].Procedure
}

func (e *Engine[S]) play(l *slot[S], place schedule.Place, position int64) {
	l.place = place
	if e.stage.InEpochs && position == 0 && place.Frame == place.EpochStart() {
		e.admit(l)
	}
	if e.stage.InEpochs && len(l.members) == 0 {
		return
	}
	step := &e.procedure(l, place.PartIndex).Steps[place.Step]
	if position == 0 {
		e.begin(l, step)
	}
	e.transmit(l, step, position)
	if position == e.Schedule.Z-1 {
		e.end(l, step)
	}
	e.checkGoal(l)
}

func (e *Engine[S]) begin(l *slot[S], step *sim.Step[S]) {
	if l.place.Step == 0 {
		l.phase = nil
	}
	x := &record.Execution{Place: l.place, Once: step.Once != nil}
	l.phase, l.spoken, l.delivered = append(l.phase, x), map[int32]bool{}, map[sinr.Link]bool{}
	l.actions, l.speakAt = make([]*sim.Action[S], e.Net.Len()), slices.Repeat([]int64{-1}, e.Net.Len())
	for _, node := range l.members {
		state := e.Tables[l.place.Table()][node]
		i := slices.IndexFunc(step.During, func(a sim.Action[S]) bool { return a.When == nil || a.When(state) })
		if i < 0 || e.crashed[node] {
			continue
		}
		l.actions[node] = &step.During[i]
		if step.During[i].Send != nil && x.Once {
			l.speakAt[node] = step.Once(state)
			continue
		}
		e.visit(node, step.During[i].Line)
		if step.During[i].Send != nil {
			e.compose(l, node, 0)
		}
	}
}

func (e *Engine[S]) compose(l *slot[S], node int32, position int64) {
	message := l.actions[node].Send(self[S]{e, l, node}, new(*e.Tables[l.place.Table()][node]))
	if x := l.phase[len(l.phase)-1]; message.Kind != nil {
		message.From = e.Net.Labels[node]
		x.Sends = append(x.Sends, record.Send{Node: node, Position: uint32(position), Message: message})
	}
}

func (e *Engine[S]) transmit(l *slot[S], step *sim.Step[S], position int64) {
	x := l.phase[len(l.phase)-1]
	for _, node := range l.members {
		if l.speakAt[node] == position && !e.crashed[node] {
			e.compose(l, node, position)
		}
	}
	messages := map[int32]sim.Message{}
	for _, send := range x.Sends {
		selected := e.setup.Family.Selects(int64(send.Message.From), position)
		if x.Once {
			selected = int64(send.Position) == position
		}
		if selected && !e.crashed[send.Node] {
			e.Transmitters, messages[send.Node] = append(e.Transmitters, send.Node), send.Message
		}
	}
	for _, node := range e.Transmitters {
		if !l.spoken[node] {
			l.spoken[node] = true
			e.spoke(l, node, messages[node])
		}
	}
	for _, link := range Receive(e.Net, e.Transmitters) {
		if e.crashed[link.To] || e.dropped[link] >= e.Round {
			continue
		}
		e.Received = append(e.Received, link)
		if !l.delivered[link] || step.EveryReception {
			l.delivered[link] = true
			e.hear(l, link.To, messages[link.From])
		}
	}
}

func (e *Engine[S]) spoke(l *slot[S], node int32, message sim.Message) {
	e.checker.Spoke(node, message)
	action := l.actions[node]
	if l.phase[len(l.phase)-1].Once {
		e.visit(node, action.Line)
	}
	if action.Sent != nil {
		e.change(l, node, func(n sim.Node, s *S) { action.Sent(n, s, message) })
	}
}

func (e *Engine[S]) hear(l *slot[S], node int32, message sim.Message) {
	switch action := l.actions[node]; {
	case e.Woke[node] == record.Asleep && message.Kind.Wakes:
		e.wake(l, node, message.From)
	case action != nil && action.Hear != nil:
		// Heeds is left out here, so that agreement shows that it only saves time.
		if e.change(l, node, func(n sim.Node, s *S) { action.Hear(n, s, message) }) {
			e.visit(node, action.HearLine)
		}
	}
}

func (e *Engine[S]) end(l *slot[S], step *sim.Step[S]) {
	x := l.phase[len(l.phase)-1]
	for _, send := range x.Sends {
		for to := range int32(e.Net.Len()) {
			link := sinr.Link{From: send.Node, To: to}
			if !x.Once && to != send.Node && e.Net.InRange(send.Node, to) && !l.delivered[link] && !e.crashed[to] && !e.crashed[send.Node] {
				x.Missed = append(x.Missed, link)
			}
		}
	}
	e.judge(l, claims.Delivered)
	e.apply(l, step.After)
	e.judge(l, claims.ExecutionEnded)
	if l.place.EndsPhase() {
		e.judge(l, claims.PhaseEnded)
	}
	if e.checker.Deadline(l.place.Slot) == l.place.Frame {
		e.judge(l, claims.DeadlinePassed)
	}
	if !l.place.EndsPart() {
		return
	}
	e.checkGoal(l)
	e.apply(l, e.procedure(l, l.place.PartIndex).Leave)
	e.judge(l, claims.ProcedureEnded)
	if !l.place.EndsEpoch() {
		e.apply(l, e.procedure(l, l.place.PartIndex+1).Enter)
	} else if e.stage.InEpochs {
		l.members = nil
	}
}

func (e *Engine[S]) apply(l *slot[S], rules []sim.Rule[S]) {
	for _, node := range l.members {
		for _, rule := range rules {
			if e.crashed[node] || rule.When != nil && !rule.When(e.Tables[l.place.Table()][node]) {
				continue
			}
			if e.visit(node, rule.Line); rule.Do != nil {
				e.change(l, node, rule.Do)
			}
		}
	}
}

func (e *Engine[S]) change(l *slot[S], node int32, do func(sim.Node, *S)) bool {
	table := e.Tables[l.place.Table()]
	before, after := table[node], *table[node]
	if do(self[S]{e, l, node}, &after); after == *before {
		return false
	}
	e.checker.Changed(l.place.Slot, node, before, &after)
	table[node] = &after
	return true
}

func (e *Engine[S]) visit(node int32, line *sim.Line) {
	if line != nil {
		e.Visits = append(e.Visits, Visit{node, line})
	}
}

type self[S comparable] struct {
	engine *Engine[S]
	slot   *slot[S]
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
