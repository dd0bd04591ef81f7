package protocols_test

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/record"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// heardKind is the meaning of a sentence whose first node has just received a kind of message from its second.
func heardKind(kind *sim.MessageKind, also func(m sim.Message, u sim.Label, s said) bool) func(said) bool {
	return func(s said) bool {
		return s.gets(s.label(1), s.label(2), kind) && also(s.heard(s.label(1)), s.label(1), s)
	}
}

func hasStatus(status node.Status) func(said) bool {
	return func(s said) bool {
		return s.after(s.label(1)).Status == status && s.before(s.label(1)).Status != status
	}
}

func (s said) heardClaim(u sim.Label) bool {
	return s.during(0, func(x said) bool { return x.round <= s.round && x.heard(u).Kind == node.Claim })
}

func (s said) follows(u, leader sim.Label) bool {
	return s.before(u).Type == node.Neutral && s.after(u).Type == node.Follower && s.after(u).Leader == leader
}

// confirmed reports whether every rival that a node heard in the execution before this one heard it at a position.
func (s said) confirmed(u sim.Label, position int64) bool {
	return s.count(func(rival sim.Label) bool {
		return s.during(1, func(x said) bool { return x.hears(u, rival) }) &&
			!s.during(1, func(x said) bool { return x.position() == position && x.hears(rival, u) })
	}) == 0
}

func (s said) holds(u, owner sim.Label) bool {
	m := s.heard(u)
	return m.Kind == node.Token && hasPair(m.List, owner, u) && s.event(node.TokenPassed, u)
}

// changeFacts are the meanings of the sentences about a node's change.
var changeFacts = []fact{
	means("# starts Tree-Grower in this slot.", hasStatus(node.Growing)),
	means("# goes on to Tree-Cutter in this slot.", hasStatus(node.Cutting)),
	means("# goes on to Token-Passing-Transfer in this slot.", hasStatus(node.Transferring)),
	means("# is done in this slot, for good.", hasStatus(node.Done)),
	means("# starts active, as its own leader.", func(s said) bool {
		u, main := s.label(1), s
		main.table = 0
		return s.after(u).Leader == u || s.round == s.place().Stage.End && main.after(u).Leader == u
	}),
	means("# notes # in i_hear.", heardKind(node.LabelMessage, func(m sim.Message, u sim.Label, s said) bool { return s.after(u).Heard.Has(m.From) })),
	means("# learns that # has heard it.", func(s said) bool {
		return s.hears(s.label(1), s.label(2)) && s.during(1, func(x said) bool { return x.hears(s.label(2), s.label(1)) })
	}),
	means("# keeps @ in bidir_comm, its links that worked both ways.", func(s said) bool {
		u := s.label(1)
		return s.exactly(2, s.after(u).BothWays.Has) &&
			s.all(2, func(v sim.Label) bool { return s.during(1, func(x said) bool { return x.hears(v, u) }) })
	}),
	means("# takes #, a lower label in bidir_comm, as its potential parent.", func(s said) bool {
		after := s.after(s.label(1))
		return s.label(2) < s.label(1) && after.BothWays.Has(s.label(2)) && after.PotentialParent == s.label(2)
	}),
	means("# takes # as a potential child.", func(s said) bool { return s.after(s.label(1)).PotentialChildren.Has(s.label(2)) }),
	means("# hears that # offers to adopt it.", heardKind(node.Offer, func(m sim.Message, u sim.Label, _ said) bool { return m.List.Has(u) })),
	means("# hears that # names it as a potential parent.", heardKind(node.Offer, func(m sim.Message, u sim.Label, _ said) bool { return m.About == u })),
	means("# adds @ to its tree T.", func(s said) bool {
		return s.exactly(2, func(v sim.Label) bool { return s.after(s.label(1)).T.Has(v) && !s.before(s.label(1)).T.Has(v) })
	}),
	means("# becomes a child of # and falls silent, which leaves fewer senders.", func(s said) bool {
		return s.event(node.BecameChild, s.label(1)) && s.after(s.label(1)).Leader == s.label(2)
	}),
	means("Still active as Tree-Grower ends, # is anointed leader.", func(s said) bool {
		return s.place().EndsPart() && s.event(node.LeaderElected, s.label(1))
	}),

	means("Neutral and holding a token, # becomes a potential leader.", func(s said) bool { return s.stands(s.label(1)) }),
	means("# notes that it heard its rival # at position #.", func(s said) bool {
		return s.gets(s.label(1), s.label(2), node.Candidacy) && s.position() == s.number(3)
	}),
	means("# learns that # heard it at position #.", func(s said) bool {
		return s.hears(s.label(1), s.label(2)) && s.during(1, func(x said) bool { return x.position() == s.number(3) && x.hears(s.label(2), s.label(1)) })
	}),
	means("# learns that it has no position at which every rival heard it.", func(s said) bool {
		return !s.during(1, func(x said) bool { return x.sends(s.label(1)) && s.confirmed(s.label(1), x.position()) })
	}),
	means("# has heard no rival, so it picks its first position, R = #.", func(s said) bool {
		u := s.label(1)
		return s.after(u).R+1 == s.number(2) && !s.during(1, func(x said) bool { return x.heard(u).Kind != nil || x.sends(u) && x.position() < s.number(2) })
	}),
	means("# picks R = #, its first position that each rival it heard confirms.", func(s said) bool {
		u := s.label(1)
		return s.after(u).R+1 == s.number(2) && s.confirmed(u, s.number(2)) &&
			!s.during(1, func(x said) bool { return x.sends(u) && x.position() < s.number(2) && s.confirmed(u, x.position()) })
	}),
	means("# has heard no claim before its position R = #, so it becomes a leader.", func(s said) bool {
		return !s.heardClaim(s.label(1)) && s.position() == s.number(2) && s.event(node.LeaderElected, s.label(1))
	}),
	means("# loses: it hears the claim before its own position R = #, so it follows #.", func(s said) bool {
		u := s.label(1)
		return s.gets(u, s.label(3), node.Claim) && s.position() < s.number(2) && s.before(u).R+1 == s.number(2) && s.follows(u, s.label(3))
	}),
	means("# has no position R of its own, and follows #.", func(s said) bool { return s.before(s.label(1)).R < 0 && s.follows(s.label(1), s.label(2)) }),
	means("# was neutral, so it follows #, which says that it is a leader.",
		heardKind(node.Role, func(m sim.Message, u sim.Label, s said) bool { return m.About == m.From && s.follows(u, m.From) })),
	means("# hears that # follows it, and adds it to T.",
		heardKind(node.Role, func(m sim.Message, u sim.Label, s said) bool { return m.About == u && s.after(u).T.Has(m.From) })),
	means("# drops # from T, on hearing that it is in another star.",
		heardKind(node.Role, func(m sim.Message, u sim.Label, s said) bool { return m.About != u && !s.after(u).T.Has(m.From) })),

	means("# creates its token.", func(s said) bool {
		u := s.label(1)
		return slices.ContainsFunc(s.now().tables, func(table []*node.State) bool { return hasPair(table[s.index(u)].Tokens, u, u) }) ||
			s.after(u).Stage > 4 && s.acted(u)
	}),
	means("# has its token back.", func(s said) bool { return s.holds(s.label(1), s.label(1)) }),
	means("Now # holds the token of #.", func(s said) bool { return s.holds(s.label(1), s.label(2)) }),
	means("# decides to pass its token to #.", func(s said) bool { return hasPair(s.after(s.label(1)).Passing, s.label(1), s.label(2)) }),
	means("# decides to pass the token of # to #.", func(s said) bool { return hasPair(s.after(s.label(1)).Passing, s.label(2), s.label(3)) }),

	means("# hears that its leader counts # follower{|s}.", func(s said) bool {
		leader := s.after(s.label(1)).Leader
		return s.gets(s.label(1), leader, node.ChildCount) && int64(s.after(leader).T.Len()) == s.number(2)
	}),
	means("# notes # as a way to the leader #.", heardKind(node.Following, func(m sim.Message, _ sim.Label, s said) bool { return m.About == s.label(3) })),
	means("# learns that its follower # has heard *.", heardKind(node.ForeignFollowers, func(m sim.Message, u sim.Label, s said) bool {
		return s.after(m.From).Leader == u && s.parts[3] == node.WordForeign(s.after(m.From).Foreign)
	})),
	means("The list names #, so it joins the backbone as a connector for #.", func(s said) bool {
		m := s.heard(s.label(1))
		return m.List.Has(s.label(1)) && m.About == s.label(2) && s.event(node.ConnectorChosen, s.label(1))
	}),
	means("# has noted no other leader, so it picks no connector.", func(s said) bool {
		after := s.after(s.label(1))
		return after.Backbone && after.Foreign.Len()+after.Relayed.Len() == 0
	}),
	means("# picks its routes: *.", func(s said) bool {
		routes := slices.DeleteFunc(slices.Collect(s.after(s.label(1)).Routes.All()), func(u sim.Label) bool { return u == 0 })
		return fmt.Sprint(digits.FindAllString(s.parts[2], -1)) == fmt.Sprint(routes)
	}),
	means("# adds # to H, its view of the backbone.", heardKind(node.Belonging, func(m sim.Message, u sim.Label, s said) bool { return s.after(u).H.Has(m.From) })),
	means("# keeps its leader's list of connectors.", func(s said) bool { return s.gets(s.label(1), s.after(s.label(1)).Leader, node.ConnectorList) }),
	means("# adds @ to its connectors.", func(s said) bool {
		return s.exactly(2, func(v sim.Label) bool {
			return s.after(s.label(1)).Connectors.Has(v) && !s.before(s.label(1)).Connectors.Has(v)
		})
	}),
	means("Now # holds the message of #, which makes # message{|s} in all.", func(s said) bool {
		held, sources := s.after(s.label(1)).Held, node.NewSources(s.run.Sources)
		return sources.Has(held, s.label(2)) && !sources.Has(s.before(s.label(1)).Held, s.label(2)) && int64(held.Len()) == s.number(3)
	}),
	means("# notes that # has reached it in *.", func(s said) bool { return s.hears(s.label(1), s.label(2)) && s.place().Part.Name == s.parts[3] }),

	means("# is awake from the start.", func(s said) bool { return s.in(0).awake(s.label(1)) }),
	means("# is woken by a what-if.", func(s said) bool {
		return slices.Contains(s.now().events, record.Event{Round: s.round, Kind: record.Woke, Node: s.label(1)})
	}),
	means("@ wake{|s} up{|, to wait for each slot's next epoch}.", func(s said) bool {
		return s.all(1, func(u sim.Label) bool { return s.event(record.Woke, u) })
	}),
	// Several rules may set one variable in a round, and the reference shows only the last value.
	means("# {sets|clears} *.", func(s said) bool {
		name := strings.Trim(strings.Fields(s.parts[2])[0], ",")
		return s.run.Field(name).Exists() && (s.acted(s.label(1)) || s.round == s.place().Stage.End)
	}),
}

// stands reports whether a node ends a phase of Tree-Cutter neutral and with a token. After the last, tokens vanish at once.
func (s said) stands(u sim.Label) bool {
	place := s.place()
	if place.Part.ID != "tree-cutter" || !place.EndsPhase() || place.LastRound() != s.round || place.Table() != s.table || s.crashed(u) {
		return false
	}
	return s.after(u).Type == node.Neutral && s.during(0, func(x said) bool { return x.event(node.TokenPassed, u) || x.after(u).Tokens.Len() > 0 })
}
