package protocols

import (
	"slices"

	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// connectorAnnounce is Algorithm 8.
func connectorAnnounce(printed faults) announceStage {
	l := algorithm(8, "Backbone-Connector-Announce")
	open := []rule{beginLoop(l, printed, 1), {
		Line: l.line("a leader picks a shortest route to each leader that it knows of; the nodes on them are its connectors", 2),
		When: isLeader,
		Do:   chooseRoutes,
	}}
	loopHeading(l, printed, 3, 8, 9)
	var (
		first  = l.line("  1st, leader: send that list of connectors", 4)
		third  = l.line("  3rd, leader: note connectors, heard of, that I know to be in range", 6)
		holder = l.line("  1st and 3rd, follower with a token: relay my leader's list; any list that names me makes me a connector", 10, 11)
		other  = l.line("  without one: keep my leader's list; any list that names me makes me a connector", 13, 14)
		token  = l.tokenLines("child")
	)
	readList := only(node.ConnectorList, readConnectors)

	return announceStage{name: l.Name, open: open, steps: oneOf(
		branch{When: isLeader, Steps: []step{
			execute(action{Line: first, Send: duringLoop(sendConnectors)}, token.lendTo(childInTurn, 5)),
			token.passToken(5),
			execute(action{Line: third, Hear: only(node.ConnectorList, noteConnectorsInRange)}),
			token.awaitToken(7, nextChild),
		}},
		branch{When: followerHasToken, Steps: twice(
			execute(action{Line: holder, Send: sendConnectors, Hear: readList}, token.aimAtLeader(12)),
			token.passToken(12),
		)},
		branch{Steps: twice(
			execute(action{Line: other, Hear: readList}),
			token.awaitToken(15),
		)},
	)}
}

func sendConnectors(_ sim.Node, s *state) sim.Message {
	return sim.Message{Kind: node.ConnectorList, About: s.Leader, List: s.Announced.List()}
}

func readConnectors(n sim.Node, s *state, m sim.Message) {
	if m.From == s.Leader {
		s.Announced = sim.SetOf(slices.Collect(m.List.All())...)
	}
	if m.List.Has(s.Self) && !s.Backbone {
		s.Backbone = true
		n.Emit(node.ConnectorChosen, m.From, m.About)
	}
}

func noteConnectorsInRange(_ sim.Node, s *state, m sim.Message) {
	foreign := node.Firsts(s.Foreign)
	for connector := range m.List.All() {
		if s.T.Has(connector) || foreign.Has(connector) {
			s.Connectors = s.Connectors.With(connector)
		}
	}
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
		s.Connectors = s.Connectors.With(r.first)
		if r.second != 0 {
			s.Connectors = s.Connectors.With(r.second)
		}
	}
	s.Announced = s.Connectors
	s.Backbone = true
}
