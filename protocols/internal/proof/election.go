package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/table"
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
	for _, x := range c.Phase[:min(len(c.Phase), claimStep)] {
		for _, send := range x.Sends {
			nodes = append(nodes, send.Node)
		}
	}
	if len(c.Phase) == 0 {
		nodes = keep(c.Members, func(u int32) bool { return c.States[u].Candidate })
	}
	slices.Sort(nodes)
	for _, u := range slices.Compact(nodes) {
		c.memory.candidates = append(c.memory.candidates, candidate{u, *c.States[u]})
	}
}

// asCandidate is the state of one of the phase's candidates.
func (c slotCheck) asCandidate(u int32) *node.State {
	i, _ := slices.BinarySearchFunc(c.memory.candidates, u, func(one candidate, u int32) int { return cmp.Compare(one.node, u) })
	return &c.memory.candidates[i].state
}

func (c slotCheck) won(u int32) bool { return c.asCandidate(u).Type == node.Leader }

// candidateFlaw finds a candidate that is left neutral, or that a what-if stops before it can announce its role.
func (c slotCheck) candidateFlaw(u int32) *flaw {
	s := c.asCandidate(u)
	if c.isOver(claimStep) && s.Type == node.Neutral {
		return flawed(fmt.Sprintf("%d left its election neither leader nor follower", s.Self), u).in(s.Self, "candidate")
	}
	if c.isOver(announceStep) {
		if _, announced := sendOf(c.Phase[announceStep], u); !announced {
			return flawed(fmt.Sprintf("%d never announced the outcome of its election", s.Self), u).in(s.Self, "type")
		}
	}
	return nil
}

func (c slotCheck) electionFlaw(candidates []int32) *flaw {
	for _, u := range candidates {
		if fault := c.candidateFlaw(u); fault != nil {
			return fault
		}
	}
	return c.crowding(c.fullestBox(keep(candidates, c.won)), 1, "new leaders", "type")
}

// judgeElections is Lemma 7. An election is a connected set of candidates.
func (c slotCheck) judgeElections(set group) {
	var candidates []int32
	for i := range c.memory.candidates {
		if u := c.memory.candidates[i].node; c.contains(set, u) {
			candidates = append(candidates, u)
		}
	}
	if candidates == nil {
		c.report(election, set, nothingToCheck("no node of the set is a potential leader"))
		return
	}
	elections := c.Net.ConnectedSets(candidates)
	// The verdict cites the first case that fails, which should be that of the lowest label.
	if fault := c.electionFlaw(candidates); fault != nil {
		i := slices.IndexFunc(elections, func(e []int32) bool { return among(e)(fault.nodes[0]) })
		elections[0], elections[i] = elections[i], elections[0]
	}
	for _, rivals := range elections {
		c.judgeElection(set, rivals)
		if len(rivals) > 1 {
			c.Meet(contestedElections, len(rivals))
		}
	}
}

func (c slotCheck) judgeElection(set group, candidates []int32) {
	winners, others := keep(candidates, c.won), keep(candidates, func(u int32) bool { return !c.won(u) })
	inRange := slices.Clone(candidates)
	for _, u := range candidates {
		inRange = append(inRange, c.Net.Neighbours(u)...)
	}
	slices.Sort(inRange)
	c.report(election, set, finding{
		fault:     c.electionFlaw(candidates),
		closeness: float64(len(candidates)),
		value:     float64(len(candidates)),
		notable:   len(candidates) > 1,
		about:     slices.Concat(winners, others),
		concerns:  slices.Compact(inRange),
		summary:   func() string { return c.electionResult(winners, others) },
		sheet: func(w worksheet) {
			w.Scope = "the election of " + w.sentenceOf(candidates)
			w.outcomes(candidates)
			w.noteLeadersInRange(winners, winners)
			w.roundsHeard(candidates)
			w.ownPositions(candidates)
			w.skippedPositions(candidates)
			if winners != nil {
				w.onePerBox(winners, "new leader")
			} else {
				w.noteBoxes()
			}
			w.places("potential leader", others)
		},
	})
}

func (c slotCheck) electionResult(winners, others []int32) string {
	beaten := keep(others, func(u int32) bool { return c.asCandidate(u).Type == node.Follower })
	open := keep(others, func(u int32) bool { return c.asCandidate(u).Type == node.Neutral })
	subject := func(nodes []int32, one, several string) string {
		return c.sentenceOf(nodes) + " " + words.Agree(len(nodes), one, several)
	}
	var parts []string
	switch {
	case winners != nil && beaten != nil:
		parts = append(parts, subject(winners, "beats ", "beat ")+c.sentenceOf(beaten))
	case len(winners) == 1 && others == nil:
		parts = append(parts, c.name(winners[0])+" wins unopposed")
	case winners != nil:
		parts = append(parts, subject(winners, "wins", "win"))
	case beaten != nil:
		parts = append(parts, subject(beaten, "follows", "follow")+" another leader")
	}
	if open != nil {
		parts = append(parts, subject(open, "stands, and is", "stand, and are")+" still neutral")
	}
	if u, v, found := c.pairInRange(winners, winners); found {
		pair := "they"
		if len(winners) > 2 || others != nil {
			pair = c.sentenceOf([]int32{u, v})
		}
		parts = append(parts, pair+" are in range, which breaks the lemma's proof but not its statement")
	}
	return strings.Join(parts, "; ")
}

func (w worksheet) outcomes(candidates []int32) {
	rows := w.Lead("node", "R", "outcome", "announced")
	for _, u := range candidates {
		s, r, announced := w.asCandidate(u), notYet, notYet
		if s.R >= 0 {
			r = table.Int(s.R + 1)
		} else if w.isOver(reportStep) {
			r = table.Text("none")
		}
		sound := w.candidateFlaw(u) == nil
		if w.isOver(announceStep) || w.hasAnnounced(u) {
			announced = tickCell(sound)
		}
		sharesBox := func(v int32) bool { return v != u && w.won(v) && w.Net.Box(v) == w.Net.Box(u) }
		row := rows.Row(sound && (!w.won(u) || !slices.ContainsFunc(candidates, sharesBox)), w.nodeCell(u), r, w.outcomeOf(s), announced)
		if w.won(u) {
			row.Tightness = 1
		}
	}
}

func (w worksheet) hasAnnounced(u int32) bool {
	if len(w.Phase) <= announceStep {
		return false
	}
	x := w.Phase[announceStep]
	_, sends := sendOf(x, u)
	return sends && x.Round(w.checker.setup.Family.Position(int64(w.label(u)), 0)) <= w.Round
}

func (w worksheet) outcomeOf(s *node.State) table.Cell {
	switch s.Type {
	case node.Leader:
		return table.Text("leader")
	case node.Follower:
		return table.Text("follows " + number(s.Leader))
	default:
		return table.Text("still neutral")
	}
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

func (w worksheet) roundsHeard(candidates []int32) {
	if len(candidates) == 1 {
		w.noteNearestCandidate(candidates[0])
		return
	}
	heading := "rounds_heard(v) at u"
	if !w.isOver(standStep) {
		heading += ", so far"
	}
	rows := w.Table("u", "rival v", "distance", heading)
	for _, u := range candidates {
		for _, v := range candidates {
			heard := positionsHeard(w.asCandidate(u), w.label(v))
			if u != v && (heard != nil || w.Net.InRange(u, v)) {
				rows.Row(true, w.nodeCell(u), w.nodeCell(v), table.Text(w.withinRange(u, v)), table.Text(words.Labels(heard)))
			}
		}
	}
	w.Notef("In the first execution each potential leader notes the positions, from 1 to %d, at which it hears each rival.",
		w.checker.setup.Family.Length())
	w.noteRange()
}

func (w worksheet) ownPositions(candidates []int32) {
	w.Notef("R is the first of u's own positions at which every rival that u heard, heard u. " +
		"In the third execution u claims at R, unless it has heard a claim by then. In the fourth it announces its role.")
	rows := w.Table("u", "claim", "its own positions")
	for _, u := range candidates {
		var own []sim.Label
		for _, position := range w.checker.setup.Family.Positions(int64(w.label(u))) {
			own = append(own, sim.Label(position+1))
		}
		rows.Row(true, w.nodeCell(u), w.claimOf(u), table.Text(words.Labels(own)))
	}
}

// claimOf gives the claim that decided a candidate: its own, or its leader's.
func (w worksheet) claimOf(u int32) table.Cell {
	s := w.asCandidate(u)
	if s.Type == node.Neutral || len(w.Phase) <= claimStep {
		return table.None
	}
	x := w.Phase[claimStep]
	i := slices.IndexFunc(x.Sends, func(send record.Send) bool { return send.Message.From == s.Leader })
	if i < 0 {
		return table.None
	}
	position := int64(x.Sends[i].Position)
	text := fmt.Sprintf("follows %d, which claimed at %d", s.Leader, position+1)
	if s.Type == node.Leader {
		text = fmt.Sprintf("claimed at %d, in round %s", position+1, words.Int(x.Round(position)))
	}
	return table.Round(x.Round(position)).As(text)
}
