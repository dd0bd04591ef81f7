// Decay is sinrdbg with one more protocol: the randomised broadcast of Bar-Yehuda, Goldreich and Itai.
package main

import (
	"fmt"
	"math"
	"os"

	"sinrdbg/sim"
	"sinrdbg/tui"
)

type state struct {
	informed bool
	// done counts the node's phases of Decay, and sending is set until its coin ends the current one.
	done    int64
	sending bool
	coins   sim.Coins
}

var news = &sim.MessageKind{Name: "news", Wakes: true}

func send(sim.Node, *state) sim.Message           { return sim.Message{Kind: news} }
func toss(_ sim.Node, s *state, _ sim.Message)    { s.sending = s.coins.Flip() }
func receive(_ sim.Node, s *state, _ sim.Message) { s.informed = true }

func decay(all sim.Common) []*sim.Procedure[state] {
	rounds := 2 * int(math.Ceil(math.Log2(float64(max(all.MaxDegree(), 2)))))
	repeats := int64(math.Ceil(math.Log2(float64(all.Count()) / all.Parameter("failure"))))
	l := &sim.Listing{Number: 1, Name: "Decay"}
	l.Line(fmt.Sprintf("in phases of 2⌈lg Δ⌉ = %d rounds:", rounds))
	first := sim.Action[state]{
		Line: l.Line(fmt.Sprintf("  once informed, in ⌈lg(n/failure)⌉ = %d phases: send in the first round, and toss a coin", repeats)),
		When: func(s *state) bool { return s.informed && s.done < repeats },
		Send: send,
		Sent: func(_ sim.Node, s *state, _ sim.Message) { s.done, s.sending = s.done+1, s.coins.Flip() },
	}
	again := sim.Action[state]{
		Line: l.Line("  while it shows heads, send in the next round too, and toss again"),
		When: func(s *state) bool { return s.sending },
		Send: send,
		Sent: toss,
	}
	listen := sim.Action[state]{Line: l.Line("  else listen"), Hear: receive}
	steps := []sim.Step[state]{{During: []sim.Action[state]{first, listen}, Purpose: "every informed node sends"}}
	for range rounds - 1 {
		steps = append(steps, sim.Step[state]{During: []sim.Action[state]{again, listen}, Purpose: "about half of the senders go on"})
	}
	// After n·repeats phases, every node that will ever be informed has had its turns.
	return []*sim.Procedure[state]{{Name: l.Name, Phases: func(n int64) int64 { return n * repeats }, Steps: steps}}
}

func allInformed(w sim.World[state]) sim.Finding {
	for _, label := range w.Labels() {
		if !w.State(label).informed {
			return sim.Finding{Evidence: fmt.Sprint(label, " lacks the message"), Offenders: []sim.Label{label}}
		}
	}
	return sim.Finding{Holds: true, Evidence: "every node has the message"}
}

var whyNotInformed = sim.Question[state]{Name: "informed", Now: func(s *state) string {
	if s.informed {
		return "It has the message."
	}
	return "No neighbour's message has reached it yet."
}}

func main() {
	os.Exit(tui.Main(os.Args[1:], tui.WithProtocol(sim.Protocol[state]{
		Name:         "decay",
		SingleRounds: true,
		StartsAsleep: true,
		StopsAtGoal:  true,
		HasSources:   true,
		Knows:        sim.KnowsMaxDegree,
		Parameters:   []sim.Parameter{{Name: "failure", Help: "the chance of failure to allow", Default: 0.01, Min: 1e-12, Max: 0.5}},
		Start:        func(g sim.Given) state { return state{informed: g.IsSource(), coins: g.Coins()} },
		Plan:         decay,
		Messages:     []*sim.MessageKind{news},
		Questions:    []sim.Question[state]{whyNotInformed},
		Looks: []sim.Look[state]{
			{Name: "informed", Colour: sim.Blue, When: func(s *state) bool { return s.informed }},
			{Name: "tossed heads", Shape: sim.Triangle, Colour: sim.Orange, When: func(s *state) bool { return s.sending }},
		},
		Fields: []sim.Field[state]{
			{Name: "informed", Bool: func(s *state) bool { return s.informed }},
			{Name: "sending", Bool: func(s *state) bool { return s.sending }},
			{Name: "done", Help: "phases in which it has sent", Int: func(s *state) int64 { return s.done }},
		},
		Goal:     sim.Goal[state]{Statement: "every node has the message", Met: func(w sim.World[state]) bool { return allInformed(w).Holds }},
		Premises: []sim.Premise{{Statement: "a connected graph", Met: sim.Network.Connected}},
		Claims:   []sim.Claim[state]{{ID: "all-informed", Statement: "With high probability, everyone is informed.", AtEnd: true, Check: allInformed}},
	})))
}
