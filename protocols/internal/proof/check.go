package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// slotCheck is one sitting of the checker, over one slot.
type slotCheck struct {
	*view
	checker *checker
	memory  *epochMemory
}

// group is a maximal connected set of participants, or with index −1 the whole network.
type group struct {
	index int32
	nodes []int32
}

func (c slotCheck) eachSet(judge func(group)) {
	for i, nodes := range c.memory.sets {
		judge(group{int32(i), nodes})
	}
}

func (c slotCheck) everyone() group { return group{-1, c.Net.Everyone()} }

// holds reports whether a participant belongs to the set.
func (c slotCheck) holds(set group, participant int32) bool {
	return c.memory.setOf == nil || c.memory.setOf[participant] == set.index
}

func (c slotCheck) oversized(set group) bool {
	return set.index >= 0 && c.Stage.InEpochs && int64(len(set.nodes)) > c.estimate()
}

func (c slotCheck) estimate() int64 { return c.Stage.Slots[c.Slot].Estimate }

// flaw is what makes an instance fail.
type flaw struct {
	text  string
	nodes []int32
	// boxed marks the first node's box as well.
	boxed bool
}

func flawed(text string, nodes ...int32) *flaw { return &flaw{text: text, nodes: nodes} }

// report enters an instance, which holds if it has no flaw. Summary words one that holds.
func (c slotCheck) report(id string, set group, fault *flaw, closeness float64, summary func() string) {
	c.Report(id, claims.Case{Holds: fault == nil, Excused: c.oversized(set), Closeness: closeness, Evidence: func() claims.Evidence {
		var evidence claims.Evidence
		if fault == nil {
			evidence.Text = summary()
		} else {
			evidence = claims.Evidence{Text: fault.text, Nodes: c.Net.LabelsOf(fault.nodes)}
			if fault.boxed {
				evidence.Boxes = []sinr.Box{c.Net.Box(fault.nodes[0])}
			}
		}
		if c.Stage.InEpochs && set.index >= 0 {
			evidence.Text += fmt.Sprintf(" (slot %d, epoch %d)", c.SlotNumber(), c.Epoch)
		}
		return evidence
	}})
}

// sheet returns the worksheet for a claim if it is being explained, and otherwise nil.
func (c slotCheck) sheet(id string, set group, columns ...string) *worksheet {
	sheet := c.Sheet(id)
	if sheet == nil {
		return nil
	}
	sheet.Columns = slices.Clone(columns)
	w := &worksheet{sheet}
	if c.Stage.InEpochs && set.index >= 0 {
		verdict := "met"
		if c.oversized(set) {
			verdict = "not met"
		}
		w.note(fmt.Sprintf("Slot %d, epoch %d: the connected set {%s} has %s, and the estimate is %d. The premise is %s.",
			c.SlotNumber(), c.Epoch, c.names(set.nodes), words.Count(len(set.nodes), "node"), c.estimate(), verdict))
	}
	return w
}

type worksheet struct{ *claims.Worksheet }

func (w *worksheet) note(text string) {
	if !slices.Contains(w.Notes, text) {
		w.Notes = append(w.Notes, text)
	}
}

// row adds a row that decides nothing by itself.
func (w *worksheet) row(cells ...string) { w.Add(true, cells...) }

// checked adds a row that ends with whether it holds.
func (w *worksheet) checked(holds bool, cells ...string) {
	w.Add(holds, append(cells, check(holds))...)
}

func (c slotCheck) label(u int32) sim.Label { return c.Net.Labels[u] }
func (c slotCheck) name(u int32) string     { return strconv.FormatInt(int64(c.label(u)), 10) }
func (c slotCheck) isLeader(u int32) bool   { return c.States[u].Type == node.Leader }

func (c slotCheck) names(nodes []int32) string { return words.Labels(c.Net.LabelsOf(nodes)) }

func check(ok bool) string {
	if ok {
		return "yes"
	}
	return "NO"
}

func keep(nodes []int32, test func(int32) bool) (kept []int32) {
	for _, u := range nodes {
		if test(u) {
			kept = append(kept, u)
		}
	}
	return kept
}

// byBox groups nodes, which may repeat, by their box of the pivotal grid.
func (c slotCheck) byBox(nodes []int32) (boxes [][]int32) {
	nodes = slices.Clone(nodes)
	slices.SortStableFunc(nodes, func(a, b int32) int { return cmp.Compare(c.Net.BoxIndex(a), c.Net.BoxIndex(b)) })
	for start, end := 0, 0; start < len(nodes); start = end {
		for end < len(nodes) && c.Net.BoxIndex(nodes[end]) == c.Net.BoxIndex(nodes[start]) {
			end++
		}
		boxes = append(boxes, nodes[start:end])
	}
	return boxes
}

// fullestBox returns those of the nodes that lie in the box with the most.
func (c slotCheck) fullestBox(nodes []int32) []int32 {
	if len(nodes) < 2 {
		return nodes
	}
	r := c.checker
	if len(r.perBox) < c.Net.Boxes() {
		r.perBox = make([]int32, c.Net.Boxes())
	}
	fullest := c.Net.BoxIndex(nodes[0])
	for _, u := range nodes {
		box := c.Net.BoxIndex(u)
		if r.perBox[box]++; r.perBox[box] > r.perBox[fullest] {
			fullest = box
		}
	}
	for _, u := range nodes {
		r.perBox[c.Net.BoxIndex(u)] = 0
	}
	return keep(nodes, func(u int32) bool { return c.Net.BoxIndex(u) == fullest })
}

// crowding is the flaw of a box that holds more than bound of the nodes, if there is one.
func (c slotCheck) crowding(fullest []int32, bound int, what string) *flaw {
	if len(fullest) <= bound {
		return nil
	}
	text := fmt.Sprintf("box %v holds %d %s, at %s", c.Net.Box(fullest[0]), len(fullest), what, c.names(fullest))
	return &flaw{text, fullest, true}
}
