package protocols

import (
	"math/bits"

	"sinrdbg/internal/sim/schedule"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// wakeup is Algorithm 1. Our line numbers are the paper's six statuses. The engine keeps the first two:
// it hands a sleeping node nothing but a wakeup message, and admits an awake one to the next epoch of each slot.
func wakeup(count int, printed faults) (schedule.Stage[state], *sim.Listing) {
	l := algorithm(1, "Wakeup")
	l.line("asleep: ignore all but a wakeup message", 9, 10, 11, 12)
	l.line("awake: in each slot i, wait for the next epoch, of 1020·2^i executions", 13, 14, 16)
	grower := preceded(treeGrower(), rule{
		Line: l.line("run Tree-Grower(2^i) in the slot's first round", 15, 17, 18),
		Do:   setStatus(node.Growing),
	})
	cutter := preceded(treeCutter(printed), rule{
		Line: l.line("run Tree-Cutter(2^i) in its second round", 19, 20, 22, 24),
		Do:   setStatus(node.Cutting),
	})
	transfer := preceded(tokenPassingTransfer(node.Wakeup), rule{
		Line: l.line("run Token-Passing-Transfer(2^i) with the wakeup message in its third round", 25, 26, 28, 30, 31),
		Do:   setStatus(node.Transferring),
	})
	transfer.Leave = append(transfer.Leave, rule{
		Line: l.line("done in this slot, for good", 32, 33, 34),
		Do:   setStatus(node.Done),
	})

	// Lines 7 and 8: 24n·t₁ phases of ⌊lg n⌋ + 1 slots, each of three rounds.
	const firstEpoch = 2 * 1020 // t₁, in executions
	stage := schedule.Stage[state]{Name: l.Name, Width: 3, Executions: 24 * int64(count) * firstEpoch, InEpochs: true}
	for slot := 1; slot <= bits.Len(uint(count)); slot++ {
		stage.Slots = append(stage.Slots, schedule.Slot[state]{
			Estimate: 1 << slot,
			Parts:    []schedule.Part[state]{{Procedure: grower}, {Procedure: cutter, Offset: 1}, {Procedure: transfer, Offset: 2}},
		})
	}
	return stage, l.Listing
}

func setStatus(status node.Status) func(sim.Node, *state) {
	return func(n sim.Node, s *state) {
		s.Status = status
		n.Emit(node.StatusChanged, 0, sim.Label(status))
	}
}
