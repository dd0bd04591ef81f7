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
	growerID    = "tree-grower"
	cutterID    = "tree-cutter"
	transferID  = "token-passing-transfer"
	connectorID = "backbone-connector-announce"
	belongID    = "backbone-belong-announce"
	transmitID  = "backbone-message-transmit"
)

type view = claims.View[node.State]

type checker struct {
	task  Task
	setup protocol.Setup
	swap  Swap
	// timetable is never changed, so clones share it.
	timetable []stageTime
	slots     []epochMemory
	tally
	epochs *epochLog
	// announcing is set from the goal of backbone until the end of that execution, by when the last member has been heard.
	announcing bool
	goalMet    bool
	// perBox is room for counting, all zero between uses, and so shared with clones.
	perBox []int32
	room   room
}

// epochMemory is what the checker remembers of one slot's epoch.
type epochMemory struct {
	// sets are the maximal connected sets of participants in net, and setOf numbers each node's.
	net   *sinr.Network
	sets  [][]int32
	setOf []int32
	// reached marks those whose message has reached all their neighbours, and unreached lists whom the others that spoke have missed.
	reached     bitset
	unreached   map[int32][]int32
	transmitted *transmissions
	// candidates are those of the current phase of Tree-Cutter, and passes its tokens' moves so far.
	candidates []candidate
	passes     *cutterPhase
	traffic    traffic
	// marks has one for each participant, or is nil until they are next needed. Their tally comes and goes with them.
	marks  []mark
	tokens tokenTally
	// procedureBegan is the frame in which the running procedure began.
	procedureBegan int64
	loop           leaderLoop
	// userLostMessages is set once a message of a user's procedure has missed a neighbour. No claim judges that.
	userLostMessages bool
}

// NewChecker returns the checker for a task.
func NewChecker(task Task, setup protocol.Setup, swap Swap) claims.Checker[node.State] {
	return &checker{
		task:      task,
		setup:     setup,
		swap:      swap,
		timetable: timetable(task, setup.Uncoordinated, int64(setup.Count), swap),
		tally:     tally{held: int64(setup.Sources.Len())},
	}
}

func (r *checker) Clone() claims.Checker[node.State] {
	c := *r
	c.spoken, c.slots = r.spoken.clone(), slices.Clone(r.slots)
	c.room = room{}
	for i := range c.slots {
		memory := &c.slots[i]
		memory.marks, memory.tokens = nil, tokenTally{}
		memory.reached = memory.reached.clone()
		memory.unreached = maps.Clone(memory.unreached)
		memory.traffic = memory.traffic.clone()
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
	if c.isSwappedOut(occasion) {
		c.judgeSwapped(occasion)
		return
	}
	switch occasion {
	case claims.EpochBegan:
		c.afterAdmission()
	case claims.EveryoneAwake:
		c.judgeWakeup()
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
		c.noteLeaderLoop()
	case claims.DeadlinePassed:
		c.judgeTraffic()
	case claims.ProcedureEnded:
		c.afterProcedure()
		c.judgeProcedureTime()
		c.memory.procedureBegan, c.memory.loop = v.Frame+1, leaderLoop{}
	case claims.StageEnded:
		if v.Stage.InEpochs {
			c.judgeWakeup()
		} else if r.task == Broadcast {
			c.judgeAllInformed()
		}
		c.judgeStageTime()
	case claims.GoalMet:
		c.atGoal()
		if v.Round < v.Stage.End {
			c.judgeStageTime()
		}
	}
}

func (r *checker) beginEpoch(v *view) {
	r.main = !v.Stage.InEpochs
	if len(r.slots) != len(v.Stage.Slots) || r.main && v.Slot == 0 {
		r.slots = make([]epochMemory, len(v.Stage.Slots))
	}
	r.slots[v.Slot] = epochMemory{procedureBegan: v.Frame}
}

// findSets finds the connected sets, afresh if a node has moved.
func (m *epochMemory) findSets(v *view) {
	if m.net == v.Net || len(v.Members) == 0 {
		return
	}
	m.net, m.marks = v.Net, nil
	m.sets = v.Net.ConnectedSets(v.Members)
	m.setOf = nil
	if len(m.sets) > 1 {
		m.setOf = make([]int32, v.Net.Len())
		for i, set := range m.sets {
			for _, member := range set {
				m.setOf[member] = int32(i)
			}
		}
	}
}

func (c slotCheck) afterAdmission() {
	if !c.Stage.InEpochs {
		c.beginTraffic()
		return
	}
	c.eachSet(c.noteEpoch)
	c.eachSet(c.meetSmallGuess)
	if c.Slot == len(c.Stage.Slots)-1 {
		c.judgeSlotSize()
	}
}

func (c slotCheck) judgeWakeup() {
	if c.Stage.InEpochs {
		c.judgeAllAwake()
		c.judgeAccounting()
	}
}

func (c slotCheck) afterDeliveries() {
	x := c.Phase[len(c.Phase)-1]
	c.judgeMessageSize(x)
	c.meetCollisions(x)
	if c.Part.ID == growerID {
		return
	}
	if !x.Once {
		c.judgeDilution(x)
	}
	if slices.ContainsFunc(x.Sends, func(s record.Send) bool { return s.Message.Kind == node.Token }) {
		c.eachSet(func(set group) { c.judgePasses(set, x) })
	}
	if c.Part.ID == cutterID && c.Step == claimStep {
		c.noteCandidates()
	}
	if c.Part.ID == cutterID && c.Step == passStep {
		c.notePasses(x)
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
		c.eachSet(c.judgeElections)
	}
	c.eachSet(c.judgeLeadersPerBox)
}

func (c slotCheck) afterProcedure() {
	switch c.Part.ID {
	case growerID:
		c.afterGrower()
	case cutterID:
		c.judgeStarsHandedOn()
		c.eachSet(c.judgeCutterProgress)
		c.memory.passes = nil
	case transferID:
		c.eachSet(c.judgeAllTransmit)
		if c.Stage.InEpochs {
			c.eachSet(c.judgeEpoch)
		}
	case connectorID:
		c.judgeConnectorBudget()
	case belongID:
		c.judgeBackbone()
	}
}

func (c slotCheck) afterGrower() {
	c.eachSet(c.judgeForest)
	c.checker.cutting = c.checker.main
}

func (c slotCheck) judgeStarsHandedOn() {
	c.eachSet(func(set group) { c.judgeStars(set, true) })
	c.eachSet(c.meetStars)
	c.eachSet(c.judgeThreeHops)
	c.eachSet(c.judgeLeadersApart)
}

func (c slotCheck) atGoal() {
	c.checker.goalMet = true
	switch c.checker.task {
	case Grower:
		c.eachSet(c.judgeForest)
	case Cutter:
		c.eachSet(func(set group) { c.judgeStars(set, false) })
	case Backbone:
		c.checker.announcing = c.Round < c.LastRound()
		if !c.checker.announcing {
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
