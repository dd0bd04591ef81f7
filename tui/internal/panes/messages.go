package panes

import (
	"fmt"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// messagesPane shows who holds which broadcast message.
type messagesPane struct{ list }

func hasBroadcast(run *engine.Run) bool { return run.Broadcast.Exists() }

// Moved keeps the cursor, so that a step does not lose the user's choice.
func (p *messagesPane) Moved() {}

func (p *messagesPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	sources := e.View.Run().Sources.List()
	n := e.View.Net().Len()
	labelWidth := max(len(fmt.Sprint(sources.At(sources.Len()-1))), len("source"))
	countWidth := max(len(fmt.Sprint(n)), len("holders"))
	nodes := newMatrix(e, labelWidth+countWidth+4, area.W)
	return ui.Sheet{
		Remark: nodes.remark(),
		Hint:   "Enter shows its spread",
		Head:   []string{nodes.head(fmt.Sprintf(" %*s %*s", labelWidth, "source", countWidth, "holders"))},
		Count:  sources.Len(),
		Row:    func(i int) []string { return messageRow(e, nodes, sources.At(i), labelWidth, countWidth) },
		Enter: func(i int) {
			if e.Spread == sources.At(i) {
				e.Spread = 0
			} else {
				e.Spread = sources.At(i)
			}
		},
	}
}

// messageRow counts and marks the nodes that hold a source's message.
func messageRow(e *env.Env, nodes matrix, source sim.Label, labelWidth, countWidth int) []string {
	pointer := " "
	holders := 0
	if source == e.Spread {
		pointer = e.Theme.Paint(ui.Accent, "▶")
	}
	for node := range int32(e.View.Net().Len()) {
		if e.Holds(node, source) {
			holders++
		}
	}
	lead := fmt.Sprintf("%s%*d %*d", pointer, labelWidth, source, countWidth, holders)
	return []string{nodes.row(lead, func(node int32) (string, ui.Ink) {
		if e.Holds(node, source) {
			return "✓", ui.Blue
		}
		return "·", ui.Muted
	})}
}
