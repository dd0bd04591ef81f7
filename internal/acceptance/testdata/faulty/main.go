// Faulty is sinrdbg with protocols that go wrong in round 3.
package main

import (
	"os"
	"runtime"

	"sinrdbg/sim"
	"sinrdbg/tui"
)

func faulty(name string, goWrong, narrate func()) tui.Extension {
	count := func(_ sim.Node, rounds *int) {
		if *rounds++; *rounds == 3 {
			goWrong()
		}
	}
	return tui.WithProtocol(sim.Protocol[int]{
		Name:         name,
		SingleRounds: true,
		Init:         func(sim.Label) int { return 0 },
		Narrate: func(c sim.Change[int]) string {
			if c.After == 3 {
				narrate()
			}
			return ""
		},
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
	fine := func() {}
	os.Exit(tui.Main(os.Args[1:], faulty("panics", func() { panic("oops") }, fine), faulty("loops", loop, fine),
		faulty("exits", runtime.Goexit, fine), faulty("freezes", fine, loop)))
}
