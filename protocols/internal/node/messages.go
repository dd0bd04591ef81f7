package node

import (
	"fmt"
	"strings"

	"sinrdbg/sim"
)

func kind(name string, describe func(sim.Message) string) *sim.MessageKind {
	return &sim.MessageKind{Name: name, Describe: describe}
}

// Every message of the paper, with the one wording that the screen, the command line and the tests share.
var (
	LabelMessage = kind("label", func(m sim.Message) string { return fmt.Sprintf("I am %d", m.From) })
	HeardList    = kind("heard-list", func(m sim.Message) string { return "I heard " + orNobody(m.List.String()) })
	// Offer is about the potential parent, and lists the potential children.
	Offer = kind("offer", func(m sim.Message) string {
		if m.About == 0 {
			return "I would adopt " + orNobody(m.List.String())
		}
		return fmt.Sprintf("I would join %d and adopt %s", m.About, orNobody(m.List.String()))
	})

	Candidacy   = kind("candidacy", func(sim.Message) string { return "I am a potential leader" })
	RoundsHeard = kind("rounds-heard", func(m sim.Message) string { return "I heard " + orNobody(WordRivals(m.List)) })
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

	ChildCount       = kind("child-count", func(m sim.Message) string { return fmt.Sprintf("my star has %d followers", m.Number) })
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
	var words []string
	for first, second := range Pairs(list) {
		words = append(words, fmt.Sprintf(format, first, second))
	}
	return strings.Join(words, ", ")
}

// WordForeign words pairs of a follower and its leader.
func WordForeign(list sim.List) string { return wordPairs(list, "%d of %d") }

// WordRivals words pairs of a label and a position, with positions counted from 1 as on the screen.
func WordRivals(list sim.List) string {
	var words []string
	for rival := range Firsts(list).List().All() {
		word := fmt.Sprintf("%d at", rival)
		for label, position := range Pairs(list) {
			if label == rival {
				word += fmt.Sprintf(" %d", position+1)
			}
		}
		words = append(words, word)
	}
	return strings.Join(words, "; ")
}
