package protocol

import (
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// userChecker judges a user's claims and goal.
type userChecker[S comparable] struct {
	protocol *sim.Protocol[S]
	// read are the fields, and what the looks and edges read.
	read     []sim.Field[S]
	labelMax int64
	goalMet  bool
	// The goal is asked again only once a state, the number of sleepers or the network has changed.
	changed  bool
	sleepers int
	net      *sinr.Network
	// unguarded is set if nothing is to be asked twice.
	unguarded bool
}

func (c *userChecker[S]) Clone() claims.Checker[S] { return new(*c) }
func (*userChecker[S]) Spoke(int32, sim.Message)   {}
func (*userChecker[S]) Deadline(int) int64         { return -1 }

func (c *userChecker[S]) Changed(_ int, _ int32, before, after *S) {
	c.changed = true
	if !c.unguarded {
		part := "a Field"
		if len(c.read) > len(c.protocol.Fields) {
			part = "a Field, Look or Edge"
		}
		defer blame(Mistake{In: part}, before)
		readFields(c.read, after)
	}
}

func (c *userChecker[S]) Goal(v *claims.View[S]) bool {
	if c.protocol.Goal.Met == nil || !c.changed && c.sleepers == v.Sleepers && c.net == v.Net {
		return false
	}
	c.changed, c.sleepers, c.net = false, v.Sleepers, v.Net
	defer blame[S](Mistake{In: "the Goal"}, nil)
	if c.unguarded {
		return c.protocol.Goal.Met(worldOf(v))
	}
	return askTwice(c.protocol.Goal.Met, sim.World[S](worldOf(v)))
}

// askTwice refuses an answer that does not follow from the question.
func askTwice[Q any](ask func(Q) bool, question Q) bool {
	answer := ask(question)
	if answer != ask(question) {
		panic(&Mistake{What: "two calls give different answers; " + UseCoins, Code: placeOf(ask)})
	}
	return answer
}

func (c *userChecker[S]) Judge(v *claims.View[S], occasion claims.Occasion) {
	if occasion == claims.Delivered {
		c.noteMessages(v)
	}
	c.goalMet = c.goalMet || occasion == claims.GoalMet
	ends := occasion == claims.ProcedureEnded && v.Frame == v.UserEnd() || occasion == claims.GoalMet && c.protocol.StopsAtGoal
	for _, claim := range c.protocol.Claims {
		if claim.AtEnd && ends || !claim.AtEnd && occasion == claims.PhaseEnded {
			c.judge(v, claim, claims.Due{})
		}
	}
}

func (*userChecker[S]) Step(*claims.View[S], []*S, int32, *claims.Worksheet) {}

func (c *userChecker[S]) Present(v *claims.View[S], id string) {
	claim := c.protocol.Claims[slices.IndexFunc(c.protocol.Claims, func(claim sim.Claim[S]) bool { return claim.ID == id })]
	end := v.Stage.Place(v.Slot, v.UserEnd()).LastRound()
	due := v.Stage.Place(v.Slot, v.PhaseStart()+v.Part.Steps-1).LastRound()
	switch {
	case v.Round >= end:
	case claim.AtEnd:
		c.judge(v, claim, claims.Due{Round: end, AtLatest: c.protocol.StopsAtGoal && !c.goalMet})
	default:
		c.judge(v, claim, claims.Due{Round: due})
	}
}

// judge reports a case, or with due set, how the claim stands before that round.
func (c *userChecker[S]) judge(v *claims.View[S], claim sim.Claim[S], due claims.Due) {
	defer blame[S](Mistake{In: "the claim " + claim.ID}, nil)
	finding := claim.Check(worldOf(v))
	if !c.unguarded && finding.Holds != claim.Check(worldOf(v)).Holds {
		panic(&Mistake{What: "two calls give different verdicts; " + UseCoins, Code: placeOf(claim.Check)})
	}
	v.Report(claim.ID, claims.Case{
		Holds:     finding.Holds,
		Excused:   int64(len(v.Members)) > v.Stage.Slots[v.Slot].Estimate,
		Closeness: finding.Closeness,
		Value:     finding.Closeness,
		Due:       due,
		Evidence:  func() claims.Evidence { return claims.Evidence{Text: finding.Evidence, Nodes: finding.Offenders} },
		Explain:   func(sheet *claims.Worksheet) { fillWorksheet(sheet, finding) },
	})
}

func fillWorksheet(sheet *claims.Worksheet, finding sim.Finding) {
	if finding.Worksheet == nil {
		sheet.Notef("%s", finding.Evidence)
		return
	}
	// A worksheet is no part of the run, so its panic must not end that.
	defer func() {
		if cause := recover(); cause != nil {
			sheet.Notef("The Worksheet %v", MistakeOf(cause))
		}
	}()
	for _, table := range finding.Worksheet() {
		if table.Note != "" {
			sheet.Notef("%s", table.Note)
		}
		if len(table.Rows) == 0 {
			continue
		}
		width := len(table.Columns)
		for _, row := range table.Rows {
			width = max(width, len(row.Cells), 1)
		}
		padded := func(cells []string) []string { return slices.Concat(cells, make([]string, width-len(cells))) }
		part := sheet.Table(padded(table.Columns)...)
		for _, row := range table.Rows {
			part.Add(!row.Fails, padded(row.Cells)...)
		}
	}
}

func adaptPremise(premise sim.Premise) claims.Premise {
	return claims.Premise{
		Met: func(net *sinr.Network) bool {
			defer blame[struct{}](Mistake{In: "a premise"}, nil)
			return askTwice(premise.Met, sim.Network(network{net}))
		},
		Describe: func(*sinr.Network) string { return premise.Statement },
		Warning:  "the claims assume " + premise.Statement + ", which is not so here",
	}
}

// world is the sim.World that a user's claim or goal is given.
type world[S comparable] struct {
	network
	states []*S
	// members is nil unless only some nodes take part, as in an epoch. The world then has no others.
	members []int32
}

func worldOf[S comparable](v *claims.View[S]) world[S] {
	w := world[S]{network: network{v.Net}, states: v.States}
	if v.Stage.InEpochs {
		w.members = v.Members
	}
	return w
}

func (w world[S]) Labels() []sim.Label {
	if w.members != nil {
		return w.net.LabelsOf(w.members)
	}
	return w.network.Labels()
}

func (w world[S]) Neighbours(label sim.Label) []sim.Label {
	return slices.DeleteFunc(w.network.Neighbours(label), func(neighbour sim.Label) bool {
		node, _ := w.net.Index(neighbour)
		_, isMember := slices.BinarySearch(w.members, node)
		return w.members != nil && !isMember
	})
}

func (w world[S]) State(label sim.Label) (state S) {
	if node, ok := w.net.Index(label); ok {
		state = *w.states[node]
	}
	return state
}
