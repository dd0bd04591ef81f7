package tui

import (
	"fmt"
	"sort"

	"sinrdbg/sim"
)

func (m *model) holds(node int32, source sim.Label) bool {
	held := m.view.Read(0, node, m.view.Run().Broadcast).List
	_, found := sort.Find(held.Len(), func(i int) int { return int(source - held.At(i)) })
	return found
}

func (m *model) messages(width int) sheet {
	sources, n := m.view.Run().Sources.List(), m.view.Net().Len()
	labelWidth, countWidth := max(len(fmt.Sprint(sources.At(sources.Len()-1))), 3), max(len(fmt.Sprint(n)), 4)
	x := m.matrix(labelWidth+countWidth+4, width)
	return sheet{
		remark: x.remark("Enter shows its spread"), head: x.head(fmt.Sprintf(" %*s %*s", labelWidth, "msg", countWidth, "held")), count: sources.Len(),
		row: func(i int) []string {
			source, pointer, holders := sources.At(i), " ", 0
			if source == m.message {
				pointer = m.theme.paint(good, "▶")
			}
			for node := range int32(n) {
				if m.holds(node, source) {
					holders++
				}
			}
			return []string{x.row(fmt.Sprintf("%s%*d %*d", pointer, labelWidth, source, countWidth, holders), func(node int32) (string, ink) {
				if m.holds(node, source) {
					return "✓", good
				}
				return "·", muted
			})}
		},
		enter: func(i int) {
			if m.message == sources.At(i) {
				m.message = 0
			} else {
				m.message = sources.At(i)
			}
		},
	}
}
