package debug

import (
	"context"
	"maps"
	"math"
	"slices"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

// AtEnd is the unit of the one moment at which the run ends.
const AtEnd Unit = "end"

// MomentUnits are those whose ends can be moments.
var MomentUnits = []Unit{ByExecution, ByPhase, ByProcedure, ByEpoch, AtEnd}

// Moment says when expressions are evaluated: at each hit of a breakpoint, or else
// once a round is over that ends a unit of a slot in which anyone takes part.
type Moment struct {
	// Text is what the user wrote after at.
	Text       string
	Breakpoint *Breakpoint
	Unit       Unit
	// Condition, if set, picks some of a unit's ends.
	Condition *expr.Expression
}

// occasion is one moment of a run. Its machine is valid only while it is visited.
type occasion struct {
	expr.Context
	// repeats marks one in a phase that leaves its slot as it found it, unless it ends the procedure.
	repeats bool
}

// visitor is shown an occasion. It answers Count if it must see the occasion's repeats too, and may Stop.
type visitor func(occasion) (engine.Answer, error)

// momentScan shows a visitor a run's moments, in order.
type momentScan struct {
	*stopSearch
	Moment
	condition *expr.Tracker
	// remembered are the arguments of prev, and earlier has their values at the last moment.
	remembered []*expr.Tracker
	earlier    expr.Earlier
	// due holds the next end in each slot of the stage, or 0 if that is not known.
	due []int64
	// ends are the rounds that count as the end of the run.
	ends []int64
}

func newMomentScan(ctx context.Context, s *Session, moment Moment) *momentScan {
	scan := &momentScan{stopSearch: newSearch(ctx, s), Moment: moment, earlier: expr.Earlier{}, ends: []int64{s.run.Schedule.Rounds}}
	if moment.Breakpoint != nil {
		scan.track(moment.Breakpoint)
		return scan
	}
	scan.probe.Wants = func(event record.Event) bool { return event.Kind == record.EpochStarted }
	scan.probe.Next, scan.probe.Periodic = scan.nextEnd, moment.Unit == ByExecution || moment.Unit == ByPhase
	if moment.Condition != nil {
		scan.condition = scan.tracker(moment.Condition)
	}
	return scan
}

// evaluates returns the tracker of an expression that the visitor is going to evaluate.
func (s *momentScan) evaluates(e *expr.Expression) *expr.Tracker {
	for _, argument := range e.Remembered {
		s.remembered = append(s.remembered, s.tracker(argument))
	}
	return s.tracker(e)
}

func (s *momentScan) tracker(e *expr.Expression) *expr.Tracker {
	b := s.Breakpoint
	atWork := b == nil || b.Continuous() == nil
	s.probe.Clocked = s.probe.Clocked || !e.Repeats(atWork) && (b == nil || b.depth() > engine.OnlyEvents || !atWork)
	if e.ReadsChannel() {
		s.probe.Depth = max(s.probe.Depth, engine.Changes)
	}
	return s.follow(e, false)
}

// nextEnd is the next round that ends a unit. It stops at a stage's end in any case, since the slots change there.
func (s *momentScan) nextEnd(m *engine.Machine) int64 {
	stage, round := m.Stage(), m.Round()
	if s.Unit == AtEnd {
		i, _ := slices.BinarySearch(s.ends, round+1)
		s.due = s.ends[i:]
		return s.ends[i]
	}
	if len(s.due) != len(stage.Slots) || round == stage.Start {
		s.due = make([]int64, len(stage.Slots))
	}
	next := stage.End
	for slot, due := range s.due {
		switch {
		case stage.InEpochs && len(m.Members(slot)) == 0:
			s.due[slot] = math.MaxInt64
		case due <= round || due == math.MaxInt64:
			s.due[slot] = unitEnds{clock: m.Run().Schedule, unit: s.Unit, slot: slot}.after(round)
		}
		next = min(next, s.due[slot])
	}
	return next
}

// eventsOf lists the event at hand for each moment in a machine's round.
func (s *momentScan) eventsOf(m *engine.Machine) ([]record.Event, error) {
	s.catchUp(m)
	if s.Breakpoint != nil {
		hit, err := s.check(s.tracked[0], m, s.session.eventsAt(m))
		if hit.Breakpoint == nil {
			return nil, err
		}
		return append([]record.Event{hit.Event}, hit.Others...), nil
	}
	isEnd := slices.Contains(s.due, m.Round())
	if s.Unit != AtEnd && !isEnd && slices.ContainsFunc(m.Events(), s.probe.Wants) {
		// An epoch's first round also ends an execution, if that has only one.
		place, _ := m.Run().Schedule.Locate(m.Round())
		isEnd = unitEnds{clock: m.Run().Schedule, unit: s.Unit, slot: place.Slot}.after(m.Round()-1) == m.Round()
	}
	var err error
	if isEnd && s.condition != nil {
		isEnd, err = s.condition.Test(s.ctx, s.session.at(m, record.Event{}))
	}
	if !isEnd {
		return nil, err
	}
	return []record.Event{{}}, nil
}

// run visits the moments after one round and up to another.
func (s *momentScan) run(from, to int64, visit visitor) error {
	probe := s.newProbe(s.begin)
	probe.Look = func(m *engine.Machine) (engine.Answer, error) {
		events, err := s.eventsOf(m)
		answer := engine.Pass
		for i := 0; i < len(events) && err == nil && answer != engine.Stop; i++ {
			at := occasion{Context: s.session.at(m, events[i]), repeats: isRepeating(m)}
			at.Earlier = s.earlier
			var own engine.Answer
			own, err = visit(at)
			if answer = max(answer, own); err == nil {
				err = s.remember(at.Context)
			}
		}
		return answer, err
	}
	return s.session.run.Scan(s.ctx, from, to, probe)
}

func isRepeating(m *engine.Machine) bool {
	place, _ := m.Run().Schedule.Locate(m.Round())
	if place.Stage != m.Stage() {
		return false
	}
	_, repeating := m.Repeating(place.Slot)
	return repeating
}

// remember makes a new Earlier, so that a visitor may keep the old one.
func (s *momentScan) remember(at expr.Context) error {
	if !slices.ContainsFunc(s.remembered, (*expr.Tracker).Stale) {
		return nil
	}
	s.earlier = maps.Clone(s.earlier)
	for _, argument := range s.remembered {
		if err := argument.Remember(s.ctx, at, s.earlier); err != nil {
			return err
		}
	}
	return nil
}
