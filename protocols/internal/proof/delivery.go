package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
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

// judgeDilution is what Theorem 1 promises once few enough nodes send in each box.
func (c slotCheck) judgeDilution(set group, x *record.Execution) {
	senders := 0
	for _, send := range x.Sends {
		if c.contains(set, send.Node) {
			senders++
		}
	}
	if senders == 0 {
		return
	}
	f := finding{
		closeness: float64(senders),
		summary: func() string {
			return fmt.Sprintf("every neighbour reached, with up to %s at once", words.Count(senders, "sender"))
		},
		sheet: func(w worksheet) { w.dilution(set, x) },
	}
	if i := slices.IndexFunc(x.Missed, func(l sinr.Link) bool { return c.contains(set, l.From) }); i >= 0 {
		from, to := x.Missed[i].From, x.Missed[i].To
		message, _ := sendOf(x, from)
		text := fmt.Sprintf("%d never reached its neighbour %d in this execution", c.label(from), c.label(to))
		f.fault = c.lostMessage(text, message.Kind, from, to)
	}
	c.report(dilution, set, f)
}

func (w worksheet) dilution(set group, x *record.Execution) {
	table := w.Table("sender", "message", "neighbours", "missed")
	var missed, reached []sinr.Link
	for _, send := range x.Sends {
		u := send.Node
		if !w.contains(set, u) {
			continue
		}
		lost := missedBy(x, u)
		table.Add(lost == nil, w.name(u), send.Message.Kind.Name, w.names(w.Net.Neighbours(u)), w.names(lost)+" "+tick(lost == nil))
		for _, v := range w.Net.Neighbours(u) {
			if slices.Contains(lost, v) {
				missed = append(missed, sinr.Link{From: u, To: v})
			} else {
				reached = append(reached, sinr.Link{From: u, To: v})
			}
		}
	}
	w.receptions(x, append(missed, reached...))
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
		summary: func() string {
			return fmt.Sprintf("%s heard within %d of %d phases", words.Count(len(set.nodes), "participant"), c.Place.Phase+1, c.Part.Phases)
		},
		sheet: func(w worksheet) { w.allTransmit(set) },
	}
	if i := slices.IndexFunc(set.nodes, func(u int32) bool { return !c.memory.reached.has(u) }); i >= 0 {
		u := set.nodes[i]
		// Either its leader lost the token for good, or does not know of it.
		f.fault = flawed(c.name(u)+" never transmitted", u).in(c.States[u].Leader, "tokens")
		if unlisted := c.entryFlaw(u); unlisted != nil && !c.isLeader(u) {
			f.fault.origin = unlisted.origin
		}
		if missed, spoke := c.memory.unreached[u]; spoke {
			f.fault = c.lostMessage(c.name(u)+" never reached "+c.names(missed), c.transferMessage(), u, missed[0])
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
	w.Notef("The procedure has 488n = 488·%d = %s phases. A node sends in a phase in which it has its star's token.",
		w.estimate(), words.Int(w.Part.Phases))
	table := w.Table("participant", "my_leader", "T", "had reached all by phase", "neighbours")
	for _, u := range set.nodes {
		outcome := "never transmitted ✗"
		if missed, spoke := w.memory.unreached[u]; spoke {
			outcome = "never reached " + w.names(missed) + " ✗"
		} else if phases[u] > 0 {
			outcome = atMost(phases[u], w.Part.Phases)
		}
		s := w.States[u]
		table.Add(phases[u] > 0, w.name(u), number(s.Leader), words.List(s.T), outcome, w.names(w.Net.Neighbours(u)))
	}
}
