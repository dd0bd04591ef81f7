package proof

import (
	"math"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// notYet stands for what a claim still has time to bring about.
var notYet = table.Text("not yet")

func (w worksheet) nodeCell(u int32) table.Cell        { return table.Node(w.label(u)) }
func (w worksheet) nodesCell(nodes []int32) table.Cell { return labelsCell(w.Net.LabelsOf(nodes)) }
func (w worksheet) boxCell(u int32) table.Cell         { return table.Box(w.Net.Box(u)) }

func labelsCell(labels []sim.Label) table.Cell { return table.Nodes(labels).As(words.Labels(labels)) }

func tickCell(holds bool) table.Cell { return table.Result(holds, tick(holds)) }

func boundCell[T int | int64](value, bound T) table.Cell {
	return table.Result(value <= bound, atMost(value, bound))
}

// share is the part of a bound that a value uses.
func share[T int | int64](value, bound T) float64 { return float64(value) / float64(max(bound, 1)) }

func listCell(list sim.List) table.Cell { return labelsCell(slices.Collect(list.All())) }

// promised is a tick, a cross, or "not yet" while there is time.
func (w worksheet) promised(holds bool) table.Cell {
	if !holds && w.hasTime() {
		return notYet
	}
	return tickCell(holds)
}

// promiseRow adds a row that fails only once time is up. Until then it ranks above those that hold.
func (w worksheet) promiseRow(section *claims.Section, holds bool, tightness float64, cells ...table.Cell) {
	if !holds {
		tightness = math.MaxFloat64
	}
	section.Row(holds || w.hasTime(), cells...).Tightness = tightness
}

func (w worksheet) distanceCell(u, v int32) table.Cell {
	return table.Real(w.Net.Distance(u, v)).As(w.withinRange(u, v))
}

// flawCell says what is wrong, if anything is.
func flawCell(fault *flaw) table.Cell {
	if fault == nil {
		return table.Cell{}
	}
	return table.Text(fault.text)
}
