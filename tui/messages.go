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
	sources := e.view.Run().Sources.List()
	n := e.view.Net().Len()
	labelWidth := max(len(fmt.Sprint(sources.At(sources.Len()-1))), 3)
	countWidth := max(len(fmt.Sprint(n)), 4)
	table := newMatrix(e, labelWidth+countWidth+4, area.w)
	return sheet{
		remark: table.remark("Enter shows its spread"),
		head:   table.head(fmt.Sprintf(" %*s %*s", labelWidth, "msg", countWidth, "held")),
		count:  sources.Len(),
		row:    func(i int) []string { return messageRow(e, table, sources.At(i), labelWidth, countWidth) },
		enter: func(i int) {
			if e.spread == sources.At(i) {
				e.spread = 0
			} else {
				e.spread = sources.At(i)
			}
		},
	}
}

// messageRow counts and marks the nodes that hold a source's message.
func messageRow(e *env, table matrix, source sim.Label, labelWidth, countWidth int) []string {
	pointer := " "
	holders := 0
	if source == e.spread {
		pointer = e.theme.paint(good, "▶")
	}
	for node := range int32(e.view.Net().Len()) {
		if e.holds(node, source) {
			holders++
		}
	}
	lead := fmt.Sprintf("%s%*d %*d", pointer, labelWidth, source, countWidth, holders)
	return []string{table.row(lead, func(node int32) (string, ink) {
		if e.holds(node, source) {
			return "✓", good
		}
		return "·", muted
	})}
}
