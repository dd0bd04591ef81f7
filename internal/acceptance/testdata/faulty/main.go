// Faulty is sinrdbg with two protocols that go wrong in round 3.
package main

import (
	"os"

	"sinrdbg/sim"
	"sinrdbg/tui"
)

func faulty(name string, goWrong func()) tui.Extension {
	count := func(_ sim.Node, rounds *int) {
		if *rounds++; *rounds == 3 {
			goWrong()
		}
	}
	return tui.WithProtocol(sim.Protocol[int]{
		Name:         name,
		SingleRounds: true,
		Init:         func(sim.Label) int { return 0 },
		Procedures: []*sim.Procedure[int]{{
			Name:   "Count",
			Phases: func(int64) int64 { return 9 },
			Steps:  []sim.Step[int]{{After: []sim.Rule[int]{{Do: count}}}},
		}},
	})
}

func loop() {
	// The file tells a test that the loop has begun.
	_ = os.WriteFile("looping", nil, 0o600)
	for {
		os.Getpid()
	}
}

func main() {
	os.Exit(tui.Main(os.Args[1:], faulty("panics", func() { panic("oops") }), faulty("loops", loop)))
}
