package protocols

import (
	"math/bits"

	"sinrdbg/internal/sim/schedule"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// wakeup is Algorithm 1. Its line numbers are the paper's six statuses. The
// engine keeps the first two for it: it hands a sleeping node nothing but a
// wakeup message, and admits an awake one to the next epoch of each slot.
func wakeup(count int, printed faults) (schedule.Stage[state], *sim.Listing) {
	l := &sim.Listing{Number: 1, Name: "Wakeup"}
	l.Line("asleep: ignore all but a wakeup message")
	l.Line("awake: in each slot i, wait for the next epoch, of 1020·2^i executions")
	setStatus := func(text string, status node.Status) rule {
		return rule{Line: l.Line(text), Do: func(n sim.Node, s *state) {
			s.Status = status
			n.Emit(node.StatusChanged, 0, sim.Label(status))
		}}
	}
	grower := preceded(treeGrower(), setStatus("run Tree-Grower(2^i) in the slot's first round", node.Growing))
	cutter := preceded(treeCutter(printed), setStatus("run Tree-Cutter(2^i) in its second round", node.Cutting))
	transfer := preceded(tokenPassingTransfer(node.Wakeup),
		setStatus("run Token-Passing-Transfer(2^i) with the wakeup message in its third round", node.Transferring))
	transfer.Leave = append(transfer.Leave, setStatus("done in this slot, for good", node.Done))

	const firstEpoch = 2 * 1020 // t₁, in executions
	stage := schedule.Stage[state]{Name: l.Name, Width: 3, Executions: 24 * int64(count) * firstEpoch, InEpochs: true}
	for slot := 1; slot <= bits.Len(uint(count)); slot++ {
		stage.Slots = append(stage.Slots, schedule.Slot[state]{
			Estimate: 1 << slot,
			Parts:    []schedule.Part[state]{{Procedure: grower}, {Procedure: cutter, Offset: 1}, {Procedure: transfer, Offset: 2}},
		})
	}
	return stage, l
}
