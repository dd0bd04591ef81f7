package node

import (
	"fmt"
	"strings"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

func kind(name string, describe func(sim.Message) string) *sim.MessageKind {
	return &sim.MessageKind{Name: name, Describe: describe}
}

// Every message of the paper, with the one wording that the screen, the command line and the tests share.
var (
	LabelMessage = kind("label", func(m sim.Message) string { return fmt.Sprintf("I am %d", m.From) })
	HeardList    = kind("heard-list", func(m sim.Message) string { return "I heard " + orNobody(numbered("node", m.List)) })
	// Offer is about the potential parent, and lists the potential children.
	Offer = kind("offer", func(m sim.Message) string {
		if m.About == 0 {
			return "I would adopt " + orNobody(m.List.String())
		}
		return fmt.Sprintf("I would join %d and adopt %s", m.About, orNobody(m.List.String()))
	})

	Candidacy   = kind("candidacy", func(sim.Message) string { return "I am a potential leader" })
	RoundsHeard = kind("rounds-heard", func(m sim.Message) string { return "heard " + orNobody(WordRivals(m.List)) })
	Claim       = kind("claim", func(sim.Message) string { return "I claim leadership" })
	// Role is about the sender's leader, which for a leader is itself.
	Role = kind("role", func(m sim.Message) string {
		if m.About == m.From {
			return "I am a leader"
		}
		return fmt.Sprintf("I follow %d", m.About)
	})
	// Token lists pairs of an owner and who is to get the token. Its number is the sender's stage.
	Token = kind("token", func(m sim.Message) string { return wordPairs(m.List, "token of %d for %d") })

	Payload = kind("message", func(sim.Message) string { return "my message" })
	Wakeup  = &sim.MessageKind{Name: "wakeup", Wakes: true, Describe: func(sim.Message) string { return "wake up" }}

	ChildCount       = kind("child-count", func(m sim.Message) string { return "I count " + words.Count(int(m.Number), "follower") })
	Following        = kind("following", func(m sim.Message) string { return fmt.Sprintf("I follow %d", m.About) })
	ForeignFollowers = kind("foreign-followers", func(m sim.Message) string { return "I heard " + orNobody(WordForeign(m.List)) })
	ConnectorList    = kind("connector-list", func(m sim.Message) string {
		return fmt.Sprintf("connectors of %d: %s", m.About, orNobody(m.List.String()))
	})
	Belonging = kind("belonging", func(sim.Message) string { return "I am in the backbone" })

	// Exchange is about the source of the message that it carries, if any. A leader adds num_phases.
	Exchange = kind("exchange", func(m sim.Message) string {
		if m.About == 0 {
			return fmt.Sprintf("no message; num_phases %d", m.Number)
		}
		return fmt.Sprintf("message of %d", m.About)
	})
	PhaseCount = kind("phase-count", func(m sim.Message) string { return fmt.Sprintf("num_phases %d", m.Number) })
	// Upload is about the leader for which the sender's own message is meant.
	Upload = kind("upload", func(m sim.Message) string { return fmt.Sprintf("message of %d, for %d", m.From, m.About) })
)

// MessageKinds lists them all.
func MessageKinds() []*sim.MessageKind {
	return []*sim.MessageKind{
		LabelMessage, HeardList, Offer, Candidacy, RoundsHeard, Claim, Role, Token, Payload, Wakeup,
		ChildCount, Following, ForeignFollowers, ConnectorList, Belonging, Exchange, PhaseCount, Upload,
	}
}

func orNobody(text string) string {
	if text == "" {
		return "nobody"
	}
	return text
}

func wordPairs(list sim.List, format string) string {
	var pairs []string
	for first, second := range Pairs(list) {
		pairs = append(pairs, fmt.Sprintf(format, first, second))
	}
	return strings.Join(pairs, ", ")
}

// numbered says what a list's numbers are, as in "nodes 2 5". It is empty if the list is.
func numbered(noun string, list sim.List) string {
	if list.Len() == 0 {
		return ""
	}
	return words.Agree(list.Len(), noun, noun+"s") + " " + list.String()
}

// WordForeign words pairs of a follower and its leader.
func WordForeign(list sim.List) string { return wordPairs(list, "%d (follows %d)") }

// WordRivals words pairs of a label and a position, with positions counted from 1 as on the screen.
func WordRivals(list sim.List) string {
	var rivals []string
	for rival := range Firsts(list).All() {
		var positions sim.List
		for label, position := range Pairs(list) {
			if label == rival {
				positions = positions.Append(position + 1)
			}
		}
		rivals = append(rivals, fmt.Sprintf("node %d at %s", rival, numbered("position", positions)))
	}
	return strings.Join(rivals, "; ")
}
