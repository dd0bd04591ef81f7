package protocols

import (
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// treeGrower is Algorithm 2. A node is active while its type is leader.
func treeGrower() *procedure {
	l := &sim.Listing{Number: 2, Name: "Tree-Grower"}
	active := func(a action) []action {
		a.When = isLeader
		return []action{a}
	}
	grower := &procedure{
		Name: l.Name,
		Enter: []rule{{Line: l.Line("start active, as my own leader"), Do: func(n sim.Node, s *state) {
			become(n, s, node.Leader, s.Self)
		}}},
		Phases: repeat(l, "repeat n times, while active:", 1),
		Steps: []step{{
			During: active(action{
				Line: l.Line("  send my label; note every label heard"),
				Send: say(node.LabelMessage),
				Hear: func(_ sim.Node, s *state, m sim.Message) { s.Heard = s.Heard.With(m.From) },
			}),
		}, {
			During: active(action{
				Line: l.Line("  send the labels heard; note who heard me"),
				Send: func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: node.HeardList, List: s.Heard.List()} },
				Hear: func(_ sim.Node, s *state, m sim.Message) {
					if m.List.Has(s.Self) {
						s.HeardBy = s.HeardBy.With(m.From)
					}
				},
			}),
			After: []rule{{Line: l.Line("  keep the links that work both ways"), When: isLeader, Do: func(_ sim.Node, s *state) {
				s.BothWays = common(s.Heard, s.HeardBy)
			}}},
		}, {
			During: active(action{
				Line: l.Line("  send my label; over those links, the first lower label is my potential parent, the rest potential children"),
				Send: say(node.LabelMessage),
				Hear: sortPartner,
			}),
		}, {
			During: active(action{
				Line: l.Line("  send my potential parent and children; note who names me"),
				Send: func(_ sim.Node, s *state) sim.Message {
					return sim.Message{Kind: node.Offer, About: s.PotentialParent, List: s.PotentialChildren.List()}
				},
				Hear: weighOffer,
			}),
			After: []rule{{
				Line: l.Line("  add to T each potential child that chose me"),
				When: func(s *state) bool { return isLeader(s) && s.Suitors.Len() > 0 },
				Do: func(_ sim.Node, s *state) {
					for child := range s.Suitors.List().All() {
						s.T = s.T.Append(child)
					}
				},
			}, {
				Line: l.Line("  if my potential parent listed me, become its child and fall silent"),
				When: func(s *state) bool { return isLeader(s) && s.Adopted },
				Do: func(n sim.Node, s *state) {
					become(n, s, node.Neutral, s.PotentialParent)
					n.Emit(node.BecameChild, s.Leader, 0)
				},
			}, {Line: l.Line("  else forget this phase's lists"), When: isLeader, Do: forgetPartners}},
		}},
	}
	silent := action{Line: l.Line("  once a child, do nothing")}
	for i := range grower.Steps {
		grower.Steps[i].During = append(grower.Steps[i].During, silent)
	}
	grower.Leave = []rule{{Do: forgetPartners}, {
		Line: l.Line("if still active, I am anointed leader"),
		When: isLeader,
		Do: func(n sim.Node, s *state) {
			become(n, s, node.Leader, s.Self)
			n.Emit(node.LeaderElected, 0, node.Anointed)
		},
	}}
	return grower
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

func weighOffer(_ sim.Node, s *state, m sim.Message) {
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
	for label := range a.List().All() {
		if b.Has(label) {
			both = append(both, label)
		}
	}
	return sim.SetOf(both...)
}
