package protocols

import (
	"fmt"
	"strings"
	"sync/atomic"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

type field = protocol.Field[state]

func number(name, help string, read func(*state) int64) field {
	return field{Field: sim.Field[state]{Name: name, Help: help, Int: read}}
}

// optional is a label or a position, of which 0 means none.
func optional(name, help string, read func(*state) int64) field {
	f := number(name, help, read)
	f.ZeroIsNone = true
	return f
}

func flag(name, help string, read func(*state) bool) field {
	return field{Field: sim.Field[state]{Name: name, Help: help, Bool: read}}
}

func text(name, help string, read func(*state) string) field {
	return field{Field: sim.Field[state]{Name: name, Help: help, Text: read}}
}

func list(name, help string, read func(*state) sim.List, word func(sim.List) string) field {
	return field{Field: sim.Field[state]{Name: name, Help: help, List: read}, Word: word}
}

func set(name, help string, read func(*state) sim.Set) field {
	return collection(name, help, read, sim.Set.List)
}

// collection keeps the last list that it made, since a large set takes time to list, and is read far more often than it changes.
func collection[C interface {
	comparable
	Len() int
}](name, help string, read func(*state) C, toList func(C) sim.List) field {
	const large = 32
	type listed struct {
		members C
		list    sim.List
	}
	var last atomic.Pointer[listed]
	return list(name, help, func(s *state) sim.List {
		members := read(s)
		if members.Len() < large {
			return toList(members)
		}
		known := last.Load()
		if known == nil || known.members != members {
			known = &listed{members, toList(members)}
			last.Store(known)
		}
		return known.list
	}, nil)
}

// inPaper gives a field the name that it has in the pseudocode.
func inPaper(name string, f field) field {
	f.PaperName = name
	return f
}

// fields lists a node's variables in the order in which the inspector shows them.
func fields(wakes bool, sources *node.Sources) []field {
	role := text("type", "leader, follower or neutral", func(s *state) string { return s.Type.String() })
	role.Texts = []string{node.Neutral.String(), node.Leader.String(), node.Follower.String()}
	rivals := inPaper("rounds_heard", list("rivals", "pairs of a potential leader and a position, from 0, at which it was heard",
		func(s *state) sim.List { return s.Rivals }, node.WordRivals))
	rivals.Caution = "in an expression the positions in rivals count from 0; everywhere else, R included, they count from 1"
	all := []field{
		role,
		inPaper("my_leader", optional("leader", "the parent after Tree-Grower, then the leader; 0 before either",
			func(s *state) int64 { return int64(s.Leader) })),
		inPaper("my_old_parent", optional("parent", "the parent that Tree-Grower gave it, or a root's own label; 0 before that",
			func(s *state) int64 { return int64(s.OldParent) })),
		inPaper("T", list("children", "the children in its tree", func(s *state) sim.List { return s.T }, nil)),
		set("tokens", "owners of the tokens held", func(s *state) sim.Set { return node.Firsts(s.Tokens) }),
		list("passing", "pairs of a token's owner and the node that it is being passed to", func(s *state) sim.List { return s.Passing },
			func(l sim.List) string { return sim.Message{Kind: node.Token, List: l}.String() }),
		optional("target", "the node that a token is being passed to, or 0; with several tokens, the first in `passing`",
			func(s *state) int64 { return int64(itemAt(s.Passing, 1)) }),
		set("visited", "nodes of T that have had the token", func(s *state) sim.Set { return s.Visited }),
		inPaper("i_hear", set("heard", "the labels heard in this phase of Tree-Grower; in backbone-traffic, the senders heard",
			func(s *state) sim.Set { return s.Heard })),
		set("heard_by", "nodes that report hearing this one", func(s *state) sim.Set { return s.HeardBy }),
		inPaper("bidir_comm", set("both_ways", "links that work both ways", func(s *state) sim.Set { return s.BothWays })),
		optional("potential_parent", "the first lower label heard over such a link", func(s *state) int64 { return int64(s.PotentialParent) }),
		set("potential_children", "the other labels heard over such links", func(s *state) sim.Set { return s.PotentialChildren }),
		flag("adopted", "the potential parent has listed this node", func(s *state) bool { return s.Adopted }),
		set("suitors", "potential children that chose this node", func(s *state) sim.Set { return s.Suitors }),
		flag("candidate", "a potential leader in this phase", func(s *state) bool { return s.Candidate }),
		rivals,
		inPaper("R", optional("claim_position", "the position, from 1, at which it claims leadership; 0 for none",
			func(s *state) int64 { return s.R + 1 })),
		number("stage", "the announce stage that the node is in, 1 to 4; 5 afterwards", func(s *state) int64 { return int64(s.Stage) }),
		number("turn", "phases of the star's loop that are over", func(s *state) int64 { return int64(s.Turn) }),
		number("turns", "length of the star's loop", func(s *state) int64 { return int64(s.Turns) }),
		number("num_phases", "twice the number of its leader's children, once that has been sent",
			func(s *state) int64 { return int64(s.NumPhases) }),
		flag("backbone", "a leader or connector of the backbone", func(s *state) bool { return s.Backbone }),
		list("routes", "triples of a leader, a first hop, and a second hop or 0", func(s *state) sim.List { return s.Routes }, wordRoutes),
		set("connectors", "a leader's list of connectors", func(s *state) sim.Set { return s.Connectors }),
		set("announced", "the list of connectors that is sent in Algorithm 8", func(s *state) sim.Set { return s.Announced }),
		inPaper("H", set("view", "backbone nodes known to be in range", func(s *state) sim.Set { return s.H })),
		list("foreign", "pairs of another star's follower, heard, and its leader", func(s *state) sim.List { return s.Foreign }, node.WordForeign),
		list("relays", "a leader's own connectors, in T order", func(s *state) sim.List { return s.Relays }, nil),
		number("messages", "how many broadcast messages are held", func(s *state) int64 { return int64(s.Held.Len()) }),
		collection("held", "sources of the messages held", func(s *state) node.Mail { return s.Held }, sources.List),
		collection("unsent", "sources of the messages still to send", func(s *state) node.Mail { return s.Unsent }, sources.List),
	}
	if !wakes {
		return all
	}
	status := text("status", "in Wakeup: asleep, waiting, tree-grower, tree-cutter, token-transfer or done", func(s *state) string { return s.Status.String() })
	status.WhileAsleep, status.Texts = node.Asleep, []string{node.Asleep}
	for s := range node.Done + 1 {
		status.Texts = append(status.Texts, s.String())
	}
	return append([]field{status}, all...)
}

func wordRoutes(routes sim.List) string {
	var words []string
	for route := range node.Triples(routes) {
		word := fmt.Sprintf("to %d via %d", route[0], route[1])
		if route[2] != 0 {
			word += fmt.Sprintf(" then %d", route[2])
		}
		words = append(words, word)
	}
	return strings.Join(words, ", ")
}
