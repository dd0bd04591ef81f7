package certificate

import (
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
)

// turns goes through a family block by block, and says who shares a position.
type turns struct {
	width  int32
	digits int
	// order lists every node, and row says where its row of differences begins.
	order, row []int32
	// differences has a row for each node, in that order: its place in the block, and then that polynomial's forward differences.
	// So the next block takes additions, where Family.Position would take divisions.
	differences []int32
	// groupAt holds, for each place in the block, 1 + its index in groups, or 0.
	groupAt []int32
	groups  [][]int32
}

func newTurns(net *sinr.Network, family ssf.Family, order []int32) *turns {
	t := &turns{width: int32(family.Width), digits: max(family.Digits, 1), order: order, row: make([]int32, net.Len())}
	for rank, node := range order {
		t.row[node] = int32(rank * t.digits)
	}
	if family.Digits == 1 {
		// Round robin is far too wide to list. Any places will do that keep the nodes apart.
		t.differences, t.groupAt = net.Everyone(), make([]int32, net.Len())
		return t
	}
	t.differences, t.groupAt = make([]int32, net.Len()*t.digits), make([]int32, family.Width)
	for node, label := range net.Labels {
		row := t.differences[t.row[node]:][:t.digits]
		for block := range int64(t.digits) {
			row[block] = int32(family.Position(int64(label), block) - block*family.Width)
		}
		for order := 1; order < t.digits; order++ {
			for i := t.digits - 1; i >= order; i-- {
				row[i] = (row[i] - row[i-1] + t.width) % t.width
			}
		}
	}
	return t
}

// next lists, for each position of the next block that one of the senders has, all the nodes that have it, in order.
// The lists last until the next call.
func (t *turns) next(senders []int32) [][]int32 {
	count := 0
	for _, node := range senders {
		if place := t.differences[t.row[node]]; t.groupAt[place] == 0 {
			if count == len(t.groups) {
				t.groups = append(t.groups, nil)
			}
			t.groups[count] = t.groups[count][:0]
			count++
			t.groupAt[place] = int32(count)
		}
	}
	for rank, node := range t.order {
		if group := t.groupAt[t.differences[rank*t.digits]]; group > 0 {
			t.groups[group-1] = append(t.groups[group-1], node)
		}
	}
	for _, node := range senders {
		t.groupAt[t.differences[t.row[node]]] = 0
	}
	for first := 0; first < len(t.differences); first += t.digits {
		row := t.differences[first:][:t.digits]
		for i := 1; i < len(row); i++ {
			sum := row[i-1] + row[i] - t.width
			row[i-1] = sum + sum>>31&t.width // adds the width back if negative, with no branch to guess wrong
		}
	}
	return t.groups[:count]
}
