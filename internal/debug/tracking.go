package debug

import (
	"cmp"
	"slices"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/engine"
)

// tracking holds the expressions that one scan evaluates, and tells them what has changed.
type tracking struct {
	watch    engine.Watch
	probe    engine.Probe
	trackers []*expr.Tracker
	// needsEveryLap is set if one lap of a cycle cannot stand for another.
	needsEveryLap bool
}

// cover makes the scan see every round that matters to a breakpoint, and returns the tracker of its expression, if it has one.
func (t *tracking) cover(b *Breakpoint) *expr.Tracker {
	t.probe.Depth = max(t.probe.Depth, b.depth())
	t.probe.Clocked = t.probe.Clocked || b.Slow()
	t.probe.Marks = append(t.probe.Marks, b.Round)
	e := cmp.Or(b.Watched, b.Condition)
	if e == nil {
		return nil
	}
	if b.Continuous() != nil && e.ReadsTraffic() {
		t.probe.NextWanted = nil // any transmission may change it
	}
	return t.follow(e, b.Continuous() != nil)
}

// follow keeps a tracker up to date. With looks set, the scan sees every round in which what it reads changes.
func (t *tracking) follow(e *expr.Expression, looks bool) *expr.Tracker {
	t.probe.Marks = append(t.probe.Marks, e.Marks...)
	t.probe.Phases = append(t.probe.Phases, e.Phases...)
	t.needsEveryLap = t.needsEveryLap || !e.Repeats(true) || len(e.Remembered) > 0
	watch := e.Watch()
	watch.Looks = looks
	t.watch.Add(watch)
	t.trackers = append(t.trackers, e.Track())
	return t.trackers[len(t.trackers)-1]
}

// newProbe returns the probe for all that is covered. Each scan starts the trackers afresh, and then calls begin.
func (t *tracking) newProbe(begin func(*engine.Machine) error) engine.Probe {
	probe := t.probe
	probe.Watch, probe.SkipsLaps = &t.watch, !t.needsEveryLap
	slices.Sort(probe.Marks)
	probe.Begin = func(m *engine.Machine) error {
		t.note(m.Round(), engine.Touched{All: true})
		return begin(m)
	}
	return probe
}

// catchUp must begin each look.
func (t *tracking) catchUp(m *engine.Machine) { t.note(m.Round(), m.TakeTouched()) }

func (t *tracking) note(round int64, touched engine.Touched) {
	for _, tracker := range t.trackers {
		tracker.Note(round, touched)
	}
}
