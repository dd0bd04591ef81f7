// Package reference is the plain engine against which the fast one is tested
// and measured. It visits every round and every node, and sums every pair. It
// skips nothing, keeps no history, and shares no code with package engine.
package reference

import (
	"slices"

	"sinrdbg/internal/sim/plan"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Engine stands at the end of a round. Its exported fields describe that round.
type Engine[S comparable] struct {
	Round        int64
	Schedule     *plan.Schedule
	Net          *sinr.Network
	Banks        [][]*S
	Woke         []int64
	Ledger       plan.Ledger
	Goal         int64
	Events       []plan.Event
	Transmitters []int32
	Received     []plan.Link
	Visits       []Visit
	Plan         plan.Plan[S]

	setup   plan.Setup
	referee plan.Referee[S]
	stage   *plan.StageClock
	lanes   []*lane[S]
	whatIfs []plan.Intervention
	crashed []bool
	dropped map[plan.Link]int64
}

// Visit says that a node arrived at a line.
type Visit struct {
	Node int32
	Line *sim.Line
}

type lane[S comparable] struct {
	spot      plan.Spot
	members   []int32
	served    []bool
	actions   []*sim.Action[S]
	speakAt   []int64
	phase     []*plan.Execution
	spoken    map[int32]bool
	delivered map[plan.Link]bool
}

// New returns an engine at round 0. Goal is −1 until the goal is met.
func New[S comparable](laid plan.Plan[S], setup plan.Setup, net *sinr.Network, awake []int32, whatIfs []plan.Intervention) (*Engine[S], error) {
	schedule, err := plan.NewSchedule(laid.Stages, setup.Family.Length())
	if err != nil {
		return nil, err
	}
	e := &Engine[S]{
		Schedule: schedule, Net: net, Plan: laid, Goal: -1, Ledger: plan.NewLedger(laid.Claims),
		Woke: slices.Repeat([]int64{plan.Asleep}, net.Len()), setup: setup, referee: laid.Referee.Clone(),
		whatIfs: whatIfs, crashed: make([]bool, net.Len()), dropped: map[plan.Link]int64{},
	}
	for range schedule.Banks {
		var bank []*S
		for _, label := range net.Labels {
			bank = append(bank, new(laid.Init(label)))
		}
		e.Banks = append(e.Banks, bank)
	}
	for _, node := range awake {
		e.Woke[node] = 0
	}
	e.enterStage(schedule.Stages[0])
	if len(awake) == net.Len() {
		e.judge(e.lanes[0], plan.EveryoneAwake)
	}
	e.checkGoal(e.lanes[0])
	return e, nil
}

// Step plays the next round.
func (e *Engine[S]) Step() error {
	e.Round++
	e.Events, e.Transmitters, e.Received, e.Visits = nil, nil, nil, nil
	for _, change := range e.whatIfs {
		if change.Round == e.Round-1 {
			if err := e.intervene(change); err != nil {
				return err
			}
		}
	}
	if spot, position := e.Schedule.Locate(e.Round); spot.Round(position) == e.Round {
		e.play(e.lanes[spot.Lane], spot, position)
	}
	if e.Round == e.stage.End {
		e.judge(e.lanes[0], plan.StageEnded)
		if next := e.stage.Index + 1; next < len(e.Schedule.Stages) {
			e.enterStage(e.Schedule.Stages[next])
			e.checkGoal(e.lanes[0])
		}
	}
	return nil
}

func (e *Engine[S]) intervene(change plan.Intervention) (err error) {
	node, _ := e.Net.Index(change.Node)
	switch change.Kind {
	case plan.Crash:
		e.crashed[node] = true
	case plan.Drop:
		peer, _ := e.Net.Index(change.Peer)
		e.dropped[plan.Link{From: node, To: peer}] = e.stage.Before(e.stage.FrameAt(e.Round) + 1)
	case plan.Move:
		e.Net, err = e.Net.Moved(node, change.To)
	case plan.Wake:
		if e.Woke[node] == plan.Asleep {
			e.wake(e.lanes[0], node, 0)
			e.checkGoal(e.lanes[0])
		}
	}
	return err
}

func (e *Engine[S]) enterStage(stage *plan.StageClock) {
	e.stage, e.lanes = stage, nil
	for i, clock := range stage.Lanes {
		e.lanes = append(e.lanes, &lane[S]{spot: stage.Spot(i, 0), served: make([]bool, e.Net.Len())})
		if i > 0 && !stage.Slotted {
			e.Banks[clock.Bank] = slices.Clone(e.Banks[0])
		}
	}
	for _, l := range e.lanes {
		if !stage.Slotted {
			e.admit(l)
		}
	}
}

func (e *Engine[S]) admit(l *lane[S]) {
	for node, woke := range e.Woke {
		if woke != plan.Asleep && !l.served[node] {
			l.members, l.served[node] = append(l.members, int32(node)), true
		}
	}
	if e.stage.Slotted && len(l.members) == 0 {
		return
	}
	if e.stage.Slotted {
		e.emit(plan.Event{Round: e.Round, Kind: plan.EpochStarted, Subject: sim.Label(len(l.members))})
	}
	e.judge(l, plan.EpochBegan)
	e.apply(l, e.procedure(l, 0).Enter)
}

func (e *Engine[S]) wake(l *lane[S], node int32, by sim.Label) {
	e.Woke[node] = e.Round
	e.emit(plan.Event{Round: e.Round, Kind: plan.Woke, Node: e.Net.Labels[node], Peer: by})
	if also := e.Plan.OnWake; also.Kind != nil && e.stage.Slotted {
		also.Round, also.Node = e.Round, e.Net.Labels[node]
		e.emit(also)
	}
	if !slices.Contains(e.Woke, plan.Asleep) {
		e.judge(l, plan.EveryoneAwake)
	}
}

func (e *Engine[S]) emit(event plan.Event) { e.Events = append(e.Events, event) }

func (e *Engine[S]) view(l *lane[S]) *plan.View[S] {
	v := &plan.View[S]{Round: e.Round, Spot: l.spot, Net: e.Net, Woke: e.Woke, Members: l.members,
		States: e.Banks[l.spot.Bank()], Phase: l.phase, Ledger: &e.Ledger, Emit: e.emit}
	for _, woke := range e.Woke {
		if woke == plan.Asleep {
			v.Sleepers++
		}
	}
	return v
}

func (e *Engine[S]) judge(l *lane[S], occasion plan.Occasion) { e.referee.Judge(e.view(l), occasion) }

func (e *Engine[S]) checkGoal(l *lane[S]) {
	if e.Goal < 0 && e.referee.Goal(e.view(l)) {
		e.Goal = e.Round
		e.judge(l, plan.GoalMet)
	}
}
