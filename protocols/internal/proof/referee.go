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

type referee struct {
	task  Task
	setup protocol.Setup
	lanes []epochMemory
	tally
	// announcing is set from the goal of backbone until the end of that execution, by when the last member has been heard.
	announcing bool
	// perBox is room for counting, all zero between uses, and so shared with clones.
	perBox []int32
}

// epochMemory is what the referee remembers of one lane's epoch.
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

// NewReferee returns the referee for a task.
func NewReferee(task Task, setup protocol.Setup) claims.Referee[node.State] {
	return &referee{task: task, setup: setup, tally: tally{held: int64(setup.Sources.Len())}}
}

func (r *referee) Clone() claims.Referee[node.State] {
	c := *r
	c.spoken, c.lanes = r.spoken.clone(), slices.Clone(r.lanes)
	for i := range c.lanes {
		l := &c.lanes[i]
		l.reached, l.unreached, l.traffic = l.reached.clone(), maps.Clone(l.unreached), l.traffic.clone()
	}
	return &c
}

func (r *referee) Deadline(lane int) int64 {
	if lane >= len(r.lanes) {
		return -1
	}
	return r.lanes[lane].traffic.deadline - 1
}

func (r *referee) Judge(v *view, occasion claims.Occasion) {
	if occasion == claims.EpochBegan {
		r.beginEpoch(v)
	}
	c := court{view: v, referee: r}
	if v.Lane < len(r.lanes) {
		c.memory = &r.lanes[v.Lane]
		c.memory.survey(v)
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
		if v.Stage.Slotted {
			c.judgeAllAwake()
		} else if r.task == Broadcast {
			c.judgeAllInformed()
		}
	case claims.GoalMet:
		c.atGoal()
	}
}

func (r *referee) beginEpoch(v *view) {
	if r.main = !v.Stage.Slotted; len(r.lanes) != len(v.Stage.Lanes) || r.main && v.Lane == 0 {
		r.lanes = make([]epochMemory, len(v.Stage.Lanes))
	}
	r.lanes[v.Lane] = epochMemory{}
}

// survey finds the connected sets, afresh if a node has moved.
func (l *epochMemory) survey(v *view) {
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

func (c court) afterDeliveries() {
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

func (c court) afterPhase() {
	if c.Part.ID == growerID {
		c.eachSet(c.judgeGrowerPhase)
		return
	}
	if c.Part.ID == cutterID {
		c.eachSet(c.judgeElection)
	}
	c.eachSet(c.judgeLeadersPerBox)
}

func (c court) afterProcedure() {
	switch c.Part.ID {
	case growerID:
		c.eachSet(c.judgeForest)
		c.referee.cutting = c.referee.main
	case cutterID:
		c.eachSet(c.judgeStars)
		c.eachSet(c.judgeThreeHops)
	case transferID:
		c.eachSet(c.judgeAllTransmit)
		if c.Stage.Slotted {
			c.eachSet(c.judgeEpoch)
		}
	case "backbone-connector-announce":
		c.judgeConnectorBudget(false)
	case "backbone-belong-announce":
		c.judgeBackbone()
	}
}

func (c court) atGoal() {
	switch c.referee.task {
	case Grower:
		c.eachSet(c.judgeForest)
	case Cutter:
		c.eachSet(c.judgeStars)
	case Backbone:
		if c.referee.announcing = c.Round < c.LastRound(); !c.referee.announcing {
			c.judgeBackbone()
		}
	case Broadcast:
		c.judgeAllInformed()
	default:
	}
}

func (r *referee) Spoke(speaker int32, message sim.Message) {
	if message.Kind == node.Payload || message.Kind == node.Belonging {
		r.spoken.add(speaker)
	}
}
