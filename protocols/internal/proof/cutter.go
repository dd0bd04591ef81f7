package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// mostReceipts is how often the proof of Lemma 11 lets a node get a token. Creating one counts, and a child's return does not.
const mostReceipts = 4

// cutterPhase holds the tokens that arrived in one phase of Tree-Cutter, and links to the phase before that had any.
type cutterPhase struct {
	earlier *cutterPhase
	// number counts from 1.
	number int64
	passes []pass
	// creators lists the winners that go on to create a token.
	creators []int32
}

// pass is the arrival of a token. It is a receipt unless it comes back from a child.
type pass struct {
	from, to  int32
	isReceipt bool
}

func (c slotCheck) notePasses(x *record.Execution) {
	var passes []pass
	var creators []int32
	for _, send := range x.Sends {
		s := c.States[send.Node]
		if s.Candidate && s.Type == node.Leader {
			creators = append(creators, send.Node)
		}
		for owner, target := range node.Pairs(send.Message.List) {
			to, known := c.Net.Index(target)
			if known && holdsTokenOf(c.States[to], owner) {
				passes = append(passes, pass{from: send.Node, to: to, isReceipt: goesDown(s, owner, target)})
			}
		}
	}
	if passes != nil || creators != nil {
		c.memory.passes = &cutterPhase{earlier: c.memory.passes, number: c.Place.Phase + 1, passes: passes, creators: creators}
	}
}

// goesDown reports whether a sender passes a token away from its owner.
func goesDown(sender *node.State, owner, target sim.Label) bool {
	return owner == sender.Self || owner == sender.Leader && sender.T.Has(target)
}

// cutterRecord is how Tree-Cutter went within one set.
type cutterRecord struct {
	// receipts lists, for each node of the set, the phases in which it got a token from above or created one, latest first.
	// A root creates its token in phase 0. Returns lists those in which it gave one back.
	receipts, returns [][]int64
	// moves counts the tokens that arrived in each phase that had any.
	moves    map[int64]int
	lastMove int64
	// decidedIn is the phase in which the last neutral node became a leader or a follower, and stuck is one that never did, or −1.
	decidedIn int64
	stuck     int32
}

func (c slotCheck) recordOf(set group) cutterRecord {
	r := cutterRecord{receipts: make([][]int64, len(set.nodes)), moves: map[int64]int{}, stuck: -1}
	r.returns = make([][]int64, len(set.nodes))
	note := func(phases [][]int64, u int32, phase int64) {
		if i, inSet := slices.BinarySearch(set.nodes, u); inSet {
			phases[i] = append(phases[i], phase)
		}
	}
	for phase := c.memory.passes; phase != nil; phase = phase.earlier {
		for _, u := range phase.creators {
			note(r.receipts, u, phase.number)
		}
		for _, p := range phase.passes {
			c.Poll()
			if _, inSet := slices.BinarySearch(set.nodes, p.to); !inSet {
				continue
			}
			r.moves[phase.number]++
			r.lastMove = max(r.lastMove, phase.number)
			if p.isReceipt {
				note(r.receipts, p.to, phase.number)
			} else {
				note(r.returns, p.from, phase.number)
			}
		}
	}
	for _, u := range set.nodes {
		c.Poll()
		if c.States[u].OldParent == c.label(u) {
			note(r.receipts, u, 0)
		}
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

// busiest is the place in the set of the first node with the most receipts.
func (r cutterRecord) busiest() (most int) {
	for i := range r.receipts {
		if len(r.receipts[i]) > len(r.receipts[most]) {
			most = i
		}
	}
	return most
}

// phasesOver counts the phases of Tree-Cutter that have ended.
func (c slotCheck) phasesOver() int64 {
	if c.EndsPhase() && c.Round >= c.LastRound() {
		return c.Place.Phase + 1
	}
	return c.Place.Phase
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
	most := r.busiest()
	busiest, receipts := set.nodes[most], len(r.receipts[most])
	f := finding{
		closeness: float64(r.lastMove) / float64(c.Part.Phases),
		value:     float64(receipts),
		bound:     mostReceipts,
		about:     []int32{busiest},
		summary: func() string {
			return fmt.Sprintf("tokens moved for %d of %d phases, and a node got or created at most %d of %d",
				r.lastMove, c.Part.Phases, receipts, mostReceipts)
		},
		sheet: func(w worksheet) { w.cutterProgress(set, r) },
	}
	switch stall := r.firstStall(c.phasesOver()); {
	case receipts > mostReceipts:
		text := fmt.Sprintf("%d got or created a token %d times, returns aside", c.label(busiest), receipts)
		f.fault = flawed(text, busiest).in(c.label(busiest), "tokens")
	case r.stuck >= 0 && stall == 0 && !c.early():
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
	w.receipts(w.Lead(receiptColumns...), set, r)
	w.Notef("A node gets a token at most %d times, and gives each back. Creating one counts, and a return from a child does not. "+
		"Every phase that leaves a node neutral moves a token. So 8n = 8·%d = %d phases are enough.",
		mostReceipts, w.estimate(), w.Part.Phases)
	stall := r.firstStall(w.phasesOver())
	phases := w.Table("phase", "tokens moved", "left a node neutral")
	for phase := int64(1); phase <= max(r.lastMove, stall); phase++ {
		needed, holds := "no", true
		if r.stuck >= 0 || phase < r.decidedIn {
			holds = r.moves[phase] > 0
			needed = "yes " + tick(holds)
		}
		phases.Row(holds, table.Int(phase), table.Int(r.moves[phase]), table.Text(needed))
	}
}

// receiptColumns are the columns that receipts fills.
var receiptColumns = []string{"node", "tokens got", "in phases", "decided in phase"}

func (w worksheet) receipts(rows *claims.Section, set group, r cutterRecord) {
	for i, u := range set.nodes {
		decidedIn, holds := w.phaseOfDecision(u), len(r.receipts[i]) <= mostReceipts
		decided := table.Int(decidedIn)
		switch neutral := w.States[u].Type == node.Neutral; {
		case neutral && w.phasesOver() < w.Part.Phases:
			decided = notYet
		case neutral:
			decided, holds = table.Result(false, "never ✗"), false
		case decidedIn == 0:
			decided = decided.As("a root")
		}
		var phases []string
		for _, phase := range slices.Backward(r.receipts[i]) {
			if w.isLeader(u) && phase == decidedIn {
				phases = append(phases, number(phase)+" (created)")
			} else {
				phases = append(phases, number(phase))
			}
		}
		rows.Row(holds, w.nodeCell(u), boundCell(len(phases), mostReceipts), table.Text(words.Some(phases)), decided).
			Tightness = share(len(phases), mostReceipts)
	}
}
