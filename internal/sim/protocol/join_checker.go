package protocol

import (
	"unsafe"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// jointChecker shows the base's checker all of the base's stages, and the user's checker the user's procedures.
type jointChecker[B, S comparable] struct {
	base claims.Checker[B]
	own  claims.Checker[S]
	// The base's stages and claims come first.
	baseStages, baseClaims int
	// If the user's protocol has a goal, that is the run's. The base is still told when its own is met.
	hasGoal, baseGoalMet bool
	// goalAskedOn is the network on which the user's goal was last asked, or nil if a node has changed since.
	goalAskedOn *sinr.Network
}

func (c *jointChecker[B, S]) Clone() claims.Checker[Joint[B, S]] {
	clone := *c
	clone.base, clone.own = c.base.Clone(), c.own.Clone()
	return &clone
}

// baseView costs no copy of the states, since a pointer to a Joint is one to its first field too.
func baseView[B, S comparable](v *claims.View[Joint[B, S]]) *claims.View[B] {
	return (*claims.View[B])(unsafe.Pointer(v))
}

// ownView leaves out the states unless they are needed, since listing them takes a pass over the nodes.
func ownView[B, S comparable](v *claims.View[Joint[B, S]], withStates bool) *claims.View[S] {
	own := *(*claims.View[S])(unsafe.Pointer(v))
	own.States = nil
	for i := 0; withStates && i < len(v.States); i++ {
		own.States = append(own.States, &v.States[i].Own)
	}
	return &own
}

func (c *jointChecker[B, S]) Changed(slot int, node int32, before, after *Joint[B, S]) {
	c.base.Changed(slot, node, &before.Base, &after.Base)
	if after.Started && (!before.Started || !Same(&before.Own, &after.Own)) {
		c.own.Changed(slot, node, &before.Own, &after.Own)
		c.goalAskedOn = nil
	}
}

func (c *jointChecker[B, S]) Spoke(node int32, message sim.Message) { c.base.Spoke(node, message) }
func (c *jointChecker[B, S]) Deadline(slot int) int64               { return c.base.Deadline(slot) }

func (c *jointChecker[B, S]) Judge(v *claims.View[Joint[B, S]], occasion claims.Occasion) {
	if v.Stage.Index < c.baseStages {
		c.base.Judge(baseView(v), occasion)
	}
	if v.Part.FromUser {
		c.own.Judge(ownView(v, occasion == claims.PhaseEnded || occasion == claims.ProcedureEnded || occasion == claims.GoalMet), occasion)
	}
}

func (c *jointChecker[B, S]) Goal(v *claims.View[Joint[B, S]]) bool {
	switch inBase := v.Stage.Index < c.baseStages; {
	case !c.hasGoal:
		return inBase && c.base.Goal(baseView(v))
	case !inBase:
		known := c.goalAskedOn == v.Net
		c.goalAskedOn = v.Net
		return !known && c.own.Goal(ownView(v, true))
	case !c.baseGoalMet && c.base.Goal(baseView(v)):
		c.baseGoalMet = true
		c.base.Judge(baseView(v), claims.GoalMet)
	}
	return false
}

func (c *jointChecker[B, S]) Present(v *claims.View[Joint[B, S]], claim string) {
	switch isOwn := v.Ledger.Index(claim) >= c.baseClaims; {
	case isOwn && v.Part.FromUser && len(v.Members) > 0:
		c.own.Present(ownView(v, true), claim)
	case !isOwn && v.Stage.Index < c.baseStages:
		c.base.Present(baseView(v), claim)
	}
}

func (c *jointChecker[B, S]) Step(v *claims.View[Joint[B, S]], before []*Joint[B, S], node int32, sheet *claims.Worksheet) {
	if v.Stage.Index < c.baseStages {
		c.base.Step(baseView(v), *(*[]*B)(unsafe.Pointer(&before)), node, sheet)
	}
}
