package proof

import (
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
