package proof

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strconv"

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

func (c slotCheck) judgeDilution(set group, x *record.Execution) {
	senders := 0
	for _, send := range x.Sends {
		if c.holds(set, send.Node) {
			senders++
		}
	}
	if senders == 0 {
		return
	}
	if w := c.sheet(dilution, set, "sender", "message", "neighbours", "missed"); w != nil {
		for _, send := range x.Sends {
			if c.holds(set, send.Node) {
				missed := missedBy(x, send.Node)
				w.Add(missed == nil, c.name(send.Node), send.Message.Kind.Name, c.names(c.Net.Neighbours(send.Node)), c.names(missed))
			}
		}
	}
	var fault *flaw
	if i := slices.IndexFunc(x.Missed, func(l sinr.Link) bool { return c.holds(set, l.From) }); i >= 0 {
		l := x.Missed[i]
		fault = flawed(fmt.Sprintf("%d never reached its neighbour %d in this execution", c.label(l.From), c.label(l.To)), l.From, l.To)
	}
	c.report(dilution, set, fault, float64(senders), func() string {
		return fmt.Sprintf("every neighbour reached, with up to %s at once", words.Count(senders, "sender"))
	})
}

// noteTransmissions reports whether this execution completed the last participant's transmission.
func (c slotCheck) noteTransmissions(x *record.Execution) bool {
	r, before := c.memory, c.memory.reached.size
	for _, send := range x.Sends {
		if r.reached.has(send.Node) {
			continue
		}
		missed := missedBy(x, send.Node)
		if earlier, spoke := r.unreached[send.Node]; spoke {
			missed = keep(missed, func(v int32) bool { return slices.Contains(earlier, v) })
		}
		if len(missed) == 0 {
			r.reached.add(send.Node)
			delete(r.unreached, send.Node)
			continue
		}
		if r.unreached == nil {
			r.unreached = map[int32][]int32{}
		}
		r.unreached[send.Node] = missed
	}
	return before < r.reached.size && r.reached.size == len(c.Members)
}

func (c slotCheck) judgeAllTransmit(set group) {
	w := c.sheet(allTransmit, set, "participant", "neighbours", "outcome")
	var fault *flaw
	for _, u := range set.nodes {
		outcome := "reached them all"
		if missed, spoke := c.memory.unreached[u]; spoke {
			outcome = "never reached " + c.names(missed)
		} else if !c.memory.reached.has(u) {
			outcome = "never transmitted"
		}
		if !c.memory.reached.has(u) {
			fault = cmp.Or(fault, flawed(c.name(u)+" "+outcome, u))
		}
		if w != nil {
			w.Add(c.memory.reached.has(u), c.name(u), c.names(c.Net.Neighbours(u)), outcome)
		}
	}
	c.report(allTransmit, set, fault, float64(len(set.nodes)), func() string {
		return fmt.Sprintf("%s heard within %d of %d phases", words.Count(len(set.nodes), "participant"), c.Place.Phase+1, c.Part.Phases)
	})
}

// size counts the labels that a message names, its sender's among them, and its bits:
// ⌈lg(N+1)⌉ for each label, and z for each of the election's bit strings.
func (c slotCheck) size(m sim.Message) (labels int, bitCount int64) {
	family := c.checker.setup.Family
	labels = 1 + m.List.Len()
	if m.Kind == node.RoundsHeard {
		rivals := node.Firsts(m.List).Len()
		labels, bitCount = 1+rivals, int64(rivals)*family.Length()
	}
	if m.About != 0 {
		labels++
	}
	return labels, bitCount + int64(labels*bits.Len64(uint64(family.LabelMax)))
}

func (c slotCheck) judgeMessageSize(x *record.Execution) {
	if len(x.Sends) == 0 {
		return
	}
	whole, bound := group{index: -1}, 2*c.Net.MaxDegree+200
	w := c.sheet(messageSize, whole, "sender", "message", "labels", "bits", fmt.Sprintf("at most %d labels", bound))
	var fault *flaw
	var largest sim.Message
	mostBits := int64(0)
	for _, send := range x.Sends {
		labels, bitCount := c.size(send.Message)
		if bitCount > mostBits {
			largest, mostBits = send.Message, bitCount
		}
		if labels > bound && fault == nil {
			fault = flawed(fmt.Sprintf("%d's %s names %d labels, over the bound of %d", send.Message.From, send.Message.Kind.Name, labels, bound), send.Node)
		}
		if w != nil {
			w.checked(labels <= bound, c.name(send.Node), send.Message.Kind.Name, strconv.Itoa(labels), strconv.FormatInt(bitCount, 10))
		}
	}
	c.report(messageSize, whole, fault, float64(mostBits), func() string {
		labels, _ := c.size(largest)
		return fmt.Sprintf("at most %d bits: %d's %s, with %d of %d labels", mostBits, largest.From, largest.Kind.Name, labels, bound)
	})
}
