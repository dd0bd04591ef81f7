package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// backboneCreation is Algorithm 10.
func backboneCreation(printed faults) []*procedure {
	l := algorithm(10, "Backbone-Creation")
	procedures := []*procedure{
		preceded(treeGrower(), rule{Line: l.line("run Tree-Grower", 6)}),
		preceded(treeCutter(printed), rule{Line: l.line("run Tree-Cutter", 7)}),
		{Name: "Child-Count", Phases: exactly(1), Steps: []step{{During: []action{
			{Line: l.line("a leader sends the size of T", 8, 9), When: isLeader, Send: sendChildCount, Sent: setNumPhases},
			{Line: l.line("a follower takes it as the length of its star's loop", 8, 9), Hear: readChildCount},
		}}}},
	}
	run := func(stage announceStage, paper sim.Label) announceStage {
		called := rule{Line: l.line("run "+stage.name, paper)}
		stage.open = append([]rule{called, {Do: dropTokens}}, stage.open...)
		return stage
	}
	return append(procedures, scheduleStages(printed,
		run(followerAnnounce(printed), 10),
		run(followerExtendedAnnounce(printed), 11),
		run(connectorAnnounce(printed), 12),
		run(belongAnnounce(printed), 13),
	)...)
}

func sendChildCount(_ sim.Node, s *state) sim.Message {
	return sim.Message{Kind: node.ChildCount, Number: int64(s.T.Len())}
}

func setNumPhases(_ sim.Node, s *state, count sim.Message) { s.NumPhases = 2 * int32(count.Number) }

func readChildCount(n sim.Node, s *state, m sim.Message) {
	if m.From == s.Leader {
		s.Turns = int32(m.Number)
		setNumPhases(n, s, m)
	}
}
