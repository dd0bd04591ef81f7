package report

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// told is a change with its wording.
type told struct {
	engine.Change
	protocol.Sentence
	// early marks a change by the next procedure, made in the last round of this one.
	early bool
}

// toldChanges lists the changes that have a sentence: the selected node's first, and major ones before minor.
// Those of the next procedure come last.
func (n *narrator) toldChanges() (all []told) {
	early := map[*sim.Line]bool{}
	for _, visit := range n.Visits() {
		if visit.Early && n.Round() > 0 {
			early[visit.Line] = true
		}
	}
	for _, change := range n.Changes() {
		if sentence := n.sentenceFor(change); sentence.Text != "" {
			all = append(all, told{change, sentence, early[change.Line]})
		}
	}
	rank := func(t told) (rank int) {
		if t.early {
			rank += 4
		}
		if t.Node != n.Selected {
			rank += 2
		}
		if !t.Major {
			rank++
		}
		return rank
	}
	slices.SortStableFunc(all, func(a, b told) int { return rank(a) - rank(b) })
	return all
}

// sentenceFor falls back on naming a changed variable, for a protocol that does not narrate.
func (n *narrator) sentenceFor(change engine.Change) protocol.Sentence {
	if n.Run().Narrates {
		return change.Sentence()
	}
	for i, field := range n.Run().Fields {
		if change.Alters(i) {
			before, after := change.Values(i)
			text := fmt.Sprintf("%d changes %s from %s to %s.",
				n.Label(change.Node), field.Name, words.Clip(before.String(), 30), words.Clip(after.String(), 30))
			return protocol.Sentence{Text: text, Pattern: field.Name}
		}
	}
	return protocol.Sentence{}
}

// changes tells the first change, and then one more if it is major and of another step. The weightier is summed up.
func (n *narrator) changes(all []told) {
	if len(all) == 0 {
		return
	}
	first := all[0]
	n.Line = cmp.Or(first.Line, n.Line)
	chosen := []told{first}
	if i := slices.IndexFunc(all, func(t told) bool { return t.Major && t.Pattern != first.Pattern }); i >= 0 {
		chosen = append(chosen, all[i])
	}
	weightier := max(slices.IndexFunc(chosen, func(t told) bool { return t.Major }), 0)
	isCut := len(n.Changes()) >= engine.MostChangesKept
	for i, t := range chosen {
		n.sayf("%s", t.Text)
		if i == weightier && !isCut {
			n.likewise(t, all)
		}
	}
	if isCut {
		n.sayf("Many others change too.")
	}
}

// likewise sums up the other nodes that took the same step. It must not suggest that their values are the first node's.
func (n *narrator) likewise(first told, all []told) {
	var nodes []int32
	var last told
	same, wording := true, n.withoutActor(first)
	for _, t := range all {
		if t.Pattern == first.Pattern && t.Node != first.Node && (nodes == nil || t.Node != last.Node) {
			nodes, last = append(nodes, t.Node), t
			same = same && n.withoutActor(t) == wording
		}
	}
	switch {
	case nodes == nil:
	case same:
		n.sayf("Likewise %s.", n.names(nodes))
	case len(nodes) == 1:
		n.sayf("%s", last.Text)
	default:
		n.sayf("Likewise %s, with their own values.", n.names(nodes))
	}
}

// withoutActor is a sentence less the first mention of its node.
func (n *narrator) withoutActor(t told) string {
	label := fmt.Sprint(n.Label(t.Node))
	for _, at := range numbers.FindAllStringIndex(t.Text, -1) {
		if t.Text[at[0]:at[1]] == label {
			return t.Text[:at[0]] + t.Text[at[1]:]
		}
	}
	return t.Text
}
