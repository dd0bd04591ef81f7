package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/sim"
)

// DefaultBudget is the memory for history when the user sets none.
const DefaultBudget = 64 << 20

// Config fixes a run.
type Config struct {
	Net    *sinr.Network
	Family ssf.Family
	// Awake lists the nodes that are awake at round 0, ascending.
	Awake     []int32
	Sources   sim.Set
	AsPrinted []string
	// Seed fixes the coins, and Parameters has a value for each of the protocol's.
	Seed       int64
	Parameters map[string]float64
	// Budget is the memory for snapshots, in bytes. With 0, going back replays from round 0.
	Budget int64
	// Unguarded is as in protocol.Setup, and leaves out the comparing of replays too.
	Unguarded bool
}

// Setup is the part of the configuration that a protocol is laid out for.
func (c Config) Setup(info protocol.Info) protocol.Setup {
	setup := protocol.Setup{
		Count:         c.Net.Len(),
		Family:        c.Family,
		Uncoordinated: len(c.Awake) < c.Net.Len(),
		Sources:       c.Sources,
		AsPrinted:     c.AsPrinted,
		Seed:          c.Seed,
		Parameters:    c.Parameters,
		Unguarded:     c.Unguarded,
	}
	if info.Knows != 0 {
		setup.Net = c.Net
	}
	return setup
}

// Protocol is a protocol with its state type hidden.
type Protocol struct {
	protocol.Info
	build func(Config) (*Run, error)
}

// Compile hides a protocol's state type.
func Compile[S comparable](p protocol.Protocol[S]) Protocol {
	return Protocol{Info: p.Info, build: func(config Config) (*Run, error) {
		plan := p.Build(config.Setup(p.Info))
		clock, err := schedule.NewSchedule(plan.Stages, config.Family.Length())
		if err != nil {
			return nil, err
		}
		clock.SingleRounds = p.SingleRounds
		run := &Run{Config: config, Info: p.Info, Description: plan.Description, Schedule: clock}
		run.Narrates = plan.Narrate != nil
		run.Listings = plan.Listings()
		run.newNodes = func() nodes { return newTypedNodes(&plan, config.Net.Labels, clock.Tables) }
		return run, nil
	}}
}

// Start builds the protocol's plan for a configuration, and returns its run. No round has been played yet.
func (p Protocol) Start(config Config) (_ *Run, err error) {
	defer CatchAtStart(&err)
	run, err := p.build(config)
	if err != nil {
		return nil, err
	}
	run.begin()
	return run, nil
}

// begin puts a run that has its configuration and its plan at round 0.
func (r *Run) begin() {
	r.worlds, r.counters = []*World{{Net: r.Net}}, nil
	r.finder = newDeliveryFinder(r.Config)
	r.history = history{budget: r.Budget, snapshots: []snapshot{{machine: newMachine(r, nil).frozenCopy()}}}
	r.startAgain()
}

// Run is a protocol on a network, with its what-ifs: everything that fixes what happens in each round.
// It is not safe for concurrent use, apart from ChannelAt.
type Run struct {
	Config
	Info protocol.Info
	protocol.Description
	Schedule      *schedule.Schedule
	Interventions []whatif.Intervention
	Listings      protocol.Listings
	// Narrates is set if the protocol words its own changes.
	Narrates bool

	newNodes func() nodes
	// worlds[i] is the world once i interventions have been made.
	worlds []*World
	// listed counts the interventions in the array behind Interventions and worlds, which a chain of branches shares.
	listed   *int
	finder   *deliveryFinder
	history  history
	activity activity
	replays  replays
	fault    *Fault
	// resumable is the machine that the last call left running. Stepping forward goes on from it, and replays nothing.
	resumable *Machine
	// counters holds the traffic that has been asked for, by node or for EveryNode.
	counters map[int32]*trafficCounter
}

// At returns the state once a round is over. The machine never changes afterwards.
func (r *Run) At(ctx context.Context, round int64) (*Machine, error) {
	m, err := r.reach(ctx, round, r.resumable)
	r.resumable = m
	if err == nil {
		err = r.playAgain(ctx, round)
	} else if fault, ok := errors.AsType[*Fault](err); ok {
		// The cause may be that the replays part earlier.
		err = cmp.Or(r.playAgain(ctx, fault.Round-1), err)
	}
	if err != nil {
		return nil, err
	}
	r.history.focusOn(m)
	return m.frozenCopy(), nil
}

// reach returns a running machine at a round. It goes on from candidate, which may be nil,
// unless that is past the round or a snapshot is nearer.
func (r *Run) reach(ctx context.Context, round int64, candidate *Machine) (*Machine, error) {
	if round < 0 || round > r.Schedule.Rounds {
		return nil, fmt.Errorf("round %d is outside the schedule, which runs from 0 to %d", round, r.Schedule.Rounds)
	}
	// Only a new cycle halts the machine, and there is then a nearer place to go on from.
	for m := candidate; ; {
		if nearest := r.history.before(round); m == nil || m.round > round || m.round < nearest.round {
			m = nearest.resumeIn(r)
		}
		m.cycles = r.newCycleFinder()
		err := m.advance(ctx, round)
		if m.cycles = nil; err != nil {
			return nil, err
		} else if m.round == round {
			return m, nil
		}
	}
}

// Finish runs to the end of the schedule. Unless toEnd is set, it stops at the goal if the protocol says so,
// and an endless last procedure is left once the goal is met.
func (r *Run) Finish(ctx context.Context, toEnd bool) (*Machine, error) {
	end := r.Schedule.Rounds
	if r.LeftAtGoal() && !toEnd {
		m, err := r.toGoal(ctx)
		if err != nil {
			return nil, err
		}
		if end = min(m.goal, end); !r.StopsAtGoal {
			end = max(end, r.LastProcedureStart())
		}
	}
	return r.At(ctx, end)
}

// LastProcedureStart is the round before the first of the schedule's last procedure.
func (r *Run) LastProcedureStart() int64 {
	stage := r.Schedule.StageAt(r.Schedule.Rounds)
	return stage.Before(stage.Place(0, stage.Executions-1).PartStart())
}

// GoalRound runs until the goal is met, and returns that round.
func (r *Run) GoalRound(ctx context.Context) (int64, error) {
	m, err := r.toGoal(ctx)
	if err != nil {
		return 0, err
	}
	r.resumable = nil // it was bound for the end, and so has not noted what changed in this round
	switch {
	case r.Info.Goal == "":
		return 0, errors.New("this protocol declares no goal")
	case m.goal == never:
		return 0, errors.New("this run never meets its goal: " + r.Info.Goal)
	}
	return m.goal, nil
}

// GoalBy runs until the goal is met, but no further than a round.
func (r *Run) GoalBy(ctx context.Context, round int64) (goal int64, met bool, err error) {
	m := r.history.before(round).resumeIn(r)
	if m.goal == never {
		m.haltAtGoal = true
		err = m.advance(ctx, round)
	}
	return m.goal, m.goal != never, err
}

// toGoal returns a machine that has met the goal, or else is at the end.
func (r *Run) toGoal(ctx context.Context) (*Machine, error) {
	m := r.history.before(never).resumeIn(r)
	if m.goal != never {
		return m, nil
	}
	m.haltAtGoal = true
	if err := m.advance(ctx, r.Schedule.Rounds); err != nil {
		return nil, err
	}
	m.haltAtGoal = false
	r.resumable = m
	return m, nil
}

// Explore extends the activity and the history to the end of the run, or to the goal if the run is left there.
func (r *Run) Explore(ctx context.Context) error {
	if r.activity.explored == r.Schedule.Rounds || r.fault != nil {
		return nil //nolint:nilerr // a fault is where the run ends, so nothing is left to explore
	}
	m := r.history.before(never).resumeIn(r)
	if r.LeftAtGoal() && m.goal != never {
		return nil
	}
	m.haltAtGoal = r.LeftAtGoal()
	return m.advance(ctx, r.Schedule.Rounds)
}

// SetBudget changes the memory for snapshots.
func (r *Run) SetBudget(bytes int64) {
	r.Budget = bytes
	r.history.budget = bytes
	r.history.thin()
}

// HistorySize is the number of snapshots and an estimate of their bytes.
func (r *Run) HistorySize() (snapshots int, bytes int64) {
	return len(r.history.snapshots), r.history.bytes
}
