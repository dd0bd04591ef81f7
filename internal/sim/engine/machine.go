package engine

import (
	"context"
	"math"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// never is the round of something that will not happen.
const never = math.MaxInt64

// Machine is the whole state of a run once some round is over.
type Machine struct {
	run   *Run
	round int64
	stage *schedule.StageClock
	slots []slotRun
	nodes nodes
	// lastOfStageBefore is the execution that owned the last round of the stage before.
	lastOfStageBefore *record.Execution
	// applied counts the interventions made so far.
	applied int
	world   *World

	woke shared[int64]
	// woken lists the awake nodes in order of waking.
	woken []int32
	// lastSent holds, for each node, the first round of its last execution as a sender, repeats aside.
	lastSent shared[int64]
	ledger   claims.Ledger
	goal     int64
	// work measures the effort that led here, repeats aside, and so spaces the snapshots.
	work int64
	// version goes up whenever a node's state does.
	version int64

	// events, visits and changes belong to the latest round that had any.
	events  []record.Event
	visits  []Visit
	changes []Change

	driver
}

// driver is the part of a machine that belongs to the call in hand, and is never copied.
type driver struct {
	ctx context.Context
	// now is the round being worked on. A slot that is catching up sets it back.
	now int64
	// target is the round to stop at, and the only one whose visits and changes are kept.
	target int64
	// frame is the frame of the latest work.
	frame      int64
	halt       bool
	haltAtGoal bool
	// replaying marks a look into history, whose snapshots would only push out better ones.
	replaying bool
	observer  Observer
	self      selfView
}

// shared is a slice that is copied before its first change after a copy of the machine.
type shared[T int64 | uint8] struct {
	items  []T
	copied bool
}

func (s *shared[T]) edit() []T {
	if !s.copied {
		s.items, s.copied = slices.Clone(s.items), true
	}
	return s.items
}

func newMachine(run *Run, sheet *claims.Worksheet) *Machine {
	count := run.Net.Len()
	m := &Machine{run: run, world: run.worlds[0], nodes: run.newNodes(), ledger: claims.NewLedger(run.Claims, run.Info.Premises), goal: never}
	m.ledger.Sheet = sheet
	m.woke.items, m.lastSent.items = slices.Repeat([]int64{record.Asleep}, count), make([]int64, count)
	m.woken = slices.Clone(run.Awake)
	for _, node := range run.Awake {
		m.woke.items[node] = 0
	}
	m.enterStage(run.Schedule.Stages[0])
	if len(m.woken) == count {
		m.nodes.judge(m, &m.slots[0], claims.EveryoneAwake)
	}
	m.checkGoal(&m.slots[0])
	return m
}

// frozenCopy returns a copy that the machine's further running leaves alone.
func (m *Machine) frozenCopy() *Machine {
	m.woke.copied, m.lastSent.copied = false, false
	for i := range m.slots {
		m.slots[i].actions.copied = false
	}
	m.nodes.share()
	return m.resumeIn(m.run)
}

// resumeIn returns a copy of a frozen machine, to go on in the given run.
func (m *Machine) resumeIn(run *Run) *Machine {
	resumed := *m
	resumed.run, resumed.driver = run, driver{frame: m.stage.FrameAt(m.round + 1)}
	resumed.nodes, resumed.ledger, resumed.woken = m.nodes.clone(), m.ledger.Clone(), slices.Clip(m.woken)
	resumed.events, resumed.visits, resumed.changes = slices.Clone(m.events), slices.Clone(m.visits), slices.Clone(m.changes)
	resumed.slots = slices.Clone(m.slots)
	for i := range resumed.slots {
		resumed.slots[i].detach()
	}
	return &resumed
}
