package engine

import (
	"cmp"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// slotRun is the progress of one slot of the current stage.
type slotRun struct {
	index int
	table int
	// next is the frame of the execution that is under way or comes next, and due the round of the next work.
	next int64
	due  int64
	// place places the latest execution to begin.
	place schedule.Place

	members []int32
	// admitted counts the nodes of Machine.woken that have joined this slot.
	admitted int
	// actions holds each node's branch of the current step, from 1, or 0 for none.
	actions shared[uint8]
	// phase holds the executions of the current phase so far.
	phase   []*record.Execution
	running bool
	outcome *outcome
	played  int
	// turns holds those who have yet to speak, in a step where each speaks once.
	turns []record.Send

	// eventful is set once this phase cannot be the model for the next: it had an event, a what-if or a look at the clock.
	eventful bool
	events   int
	// repeating is set once a phase has changed nothing. The rest of the procedure
	// then repeats it, so the slot can rest, and later resume at any phase from skipFrom on.
	repeating bool
	skipFrom  int64
}

func (l *slotRun) current() *record.Execution { return l.phase[len(l.phase)-1] }

// detach makes a copied slot independent of its original.
func (l *slotRun) detach() {
	l.phase = slices.Clone(l.phase)
	if l.running {
		x := *l.current()
		x.Sends = slices.Clip(x.Sends)
		l.phase[len(l.phase)-1] = &x
	}
}

func (l *slotRun) schedule(m *Machine, frame int64) {
	l.next, l.due = frame, never
	if frame < m.stage.Executions {
		l.due = m.stage.Place(l.index, frame).Round(0)
	}
}

// expectNewcomers books an idle slot's next epoch, if anyone is waiting for it.
func (l *slotRun) expectNewcomers(m *Machine) {
	if !m.stage.InEpochs || len(l.members) > 0 || l.due != never || l.admitted == len(m.woken) {
		return
	}
	period := m.stage.Slots[l.index].Period
	frame := m.stage.FrameAt(m.now) / period * period
	if m.stage.Place(l.index, frame).Round(0) < m.now {
		frame += period
	}
	l.schedule(m, frame)
}

// skipAhead skips to the procedure's last phase, or to the phase of the checker's deadline.
func (l *slotRun) skipAhead(m *Machine) {
	l.skipFrom = l.place.Frame + 1
	l.schedule(m, l.skipUntil(m))
}

func (l *slotRun) skipUntil(m *Machine) int64 {
	steps, start := l.place.Part.Steps, l.place.PartStart()
	until := start + (l.place.Part.Phases-1)*steps
	if deadline := m.nodes.deadline(l.index); deadline > l.place.Frame && deadline < until {
		until = deadline - (deadline-start)%steps
	}
	return until
}

// catchUp brings a resting slot back to just before the machine's round. It
// resumes a whole phase early, so that the last change to any variable is seen.
func (l *slotRun) catchUp(m *Machine) {
	if !l.repeating || l.running || !l.place.EndsPhase() {
		return
	}
	steps := l.place.Part.Steps
	behind := max(m.stage.FrameAt(m.round)-l.skipFrom-steps, 0)
	if frame := l.skipFrom + behind - behind%steps; frame < l.next {
		l.schedule(m, frame)
	}
}

// play does the slot's work for the round in which it is due.
func (m *Machine) play(l *slotRun) error {
	m.now = l.due
	if !l.running {
		if err := m.begin(l); err != nil || !l.running {
			return err
		}
	}
	position := uint32(l.place.Elapsed(m.now) - 1)
	if l.current().Once {
		m.speakOnce(l, position)
	} else if err := m.deliver(l, position); err != nil {
		return err
	}
	if m.now == l.place.LastRound() {
		m.end(l)
	} else {
		l.findDue()
	}
	m.checkGoal(l)
	return nil
}

func (l *slotRun) findDue() {
	switch {
	case len(l.turns) > 0:
		l.due = l.place.Round(int64(l.turns[0].Position))
	case l.played < len(l.outcome.deliveries):
		l.due = l.place.Round(int64(l.outcome.deliveries[l.played].position))
	default:
		l.due = l.place.LastRound()
	}
}

func (m *Machine) admit(l *slotRun) {
	l.members = slices.Sorted(slices.Values(m.woken[l.admitted:]))
	l.admitted = len(m.woken)
	if m.stage.InEpochs {
		m.emit(l, record.Event{Round: m.now, Kind: record.EpochStarted, Subject: labelCount(l.members)})
	}
	m.nodes.judge(m, l, claims.EpochBegan)
	m.nodes.enter(m, l, 0)
}

func (m *Machine) begin(l *slotRun) error {
	if err := m.ctx.Err(); err != nil {
		return err
	}
	l.place = m.stage.Place(l.index, l.next)
	if m.stage.InEpochs && len(l.members) == 0 {
		m.admit(l)
	}
	if l.place.Step == 0 {
		l.phase, l.eventful = l.phase[:0], false
		m.nodes.beginPhase(l)
	}
	if m.world.dropsAt(m.now) {
		l.eventful = true
	}
	x := &record.Execution{Place: l.place, Repeat: l.repeating}
	l.phase, l.running, l.played, l.outcome = append(l.phase, x), true, 0, silence
	m.nodes.choose(m, l)
	if !x.Repeat {
		m.work += int64(len(l.members))/2 + 20
	}
	if x.Once {
		slices.SortStableFunc(l.turns, func(a, b record.Send) int { return cmp.Compare(a.Position, b.Position) })
		return nil
	}
	return m.planDeliveries(l, 0)
}

func (m *Machine) planDeliveries(l *slotRun, from int64) (err error) {
	senders := m.self.scratch[:0]
	for _, send := range l.current().Sends {
		senders = append(senders, send.Node)
	}
	m.self.scratch = senders
	l.outcome, err = m.run.finder.carry(m.ctx, request{m.world, m.now, senders, m.nodes.everyReception(l), from, l.outcome.deliveries[:l.played]})
	return err
}

// disturb tells a slot that the world has changed under it.
func (m *Machine) disturb(l *slotRun) error {
	l.eventful, l.repeating = true, false
	if !l.running || l.current().Once {
		return nil
	}
	err := m.planDeliveries(l, l.place.Elapsed(m.round))
	if err == nil {
		l.findDue()
	}
	return err
}

func (m *Machine) deliver(l *slotRun, position uint32) error {
	sends, deliveries := l.current().Sends, l.outcome.deliveries
	start := l.played
	for ; l.played < len(deliveries) && deliveries[l.played].position == position; l.played++ {
		d := deliveries[l.played]
		m.hand(l, &sends[d.send], d.to)
	}
	if l.played-start > 256 {
		return m.ctx.Err()
	}
	return nil
}

func (m *Machine) speakOnce(l *slotRun, position uint32) {
	x := l.current()
	first, speakers := len(x.Sends), m.self.scratch[:0]
	for ; len(l.turns) > 0 && l.turns[0].Position == position; l.turns = l.turns[1:] {
		send := l.turns[0]
		if m.world.Crashed(send.Node, m.now) {
			continue
		}
		if send.Message = m.nodes.send(m, l, send.Node); send.Message.Kind != nil {
			x.Sends, speakers = append(x.Sends, send), append(speakers, send.Node)
		}
	}
	m.self.scratch = speakers
	for i := range speakers {
		m.hand(l, &x.Sends[first+i], noListener)
	}
	m.run.finder.once(m.world, m.now, speakers, func(i int, to int32) { m.hand(l, &x.Sends[first+i], to) })
}

func (m *Machine) hand(l *slotRun, send *record.Send, to int32) {
	if !l.repeating {
		m.work++
	}
	switch {
	case to == noListener:
		if !l.repeating {
			m.lastSent.edit()[send.Node] = l.place.Round(0)
		}
		m.nodes.sent(m, l, send)
	case l.actions.items[to] != 0:
		m.nodes.hear(m, l, to, &send.Message)
	case send.Message.Kind.Wakes && m.woke.items[to] == record.Asleep:
		m.wake(l, to, send.Message.From)
	}
}

func (m *Machine) end(l *slotRun) {
	x := l.current()
	x.Missed, l.outcome, l.running = l.outcome.missed, nil, false
	if m.observer.Execution != nil {
		m.observer.Execution(x)
	}
	m.judgeUnlessRepeat(l, claims.Delivered)
	m.nodes.after(m, l)
	m.judgeUnlessRepeat(l, claims.ExecutionEnded)
	if l.place.EndsPhase() {
		m.judgeUnlessRepeat(l, claims.PhaseEnded)
	}
	if m.nodes.deadline(l.index) == l.place.Frame {
		m.nodes.judge(m, l, claims.DeadlinePassed)
	}
	switch {
	case l.place.EndsPart():
		m.endProcedure(l)
	case l.place.EndsPhase() && (l.repeating || !l.eventful && m.nodes.unchanged(l)):
		l.repeating = true
		l.skipAhead(m)
	default:
		l.schedule(m, l.next+1)
	}
	if circling := m.run.Endless && m.goal < x.Round(0) && m.now > m.run.lastProcedureStart(); !circling && (!x.Repeat || l.events > 0) {
		m.run.activity.note(x, l.events)
	}
	l.events = 0
}

func (m *Machine) judgeUnlessRepeat(l *slotRun, occasion claims.Occasion) {
	if !l.repeating {
		m.nodes.judge(m, l, occasion)
	}
}

func (m *Machine) endProcedure(l *slotRun) {
	l.repeating = false
	m.checkGoal(l)
	m.nodes.leave(m, l)
	m.nodes.judge(m, l, claims.ProcedureEnded)
	if !l.place.EndsEpoch() {
		m.nodes.enter(m, l, l.place.PartIndex+1)
		l.schedule(m, l.next+1)
		return
	}
	l.schedule(m, m.stage.Executions)
	if m.stage.InEpochs {
		l.members, l.actions = nil, shared[uint8]{make([]uint8, m.world.Net.Len()), true}
		l.expectNewcomers(m)
	}
}
