// Census is sinrdbg with one more protocol. It runs after the paper's backbone, and has every node learn the number of leaders.
package main

import (
	"fmt"
	"os"

	"sinrdbg/sim"
	"sinrdbg/tui"
)

type state struct {
	role sim.Role
	// known holds the leaders that the node has heard of, and told counts those that it has passed on.
	known sim.Set
	told  int
	// via is the neighbour that last told it of more.
	via sim.Label
}

// start gets what the node knew as Backbone-Creation ended.
func start(node sim.Given, ties sim.Ties) state {
	s := state{role: ties.Role}
	if s.role == sim.Leader {
		s.known = sim.SetOf(node.Label())
	}
	return s
}

var (
	roll    = &sim.MessageKind{Name: "roll", Describe: func(m sim.Message) string { return "I know of the leaders " + m.List.String() }}
	counted = &sim.EventKind{Name: "counted", Help: "a node hears of more leaders",
		Describe: func(node, from, count sim.Label) string {
			return fmt.Sprintf("%d hears from %d, and now counts %d leaders", node, from, count)
		}}
)

func hear(n sim.Node, s *state, m sim.Message) {
	before := s.known.Len()
	for leader := range m.List.All() {
		s.known = s.known.With(leader)
	}
	if s.known.Len() > before {
		s.via = m.From
		n.Emit(counted, m.From, sim.Label(s.known.Len()))
	}
}

// Only the backbone sends. It has few nodes in any box, so the family lets each reach all of its neighbours (Theorem 1).
// A label thus goes one hop in each phase, and every node is next to a leader.
func census() *sim.Procedure[state] {
	l := &sim.Listing{Number: 14, Name: "Census"}
	l.Line("repeat n times:")
	return &sim.Procedure[state]{
		Name:   l.Name,
		Phases: func(n int64) int64 { return n },
		Steps: []sim.Step[state]{{Purpose: "members of the backbone with news may pass it on", During: []sim.Action[state]{{
			Line: l.Line("  in the backbone, and with news: send the leaders that I know of, and listen"),
			When: func(s *state) bool {
				return (s.role == sim.Leader || s.role == sim.Connector) && s.known.Len() > s.told
			},
			Send: func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: roll, List: s.known.List()} },
			Sent: func(_ sim.Node, s *state, sent sim.Message) { s.told = sent.List.Len() },
			Hear: hear,
		}, {
			Line: l.Line("  else listen, and note each leader that is named"),
			Hear: hear,
		}}}},
	}
}

// everyoneCounts sees every node, which no node can.
func everyoneCounts(w sim.World[state]) sim.Finding {
	leaders := 0
	for _, label := range w.Labels() {
		if w.State(label).role == sim.Leader {
			leaders++
		}
	}
	for _, label := range w.Labels() {
		if count := w.State(label).known.Len(); count != leaders {
			return sim.Finding{Evidence: fmt.Sprintf("%d counts %d of the %d leaders", label, count, leaders), Offenders: []sim.Label{label}}
		}
	}
	return sim.Finding{Holds: true, Evidence: fmt.Sprintf("the number of leaders is %d, and every node knows it", leaders)}
}

// whyNotCounted answers from what the node itself knew, so it cannot say which leaders are missing.
var whyNotCounted = sim.Question[state]{
	Name: "counted",
	Past: func(c sim.Change[state]) string {
		if c.After.known == c.Before.known {
			return ""
		}
		return fmt.Sprintf("It heard from %d, and its count rose to %d.", c.Heard.From, c.After.known.Len())
	},
	Now: func(s *state) string { return fmt.Sprintf("It knows of the leaders {%s}.", s.known.List()) },
}

func main() {
	os.Exit(tui.Main(os.Args[1:], tui.WithProtocol(sim.Protocol[state]{
		Name:       "census",
		Summary:    "count the leaders over the backbone",
		Base:       sim.Base[state]{Protocol: "backbone", Start: start},
		Procedures: []*sim.Procedure[state]{census()},
		Events:     []*sim.EventKind{counted},
		Messages:   []*sim.MessageKind{roll},
		Questions:  []sim.Question[state]{whyNotCounted},
		Edges:      []sim.Edge[state]{{Name: "latest news", Colour: sim.Blue, To: func(s *state) sim.List { return sim.ListOf(s.via) }}},
		Fields: []sim.Field[state]{
			{Name: "count", Help: "the number of leaders that it has heard of", Int: func(s *state) int64 { return int64(s.known.Len()) }},
			{Name: "known", Help: "their labels", List: func(s *state) sim.List { return s.known.List() }},
		},
		Claims: []sim.Claim[state]{{ID: "census", Statement: "Every node knows the number of leaders.", AtEnd: true, Check: everyoneCounts}},
		Goal: sim.Goal[state]{
			Statement: "every node knows the number of leaders",
			Met:       func(w sim.World[state]) bool { return everyoneCounts(w).Holds },
		},
	})))
}
