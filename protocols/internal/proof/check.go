package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// slotCheck is the checker at one moment of one slot. Its judge methods each report one case of a claim.
type slotCheck struct {
	*view
	checker *checker
	memory  *epochMemory
	// ahead is set only while a claim is shown between two judgements. As a pointer it keeps a slotCheck small enough for registers.
	ahead *nextJudgement
}

// nextJudgement is when a claim is judged next. Eventual is set for one of eventualClaims.
type nextJudgement struct {
	due      claims.Due
	eventual bool
}

func (c slotCheck) due() claims.Due {
	if c.ahead == nil {
		return claims.Due{}
	}
	return c.ahead.due
}

// pollEvery spaces the polls in a loop whose turns are very short.
const pollEvery = 1024

// group is a maximal connected set of participants, or with index −1 the whole network.
type group struct {
	index int32
	nodes []int32
}

// wholeNetwork is the group for a case that needs no list of its nodes.
var wholeNetwork = group{index: -1}

func (c slotCheck) eachSet(judge func(group)) {
	for i, nodes := range c.memory.sets {
		judge(group{int32(i), nodes})
	}
}

func (c slotCheck) everyone() group { return group{-1, c.Net.Everyone()} }

// contains reports whether a participant belongs to the set.
func (c slotCheck) contains(set group, participant int32) bool {
	return c.memory.setOf == nil || c.memory.setOf[participant] == set.index
}

func (c slotCheck) inEpoch(set group) bool { return set.index >= 0 && c.Stage.InEpochs }

func (c slotCheck) oversized(set group) bool {
	return c.inEpoch(set) && int64(len(set.nodes)) > c.estimate()
}

// estimate is the n that the slot's procedures are given.
func (c slotCheck) estimate() int64 { return c.Stage.Slots[c.Slot].Estimate }

// finding is one case of a claim. It holds unless it has a fault.
type finding struct {
	fault     *flaw
	closeness float64
	vacuous   bool
	// value is what the case counts, and bound, unless 0, is what that is held to.
	value, bound float64
	notable      bool
	// summary words a case that holds, and about lists the nodes that come closest to failing it.
	summary func() string
	about   []int32
	// concerns lists, ascending, the nodes that the case bears on, if those are not just its set.
	concerns []int32
	// boxed marks the box of the first of those that it is about too.
	boxed bool
	sheet func(worksheet)
}

// nothingToCheck is a case that holds because its condition does not arise.
func nothingToCheck(reason string) finding {
	return finding{
		vacuous:   true,
		closeness: -1,
		summary:   func() string { return reason },
		sheet:     func(w worksheet) { w.Notef("There was nothing to check: %s.", reason) },
	}
}

func (c slotCheck) report(id string, set group, f finding) {
	if f.concerns == nil {
		f.concerns = set.nodes
	}
	if f.fault != nil && c.hasTime() && !f.fault.final {
		text := "not reached yet: " + f.fault.text
		f.about, f.fault, f.vacuous, f.summary = f.fault.nodes, nil, false, func() string { return text }
	}
	c.Report(id, claims.Case{
		Holds:     f.fault == nil,
		Excused:   c.oversized(set),
		Vacuous:   f.vacuous && f.fault == nil,
		Closeness: f.closeness,
		Value:     f.value,
		Bound:     f.bound,
		Notable:   f.notable,
		Named:     f.about,
		Set:       f.concerns,
		Due:       c.due(),
		Evidence:  func() claims.Evidence { return c.evidence(set, f) },
		Explain: func(sheet *claims.Worksheet) {
			w := worksheet{Worksheet: sheet, slotCheck: c}
			w.Scope = c.scope(set)
			w.epochPremise(set)
			f.sheet(w)
		},
	})
}

// scope names a set by its lowest label.
func (c slotCheck) scope(set group) string {
	switch len(set.nodes) {
	case 0, c.Net.Len():
		return "the whole network"
	case 1:
		return c.name(set.nodes[0]) + " alone"
	}
	return fmt.Sprintf("node %d's connected set of %s", c.label(set.nodes[0]), words.Count(len(set.nodes), "node"))
}

func (c slotCheck) evidence(set group, f finding) (e claims.Evidence) {
	nodes, boxed := f.about, f.boxed
	if f.fault == nil {
		e.Text = f.summary()
	} else {
		e.Text, e.Origin = f.fault.text, f.fault.origin
		nodes, boxed = f.fault.nodes, f.fault.boxed
		if c.Part.FromUser {
			e.Origin.From, e.Origin.Kind = 0, nil // the paper's message was never due
		}
		if c.Part.FromUser && c.memory.userLostMessages {
			e.Text += "; in " + c.checker.swap.Names[0] + " some messages did not reach every neighbour"
		}
	}
	e.Nodes = c.Net.LabelsOf(nodes)
	if boxed && len(nodes) > 0 {
		e.Boxes = []sinr.Box{c.Net.Box(nodes[0])}
	}
	if f.fault != nil && f.fault.edge {
		e.Edges = [][2]sim.Label{{e.Nodes[0], e.Nodes[1]}}
	}
	if c.inEpoch(set) {
		e.Text += fmt.Sprintf(" (slot %d, epoch %d)", c.SlotNumber(), c.Epoch)
	}
	return e
}

// flaw is what makes a case fail.
type flaw struct {
	text  string
	nodes []int32
	// boxed marks the first node's box as well, and edge the line between the first two nodes.
	boxed, edge bool
	origin      claims.Origin
	// final marks one that more time cannot mend.
	final bool
}

func flawed(text string, nodes ...int32) *flaw { return &flaw{text: text, nodes: nodes} }

// badEdge is a flaw in what joins two nodes, or should.
func badEdge(text string, u, v int32) *flaw {
	return &flaw{text: text, nodes: []int32{u, v}, edge: true}
}

// in names the variable that is wrong.
func (f *flaw) in(holder sim.Label, field string) *flaw {
	f.origin.Node, f.origin.Field = holder, field
	return f
}

// despite names the message that the holder missed, or did not act on.
func (f *flaw) despite(kind *sim.MessageKind, from sim.Label) *flaw {
	f.origin.Kind, f.origin.From = kind, from
	return f
}

// lostMessage is the flaw of a message that did not cross a link.
func (c slotCheck) lostMessage(text string, kind *sim.MessageKind, from, to int32) *flaw {
	return badEdge(text, from, to).in(c.label(to), "").despite(kind, c.label(from))
}

func (c slotCheck) label(u int32) sim.Label { return c.Net.Labels[u] }
func (c slotCheck) name(u int32) string     { return number(c.label(u)) }
func (c slotCheck) isLeader(u int32) bool   { return c.States[u].Type == node.Leader }

func (c slotCheck) names(nodes []int32) string { return words.Labels(c.Net.LabelsOf(nodes)) }

// sentenceOf names one or more nodes as a sentence would.
func (c slotCheck) sentenceOf(nodes []int32) string { return words.Names(c.Net.LabelsOf(nodes)) }

// ranges is a distance in units of r.
func (c slotCheck) ranges(u, v int32) float64 { return c.Net.Distance(u, v) / c.Net.Model.Range }

func keep(nodes []int32, test func(int32) bool) (kept []int32) {
	for _, u := range nodes {
		if test(u) {
			kept = append(kept, u)
		}
	}
	return kept
}

// sendOf finds a node's message in an execution whose senders ascend.
func sendOf(x *record.Execution, u int32) (sim.Message, bool) {
	i, found := slices.BinarySearchFunc(x.Sends, u, func(s record.Send, u int32) int { return int(s.Node - u) })
	if !found {
		return sim.Message{}, false
	}
	return x.Sends[i].Message, true
}
