package proof

import (
	"fmt"
	"math/bits"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/table"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// size counts the labels that a message names, its sender's among them, and its bits:
// ⌈lg(N+1)⌉ for each label, and z for each of the election's bit strings.
func (c slotCheck) size(m *sim.Message) (labels int, bitCount int64) {
	family := &c.checker.setup.Family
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

// allowance is the most labels that a message may name, and why. The paper's O(Δ lg N) bits has no constant that could
// fail, so each kind is held to what the pseudocode puts in it.
func (c slotCheck) allowance(m *sim.Message) (labels int, reason string) {
	degree := c.Net.MaxDegree
	switch m.Kind {
	case node.HeardList, node.Offer, node.RoundsHeard:
		return 1 + degree, "1 + Δ: the sender, and neighbours"
	case node.ForeignFollowers:
		return 2 + 2*degree, "2 + 2Δ: the sender and neighbours, each with its leader"
	case node.Token:
		return 1 + 2*c.leadersAmongOwners(m.List), "1 + 2 for each leader whose token it passes"
	case node.ConnectorList:
		known := 0
		if leader, exists := c.Net.Index(m.About); exists {
			known = knownLeaders(c.States[leader]).Len()
		}
		return 2 + degree + known, "2 + Δ + a second hop for each leader that its leader knows of"
	case node.Role, node.Following, node.Upload:
		return 2, "the sender and its leader"
	case node.Exchange:
		return 2, "the sender, and the source of one message"
	}
	return 1, "the sender"
}

// leadersAmongOwners counts the different leaders among the first items of a list of pairs.
func (c slotCheck) leadersAmongOwners(pairs sim.List) (count int) {
	if pairs.Len() == 2 {
		return 1
	}
	for owner := range node.Firsts(pairs).All() {
		if u, known := c.Net.Index(owner); known && c.isLeader(u) {
			count++
		}
	}
	return count
}

// differOnlyInLabels reports whether two messages are of one kind, with no list and as many labels. One then stands for both.
func differOnlyInLabels(a, b *sim.Message) bool {
	return a.Kind == b.Kind && a.List == sim.List{} && b.List == sim.List{} && (a.About == 0) == (b.About == 0)
}

// judgeMessageSize has the largest message's bits for its closeness.
func (c slotCheck) judgeMessageSize(x *record.Execution) {
	if len(x.Sends) == 0 {
		return
	}
	var fault *flaw
	var largest *record.Send
	mostBits := int64(-1)
	for i := range x.Sends {
		if i%pollEvery == 0 {
			c.Poll()
		}
		send := &x.Sends[i]
		if i > 0 && differOnlyInLabels(&send.Message, &x.Sends[i-1].Message) {
			continue
		}
		labels, bitCount := c.size(&send.Message)
		if bitCount > mostBits {
			largest, mostBits = send, bitCount
		}
		if labels == 1 || fault != nil {
			continue
		}
		if allowed, _ := c.allowance(&send.Message); labels > allowed {
			m := send.Message
			text := fmt.Sprintf("%d's %s names %d labels, and may name %d", m.From, m.Kind.Name, labels, allowed)
			fault = flawed(text, send.Node).in(m.From, "").despite(m.Kind, m.From)
		}
	}
	c.NoteSize(mostBits)
	c.report(messageSize, wholeNetwork, finding{
		fault:     fault,
		closeness: float64(mostBits),
		value:     float64(mostBits),
		about:     []int32{largest.Node},
		summary: func() string {
			m := &largest.Message
			labels, _ := c.size(m)
			allowed, _ := c.allowance(m)
			return fmt.Sprintf("the largest message, %d's %s, has %d bits and %d of %d labels", m.From, m.Kind.Name, mostBits, labels, allowed)
		},
		sheet: func(w worksheet) { w.messageSizes(x) },
	})
}

func (w worksheet) messageSizes(x *record.Execution) {
	family := w.checker.setup.Family
	w.Notef("Δ = %d. A label takes ⌈lg(N+1)⌉ = %d bits, as N = %d, and each rounds_heard takes z = %d.",
		w.Net.MaxDegree, bits.Len64(uint64(family.LabelMax)), family.LabelMax, family.Length())
	var explained []*sim.MessageKind
	for _, send := range x.Sends {
		if kind := send.Message.Kind; !slices.Contains(explained, kind) {
			_, reason := w.allowance(&send.Message)
			w.Notef("A message of kind %s may name: %s.", kind.Name, reason)
			explained = append(explained, kind)
		}
	}
	w.Notef("The labels count the sender's own.")
	var explainedLeaders sim.Set
	for _, send := range x.Sends {
		m := send.Message
		leader, exists := w.Net.Index(m.About)
		if m.Kind == node.ConnectorList && exists && !explainedLeaders.Has(m.About) {
			w.Notef("%d knows of the leaders {%s}.", m.About, knownLeaders(w.States[leader]).List())
			explainedLeaders = explainedLeaders.With(m.About)
		}
	}
	rows := w.Lead("sender", "kind", "bits", "labels", "message")
	for _, send := range x.Sends {
		m := &send.Message
		labels, bitCount := w.size(m)
		allowed, _ := w.allowance(m)
		rows.Row(labels <= allowed, w.nodeCell(send.Node), table.Text(m.Kind.Name), table.Int(bitCount), boundCell(labels, allowed), table.Text(m.String())).
			Tightness = float64(bitCount)
	}
}
