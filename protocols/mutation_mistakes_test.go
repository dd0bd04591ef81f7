package protocols_test

import (
	"slices"

	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

const (
	// dense has stars with far more followers than connectors.
	dense = "uniform:n=300,degree=100,seed=1"
	// crowded has labels enough for senders to interfere.
	crowded = "uniform:n=200,degree=60,seed=1,labels=65536"
)

var dropLastSlot = inWakeup(func(s *stage) { s.Slots = s.Slots[:len(s.Slots)-1] })

// starMistakes are harmful mistakes in Algorithms 1–5.
func starMistakes() []mistake {
	return []mistake{
		{
			algorithm: 1, name: "Wakeup has no slot large enough",
			source: "demo", protocol: "wakeup", claims: "slot-suffices",
			edit: dropLastSlot,
		},
		{
			algorithm: 1, name: "Wakeup stops after its first epoch",
			source: "demo", protocol: "wakeup", claims: "all-awake",
			edit: inWakeup(func(s *stage) { s.Executions = 2 * 1020 }),
		},
		{
			algorithm: 1, name: "a node never marks a slot done",
			source: "demo", protocol: "wakeup", claims: "wakeup-accounting",
			edit: paper(1, 32).skipped(),
		},
		{
			algorithm: 1, name: "an epoch leaves out Tree-Cutter",
			source: "line:n=6", protocol: "wakeup", claims: "all-transmit",
			edit: without("Tree-Cutter"),
		},
		{
			algorithm: 1, name: "the message sent is not a wakeup message",
			source: "demo", protocol: "wakeup", claims: "epoch-success all-awake",
			edit: paper(5, 8).sends(func(_ *state, m *sim.Message) { m.Kind = node.Payload }),
		},
		{
			algorithm: 2, name: "an active node does not send its label",
			source: "line:n=2,spacing=1", protocol: "tree-grower", claims: "closest-pair grower-progress",
			edit: paper(2, 9).mute(),
		},
		{
			algorithm: 2, name: "nobody sorts its partners",
			source: "election", protocol: "tree-grower", claims: "grower-progress",
			edit: paper(2, 14).deaf(),
		},
		{
			algorithm: 2, name: "a link that is heard is taken to work both ways",
			source: crowded, protocol: "tree-grower", claims: "grower-progress",
			edit: paper(2, 11).then(func(s *state) { s.BothWays = s.Heard }),
		},
		{
			algorithm: 2, name: "a parent does not add its children to T",
			source: "election", protocol: "tree-grower", claims: "forest",
			edit: paper(2, 22).skipped(),
		},
		{
			algorithm: 2, name: "Tree-Grower has one phase",
			source: crowded, protocol: "tree-cutter", claims: "leaders-apart",
			edit: lasting("Tree-Grower", 0, 1),
		},
		{
			algorithm: 3, name: "a beaten rival claims leadership anyway",
			source: "deaf-winner", protocol: "tree-cutter", claims: "leaders-apart",
			edit: paper(3, 11).sends(func(_ *state, m *sim.Message) { m.Kind = node.Claim }),
		},
		{
			algorithm: 3, name: "a potential leader does not report what it heard",
			source: "election", protocol: "tree-cutter", claims: "election",
			edit: paper(3, 7).mute(),
		},
		{
			algorithm: 3, name: "a potential leader ignores claims",
			source: "election", protocol: "tree-cutter", claims: "leaders-apart",
			edit: paper(3, 14).deaf(),
		},
		{
			algorithm: 4, name: "a follower keeps its T",
			source: "election", protocol: "tree-cutter", claims: "stars",
			edit: paper(4, 39).does(keepT),
		},
		{
			algorithm: 4, name: "a new leader creates no token",
			source: "election", protocol: "tree-cutter", claims: "token-conserved",
			edit: paper(4, 29).skipped(),
		},
		{
			algorithm: 4, name: "a neutral node takes any speaker for a leader",
			source: "election", protocol: "tree-cutter", claims: "stars",
			edit: paper(4, 36).hears(func(_ *state, m *sim.Message) { m.About = m.From }),
		},
		{
			algorithm: 4, name: "a follower never passes a token on",
			source: "election", protocol: "tree-cutter", claims: "cutter-progress stars",
			edit: paper(4, 16).skipped(),
		},
		{
			algorithm: 4, name: "a winner does not announce itself",
			source: "deaf-winner", protocol: "tree-cutter", claims: "election",
			edit: paper(4, 26).mute(),
		},
		{
			algorithm: 4, name: "Tree-Cutter has two phases",
			source: "election", protocol: "tree-cutter", claims: "cutter-progress stars",
			edit: lasting("Tree-Cutter", 0, 2),
		},
		{
			algorithm: 5, name: "Token-Passing-Transfer has n phases",
			source: "box:n=9", protocol: "token-transfer", claims: "all-transmit",
			edit: lasting("Token-Passing-Transfer", 1, 0),
		},
		{
			algorithm: 5, name: "a node keeps a copy of the token that it passes",
			source: "election", protocol: "token-transfer", claims: "token-conserved",
			edit: paper(5, 9).does(keepTokensOnce),
		},
		{
			algorithm: 5, name: "nodes send without a token",
			source: crowded, protocol: "token-transfer", claims: "dilution",
			edit: paper(5, 11).sends(func(_ *state, m *sim.Message) { m.Kind = node.Payload }),
		},
	}
}

// backboneMistakes are harmful mistakes in Algorithms 6–13.
func backboneMistakes() []mistake {
	return []mistake{
		{
			algorithm: 6, name: "followers do not note other stars' followers",
			source: "backbone", protocol: "backbone", claims: "backbone-connected",
			edit: together(paper(6, 9).deaf(), paper(6, 12).deaf()),
		},
		{
			algorithm: 6, name: "a follower names itself as its leader",
			source: "backbone", protocol: "backbone", claims: "backbone-degree",
			edit: paper(6, 9).sends(func(s *state, m *sim.Message) { m.About = s.Self }),
		},
		{
			algorithm: 7, name: "a follower's report is empty",
			source: "backbone", protocol: "backbone", claims: "backbone-connected",
			edit: paper(7, 10).sends(func(_ *state, m *sim.Message) { m.List = sim.List{} }),
		},
		{
			algorithm: 7, name: "a leader ignores the reports",
			source: "backbone", protocol: "backbone", claims: "backbone-connected backbone-diameter",
			edit: paper(7, 5).deaf(),
		},
		{
			algorithm: 8, name: "every follower becomes a connector",
			source: dense, protocol: "backbone", claims: "backbone-degree backbone-size",
			edit: paper(8, 14).hears(func(s *state, _ *sim.Message) { s.Backbone = true }),
		},
		{
			algorithm: 8, name: "a leader lists all its children as connectors",
			source: "backbone", protocol: "backbone", claims: "connector-budget",
			edit: paper(8, 2).then(listChildren),
		},
		{
			algorithm: 8, name: "a leader leaves itself out of the backbone",
			source: "backbone", protocol: "backbone", claims: "backbone-dominating",
			edit: paper(8, 2).then(func(s *state) { s.Backbone = false }),
		},
		{
			algorithm: 8, name: "followers do not relay the list",
			source: "uniform:n=40,degree=12,seed=6", protocol: "backbone", claims: "backbone-diameter",
			edit: paper(8, 10).mute(),
		},
		{
			algorithm: 8, name: "no leader picks routes",
			source: "backbone", protocol: "backbone", claims: "backbone-connected backbone-dominating backbone-diameter",
			edit: paper(8, 2).skipped(),
		},
		{
			algorithm: 8, name: "a leader does not send its list",
			source: "backbone", protocol: "backbone", claims: "backbone-connected",
			edit: paper(8, 4).mute(),
		},
		{
			algorithm: 9, name: "an outsider says that it is in the backbone",
			source: "backbone", protocol: "backbone", claims: "backbone-connected",
			edit: paper(9, 19).sends(func(_ *state, m *sim.Message) { m.Kind = node.Belonging }),
		},
		{
			algorithm: 9, name: "a connector listens only while it has the token",
			source: "backbone", protocol: "backbone", claims: "backbone-connected",
			edit: paper(9, 15).deaf(),
		},
		{
			algorithm: 10, name: "Tree-Cutter is left out",
			source: "backbone", protocol: "backbone", claims: "backbone-dominating",
			edit: without("Tree-Cutter"),
		},
		{
			algorithm: 10, name: "Algorithm 7 is left out",
			source: "backbone", protocol: "backbone", claims: "backbone-connected",
			edit: without("Backbone-Follower-Extended-Announce"),
		},
		{
			algorithm: 11, name: "an exchange message carries a label for every message held",
			source: "line:n=190", protocol: "multi-broadcast", claims: "message-size",
			edit: together(paper(11, 8).sends(addHeld), paper(11, 15).sends(addHeld)),
		},
		{
			algorithm: 11, name: "the exchange visits every child",
			source: dense, protocol: "backbone-traffic", claims: "exchange",
			edit: paper(11, 5).then(func(s *state) { s.Relays = s.T }),
		},
		{
			algorithm: 11, name: "a follower listens only while it has the token",
			source: "backbone", protocol: "backbone-traffic", claims: "exchange",
			edit: paper(11, 18).deaf(),
		},
		{
			algorithm: 12, name: "a leader's loop is one turn short",
			source: "backbone", protocol: "backbone-traffic", claims: "transmit",
			edit: paper(12, 3).then(func(s *state) { s.Turns = max(s.Turns-1, 1) }),
		},
		{
			algorithm: 12, name: "a follower addresses its message to itself",
			source: "backbone", protocol: "backbone-traffic", claims: "transmit",
			edit: paper(12, 12).sends(func(s *state, m *sim.Message) { m.About = s.Self }),
		},
		{
			algorithm: 13, name: "Algorithm 12 is left out",
			source: "backbone", protocol: "multi-broadcast", claims: "all-informed",
			edit: without("Backbone-Message-Transmit"),
		},
		{
			algorithm: 13, name: "the exchange has n phases",
			source: "backbone", protocol: "multi-broadcast", claims: "all-informed",
			edit: lasting("Backbone-Message-Exchange", 1, 0),
		},
	}
}

// harmlessMistakes leave the theorems true on the networks tried, so no claim may object to them,
// except that running-time must if they change a procedure's length.
func harmlessMistakes() []mistake {
	return []mistake{
		{
			algorithm: 5, name: "Token-Passing-Transfer has 2n phases",
			protocol: "token-transfer", claims: runningTime,
			edit: lasting("Token-Passing-Transfer", 2, 0),
		},
		{
			algorithm: 10, name: "a follower ignores the child count",
			protocol: "backbone",
			edit:     paper(10, 9).deaf(),
		},
		{
			algorithm: 12, name: "a leader does not send num_phases",
			protocol: "backbone-traffic",
			edit:     paper(12, 5).mute(),
		},
		{
			algorithm: 13, name: "nobody waits after Backbone-Creation",
			protocol: "multi-broadcast", claims: runningTime,
			edit: without("Wait"),
		},
	}
}

func keepT(s *state, original func()) {
	tree := s.T
	original()
	s.T = tree
}

// keepTokensOnce copies a token only at a leader's first pass, since the copies would otherwise multiply without end.
func keepTokensOnce(s *state, original func()) {
	held, first := s.Tokens, s.Type == node.Leader && s.Visited.Len() == 0
	original()
	if first {
		s.Tokens = held
	}
}

func listChildren(s *state) {
	for child := range s.T.All() {
		s.Announced = s.Announced.With(child)
	}
}

func addHeld(s *state, m *sim.Message) {
	if m.Kind != nil {
		m.List = sim.ListOf(slices.Repeat([]sim.Label{s.Self}, s.Held.Len())...)
	}
}
