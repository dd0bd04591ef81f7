package protocols

import (
	"slices"

	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// treeGrower is Algorithm 2. A node is active while its type is leader.
func treeGrower() *procedure {
	l := algorithm(2, growerName)
	return &procedure{
		Name: l.Name,
		Enter: []rule{{
			Line: l.line("start active, as my own leader", 4),
			Do:   func(n sim.Node, s *state) { become(n, s, node.Leader, s.Self) },
		}},
		Phases: l.repeat(1, "repeat n times, while active:", 6, 7),
		Steps: oneOf(branch{When: isLeader, Steps: []step{
			execute(action{
				Line: l.line("  send my label; note every label heard", 9),
				Send: say(node.LabelMessage),
				Hear: func(_ sim.Node, s *state, m sim.Message) { s.Heard = s.Heard.With(m.From) },
			}),
			execute(action{
				Line: l.line("  send the labels heard; note who heard me", 10),
				Send: func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: node.HeardList, List: s.Heard.List()} },
				Hear: noteWhoHeardMe,
			}, rule{
				Line: l.line("  keep the links that work both ways", 11, 12),
				Do:   func(_ sim.Node, s *state) { s.BothWays = common(s.Heard, s.HeardBy) },
			}),
			execute(action{
				Line: l.line("  send my label; over those links, the first lower label is my potential parent, the rest potential children",
					13, 14, 15, 16, 17),
				Send: say(node.LabelMessage),
				Hear: sortPartner,
			}),
			execute(action{
				Line: l.line("  send my potential parent and children; note who names me", 18, 19),
				Send: func(_ sim.Node, s *state) sim.Message {
					return sim.Message{Kind: node.Offer, About: s.PotentialParent, List: s.PotentialChildren.List()}
				},
				Hear: readOffer,
			}, rule{
				// The paper has this after the next rule. Here it comes first, because a child runs no further rule.
				Line: l.line("  add to T each potential child that chose me", 22, 23, 24),
				When: func(s *state) bool { return s.Suitors.Len() > 0 },
				Do:   func(_ sim.Node, s *state) { s.T = s.T.Append(slices.Collect(s.Suitors.All())...) },
			}, rule{
				Line: l.line("  if my potential parent listed me, become its child and fall silent", 20, 21),
				When: func(s *state) bool { return s.Adopted },
				Do: func(n sim.Node, s *state) {
					become(n, s, node.Neutral, s.PotentialParent)
					s.OldParent = s.Leader
					n.Emit(node.BecameChild, s.Leader, 0)
				},
			}, rule{
				// The paper opens the next phase with this. Nothing happens in between.
				Line: l.line("  else forget this phase's lists", 8),
				Do:   forgetPartners,
			}),
		}}, branch{
			Steps: idle(4, l.line("  once a child, do nothing", 25, 26)),
		}),
		Leave: []rule{{Do: forgetPartners}, {
			Line: l.line("if still active, I am anointed leader"),
			When: isLeader,
			Do: func(n sim.Node, s *state) {
				become(n, s, node.Leader, s.Self)
				s.OldParent = s.Self
				n.Emit(node.LeaderElected, 0, node.Anointed)
			},
		}},
	}
}

func noteWhoHeardMe(_ sim.Node, s *state, m sim.Message) {
	if m.List.Has(s.Self) {
		s.HeardBy = s.HeardBy.With(m.From)
	}
}

func sortPartner(_ sim.Node, s *state, m sim.Message) {
	switch {
	case !s.BothWays.Has(m.From):
	case m.From < s.Self && s.PotentialParent == 0:
		s.PotentialParent = m.From
	default:
		s.PotentialChildren = s.PotentialChildren.With(m.From)
	}
}

func readOffer(_ sim.Node, s *state, m sim.Message) {
	if m.From == s.PotentialParent && m.List.Has(s.Self) {
		s.Adopted = true
	}
	if m.About == s.Self && s.PotentialChildren.Has(m.From) {
		s.Suitors = s.Suitors.With(m.From)
	}
}

func forgetPartners(_ sim.Node, s *state) {
	var none sim.Set
	s.Heard, s.HeardBy, s.BothWays, s.PotentialChildren, s.Suitors = none, none, none, none, none
	s.PotentialParent, s.Adopted = 0, false
}

func common(a, b sim.Set) sim.Set {
	if a == b {
		return a
	}
	both := make([]sim.Label, 0, a.Len())
	for label := range a.All() {
		if b.Has(label) {
			both = append(both, label)
		}
	}
	return sim.SetOf(both...)
}
