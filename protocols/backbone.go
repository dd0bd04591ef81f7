package protocols

import (
	"slices"

	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// announceStage is one of Algorithms 6–9.
type announceStage struct {
	listing *sim.Listing
	// open holds the rules with which a node enters the stage.
	open  []rule
	steps []step
}

// backboneCreation is Algorithm 10.
func backboneCreation(printed faults) []*procedure {
	l := &sim.Listing{Number: 10, Name: "Backbone-Creation"}
	procedures := []*procedure{
		preceded(treeGrower(), rule{Line: l.Line("run Tree-Grower")}),
		preceded(treeCutter(printed), rule{Line: l.Line("run Tree-Cutter")}),
		{Name: "Child-Count", Phases: exactly(1), Steps: []step{{During: []action{{
			Line: l.Line("a leader sends the size of T"),
			When: isLeader,
			Send: func(_ sim.Node, s *state) sim.Message {
				return sim.Message{Kind: node.ChildCount, Number: int64(s.T.Len())}
			},
		}, {
			Line: l.Line("a follower takes it as the length of its star's loop"),
			Hear: func(_ sim.Node, s *state, m sim.Message) {
				if m.From == s.Leader {
					s.Turns = int32(m.Number)
				}
			},
		}}}}},
	}
	stages := []announceStage{followerAnnounce(printed), followerExtendedAnnounce(printed), connectorAnnounce(printed), belongAnnounce(printed)}
	for i := range stages {
		stages[i].open = slices.Insert(stages[i].open, 0, rule{Line: l.Line("run " + stages[i].listing.Name)})
	}
	return append(procedures, scheduleStages(stages, printed)...)
}

// scheduleStages gives each stage n phases, and decides when a node moves on to the next.
func scheduleStages(stages []announceStage, printed faults) []*procedure {
	closing := announceStage{open: []rule{{Do: dropTokens}}}
	procedures := make([]*procedure, len(stages))
	for i, stage := range stages {
		procedures[i] = &procedure{Name: stage.listing.Name, Phases: times(1), Steps: stage.steps}
	}
	procedures[len(stages)-1].Leave = closing.entry(len(stages)+1, nil)

	if !printed.has(stageDrift) {
		// Everyone moves on together, when the n phases are over.
		for i, stage := range stages {
			procedures[i].Enter = stage.entry(i+1, nil)
		}
		return procedures
	}
	// Each node moves on when its own star's loop is over, so any stage may be running at any time.
	var moveOn []rule
	for i, stage := range append(stages, closing) {
		moveOn = append(moveOn, stage.entry(i+1, func(s *state) bool { return int(s.Stage) == i && (i == 0 || s.Turn >= s.Turns) })...)
	}
	steps := overlay(stages)
	followerCounts := rule{When: func(s *state) bool { return !isLeader(s) && s.Turn < s.Turns && int(s.Stage) <= len(stages) }, Do: countTurn}
	steps[3].After = slices.Concat(steps[3].After, []rule{followerCounts}, moveOn)
	for _, p := range procedures {
		p.Steps = steps
	}
	procedures[0].Enter = moveOn
	return procedures
}

// entry returns the rules that take a node for which due holds into the stage.
func (a announceStage) entry(number int, due func(*state) bool) []rule {
	return append(guarded(a.open, due), rule{When: due, Do: func(_ sim.Node, s *state) { s.Stage, s.Turn = uint8(number), 0 }})
}

// overlay merges the stages' steps, so that each node follows those of the stage that it is in.
func overlay(stages []announceStage) []step {
	merged := make([]step, 4)
	for i, stage := range stages {
		inStage := func(s *state) bool { return int(s.Stage) == i+1 }
		for k, own := range stage.steps {
			merged[k].After = append(merged[k].After, guarded(own.After, inStage)...)
			for _, a := range own.During {
				a.When = both(inStage, a.When)
				merged[k].During = append(merged[k].During, a)
			}
		}
	}
	return merged
}

// beginStage writes the lines with which Algorithms 6–9 all begin. Setup adds a stage's own opening rules.
func beginStage(number int, name string, printed faults, setup func(*sim.Listing) []rule) announceStage {
	l := &sim.Listing{Number: number, Name: name}
	open := []rule{{Do: dropTokens}, {
		Line: printed.line(l, muteLeader,
			"a leader creates its token; its loop has |T| turns",
			"a leader creates its token; its loop has |T| turns, and at least one"),
		When: isLeader,
		Do: func(n sim.Node, s *state) {
			createToken(n, s)
			if s.Turns = int32(s.T.Len()); !printed.has(muteLeader) {
				s.Turns = max(s.Turns, 1)
			}
		},
	}}
	if setup != nil {
		open = append(open, setup(l)...)
	}
	printed.line(l, stageDrift,
		"repeat four executions, once per turn of my star's loop:",
		"repeat four executions n times; a leader speaks only during its loop:")
	return announceStage{listing: l, open: open}
}

// with completes a stage with what its nodes do in each phase.
func (a announceStage) with(phase starPhase) announceStage {
	phase.borrower = childInTurn
	a.steps = phase.steps(a.listing, "a leader aims its token at this turn's child")
	a.steps[3].After = append(a.steps[3].After, rule{When: func(s *state) bool { return isLeader(s) && s.Turn < s.Turns }, Do: countTurn})
	return a
}

func countTurn(_ sim.Node, s *state) { s.Turn++ }
