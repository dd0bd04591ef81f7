package proof

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// The executions of a phase of Tree-Cutter.
const (
	standStep = iota
	reportStep
	claimStep
	announceStep
	passStep
)

// candidate is a potential leader as it leaves Algorithm 3. Its variables are emptied before the phase is judged.
type candidate struct {
	node  int32
	state node.State
}

func (c slotCheck) noteCandidates() {
	c.memory.candidates = nil
	// A candidate counts even if it fails to speak in one of the two executions that are its own.
	var nodes []int32
	for _, send := range slices.Concat(c.Phase[standStep].Sends, c.Phase[reportStep].Sends) {
		nodes = append(nodes, send.Node)
	}
	slices.Sort(nodes)
	for _, u := range slices.Compact(nodes) {
		c.memory.candidates = append(c.memory.candidates, candidate{u, *c.States[u]})
	}
}

// decided is false for a candidate that is left neutral, and for one that a what-if stops before it can announce its role.
func (c slotCheck) decided(one *candidate) bool {
	_, announced := sendOf(c.Phase[announceStep], one.node)
	return announced && one.state.Type != node.Neutral
}

// judgeElection is Lemma 7.
func (c slotCheck) judgeElection(set group) {
	var all []*candidate
	var nodes, winners []int32
	var fault *flaw
	for i := range c.memory.candidates {
		one := &c.memory.candidates[i]
		if !c.contains(set, one.node) {
			continue
		}
		all, nodes = append(all, one), append(nodes, one.node)
		switch self := one.state.Self; {
		case one.state.Type == node.Neutral:
			text := fmt.Sprintf("%d left its election neither leader nor follower", self)
			fault = cmp.Or(fault, flawed(text, one.node).in(self, "candidate"))
		case !c.decided(one):
			fault = cmp.Or(fault, flawed(fmt.Sprintf("%d never announced the outcome of its election", self), one.node).in(self, "type"))
		case one.state.Type == node.Leader:
			winners = append(winners, one.node)
		}
	}
	if len(all) == 0 {
		c.report(election, set, nothingToCheck("no election was needed"))
		return
	}
	c.report(election, set, finding{
		fault:     cmp.Or(fault, c.crowding(c.fullestBox(winners), 1, "new leaders", "type")),
		closeness: float64(len(all)),
		about:     nodes,
		summary: func() string {
			return fmt.Sprintf("at most %s at once, of which %d won", words.Count(len(all), "potential leader"), len(winners))
		},
		sheet: func(w worksheet) {
			w.roundsHeard(all)
			w.claimRounds(all)
			w.onePerBox(winners, "new leader")
		},
	})
}

// positionsHeard lists, from 1, the positions at which a candidate heard a rival.
func positionsHeard(listener *node.State, rival sim.Label) (positions []sim.Label) {
	for label, position := range node.Pairs(listener.Rivals) {
		if label == rival {
			positions = append(positions, position+1)
		}
	}
	return positions
}

func (w worksheet) roundsHeard(all []*candidate) {
	w.Notef("In the first execution each potential leader notes the positions, from 1 to %d, at which it hears each rival.",
		w.checker.setup.Family.Length())
	w.noteRange()
	table := w.Table("u", "rival v", "distance", "rounds_heard(v) at u")
	for _, one := range all {
		for _, rival := range all {
			heard := positionsHeard(&one.state, rival.state.Self)
			if rival != one && (heard != nil || w.Net.InRange(one.node, rival.node)) {
				table.Add(true, w.name(one.node), w.name(rival.node), w.withinRange(one.node, rival.node), words.Labels(heard))
			}
		}
	}
	if len(table.Rows) == 0 {
		w.Notef("No two of them were in range.")
	}
}

func (w worksheet) claimRounds(all []*candidate) {
	w.Notef("R is the first of u's own positions at which every rival that u heard, heard u. " +
		"In the third execution u claims at R, unless it has heard a claim by then.")
	table := w.Table("u", "R", "outcome", "decided and announced", "its own positions")
	for _, one := range all {
		var own []sim.Label
		for _, position := range w.checker.setup.Family.Positions(int64(one.state.Self)) {
			own = append(own, sim.Label(position+1))
		}
		round := "none"
		if one.state.R >= 0 {
			round = number(one.state.R + 1)
		}
		table.Add(w.decided(one), w.name(one.node), round, w.outcomeOf(one), tick(w.decided(one)), words.Labels(own))
	}
}

func (w worksheet) outcomeOf(one *candidate) string {
	x, s := w.Phase[claimStep], &one.state
	i := slices.IndexFunc(x.Sends, func(send record.Send) bool { return send.Message.From == s.Leader })
	switch {
	case s.Type == node.Neutral:
		return "still neutral"
	case i < 0:
		return fmt.Sprintf("%s, without a claim", s.Type)
	case s.Type == node.Leader:
		return fmt.Sprintf("claims at %d (round %s)", x.Sends[i].Position+1, words.Int(x.Round(int64(x.Sends[i].Position))))
	}
	return fmt.Sprintf("follows %d, which claimed at %d", s.Leader, x.Sends[i].Position+1)
}
