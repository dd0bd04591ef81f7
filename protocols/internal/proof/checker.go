package proof

import (
	"maps"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

const (
	growerID   = "tree-grower"
	cutterID   = "tree-cutter"
	transferID = "token-passing-transfer"
)

type view = claims.View[node.State]

type checker struct {
	task  Task
	setup protocol.Setup
	slots []epochMemory
	tally
	// announcing is set from the goal of backbone until the end of that execution, by when the last member has been heard.
	announcing bool
	// perBox is room for counting, all zero between uses, and so shared with clones.
	perBox []int32
}

// epochMemory is what the checker remembers of one slot's epoch.
type epochMemory struct {
	// sets are the maximal connected sets of participants in net, and setOf numbers each node's.
	net   *sinr.Network
	sets  [][]int32
	setOf []int32
	// reached marks those whose message has reached all their neighbours, and unreached lists whom the others that spoke have missed.
	reached   bitset
	unreached map[int32][]int32
	traffic   traffic
}

// NewChecker returns the checker for a task.
func NewChecker(task Task, setup protocol.Setup) claims.Checker[node.State] {
	return &checker{task: task, setup: setup, tally: tally{held: int64(setup.Sources.Len())}}
}

func (r *checker) Clone() claims.Checker[node.State] {
	c := *r
	c.spoken, c.slots = r.spoken.clone(), slices.Clone(r.slots)
	for i := range c.slots {
		l := &c.slots[i]
		l.reached, l.unreached, l.traffic = l.reached.clone(), maps.Clone(l.unreached), l.traffic.clone()
	}
	return &c
}

func (r *checker) Deadline(slot int) int64 {
	if slot >= len(r.slots) {
		return -1
	}
	return r.slots[slot].traffic.deadline - 1
}

func (r *checker) Judge(v *view, occasion claims.Occasion) {
	if occasion == claims.EpochBegan {
		r.beginEpoch(v)
	}
	c := slotCheck{view: v, checker: r}
	if v.Slot < len(r.slots) {
		c.memory = &r.slots[v.Slot]
		c.memory.findSets(v)
	}
	switch occasion {
	case claims.EpochBegan:
		c.beginTraffic()
	case claims.EveryoneAwake:
		c.judgeAllAwake()
	case claims.Delivered:
		c.afterDeliveries()
	case claims.ExecutionEnded:
		if v.Part.ID != growerID {
			c.eachSet(c.judgeTokens)
		}
		if r.announcing {
			r.announcing = false
			c.judgeBackbone()
		}
	case claims.PhaseEnded:
		c.afterPhase()
	case claims.DeadlinePassed:
		c.judgeTraffic()
	case claims.ProcedureEnded:
		c.afterProcedure()
	case claims.StageEnded:
		if v.Stage.InEpochs {
			c.judgeAllAwake()
		} else if r.task == Broadcast {
			c.judgeAllInformed()
		}
	case claims.GoalMet:
		c.atGoal()
	}
}

func (r *checker) beginEpoch(v *view) {
	if r.main = !v.Stage.InEpochs; len(r.slots) != len(v.Stage.Slots) || r.main && v.Slot == 0 {
		r.slots = make([]epochMemory, len(v.Stage.Slots))
	}
	r.slots[v.Slot] = epochMemory{}
}

// findSets finds the connected sets, afresh if a node has moved.
func (l *epochMemory) findSets(v *view) {
	if l.net == v.Net || len(v.Members) == 0 {
		return
	}
	l.net, l.sets, l.setOf = v.Net, v.Net.ConnectedSets(v.Members), nil
	if len(l.sets) > 1 {
		l.setOf = make([]int32, v.Net.Len())
		for i, set := range l.sets {
			for _, member := range set {
				l.setOf[member] = int32(i)
			}
		}
	}
}

func (c slotCheck) afterDeliveries() {
	x := c.Phase[len(c.Phase)-1]
	c.judgeMessageSize(x)
	if c.Part.ID == growerID {
		return
	}
	if !x.Once {
		c.eachSet(func(set group) { c.judgeDilution(set, x) })
	}
	if slices.ContainsFunc(x.Sends, func(s record.Send) bool { return s.Message.Kind == node.Token }) {
		c.eachSet(func(set group) { c.judgePasses(set, x) })
	}
	if c.Part.ID == transferID && c.Step == 0 && c.noteTransmissions(x) {
		c.eachSet(c.judgeAllTransmit)
	}
	if c.memory.traffic.stamp(c.Frame) {
		c.judgeTraffic()
	}
}

func (c slotCheck) afterPhase() {
	if c.Part.ID == growerID {
		c.eachSet(c.judgeGrowerPhase)
		return
	}
	if c.Part.ID == cutterID {
		c.eachSet(c.judgeElection)
	}
	c.eachSet(c.judgeLeadersPerBox)
}

func (c slotCheck) afterProcedure() {
	switch c.Part.ID {
	case growerID:
		c.eachSet(c.judgeForest)
		c.checker.cutting = c.checker.main
	case cutterID:
		c.eachSet(c.judgeStars)
		c.eachSet(c.judgeThreeHops)
	case transferID:
		c.eachSet(c.judgeAllTransmit)
		if c.Stage.InEpochs {
			c.eachSet(c.judgeEpoch)
		}
	case "backbone-connector-announce":
		c.judgeConnectorBudget(false)
	case "backbone-belong-announce":
		c.judgeBackbone()
	}
}

func (c slotCheck) atGoal() {
	switch c.checker.task {
	case Grower:
		c.eachSet(c.judgeForest)
	case Cutter:
		c.eachSet(c.judgeStars)
	case Backbone:
		if c.checker.announcing = c.Round < c.LastRound(); !c.checker.announcing {
			c.judgeBackbone()
		}
	case Broadcast:
		c.judgeAllInformed()
	default:
	}
}

func (r *checker) Spoke(speaker int32, message sim.Message) {
	if message.Kind == node.Payload || message.Kind == node.Belonging {
		r.spoken.add(speaker)
	}
}
