package protocols

import (
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// hints are facts about the algorithms that spare the engine work. A change to an algorithm must keep them true.
var hints = protocol.Hints{
	// A lone token is taken only by its target, and an exchange without a message by nobody.
	Addressee: func(m *sim.Message) (sim.Label, bool) {
		if m.Kind == node.Token && m.List.Len() == 2 {
			return m.List.At(1), true
		}
		return 0, m.Kind == node.Exchange && m.About == 0
	},
	// In Algorithm 11 only the tokens decide who speaks, and a message is news to a node at most once.
	OnlyStored: func(m *sim.Message) bool { return m.Kind == node.Exchange },
	// In Tree-Grower a node acts on its lists only once an execution is over.
	OnlyNoted: func(place schedule.Place) bool { return place.Part.Name == growerName },
}

// control says that in Algorithm 11 the tokens go round whatever messages the nodes hold.
var control = protocol.Control[state]{
	In:   func(part *schedule.PartClock) bool { return part.Name == exchangeName },
	Read: func(s *state) protocol.ControlValues[state] { return new(tokenStateOf(s)) },
}

type tokenState struct {
	tokens, passing sim.List
	turn            int32
}

func tokenStateOf(s *state) tokenState { return tokenState{s.Tokens, s.Passing, s.Turn} }

func (t *tokenState) AreIn(s *state) bool { return *t == tokenStateOf(s) }
func (t *tokenState) WriteTo(s *state)    { s.Tokens, s.Passing, s.Turn = t.tokens, t.passing, t.turn }
