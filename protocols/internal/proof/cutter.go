package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
)

// mostReceipts is how often the proof of Lemma 11 lets a node get a token, returns from its children aside.
const mostReceipts = 4

// cutterPhase holds the tokens that arrived in one phase of Tree-Cutter, and links to the phase before that had any.
type cutterPhase struct {
	earlier *cutterPhase
	// number counts from 1.
	number int64
	passes []pass
}

// pass is the arrival of a token. It is a receipt unless it comes back from a child.
type pass struct {
	from, to  int32
	isReceipt bool
}

func (c slotCheck) notePasses(x *record.Execution) {
	var passes []pass
	for _, send := range x.Sends {
		s := c.States[send.Node]
		for owner, target := range node.Pairs(send.Message.List) {
			to, known := c.Net.Index(target)
			if known && holdsTokenOf(c.States[to], owner) {
				downwards := owner == s.Self || owner == s.Leader && s.T.Has(target)
				passes = append(passes, pass{from: send.Node, to: to, isReceipt: downwards})
			}
		}
	}
	if passes != nil {
		c.memory.passes = &cutterPhase{earlier: c.memory.passes, number: c.Place.Phase + 1, passes: passes}
	}
}

// cutterRecord is how Tree-Cutter went within one set.
type cutterRecord struct {
	// receipts lists, for each node of the set, the phases in which it got a token from above, latest first.
	receipts [][]int64
	// moves counts the tokens that arrived in each phase that had any.
	moves    map[int64]int
	lastMove int64
	// decidedIn is the phase in which the last neutral node became a leader or a follower, and stuck is one that never did, or −1.
	decidedIn int64
	stuck     int32
}

func (c slotCheck) recordOf(set group) cutterRecord {
	r := cutterRecord{receipts: make([][]int64, len(set.nodes)), moves: map[int64]int{}, stuck: -1}
	for phase := c.memory.passes; phase != nil; phase = phase.earlier {
		for _, p := range phase.passes {
			c.Poll()
			i, inSet := slices.BinarySearch(set.nodes, p.to)
			if !inSet {
				continue
			}
			r.moves[phase.number]++
			r.lastMove = max(r.lastMove, phase.number)
			if p.isReceipt {
				r.receipts[i] = append(r.receipts[i], phase.number)
			}
		}
	}
	for _, u := range set.nodes {
		c.Poll()
		if c.States[u].Type == node.Neutral && r.stuck < 0 {
			r.stuck = u
		}
		r.decidedIn = max(r.decidedIn, c.phaseOfDecision(u))
	}
	return r
}

// phaseOfDecision is the phase of Tree-Cutter in which a node took its role, from 1. It is 0 for a role from Tree-Grower.
func (c slotCheck) phaseOfDecision(u int32) int64 {
	frame := c.Stage.FrameAt(c.States[u].Since)
	if frame < c.PartStart() {
		return 0
	}
	return (frame-c.PartStart())/c.Part.Steps + 1
}

// firstStall is the first phase that moved no token although it left a node neutral, or 0.
func (r cutterRecord) firstStall(phases int64) int64 {
	if r.stuck < 0 {
		phases = r.decidedIn - 1
	}
	for phase := int64(1); phase <= phases; phase++ {
		if r.moves[phase] == 0 {
			return phase
		}
	}
	return 0
}

// judgeCutterProgress checks the two steps from which the proof of Lemma 11 gets 8n phases.
func (c slotCheck) judgeCutterProgress(set group) {
	r := c.recordOf(set)
	most := 0
	for i := range set.nodes {
		if len(r.receipts[i]) > len(r.receipts[most]) {
			most = i
		}
	}
	busiest, receipts := set.nodes[most], len(r.receipts[most])
	f := finding{
		closeness: float64(r.lastMove) / float64(c.Part.Phases),
		about:     []int32{busiest},
		summary: func() string {
			return fmt.Sprintf("tokens moved for %d of %d phases, and a node got at most %d of %d", r.lastMove, c.Part.Phases, receipts, mostReceipts)
		},
		sheet: func(w worksheet) { w.cutterProgress(set, r) },
	}
	switch stall := r.firstStall(c.Part.Phases); {
	case receipts > mostReceipts:
		text := fmt.Sprintf("%d got a token %d times, returns aside", c.label(busiest), receipts)
		f.fault = flawed(text, busiest).in(c.label(busiest), "tokens")
	case r.stuck >= 0 && stall == 0:
		text := fmt.Sprintf("%d is still neutral after all %d phases", c.label(r.stuck), c.Part.Phases)
		f.fault = flawed(text, r.stuck).in(c.label(r.stuck), "type")
	case stall > 0:
		waiting := c.lastToChangeRole(set.nodes)
		if r.stuck >= 0 {
			waiting = r.stuck
		}
		text := fmt.Sprintf("no token moved in phase %d, though %d was still neutral", stall, c.label(waiting))
		f.fault = flawed(text, waiting).in(c.label(waiting), "type")
	}
	measure(c, set, cutterPhases, r.lastMove, c.Part.Phases)
	measure(c, set, cutterReceipts, receipts, mostReceipts)
	c.report(cutterProgress, set, f)
}

func (w worksheet) cutterProgress(set group, r cutterRecord) {
	w.Notef("A node gets a token at most %d times, returns from its children aside, and gives each back. "+
		"Every phase that leaves a node neutral moves a token. So 8n = 8·%d = %d phases are enough.",
		mostReceipts, w.estimate(), w.Part.Phases)
	nodes := w.Table("node", "decided in phase", "receipts", "in phases")
	for i, u := range set.nodes {
		decided, neutral := number(w.phaseOfDecision(u)), w.States[u].Type == node.Neutral
		switch {
		case neutral:
			decided = "never ✗"
		case decided == "0":
			decided = "a root"
		}
		var phases []string
		for _, phase := range slices.Backward(r.receipts[i]) {
			phases = append(phases, number(phase))
		}
		nodes.Add(!neutral && len(phases) <= mostReceipts, w.name(u), decided, atMost(len(phases), mostReceipts), words.Some(phases))
	}
	stall := r.firstStall(w.Part.Phases)
	phases := w.Table("phase", "tokens moved", "left a node neutral")
	for phase := int64(1); phase <= max(r.lastMove, stall); phase++ {
		needed, holds := "no", true
		if r.stuck >= 0 || phase < r.decidedIn {
			holds = r.moves[phase] > 0
			needed = "yes " + tick(holds)
		}
		phases.Add(holds, number(phase), number(r.moves[phase]), needed)
	}
}
