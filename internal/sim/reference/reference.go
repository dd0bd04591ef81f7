// Package reference is the plain engine against which the fast one is tested
// and measured. It visits every round and every node, and sums every pair. It
// skips nothing, keeps no history, and shares no code with package engine.
package reference

import (
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/sim"
)

// Engine stands at the end of a round. Its exported fields describe that round.
type Engine[S comparable] struct {
	Round        int64
	Schedule     *schedule.Schedule
	Net          *sinr.Network
	Tables       [][]*S
	Woke         []int64
	Ledger       claims.Ledger
	Goal         int64
	Events       []record.Event
	Transmitters []int32
	Messages     map[int32]sim.Message
	Received     []sinr.Link
	Visits       []Visit
	Plan         protocol.Plan[S]

	setup   protocol.Setup
	checker claims.Checker[S]
	stage   *schedule.StageClock
	slots   []*slotRun[S]
	whatIfs []whatif.Intervention
	crashed []bool
	// wokenBy holds who woke each node that a message woke.
	wokenBy map[int32]sim.Label
	// dropped holds the last round in which each dropped link is down.
	dropped map[sinr.Link]int64
}

// Visit says that a node arrived at a line.
type Visit struct {
	Node int32
	Line *sim.Line
}

// slotRun is the progress of one slot of the current stage.
type slotRun[S comparable] struct {
	place   schedule.Place
	members []int32
	// admitted marks the nodes that are members, or were in an earlier epoch.
	admitted []bool
	// phase holds the executions of the current phase so far.
	phase []*record.Execution

	// The rest describe the current execution.
	actions []*sim.Action[S]
	// speakAt holds each node's position in a step where each transmits once, or −1.
	speakAt   []int64
	spoken    map[int32]bool
	delivered map[sinr.Link]bool
}

// New returns an engine at round 0. Goal is −1 until the goal is met.
func New[S comparable](
	p protocol.Protocol[S], setup protocol.Setup, net *sinr.Network, awake []int32, whatIfs []whatif.Intervention,
) (*Engine[S], error) {
	plan := p.Build(setup)
	clock, err := schedule.NewSchedule(plan.Stages, setup.Family.Length())
	if err != nil {
		return nil, err
	}
	e := &Engine[S]{
		Schedule: clock,
		Net:      net,
		Plan:     plan,
		Goal:     -1,
		Ledger:   claims.NewLedger(plan.Claims, p.Premises),
		Woke:     slices.Repeat([]int64{record.Asleep}, net.Len()),
		setup:    setup,
		checker:  plan.Checker.Clone(),
		wokenBy:  map[int32]sim.Label{},
		whatIfs:  whatIfs,
		crashed:  make([]bool, net.Len()),
		dropped:  map[sinr.Link]int64{},
	}
	for range clock.Tables {
		var table []*S
		for _, label := range net.Labels {
			table = append(table, new(plan.Init(label)))
		}
		e.Tables = append(e.Tables, table)
	}
	for _, node := range awake {
		e.Woke[node] = 0
	}
	e.enterStage(clock.Stages[0])
	if len(awake) == net.Len() {
		e.judge(e.slots[0], claims.EveryoneAwake)
	}
	e.checkGoal(e.slots[0])
	return e, nil
}

// Step plays the next round.
func (e *Engine[S]) Step() error {
	e.Round++
	e.Events, e.Transmitters, e.Messages, e.Received, e.Visits = nil, nil, nil, nil, nil
	for _, change := range e.whatIfs {
		if change.Round == e.Round-1 {
			if err := e.intervene(change); err != nil {
				return err
			}
		}
	}
	place, position := e.Schedule.Locate(e.Round)
	if place.Round(position) == e.Round {
		e.play(e.slots[place.Slot], place, position)
	}
	if e.Round == e.stage.End {
		e.judge(e.slots[0], claims.StageEnded)
		next := e.stage.Index + 1
		if next < len(e.Schedule.Stages) {
			e.enterStage(e.Schedule.Stages[next])
			e.checkGoal(e.slots[0])
		}
	}
	return nil
}

func (e *Engine[S]) intervene(change whatif.Intervention) (err error) {
	node, _ := e.Net.Index(change.Node)
	switch change.Kind {
	case whatif.Crash:
		e.crashed[node] = true
	case whatif.Drop:
		peer, _ := e.Net.Index(change.Peer)
		e.dropped[sinr.Link{From: node, To: peer}] = e.stage.Before(e.stage.FrameAt(e.Round) + 1)
	case whatif.Move:
		e.Net, err = e.Net.Moved(node, change.To)
	case whatif.Wake:
		if e.Woke[node] == record.Asleep {
			e.wake(e.slots[0], node, 0)
			e.checkGoal(e.slots[0])
		}
	}
	return err
}

func (e *Engine[S]) enterStage(stage *schedule.StageClock) {
	e.stage = stage
	e.slots = nil
	for i, clock := range stage.Slots {
		e.slots = append(e.slots, &slotRun[S]{place: stage.Place(i, 0), admitted: make([]bool, e.Net.Len())})
		if i > 0 && !stage.InEpochs {
			e.Tables[clock.Table] = slices.Clone(e.Tables[0])
		}
	}
	for _, slot := range e.slots {
		if !stage.InEpochs {
			e.admit(slot)
		}
	}
}

func (e *Engine[S]) admit(slot *slotRun[S]) {
	for node, woke := range e.Woke {
		if woke != record.Asleep && !slot.admitted[node] {
			slot.members = append(slot.members, int32(node))
			slot.admitted[node] = true
		}
	}
	if e.stage.InEpochs && len(slot.members) == 0 {
		return
	}
	if e.stage.InEpochs {
		e.emit(record.Event{Round: e.Round, Kind: record.EpochStarted, Subject: sim.Label(len(slot.members))})
	}
	e.judge(slot, claims.EpochBegan)
	e.apply(slot, e.procedure(slot, 0).Enter)
}

func (e *Engine[S]) wake(slot *slotRun[S], node int32, by sim.Label) {
	e.Woke[node] = e.Round
	e.wokenBy[node] = by
	e.emit(record.Event{Round: e.Round, Kind: record.Woke, Node: e.Net.Labels[node], Peer: by})
	if e.Plan.OnWake.Kind != nil && e.stage.InEpochs {
		event := e.Plan.OnWake
		event.Round = e.Round
		event.Node = e.Net.Labels[node]
		e.emit(event)
	}
	if e.stage.Open {
		e.join(slot, node)
	}
	if !slices.Contains(e.Woke, record.Asleep) {
		e.judge(slot, claims.EveryoneAwake)
	}
}

// join lets a node that has just woken enter the running procedure, and listen for the rest of the execution.
func (e *Engine[S]) join(slot *slotRun[S], node int32) {
	place, _ := e.Schedule.Locate(e.Round)
	procedure, others := e.procedure(slot, place.PartIndex), slot.members
	slot.members = []int32{node}
	e.apply(slot, procedure.Enter)
	slot.members = slices.Sorted(slices.Values(append(slot.members, others...)))
	if len(slot.phase) == 0 || slot.phase[len(slot.phase)-1].Place != place {
		return
	}
	during := procedure.Steps[place.Step].During
	if i := slices.IndexFunc(during, func(a sim.Action[S]) bool { return a.When == nil || a.When(e.Tables[0][node]) }); i >= 0 {
		slot.actions[node] = &during[i]
	}
}

func (e *Engine[S]) emit(event record.Event) { e.Events = append(e.Events, event) }

func (e *Engine[S]) wakers() []int32 {
	wakers := slices.Repeat([]int32{-1}, e.Net.Len())
	for node, label := range e.wokenBy {
		if waker, known := e.Net.Index(label); known {
			wakers[node] = waker
		}
	}
	return wakers
}

func (e *Engine[S]) view(slot *slotRun[S]) *claims.View[S] {
	v := &claims.View[S]{
		Round:   e.Round,
		Place:   slot.place,
		Net:     e.Net,
		Woke:    e.Woke,
		Members: slot.members,
		States:  e.Tables[slot.place.Table()],
		Phase:   slot.phase,
		Ledger:  &e.Ledger,
		Emit:    e.emit,
		WokenBy: e.wakers,
		Crashed: func(node int32) bool { return e.crashed[node] },
	}
	for _, woke := range e.Woke {
		if woke == record.Asleep {
			v.Sleepers++
		}
	}
	return v
}

func (e *Engine[S]) judge(slot *slotRun[S], occasion claims.Occasion) {
	e.checker.Judge(e.view(slot), occasion)
}

func (e *Engine[S]) checkGoal(slot *slotRun[S]) {
	if e.Goal < 0 && e.checker.Goal(e.view(slot)) {
		e.Goal = e.Round
		e.judge(slot, claims.GoalMet)
	}
}
