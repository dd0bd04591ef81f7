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
func narrate(c change) sentence {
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
	node.Transferring: "%d goes on to Token-Passing-Transfer, in which its star wakes its neighbours.",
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
		return major("No rival has claimed before its R = %d, so %d wins and becomes a leader.", after.R+1, u)
	case isLeader(before):
		return major("Still active as Tree-Grower ends, %d is anointed leader.", u)
	case isLeader(after):
		return minor("%d starts active, as its own leader.", u)
	case c.Heard.Kind == node.Claim && after.R >= 0:
		return major("%d loses: the claim came before its own R = %d, so it follows %d.", u, after.R+1, after.Leader)
	case c.Heard.Kind == node.Claim:
		return major("%d found no round R of its own, and follows %d.", u, after.Leader)
	}
	return major("%d was neutral, so it follows %d, the first leader that it hears.", u, after.Leader)
}

func tellGrower(c change) sentence {
	u, before, after, from := c.Node, c.Before, c.After, c.Heard.From
	switch {
	case c.Procedure != "tree-grower":
		return sentence{}
	case after.Heard.Len() > before.Heard.Len():
		return minor("%d notes %d in i_hear.", u, from)
	case after.HeardBy.Len() > before.HeardBy.Len():
		return minor("Now %d knows that its link with %d works both ways.", u, from)
	case after.BothWays.Len() > before.BothWays.Len():
		return minor("%d will deal only with %s, its bidir_comm.", u, listed(after.BothWays.List()))
	case after.PotentialParent != 0 && before.PotentialParent == 0:
		return minor("%d takes %d, the first lower label, as its potential parent.", u, from)
	case after.PotentialChildren.Len() > before.PotentialChildren.Len():
		return minor("%d takes %d as a potential child.", u, from)
	case after.Adopted && !before.Adopted:
		return minor("%d learns that %d will adopt it.", u, from)
	case after.Suitors.Len() > before.Suitors.Len():
		return minor("%d learns that %d has chosen it as its parent.", u, from)
	case after.T.Len() > before.T.Len():
		return minor("%d adds %s to its tree T.", u, listed(gained(before.T, after.T)))
	}
	return sentence{}
}

func tellElection(c change) sentence {
	u, before, after, from := c.Node, c.Before, c.After, c.Heard.From
	switch {
	case after.Candidate && !before.Candidate:
		return major("Neutral and holding a token, %d will stand for election.", u)
	case after.Rivals.Len() > before.Rivals.Len():
		return minor("%d notes that it heard its rival %d at position %d.", u, from, after.Rivals.At(after.Rivals.Len()-1)+1)
	case after.Reports > before.Reports && after.Clear.Len() == 0:
		return minor("%d learns that it has no position at which every rival heard it.", u)
	case after.Reports > before.Reports:
		return minor("%d learns that %d heard it at position %d.", u, from, after.Clear.At(0)+1)
	case after.R >= 0 && before.R < 0:
		return major("%d picks R = %d, its first position at which no rival missed it.", u, after.R+1)
	case c.Heard.Kind == node.Role && after.T.Len() > before.T.Len():
		return minor("%d adds its new follower %d to T.", u, from)
	case c.Heard.Kind == node.Role && after.T.Len() < before.T.Len():
		return minor("%d drops %d from T, since it belongs to another star.", u, from)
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
			return minor("%d creates its token: in its star, only the holder may speak.", u)
		case owner == u:
			return minor("%d has its token back.", u)
		}
		return minor("Now %d holds the token of %d, and so may speak next.", u, owner)
	case after.Passing.Len() > before.Passing.Len():
		owner, to := after.Passing.At(0), after.Passing.At(1)
		if owner == u {
			return minor("%d will pass its token to %d.", u, to)
		}
		return minor("%d will pass the token of %d to %d.", u, owner, to)
	}
	return sentence{}
}

func tellBackbone(c change) sentence {
	u, before, after, m := c.Node, c.Before, c.After, c.Heard
	switch {
	case m.Kind == node.ChildCount:
		return minor("Now %d knows that its star has %s.", u, words.Count(int(m.Number), "follower"))
	case after.Foreign.Len() > before.Foreign.Len():
		return minor("%d notes %d as a way to the leader %d.", u, m.From, m.About)
	case after.Relayed.Len() > before.Relayed.Len():
		return minor("%d learns that its follower %d can reach %s.", u, m.From, node.WordForeign(m.List))
	case after.Backbone && !before.Backbone && m.Kind != nil:
		return major("The list names %d, so it joins the backbone as a connector for %d.", u, m.About)
	case after.Backbone && !before.Backbone && after.Routes.Len() == 0:
		return minor("%d knows of no other leader, so it needs no connector.", u)
	case after.Backbone && !before.Backbone:
		return major("%d picks its routes: %s.", u, wordRoutes(after.Routes))
	case after.H.Len() > before.H.Len():
		return minor("%d adds %d to H, its view of the backbone.", u, m.From)
	case after.Announced != before.Announced:
		return minor("%d keeps its leader's list, to relay it in its turn.", u)
	case after.Connectors.Len() > before.Connectors.Len():
		return minor("%d counts %s among the connectors in its range.", u, listed(gained(before.Connectors.List(), after.Connectors.List())))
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
		return major("Now %d holds the message of %d, which makes %s.", u, source, words.Count(after.Held.Len(), "message"))
	case after.Heard.Len() > before.Heard.Len():
		return minor("That is the first message to cross from %d to %d.", m.From, u)
	case after.Relays.Len() > before.Relays.Len():
		return minor("%d will lend its token to %s, its own connectors.", u, listed(after.Relays))
	}
	return sentence{}
}
