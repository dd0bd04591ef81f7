package protocols

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

type (
	change   = protocol.Change[state]
	sentence = protocol.Sentence
)

func minor(format string, args ...any) sentence {
	return sentence{Text: fmt.Sprintf(format, args...), Pattern: format}
}

func major(format string, args ...any) sentence {
	return sentence{Text: fmt.Sprintf(format, args...), Major: true, Pattern: format}
}

// narrate words a change by what differs in the node's state, so that it tells what happened and not what should have.
// A sentence says what the node has heard or decided. What others did, or will do, is more than it knows.
func narrate(c change) sentence {
	if c.HandedOn {
		return tellHandedOn(c)
	}
	for _, topic := range []func(change) sentence{tellRole, tellGrower, tellElection, tellTokens, tellBackbone, tellMessages} {
		if s := topic(c); s.Text != "" {
			return s
		}
	}
	return sentence{}
}

func listed(list sim.List) string { return words.Names(slices.Collect(list.All())) }

// gained lists the items of one list that another lacks.
func gained(before, after sim.List) sim.List {
	return sim.ListOf(slices.DeleteFunc(slices.Collect(after.All()), before.Has)...)
}

var statusNews = map[node.Status]string{
	node.Growing:      "%d starts Tree-Grower in this slot.",
	node.Cutting:      "%d goes on to Tree-Cutter in this slot.",
	node.Transferring: "%d goes on to Token-Passing-Transfer in this slot.",
	node.Done:         "%d is done in this slot, for good.",
}

func tellRole(c change) sentence {
	u, before, after := c.Node, c.Before, c.After
	switch {
	case after.Status != before.Status:
		return minor(statusNews[after.Status], u)
	case after.Type == before.Type && after.Since == before.Since:
		return sentence{}
	case isNeutral(after):
		return major("%d becomes a child of %d and falls silent, which leaves fewer senders.", u, after.Leader)
	case isLeader(after) && after.Candidate:
		return major("%d has heard no claim before its position R = %d, so it becomes a leader.", u, after.R+1)
	case isLeader(before):
		return major("Still active as Tree-Grower ends, %d is anointed leader.", u)
	case isLeader(after):
		return minor("%d starts active, as its own leader.", u)
	case c.Heard.Kind == node.Claim && after.R >= 0:
		return major("%d loses: it hears the claim before its own position R = %d, so it follows %d.", u, after.R+1, after.Leader)
	case c.Heard.Kind == node.Claim:
		return major("%d has no position R of its own, and follows %d.", u, after.Leader)
	}
	return major("%d was neutral, so it follows %d, which says that it is a leader.", u, after.Leader)
}

// tellHandedOn gives no reasons, since those are the user's.
func tellHandedOn(c change) sentence {
	if c.After.Type == c.Before.Type && c.After.Leader == c.Before.Leader {
		return sentence{}
	}
	return roleNews(c.Node, c.After.Type.String(), c.After.Leader)
}

func roleNews(u sim.Label, role string, leader sim.Label) sentence {
	switch {
	case role == node.Leader.String():
		return minor("%d becomes its own leader.", u)
	case role == node.Follower.String():
		return major("%d becomes a follower of %d.", u, leader)
	case leader == 0:
		return minor("%d becomes neutral.", u)
	}
	return major("%d becomes a child of %d.", u, leader)
}

func tellGrower(c change) sentence {
	u, before, after, from := c.Node, c.Before, c.After, c.Heard.From
	switch {
	case c.Procedure != "tree-grower":
		return sentence{}
	case after.Heard.Len() > before.Heard.Len():
		return minor("%d notes %d in i_hear.", u, from)
	case after.HeardBy.Len() > before.HeardBy.Len():
		return minor("%d learns that %d has heard it.", u, from)
	case after.BothWays.Len() > before.BothWays.Len():
		return minor("%d keeps %s in bidir_comm, its links that worked both ways.", u, listed(after.BothWays.List()))
	case after.PotentialParent != 0 && before.PotentialParent == 0:
		return minor("%d takes %d, a lower label in bidir_comm, as its potential parent.", u, from)
	case after.PotentialChildren.Len() > before.PotentialChildren.Len():
		return minor("%d takes %d as a potential child.", u, from)
	case after.Adopted && !before.Adopted:
		return minor("%d hears that %d offers to adopt it.", u, from)
	case after.Suitors.Len() > before.Suitors.Len():
		return minor("%d hears that %d names it as a potential parent.", u, from)
	case after.T.Len() > before.T.Len():
		return minor("%d adds %s to its tree T.", u, listed(gained(before.T, after.T)))
	}
	return sentence{}
}

func tellElection(c change) sentence {
	u, before, after, from := c.Node, c.Before, c.After, c.Heard.From
	switch {
	case after.Candidate && !before.Candidate:
		return major("Neutral and holding a token, %d becomes a potential leader.", u)
	case after.Rivals.Len() > before.Rivals.Len():
		return minor("%d notes that it heard its rival %d at position %d.", u, from, after.Rivals.At(after.Rivals.Len()-1)+1)
	case after.Reports > before.Reports && after.Clear.Len() == 0:
		return minor("%d learns that it has no position at which every rival heard it.", u)
	case after.Reports > before.Reports:
		return minor("%d learns that %d heard it at position %d.", u, from, after.Clear.At(0)+1)
	case after.R >= 0 && before.R < 0 && after.Rivals.Len() == 0:
		return major("%d has heard no rival, so it picks its first position, R = %d.", u, after.R+1)
	case after.R >= 0 && before.R < 0:
		return major("%d picks R = %d, its first position that each rival it heard confirms.", u, after.R+1)
	case c.Heard.Kind == node.Role && after.T.Len() > before.T.Len():
		return minor("%d hears that %d follows it, and adds it to T.", u, from)
	case c.Heard.Kind == node.Role && after.T.Len() < before.T.Len():
		return minor("%d drops %d from T, on hearing that it is in another star.", u, from)
	}
	return sentence{}
}

func tellTokens(c change) sentence {
	u, before, after := c.Node, c.Before, c.After
	switch {
	case after.Tokens.Len() > before.Tokens.Len():
		owner := after.Tokens.At(after.Tokens.Len() - 2)
		switch {
		case c.Heard.Kind == nil:
			return minor("%d creates its token.", u)
		case owner == u:
			return minor("%d has its token back.", u)
		}
		return minor("Now %d holds the token of %d.", u, owner)
	case after.Passing.Len() > before.Passing.Len():
		owner, to := after.Passing.At(before.Passing.Len()), after.Passing.At(before.Passing.Len()+1)
		if owner == u {
			return minor("%d decides to pass its token to %d.", u, to)
		}
		return minor("%d decides to pass the token of %d to %d.", u, owner, to)
	}
	return sentence{}
}

func tellBackbone(c change) sentence {
	u, before, after, m := c.Node, c.Before, c.After, c.Heard
	switch {
	case m.Kind == node.ChildCount:
		return minor("%d hears that its leader counts %s.", u, words.Count(int(m.Number), "follower"))
	case after.Foreign.Len() > before.Foreign.Len():
		return minor("%d notes %d as a way to the leader %d.", u, m.From, m.About)
	case after.Relayed.Len() > before.Relayed.Len():
		return minor("%d learns that its follower %d has heard %s.", u, m.From, node.WordForeign(m.List))
	case after.Backbone && !before.Backbone && m.Kind != nil:
		return major("The list names %d, so it joins the backbone as a connector for %d.", u, m.About)
	case after.Backbone && !before.Backbone && after.Routes.Len() == 0:
		return minor("%d has noted no other leader, so it picks no connector.", u)
	case after.Backbone && !before.Backbone:
		return major("%d picks its routes: %s.", u, wordRoutes(after.Routes))
	case after.H.Len() > before.H.Len():
		return minor("%d adds %d to H, its view of the backbone.", u, m.From)
	case after.Announced != before.Announced:
		return minor("%d keeps its leader's list of connectors.", u)
	case after.Connectors.Len() > before.Connectors.Len():
		return minor("%d adds %s to its connectors.", u, listed(gained(before.Connectors.List(), after.Connectors.List())))
	}
	return sentence{}
}

func tellMessages(c change) sentence {
	u, before, after, m := c.Node, c.Before, c.After, c.Heard
	switch {
	case after.Held.Len() > before.Held.Len():
		source := m.About
		if m.Kind == node.Upload {
			source = m.From
		}
		return major("Now %d holds the message of %d, which makes %s in all.", u, source, words.Count(after.Held.Len(), "message"))
	case after.Heard.Len() > before.Heard.Len():
		// Algorithms 11 and 12 run side by side, and each keeps its own record.
		if m.Kind == node.Upload {
			return minor("%d notes that %d has reached it in Backbone-Message-Transmit.", u, m.From)
		}
		return minor("%d notes that %d has reached it in Backbone-Message-Exchange.", u, m.From)
	}
	return sentence{}
}
