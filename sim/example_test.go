package sim_test

import (
	"fmt"

	"sinrdbg/sim"
	"sinrdbg/tui"
)

// A list is a value: adding to it gives another, and == compares the items.
func ExampleList() {
	two := sim.ListOf(7, 3)
	three := two.Append(7)
	fmt.Println(two, "|", three, "|", three.Without(7) == sim.ListOf(3, 7))
	// Output: 7 3 | 7 3 7 | true
}

func ExampleSet() {
	heard := sim.SetOf(9, 2).With(5).With(2)
	fmt.Println(heard.List(), heard.Has(5))
	// Output: 2 5 9 true
}

// Coins are a value too. A copy of the state tosses what the state would have, which is why a rewind is exact.
func ExampleCoins() {
	type state struct{ coins sim.Coins }
	now := state{coins: sim.NewCoins(1, 7)}
	earlier := now
	fmt.Println(now.coins.Below(1000), now.coins.Below(1000), earlier.coins.Below(1000))
	// Output: 444 235 444
}

// The source wakes its neighbours, and each woken node passes the alarm on with a chance that the user can set.
func ExampleProtocol() {
	type state struct {
		chance float64
		rings  bool
		coins  sim.Coins
	}
	alarm := &sim.MessageKind{Name: "alarm", Wakes: true}
	listing := &sim.Listing{Number: 1, Name: "Alarm"}
	step := sim.Step[state]{
		During: []sim.Action[state]{{
			Line: listing.Line("if the coin said so, ring"),
			When: func(s *state) bool { return s.rings },
			Send: func(sim.Node, *state) sim.Message { return sim.Message{Kind: alarm} },
		}},
		After: []sim.Rule[state]{{
			Line: listing.Line("toss a coin"),
			Do:   func(_ sim.Node, s *state) { s.rings = s.coins.Chance(s.chance) },
		}},
	}
	protocol := sim.Protocol[state]{
		Name:         "alarm",
		SingleRounds: true,
		StartsAsleep: true,
		Parameters:   []sim.Parameter{{Name: "chance", Help: "how often a node rings", Default: 0.5, Max: 1}},
		Start:        func(g sim.Given) state { return state{chance: g.Parameter("chance"), coins: g.Coins()} },
		Procedures:   []*sim.Procedure[state]{{Name: "Alarm", Phases: func(n int64) int64 { return n }, Steps: []sim.Step[state]{step}}},
	}
	// A real program passes os.Args[1:].
	tui.Main([]string{"exec", "line:n=6", "--protocol", "alarm", "--chance", "1", "-x", "goto 3", "-x", "print awake"}, tui.WithProtocol(protocol))
	// Output: 3
}

// A claim can hand explain the arithmetic behind its verdict.
func ExampleFinding() {
	type state struct{ heard sim.Set }
	fewHeard := func(w sim.World[state]) sim.Finding {
		finding := sim.Finding{Holds: true, Evidence: "nobody heard more nodes than it has neighbours"}
		table := sim.Table{Columns: []string{"node", "heard ≤ neighbours"}}
		for _, label := range w.Labels() {
			heard, neighbours := w.State(label).heard.Len(), len(w.Neighbours(label))
			cells := []string{fmt.Sprint(label), fmt.Sprint(heard, " ≤ ", neighbours)}
			table.Rows = append(table.Rows, sim.Row{Cells: cells, Fails: heard > neighbours})
			if heard > neighbours {
				finding = sim.Finding{Evidence: fmt.Sprint(label, " heard too many"), Offenders: []sim.Label{label}}
			}
		}
		finding.Worksheet = func() []sim.Table { return []sim.Table{table} }
		return finding
	}
	_ = sim.Claim[state]{ID: "few-heard", Statement: "A node hears only its neighbours.", Check: fewHeard}
}
