package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// missedBy lists the neighbours that a sender failed to reach.
func missedBy(x *record.Execution, sender int32) (missed []int32) {
	i, _ := slices.BinarySearchFunc(x.Missed, sinr.Link{From: sender}, sinr.CompareLinks)
	for ; i < len(x.Missed) && x.Missed[i].From == sender; i++ {
		missed = append(missed, x.Missed[i].To)
	}
	return missed
}

// transmissions lists the participants whose message had reached their last neighbour by the end of one execution.
type transmissions struct {
	earlier *transmissions
	phase   int64
	nodes   []int32
}

// noteTransmissions reports whether this execution completed the last participant's transmission.
func (c slotCheck) noteTransmissions(x *record.Execution) bool {
	memory := c.memory
	var done []int32
	for _, send := range x.Sends {
		if memory.reached.has(send.Node) {
			continue
		}
		missed := missedBy(x, send.Node)
		if earlier, spoke := memory.unreached[send.Node]; spoke {
			missed = keep(missed, func(v int32) bool { return slices.Contains(earlier, v) })
		}
		if len(missed) == 0 {
			memory.reached.add(send.Node)
			delete(memory.unreached, send.Node)
			done = append(done, send.Node)
			continue
		}
		if memory.unreached == nil {
			memory.unreached = map[int32][]int32{}
		}
		memory.unreached[send.Node] = missed
	}
	if done != nil {
		memory.transmitted = &transmissions{earlier: memory.transmitted, phase: c.Place.Phase + 1, nodes: done}
	}
	return done != nil && memory.reached.size == len(c.Members)
}

// judgeAllTransmit is Theorem 5.
func (c slotCheck) judgeAllTransmit(set group) {
	f := finding{
		closeness: float64(len(set.nodes)),
		vacuous:   len(set.nodes) == 1 && c.Net.Degree(set.nodes[0]) == 0,
		value:     float64(c.lastTransmission(set)),
		bound:     float64(c.Part.Phases),
		summary: func() string {
			return fmt.Sprintf("%s heard within %d of %d phases", words.Count(len(set.nodes), "participant"), c.lastTransmission(set), c.Part.Phases)
		},
		sheet: func(w worksheet) { w.allTransmit(set) },
	}
	if i := slices.IndexFunc(set.nodes, func(u int32) bool { return !c.memory.reached.has(u) }); i >= 0 {
		u := set.nodes[i]
		// Either its leader lost the token for good, or does not know of it.
		f.fault = flawed(c.name(u)+c.tense(" never transmitted", " has not finished a transmission"), u).in(c.States[u].Leader, "tokens")
		if unlisted := c.entryFlaw(u); unlisted != nil && !c.isLeader(u) {
			f.fault.origin = unlisted.origin
		}
		if missed, spoke := c.memory.unreached[u]; spoke {
			f.fault = c.lostMessage(c.name(u)+c.tense(" never reached ", " has yet to reach ")+c.names(missed), c.transferMessage(), u, missed[0])
		}
	}
	if f.fault == nil {
		measure(c, set, transferPhases, c.lastTransmission(set), c.Part.Phases)
	}
	c.report(allTransmit, set, f)
}

// lastTransmission is the phase in which the last of a set reached all of its neighbours.
func (c slotCheck) lastTransmission(set group) int64 {
	for batch := c.memory.transmitted; batch != nil; batch = batch.earlier {
		if slices.ContainsFunc(batch.nodes, func(u int32) bool { return c.contains(set, u) }) {
			return batch.phase
		}
	}
	return 0
}

func (c slotCheck) transferMessage() *sim.MessageKind {
	if c.Stage.InEpochs {
		return node.Wakeup
	}
	return node.Payload
}

func (w worksheet) allTransmit(set group) {
	phases := map[int32]int64{}
	for batch := w.memory.transmitted; batch != nil; batch = batch.earlier {
		for _, u := range batch.nodes {
			phases[u] = batch.phase
		}
	}
	w.Notef("The procedure has 488n = 488·%d = %s phases. A node sends in a phase in which it has its star's token, "+
		"and counts once that execution is over.",
		w.estimate(), words.Int(w.Part.Phases))
	lead := w.Lead("node", "heard by all", "in phase", "missed")
	stars := w.Table("node", "my_leader", "T", "neighbours")
	for _, u := range set.nodes {
		phase := table.None
		if phases[u] > 0 {
			phase = table.Int(phases[u])
		}
		w.promiseRow(lead, phases[u] > 0, float64(phases[u]), w.nodeCell(u), w.promised(phases[u] > 0), phase, w.nodesCell(w.memory.unreached[u]))
		stars.Row(true, w.nodeCell(u), table.Node(w.States[u].Leader), listCell(w.States[u].T), w.nodesCell(w.Net.Neighbours(u)))
	}
}
