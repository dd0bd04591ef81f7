package claims

import (
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// Occasion is a moment at which claims may be judged.
type Occasion uint8

// The occasions, in the order in which they fall within one round.
const (
	// EpochBegan falls once a slot's members are known, before its first Enter rules.
	EpochBegan Occasion = iota
	// EveryoneAwake falls once, when the last node wakes.
	EveryoneAwake
	// Delivered follows an execution's last delivery and precedes its After rules.
	Delivered
	ExecutionEnded
	PhaseEnded
	// DeadlinePassed ends the frame that Checker.Deadline names.
	DeadlinePassed
	// ProcedureEnded follows the Leave rules.
	ProcedureEnded
	StageEnded
	GoalMet
)

// Checker watches a run with full knowledge, to judge its claims and its goal.
//
// The engine skips a phase that repeats the one before, with its Delivered,
// ExecutionEnded and PhaseEnded. So judging the same phase twice must change nothing.
type Checker[S comparable] interface {
	Clone() Checker[S]
	// Changed reports a change to a node's state. The pointers are valid only during the call.
	Changed(slot int, node int32, before, after *S)
	// Spoke reports a node's first transmission in an execution.
	Spoke(node int32, message sim.Message)
	// Judge reports, to the view, the cases that fall due on an occasion.
	Judge(*View[S], Occasion)
	// Deadline is a frame of the slot that must not be skipped, or −1.
	Deadline(slot int) int64
	// Goal is asked after every round in which something happened, until it holds.
	Goal(*View[S]) bool

	// Present reports a claim's cases as they would be if it were judged now, each with its Due, or else nothing.
	// The view's execution is the latest to begin, and may still be under way. It is asked of a clone.
	Present(v *View[S], claim string)
	// Step fills in the induction step of the sheet's claim for a node, or leaves the sheet empty if there is none here.
	// The view is at the end of the stretch, before any Leave rules, and before has the states from just before the stretch.
	Step(v *View[S], before []*S, node int32, sheet *Worksheet)
}

// View is what the checker sees of one slot. It must change none of it.
type View[S comparable] struct {
	Round int64
	schedule.Place
	Net *sinr.Network
	// Woke holds the round in which each node woke, or Asleep.
	Woke     []int64
	Sleepers int
	// WokenBy lists, for each node, the one whose message woke it, or −1.
	WokenBy func() []int32
	// Crashed reports whether a what-if has stopped a node.
	Crashed func(node int32) bool
	Members []int32
	States  []*S
	// Phase holds the executions of the current phase so far.
	Phase  []*record.Execution
	Ledger *Ledger
	Emit   func(record.Event)
	// NetBefore and Events are set only for Step: the network before the stretch and, if that is a phase, the slot's events in it.
	NetBefore *sinr.Network
	Events    []record.Event
	// Cancel, if set, does not return once the user has asked to stop.
	Cancel func()
}

// Poll abandons the judgement if the user has asked to stop. A loop that may be long calls it now and then.
func (v *View[S]) Poll() {
	if v.Cancel != nil {
		v.Cancel()
	}
}

// PremisesMet reports whether the network is one that the claims are about.
func (v *View[S]) PremisesMet() bool { return allMet(v.Ledger.premises, v.Net) }

// Cites reports whether a claim's verdict would come to rest on a case. If not, only a listener asks for its evidence.
func (v *View[S]) Cites(id string, instance Case) bool {
	index := v.Ledger.Index(id)
	instance.Excused = instance.Excused || !v.PremisesMet()
	return index >= 0 && v.Ledger.Standings[index].yieldsTo(instance)
}

// Report enters one judged instance of a claim. A claim that the plan does not list is ignored.
func (v *View[S]) Report(id string, instance Case) {
	v.Poll()
	index := v.Ledger.Index(id)
	if index < 0 {
		return
	}
	instance.Excused = instance.Excused || !v.PremisesMet()
	if v.Ledger.enter(index, v.Round, v.Place, instance) {
		event := record.Event{Round: v.Round, Kind: record.ClaimViolated, Subject: sim.Label(index)}
		offenders := v.Ledger.Standings[index].Nodes
		if len(offenders) > 0 {
			event.Node = offenders[0]
		}
		v.Emit(event)
	}
}

// ControlChecker can follow changes to a protocol's control variables without seeing the states from before them.
type ControlChecker[S comparable] interface {
	// ControlChanged stands for calls of Changed at some nodes. States is indexed by node.
	ControlChanged(slot int, nodes []int32, states []*S)
}
