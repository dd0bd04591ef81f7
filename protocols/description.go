package protocols

import (
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/protocols/internal/proof"
	"sinrdbg/sim"
)

// describe tells the debugger how to show a run. Wakeup is the listing of Algorithm 1, or nil if it does not run.
func describe(task proof.Task, variables []field, wakeup *sim.Listing) protocol.Description {
	d := protocol.Description{
		Fields: protocol.Describe(variables),
		Events: []*sim.EventKind{
			node.LeaderElected, node.BecameChild, node.BecameFollower, node.TokenPassed, node.TokenLost,
			node.StatusChanged, node.ConnectorChosen, node.Informed,
		},
		Routine:       []*sim.EventKind{node.TokenPassed, node.StatusChanged},
		MessageKinds:  node.MessageKinds(),
		Claims:        proof.Claims(task, wakeup != nil),
		Terms:         terms,
		Statements:    proof.Statements(),
		ClaimAt:       proof.ClaimAt,
		Margins:       proof.Margins(),
		OnWake:        record.Event{Kind: node.StatusChanged, Subject: sim.Label(node.Waiting)},
		Endless:       task == proof.Broadcast,
		DeliveryClaim: proof.DeliveryClaim,
	}
	d.Measures = proof.Measures(d.Claims)
	d.Situations = proof.Situations(d.Claims)
	d.Appearance = appearance(&d)
	d.EventContents, d.MessageContents = eventContents(d.Field("rivals")), messageContents()
	d.TokenReceiver = tokenReceiver
	if task != proof.Grower || wakeup != nil {
		// Algorithm 3 opens each phase of Tree-Cutter.
		d.Election = protocol.Election{Procedure: "tree-cutter", Steps: 3}
	}
	d.Counts = []protocol.Count{
		{Name: "leaders", Help: "how many are leaders", Noun: "leader", When: hasType(&d, node.Leader), PerBox: true},
		{Name: "followers", Help: "how many are followers", Noun: "follower", When: hasType(&d, node.Follower)},
	}
	d.Landmarks = []protocol.Landmark{{Name: "election", Glyph: '★', Colour: protocol.Orange, Is: isElectionWon}}
	d.NodeJSON = properties(&d, "type", "leader", "children", "backbone", "messages")
	d.SlotJSON = properties(&d, "status", "type", "leader", "children", "tokens")
	for _, name := range []string{"status", "type", "leader", "children", "tokens", "passing", "backbone", "connectors", "view", "messages"} {
		d.Checksummed = append(d.Checksummed, d.Field(name))
	}
	if wakeup != nil {
		d.Statuses = statuses(d.Field("status"), wakeup)
		d.WakeLine = wakeup.Lines[0]
	}
	if task == proof.Broadcast {
		d.Broadcast = d.Field("held")
	}
	if task != proof.Grower || wakeup != nil {
		d.Suggestions = []protocol.Suggestion{{
			Name:  "election won",
			Help:  "a node wins an election in Tree-Cutter",
			Event: node.LeaderElected,
			If:    `procedure == "tree-cutter"`,
		}, {
			Name:  "contested election",
			Help:  "a node wins against a rival that it heard",
			Event: node.LeaderElected,
			If:    `len(event.rivals) > 0`,
		}}
	}
	return d
}

func isElectionWon(e record.Event) bool {
	return e.Kind == node.LeaderElected && e.Subject != node.Anointed
}

// tallies says what each procedure works on. K is the number of sources.
func tallies(d *protocol.Description, task proof.Task, k int) map[string]protocol.Count {
	backbone := protocol.Count{Name: "in the backbone", When: d.Field("backbone").IsTrue()}
	counts := map[string]protocol.Count{
		"tree-grower":                 {Name: "active", When: hasType(d, node.Leader)},
		"tree-cutter":                 {Name: "neutral", When: hasType(d, node.Neutral)},
		"backbone-connector-announce": backbone,
		"backbone-belong-announce":    backbone,
	}
	if task == proof.Broadcast {
		holdsAll := protocol.Condition{Field: d.Field("messages"), Value: protocol.Value{Kind: protocol.Int, Int: int64(k)}}
		counts["backbone-message-transmit"] = protocol.Count{Name: "informed", Lacking: "not yet", When: holdsAll}
		counts["backbone-message-exchange"] = counts["backbone-message-transmit"]
	}
	return counts
}

func tokenReceiver(m sim.Message, owner sim.Label) sim.Label {
	if m.Kind != node.Token {
		return 0
	}
	for carried, to := range node.Pairs(m.List) {
		if carried == owner {
			return to
		}
	}
	return 0
}

func hasType(d *protocol.Description, t node.Type) protocol.Condition {
	return d.Field("type").Is(t.String())
}

func properties(d *protocol.Description, names ...string) (list []protocol.Property) {
	for _, name := range names {
		list = append(list, protocol.Property{Name: name, Field: d.Field(name)})
	}
	return list
}

func appearance(d *protocol.Description) protocol.Appearance {
	return protocol.Appearance{
		Roles: []protocol.Role{
			{Name: "neutral", Glyph: protocol.Ring},
			{Name: "follower", Glyph: protocol.Disc, Colour: protocol.Blue, When: hasType(d, node.Follower)},
			{Name: "connector", Glyph: protocol.Square, Colour: protocol.Purple, When: d.Field("backbone").IsTrue()},
			{Name: "leader", Glyph: protocol.Star, Colour: protocol.Orange, When: hasType(d, node.Leader)},
		},
		Edges: []protocol.Edge{
			{Name: "tree edge", Colour: protocol.Grey, Field: d.Field("leader"), Links: protocol.ToLabel},
			{Name: "backbone link", Colour: protocol.Purple, Thick: true, Field: d.Field("view"), Links: backboneLinks},
			{Name: "route", OfSelected: true, Field: d.Field("routes"), Links: routeLinks},
		},
		Tokens:       d.Field("tokens"),
		Passing:      d.Field("passing"),
		TokenArrived: node.TokenPassed,
		Columns: []protocol.Column{
			{Name: "leader", Field: d.Field("leader")},
			{Name: "|T|", Field: d.Field("children")},
			{Name: "tok", Field: d.Field("tokens")},
			{Name: "msgs", Field: d.Field("messages")},
		},
	}
}

// backboneLinks names the lower label first, so that a link which both ends know of is drawn once.
func backboneLinks(self sim.Label, view protocol.Value, link func(from, to sim.Label)) {
	for other := range view.List.All() {
		link(min(self, other), max(self, other))
	}
}

func routeLinks(self sim.Label, routes protocol.Value, link func(from, to sim.Label)) {
	for route := range node.Triples(routes.List) {
		leader, first, second := route[0], route[1], route[2]
		link(self, first)
		if second == 0 {
			link(first, leader)
		} else {
			link(first, second)
			link(second, leader)
		}
	}
}

// statuses are the paper's six. Algorithm 1's listing has one line for each, in the same order.
func statuses(status protocol.FieldRef, wakeup *sim.Listing) []protocol.Status {
	list := []protocol.Status{
		{Name: "asleep", Glyph: '·', Colour: protocol.Grey, When: status.Is(node.Asleep), AtRest: true},
		{Name: "waiting", Glyph: 'w', Colour: protocol.Grey, When: status.Is(node.Waiting.String())},
		{Name: "grower", Glyph: 'G', When: status.Is(node.Growing.String())},
		{Name: "cutter", Glyph: 'C', When: status.Is(node.Cutting.String())},
		{Name: "transfer", Glyph: 'T', When: status.Is(node.Transferring.String())},
		{Name: "done", Glyph: '✓', Colour: protocol.Grey, When: status.Is(node.Done.String()), AtRest: true},
	}
	for i := range list {
		list[i].Line = wakeup.Lines[i]
	}
	return list
}
