package protocols

import (
	"slices"

	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// connectorAnnounce is Algorithm 8.
func connectorAnnounce(printed faults) announceStage {
	stage := beginStage(8, "Backbone-Connector-Announce", printed, func(l *sim.Listing) []rule {
		return []rule{{
			Line: l.Line("a leader picks a shortest route to each leader that it knows of; the nodes on them are its connectors"),
			When: isLeader,
			Do:   chooseRoutes,
		}}
	})
	l := stage.listing
	sendList := func(_ sim.Node, s *state) sim.Message {
		return sim.Message{Kind: node.ConnectorList, About: s.Leader, List: s.Announced.List()}
	}
	readList := only(node.ConnectorList, func(n sim.Node, s *state, m sim.Message) {
		if m.From == s.Leader {
			s.Announced = sim.SetOf(slices.Collect(m.List.All())...)
		}
		if m.List.Has(s.Self) && !s.Backbone {
			s.Backbone = true
			n.Emit(node.ConnectorChosen, m.From, m.About)
		}
	})
	return stage.with(starPhase{
		first: action{Line: l.Line("  1st, leader: send that list of connectors"), Send: inOwnLoop(sendList)},
		third: action{
			Line: l.Line("  3rd, leader: note connectors, heard of, that I know to be in range"),
			Hear: only(node.ConnectorList, func(_ sim.Node, s *state, m sim.Message) {
				foreign := node.Firsts(s.Foreign)
				for connector := range m.List.All() {
					if s.T.Has(connector) || foreign.Has(connector) {
						s.Connectors = s.Connectors.With(connector)
					}
				}
			}),
		},
		holder: action{Line: l.Line("  1st and 3rd, follower with a token: relay my leader's list; any list that names me makes me a connector"), Send: sendList, Hear: readList},
		other:  action{Line: l.Line("  without one: keep my leader's list; any list that names me makes me a connector"), Hear: readList},
	})
}

// chooseRoutes prefers one hop to two, and then the lowest labels.
func chooseRoutes(_ sim.Node, s *state) {
	type route struct{ leader, hops, first, second sim.Label }
	var routes []route
	for follower, leader := range node.Pairs(s.Foreign) {
		routes = append(routes, route{leader, 1, follower, 0})
	}
	for report := range node.Triples(s.Relayed) {
		routes = append(routes, route{report[2], 2, report[0], report[1]})
	}
	slices.SortFunc(routes, func(a, b route) int {
		return slices.Compare([]sim.Label{a.leader, a.hops, a.first, a.second}, []sim.Label{b.leader, b.hops, b.first, b.second})
	})
	for _, r := range slices.CompactFunc(routes, func(a, b route) bool { return a.leader == b.leader }) {
		s.Routes = s.Routes.Append(r.leader, r.first, r.second)
		if s.Connectors = s.Connectors.With(r.first); r.second != 0 {
			s.Connectors = s.Connectors.With(r.second)
		}
	}
	s.Announced, s.Backbone = s.Connectors, true
}
