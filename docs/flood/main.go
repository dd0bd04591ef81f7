// Flood is sinrdbg with one more protocol: leader election by flooding the lowest label.
package main

import (
	"fmt"
	"os"

	"sinrdbg/sim"
	"sinrdbg/tui"
)

// state is all that a node remembers. It must be a plain, comparable value.
type state struct {
	self, lowest sim.Label
	// via is the neighbour from which the lowest label came.
	via sim.Label
	// news is set while that label is still to be passed on.
	news bool
}

var (
	rumour   = &sim.MessageKind{Name: "rumour", Describe: func(m sim.Message) string { return fmt.Sprint("the lowest label is ", m.About) }}
	improved = &sim.EventKind{Name: "improved", Help: "a node learns of a lower label",
		Describe: func(node, from, lowest sim.Label) string {
			return fmt.Sprintf("%d learns of %d from %d", node, lowest, from)
		}}
)

func hear(n sim.Node, s *state, m sim.Message) {
	if m.About < s.lowest {
		s.lowest, s.via, s.news = m.About, m.From, true
		n.Emit(improved, m.From, m.About)
	}
}

func flooding() *sim.Procedure[state] {
	l := &sim.Listing{Number: 1, Name: "Flood"}
	l.Line("repeat n times:")
	return &sim.Procedure[state]{
		Name:   l.Name,
		Phases: func(n int64) int64 { return n },
		Steps: []sim.Step[state]{{During: []sim.Action[state]{{
			Line: l.Line("  with news, send the lowest label that I know, and listen"),
			When: func(s *state) bool { return s.news },
			Send: func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: rumour, About: s.lowest} },
			// A lower label may have arrived since the execution began, and that is news still.
			Sent: func(_ sim.Node, s *state, sent sim.Message) { s.news = s.lowest < sent.About },
			Hear: hear,
		}, {
			Line: l.Line("  else listen for a lower one"),
			Hear: hear,
		}}}},
	}
}

func role(s *state) string {
	if s.lowest == s.self {
		return "leader"
	}
	return "follower"
}

// agreement sees every node, which no node can.
func agreement(w sim.World[state]) sim.Finding {
	labels := w.Labels()
	for _, label := range labels {
		if lowest := w.State(label).lowest; lowest != labels[0] {
			return sim.Finding{Evidence: fmt.Sprintf("%d believes in %d", label, lowest), Offenders: []sim.Label{label}}
		}
	}
	return sim.Finding{Holds: true, Evidence: fmt.Sprintf("all %d nodes chose %d", len(labels), labels[0])}
}

func main() {
	os.Exit(tui.Main(os.Args[1:], tui.WithProtocol(sim.Protocol[state]{
		Name:       "flood",
		Init:       func(self sim.Label) state { return state{self: self, lowest: self, via: self, news: true} },
		Procedures: []*sim.Procedure[state]{flooding()},
		Events:     []*sim.EventKind{improved},
		Messages:   []*sim.MessageKind{rumour},
		Fields: []sim.Field[state]{
			{Name: "type", Text: role},
			{Name: "leader", Int: func(s *state) int64 { return int64(s.via) }},
			{Name: "lowest", Int: func(s *state) int64 { return int64(s.lowest) }},
			{Name: "news", Bool: func(s *state) bool { return s.news }},
		},
		Claims: []sim.Claim[state]{{ID: "agreement", Statement: "Everyone ends up with the lowest label.", AtEnd: true, Check: agreement}},
	})))
}
