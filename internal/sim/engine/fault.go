package engine

import (
	"errors"
	"fmt"
	"slices"
	"unsafe"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// ErrGoexit is for a caller whose goroutine ends in the middle of a run. Unlike a panic, that cannot be stopped.
var ErrGoexit = errors.New("the protocol's code called runtime.Goexit")

// Fault is a mistake in a protocol's code. The run ends before its round, and all earlier rounds stay as they were.
type Fault struct {
	Round int64
	protocol.Mistake
}

func (f *Fault) Error() string {
	where := "round " + words.Int(f.Round)
	if f.Node != 0 {
		where += fmt.Sprint(", node ", f.Node)
	}
	if f.Line != nil {
		where += ", " + protocol.QuoteLine(f.Line)
	}
	if f.In != "" {
		where += ", " + f.In
	}
	return words.Line(fmt.Sprintf("the protocol fails in %s: %v", where, &f.Mistake))
}

// Fault is the mistake that ends the run, if one has been met.
func (r *Run) Fault() *Fault { return r.fault }

// LastRound is the end of the schedule, or the round before a fault that has been met.
func (r *Run) LastRound() int64 {
	if r.fault != nil {
		return r.fault.Round - 1
	}
	return r.Schedule.Rounds
}

// IsFault reports whether an error is a fault.
func IsFault(err error) bool {
	_, is := errors.AsType[*Fault](err)
	return is
}

// faultOf explains a panic in a protocol's code, and passes any other on.
func faultOf(cause any, round int64) *Fault {
	mistake := protocol.MistakeOf(cause)
	if _, named := cause.(*protocol.Mistake); !named && mistake.Code == "" {
		panic(cause)
	}
	return &Fault{Round: round, Mistake: *mistake}
}

// CatchAtStart is deferred round the protocol's code that runs before round 1.
func CatchAtStart(err *error) {
	if cause := recover(); cause != nil {
		*err = faultOf(cause, 0)
	}
}

// catch is deferred round the playing of rounds.
func (m *Machine) catch(err *error) {
	cause := recover()
	if cause == nil {
		return
	}
	if stop, ok := cause.(cancelled); ok {
		*err = stop.err
		return
	}
	if m.run.Unguarded && m.run.Info.FromUser {
		cause = protocol.MistakeOf(cause) // an unchecked mistake may upset our own code, and a guarded run will tell
	}
	fault := faultOf(cause, m.now)
	if node := m.nodes.nodeAt(fault.State); fault.Node == 0 && node >= 0 {
		fault.Node = m.run.Net.Labels[node]
	}
	*err = m.run.fail(fault)
}

// fail ends the run before a fault, and forgets whatever it knew of later rounds.
func (r *Run) fail(fault *Fault) *Fault {
	if r.fault == nil || fault.Round < r.fault.Round {
		r.fault = fault
		r.history = r.history.upTo(fault.Round)
		r.activity = r.activity.upTo(fault.Round - 1)
		r.activity.explored = fault.Round - 1
		r.resumable, r.replays.second = nil, nil
	}
	return r.fault
}

// foreseeAction is chooseAction outside a run. A mistake in a When is left for its round, and the node is at no line till then.
func foreseeAction[S comparable](step *sim.Step[S], state S) (action uint8) {
	defer func() {
		if cause := recover(); cause != nil {
			_ = faultOf(cause, 0) // it passes on any panic of our own
		}
	}()
	return chooseAction(step, &state)
}

// nodeAt finds the node whose state holds an address, or returns −1.
func (t *typedNodes[S]) nodeAt(address unsafe.Pointer) int32 {
	holds := func(state *S) bool { return uintptr(address)-uintptr(unsafe.Pointer(state)) < unsafe.Sizeof(*state) }
	for _, table := range t.tables {
		if node := slices.IndexFunc(table.states, holds); node >= 0 {
			return int32(node)
		}
	}
	return -1
}
