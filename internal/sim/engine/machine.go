package engine

import (
	"context"
	"math"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/sim"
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
	// lastOfStageBefore is the last execution of the stage before. In a stage's last round
	// the machine has already entered the next stage, and Channel still needs that execution.
	lastOfStageBefore *record.Execution
	// applied counts the interventions that are in force.
	applied int
	world   *World

	// woke holds the round in which each node woke, or record.Asleep.
	woke shared[int64]
	// woken lists the awake nodes in order of waking.
	woken []int32
	// wakers has an entry for each of the last nodes of woken that were asleep at first: who woke it, or 0.
	wakers []sim.Label
	// lastSent holds, for each node, the first round of its last execution as a sender. See LastSent.
	lastSent shared[int64]
	ledger   claims.Ledger
	// goal is the round in which the goal was first met, or never.
	goal int64
	// work estimates the time of playing from round 0 to here, repeats aside. Snapshots are spaced by it.
	work int64
	// version goes up whenever a node's state does.
	version int64
	// skipped counts the rounds that were passed over as laps of a cycle.
	skipped int64

	// effects is kept only for a user's protocol.
	effects effectCount

	// events, visits and changes belong to the latest round that had any.
	events  []record.Event
	visits  []Visit
	changes []Change

	driver
}

// driver is the part of a machine that belongs to the current call to advance. Copies do not inherit it.
type driver struct {
	ctx            context.Context
	callsSincePoll int
	// now is the round being played. It is behind the machine's round while a repeating slot catches up.
	now int64
	// target is the round to stop at, and the only one whose visits and changes are kept.
	target int64
	// frame is the frame of the latest round played.
	frame int64
	// halt asks to stop once the current round is over, and haltAtGoal sets it when the goal is met.
	halt       bool
	haltAtGoal bool
	// replaying turns snapshots off while a segment is replayed. They would push out those near the user's round.
	replaying bool
	// nextSnapshot is the work before which no snapshot is taken.
	nextSnapshot int64
	// entering is set while the first rules of the next procedure run, in the last round of the one before.
	entering bool
	observer Observer
	// onRepeat is told of each phase that the rest of its procedure repeats, and onPhaseEnd of every phase that is played.
	onRepeat, onPhaseEnd func(*slotRun)
	// onSkip is told of so many repeats of a phase, as the slot resumes after them.
	onSkip func(settled []*record.Execution, phases int64)
	// cycles is set if a cycle is to halt the machine. A node has read the round since the last look if readRound is.
	cycles    *cycleFinder
	readRound bool
	// logged is the round in which the call began, or the last since then that ended an execution for the send log.
	logged int64
	// lone is nil unless the machine plays one node from the send log.
	lone *loneNode
	// watch is nil unless a scan has one.
	watch *watcher
	self  selfView
}

// shared is a copy-on-write slice, which a machine shares with its copies until it changes an item.
type shared[T int64 | uint8] struct {
	items  []T
	copied bool
}

// edit returns the items for writing.
func (s *shared[T]) edit() []T {
	if !s.copied {
		s.items = slices.Clone(s.items)
		s.copied = true
	}
	return s.items
}

// newMachine returns the state at round 0. The listener is nil unless the cases of that round are wanted.
func newMachine(run *Run, listener *claims.Listener) *Machine {
	count := run.Net.Len()
	m := &Machine{
		run:    run,
		world:  run.worlds[0],
		nodes:  run.newNodes(),
		ledger: claims.NewLedger(run.Claims, run.Info.Premises),
		goal:   never,
	}
	m.ledger.Listener = listener
	m.woke.items = slices.Repeat([]int64{record.Asleep}, count)
	m.lastSent.items = make([]int64, count)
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

// frozenCopy returns a copy that stays as it is while m runs on. The two share their memory until m changes it.
func (m *Machine) frozenCopy() *Machine {
	m.woke.copied, m.lastSent.copied = false, false
	for i := range m.slots {
		m.slots[i].actions.copied = false
	}
	m.nodes.share()
	return m.resumeIn(m.run)
}

// snapshot is frozenCopy for a machine between frames, whose last round will not be shown.
func (m *Machine) snapshot() *Machine {
	events, visits, changes := m.events, m.visits, m.changes
	m.events, m.visits, m.changes = nil, nil, nil
	frozen := m.frozenCopy()
	m.events, m.visits, m.changes = events, visits, changes
	return frozen
}

// resumeIn returns a copy of a frozen machine that can be advanced in a run: its own, or a branch with the same past.
func (m *Machine) resumeIn(run *Run) *Machine {
	resumed := *m
	resumed.run = run
	resumed.driver = driver{frame: m.stage.FrameAt(m.round + 1)}
	resumed.nodes = m.nodes.clone()
	resumed.ledger = m.ledger.Clone()
	resumed.woken = slices.Clip(m.woken)
	resumed.wakers = slices.Clip(m.wakers)
	resumed.events = slices.Clone(m.events)
	resumed.visits = slices.Clone(m.visits)
	resumed.changes = slices.Clone(m.changes)
	resumed.slots = slices.Clone(m.slots)
	for i := range resumed.slots {
		resumed.slots[i].detach()
	}
	return &resumed
}
