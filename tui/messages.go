package tui

import (
	"fmt"
	"sort"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
)

func (e *env) holds(node int32, source sim.Label) bool {
	held := e.view.Read(0, node, e.view.Run().Broadcast).List
	_, found := sort.Find(held.Len(), func(i int) int { return int(source - held.At(i)) })
	return found
}

// messagesPane shows who holds which broadcast message.
type messagesPane struct{ list }

func newMessagesPane() pane {
	p := new(messagesPane)
	p.source = p
	return p
}

func hasBroadcast(run *engine.Run) bool { return run.Broadcast.Exists() }

// moved keeps the cursor, so that a step does not lose the user's choice.
func (p *messagesPane) moved() {}

func (p *messagesPane) sheet(e *env, area rect) sheet {
	sources, n := e.view.Run().Sources.List(), e.view.Net().Len()
	labelWidth, countWidth := max(len(fmt.Sprint(sources.At(sources.Len()-1))), 3), max(len(fmt.Sprint(n)), 4)
	x := newMatrix(e, labelWidth+countWidth+4, area.w)
	return sheet{
		remark: x.remark("Enter shows its spread"), head: x.head(fmt.Sprintf(" %*s %*s", labelWidth, "msg", countWidth, "held")), count: sources.Len(),
		row: func(i int) []string {
			source, pointer, holders := sources.At(i), " ", 0
			if source == e.spread {
				pointer = e.theme.paint(good, "▶")
			}
			for node := range int32(n) {
				if e.holds(node, source) {
					holders++
				}
			}
			return []string{x.row(fmt.Sprintf("%s%*d %*d", pointer, labelWidth, source, countWidth, holders), func(node int32) (string, ink) {
				if e.holds(node, source) {
					return "✓", good
				}
				return "·", muted
			})}
		},
		enter: func(i int) {
			if e.spread == sources.At(i) {
				e.spread = 0
			} else {
				e.spread = sources.At(i)
			}
		},
	}
}
