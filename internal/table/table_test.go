package table

import (
	"cmp"
	"testing"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

func TestCellsSortByValueAndNotByText(t *testing.T) {
	for _, ascending := range [][]Cell{
		{{}, Int(-3), Real(0.5), Int(9).As("slot 9"), Real(9.5), Int(10).As("slot 10"), Int(1000), Text("a")},
		{Round(999), Round(1000)},
		{Node(0), Node(2), Node(10)},
		{Nodes(nil), Nodes([]sim.Label{2}), Nodes([]sim.Label{2, 3}), Nodes([]sim.Label{10})},
		{Box(sinr.Box{X: -1, Y: 5}), Box(sinr.Box{X: 2, Y: 9}), Box(sinr.Box{X: 2, Y: 10})},
		{Result(false, "violated"), Result(true, "holds")},
	} {
		for i, a := range ascending {
			for j, b := range ascending {
				if got := Compare(a, b); got != cmp.Compare(i, j) {
					t.Errorf("Compare(%v, %v) = %d", a, b, got)
				}
			}
		}
	}
}

func TestARowLeadsToItsFirstRoundAndNode(t *testing.T) {
	for _, c := range []struct {
		row   Row
		want  Target
		leads bool
	}{
		{Row{Cells: []Cell{Int(7), Round(0), Node(4), Round(9), Node(5)}}, Target{Round: 0, Node: 4}, true},
		{Row{Cells: []Cell{Node(4)}}, Target{Round: NoRound, Node: 4}, true},
		{Row{Cells: []Cell{Round(3)}, Target: &Target{Round: 8, Node: 2}}, Target{Round: 8, Node: 2}, true},
		{Row{Cells: []Cell{Int(3), Node(0)}}, Target{Round: NoRound, Node: 0}, false},
	} {
		if got, leads := c.row.Leads(); got != c.want || leads != c.leads {
			t.Errorf("%v leads to %v, %v", c.row.Cells, got, leads)
		}
	}
}

func TestARowFailsWithItsResult(t *testing.T) {
	checks := New("result")
	if checks.Add(Result(true, "holds")).Fails || !checks.Add(Int(1), Result(false, "fails")).Fails {
		t.Errorf("got %+v", checks.Rows)
	}
}
