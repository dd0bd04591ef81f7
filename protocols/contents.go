package protocols

import (
	"slices"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

type (
	event = protocol.EventAtNode
	value = protocol.Value
)

// labelIf is a label if the event or message is of one of the kinds that carry it, and otherwise 0.
func labelIf[K comparable](label sim.Label, kind K, carriers ...K) value {
	if !slices.Contains(carriers, kind) {
		return value{}
	}
	return value{Int: int64(label)}
}

func eventContents(rivals protocol.FieldRef) []protocol.Content[event] {
	return []protocol.Content[event]{
		{Name: "anointed", Kind: protocol.Bool, Help: "`leader-elected`: whether it is a root of Tree-Grower, and won no election",
			Read: func(e event) value { return value{Bool: e.Kind == node.LeaderElected && e.Subject == node.Anointed} }},
		{Name: "rivals", Kind: protocol.List, Help: "`leader-elected`: the labels of the other potential leaders that the winner heard",
			Read: func(e event) value {
				if !isElectionWon(e.Event) {
					return value{}
				}
				return value{List: node.Firsts(e.Variable(rivals).List).List()}
			}},
		{Name: "parent", Help: "`became-child`: the parent",
			Read: func(e event) value { return labelIf(e.Peer, e.Kind, node.BecameChild) }},
		{Name: "leader", Help: "`became-follower`, `connector-chosen`: the leader",
			Read: func(e event) value {
				if e.Kind == node.BecameFollower {
					return value{Int: int64(e.Peer)}
				}
				return labelIf(e.Subject, e.Kind, node.ConnectorChosen)
			}},
		{Name: "owner", Help: "`token-passed`, `token-lost`: the token's owner",
			Read: func(e event) value { return labelIf(e.Subject, e.Kind, node.TokenPassed, node.TokenLost) }},
		{Name: "status", Kind: protocol.Text, Help: "`status-changed`: the new status",
			Read: func(e event) value {
				if e.Kind != node.StatusChanged {
					return value{}
				}
				return value{Text: node.Status(e.Subject).String()}
			}},
		{Name: "source", Help: "`informed`: the node whose message it got",
			Read: func(e event) value { return labelIf(e.Subject, e.Kind, node.Informed) }},
	}
}

func messageContents() []protocol.Content[sim.Message] {
	// column takes the first or the second of each pair in one kind's list.
	column := func(kind *sim.MessageKind, index int) func(sim.Message) value {
		return func(m sim.Message) value {
			var labels []sim.Label
			for i := index; m.Kind == kind && i < m.List.Len(); i += 2 {
				labels = append(labels, m.List.At(i))
			}
			return value{List: sim.ListOf(labels...)}
		}
	}
	return []protocol.Content[sim.Message]{
		{Name: "parent", Help: "`offer`: the potential parent, or 0",
			Read: func(m sim.Message) value { return labelIf(m.About, m.Kind, node.Offer) }},
		{Name: "rivals", Kind: protocol.List, Help: "`rounds-heard`: the labels of the potential leaders that the sender heard",
			Read: func(m sim.Message) value {
				if m.Kind != node.RoundsHeard {
					return value{}
				}
				return value{List: node.Firsts(m.List).List()}
			}},
		{Name: "leader", Help: "`role`, `following`, `connector-list`, `upload`: the leader that it names",
			Read: func(m sim.Message) value {
				return labelIf(m.About, m.Kind, node.Role, node.Following, node.ConnectorList, node.Upload)
			}},
		{Name: "owners", Kind: protocol.List, Help: "`token`: the owner of each token", Read: column(node.Token, 0)},
		{Name: "targets", Kind: protocol.List, Help: "`token`: the node that is to get each", Read: column(node.Token, 1)},
		{Name: "source", Help: "`exchange`, `upload`: the node whose message it carries, or 0",
			Read: func(m sim.Message) value {
				if m.Kind == node.Upload {
					return value{Int: int64(m.From)}
				}
				return labelIf(m.About, m.Kind, node.Exchange)
			}},
	}
}
