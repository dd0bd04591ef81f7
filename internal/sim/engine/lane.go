package engine

import (
	"cmp"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// lane is the progress of one lane of the current stage.
type lane struct {
	index int
	bank  int
	// next is the frame of the execution that is under way or comes next, and due the round of the next work.
	next int64
	due  int64
	// spot places the latest execution to begin.
	spot schedule.Spot

	members []int32
	// admitted counts the nodes of Machine.woken that have joined this lane.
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
	// echoing is set once a phase has changed nothing. The rest of the procedure
	// then repeats it, so the lane can rest, and later resume at any phase from restFrom on.
	echoing  bool
	restFrom int64
}

func (l *lane) current() *record.Execution { return l.phase[len(l.phase)-1] }

// detach makes a copied lane independent of its original.
func (l *lane) detach() {
	l.phase = slices.Clone(l.phase)
	if l.running {
		x := *l.current()
		x.Sends = slices.Clip(x.Sends)
		l.phase[len(l.phase)-1] = &x
	}
}

func (l *lane) schedule(m *Machine, frame int64) {
	l.next, l.due = frame, never
	if frame < m.stage.Executions {
		l.due = m.stage.Spot(l.index, frame).Round(0)
	}
}

// expectNewcomers books an idle slot's next epoch, if anyone is waiting for it.
func (l *lane) expectNewcomers(m *Machine) {
	if !m.stage.Slotted || len(l.members) > 0 || l.due != never || l.admitted == len(m.woken) {
		return
	}
	period := m.stage.Lanes[l.index].Period
	frame := m.stage.FrameAt(m.now) / period * period
	if m.stage.Spot(l.index, frame).Round(0) < m.now {
		frame += period
	}
	l.schedule(m, frame)
}

// rest skips to the procedure's last phase, or to the phase of the referee's deadline.
func (l *lane) rest(m *Machine) {
	l.restFrom = l.spot.Frame + 1
	l.schedule(m, l.restUntil(m))
}

func (l *lane) restUntil(m *Machine) int64 {
	steps, start := l.spot.Part.Steps, l.spot.PartStart()
	until := start + (l.spot.Part.Phases-1)*steps
	if deadline := m.nodes.deadline(l.index); deadline > l.spot.Frame && deadline < until {
		until = deadline - (deadline-start)%steps
	}
	return until
}

// rouse brings a resting lane back to just before the machine's round. It
// resumes a whole phase early, so that the last change to any variable is seen.
func (l *lane) rouse(m *Machine) {
	if !l.echoing || l.running || !l.spot.EndsPhase() {
		return
	}
	steps := l.spot.Part.Steps
	behind := max(m.stage.FrameAt(m.round)-l.restFrom-steps, 0)
	if frame := l.restFrom + behind - behind%steps; frame < l.next {
		l.schedule(m, frame)
	}
}

// play does the lane's work for the round in which it is due.
func (m *Machine) play(l *lane) error {
	m.now = l.due
	if !l.running {
		if err := m.begin(l); err != nil || !l.running {
			return err
		}
	}
	position := uint32(l.spot.Elapsed(m.now) - 1)
	if l.current().Once {
		m.speakOnce(l, position)
	} else if err := m.deliver(l, position); err != nil {
		return err
	}
	if m.now == l.spot.LastRound() {
		m.end(l)
	} else {
		l.findDue()
	}
	m.checkGoal(l)
	return nil
}

func (l *lane) findDue() {
	switch {
	case len(l.turns) > 0:
		l.due = l.spot.Round(int64(l.turns[0].Position))
	case l.played < len(l.outcome.deliveries):
		l.due = l.spot.Round(int64(l.outcome.deliveries[l.played].position))
	default:
		l.due = l.spot.LastRound()
	}
}

func (m *Machine) admit(l *lane) {
	l.members = slices.Sorted(slices.Values(m.woken[l.admitted:]))
	l.admitted = len(m.woken)
	if m.stage.Slotted {
		m.emit(l, record.Event{Round: m.now, Kind: record.EpochStarted, Subject: labelCount(l.members)})
	}
	m.nodes.judge(m, l, claims.EpochBegan)
	m.nodes.enter(m, l, 0)
}

func (m *Machine) begin(l *lane) error {
	if err := m.ctx.Err(); err != nil {
		return err
	}
	l.spot = m.stage.Spot(l.index, l.next)
	if m.stage.Slotted && len(l.members) == 0 {
		m.admit(l)
	}
	if l.spot.Step == 0 {
		l.phase, l.eventful = l.phase[:0], false
		m.nodes.beginPhase(l)
	}
	if m.world.dropsAt(m.now) {
		l.eventful = true
	}
	x := &record.Execution{Spot: l.spot, Echo: l.echoing}
	l.phase, l.running, l.played, l.outcome = append(l.phase, x), true, 0, silence
	m.nodes.choose(m, l)
	if !x.Echo {
		m.work += int64(len(l.members))/2 + 20
	}
	if x.Once {
		slices.SortStableFunc(l.turns, func(a, b record.Send) int { return cmp.Compare(a.Position, b.Position) })
		return nil
	}
	return m.planDeliveries(l, 0)
}

func (m *Machine) planDeliveries(l *lane, from int64) (err error) {
	senders := m.self.scratch[:0]
	for _, send := range l.current().Sends {
		senders = append(senders, send.Node)
	}
	m.self.scratch = senders
	l.outcome, err = m.run.air.carry(m.ctx, request{m.world, m.now, senders, m.nodes.everyReception(l), from, l.outcome.deliveries[:l.played]})
	return err
}

// disturb tells a lane that the world has changed under it.
func (m *Machine) disturb(l *lane) error {
	l.eventful, l.echoing = true, false
	if !l.running || l.current().Once {
		return nil
	}
	err := m.planDeliveries(l, l.spot.Elapsed(m.round))
	if err == nil {
		l.findDue()
	}
	return err
}

func (m *Machine) deliver(l *lane, position uint32) error {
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

func (m *Machine) speakOnce(l *lane, position uint32) {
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
		m.hand(l, &x.Sends[first+i], spoke)
	}
	m.run.air.once(m.world, m.now, speakers, func(i int, to int32) { m.hand(l, &x.Sends[first+i], to) })
}

func (m *Machine) hand(l *lane, send *record.Send, to int32) {
	if !l.echoing {
		m.work++
	}
	switch {
	case to == spoke:
		if !l.echoing {
			m.lastSent.edit()[send.Node] = l.spot.Round(0)
		}
		m.nodes.sent(m, l, send)
	case l.actions.items[to] != 0:
		m.nodes.hear(m, l, to, &send.Message)
	case send.Message.Kind.Wakes && m.woke.items[to] == record.Asleep:
		m.wake(l, to, send.Message.From)
	}
}

func (m *Machine) end(l *lane) {
	x := l.current()
	x.Missed, l.outcome, l.running = l.outcome.missed, nil, false
	if m.observer.Execution != nil {
		m.observer.Execution(x)
	}
	m.judgeUnlessEcho(l, claims.Delivered)
	m.nodes.after(m, l)
	m.judgeUnlessEcho(l, claims.ExecutionEnded)
	if l.spot.EndsPhase() {
		m.judgeUnlessEcho(l, claims.PhaseEnded)
	}
	if m.nodes.deadline(l.index) == l.spot.Frame {
		m.nodes.judge(m, l, claims.DeadlinePassed)
	}
	switch {
	case l.spot.EndsPart():
		m.endProcedure(l)
	case l.spot.EndsPhase() && (l.echoing || !l.eventful && m.nodes.unchanged(l)):
		l.echoing = true
		l.rest(m)
	default:
		l.schedule(m, l.next+1)
	}
	if circling := m.run.Endless && m.goal < x.Round(0) && m.now > m.run.lastProcedureStart(); !circling && (!x.Echo || l.events > 0) {
		m.run.chart.note(x, l.events)
	}
	l.events = 0
}

func (m *Machine) judgeUnlessEcho(l *lane, occasion claims.Occasion) {
	if !l.echoing {
		m.nodes.judge(m, l, occasion)
	}
}

func (m *Machine) endProcedure(l *lane) {
	l.echoing = false
	m.checkGoal(l)
	m.nodes.leave(m, l)
	m.nodes.judge(m, l, claims.ProcedureEnded)
	if !l.spot.EndsEpoch() {
		m.nodes.enter(m, l, l.spot.PartIndex+1)
		l.schedule(m, l.next+1)
		return
	}
	l.schedule(m, m.stage.Executions)
	if m.stage.Slotted {
		l.members, l.actions = nil, shared[uint8]{make([]uint8, m.world.Net.Len()), true}
		l.expectNewcomers(m)
	}
}
