package panes

import (
	"cmp"
	"fmt"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/table"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// tokensPane lists the tokens of the slot in view. Choosing one draws its trail on the grid.
type tokensPane struct {
	list
	// tokens is the table of the view in tabled.
	tokens *table.Table
	tabled *debug.View
}

func hasTokens(run *engine.Run) bool { return run.Tokens.Exists() }

// tokenColumns has room for the longest label, and for a box such as (-1,12).
func tokenColumns(run *engine.Run) fixedColumns {
	const boxWidth = 7
	label := len(fmt.Sprint(run.Net.Labels[run.Net.Len()-1]))
	return fixedColumns{{title: "owner", width: label}, {title: "holder", width: label}, {title: "next", width: label}, {title: "box", width: boxWidth}}
}

func tokensWidth(run *engine.Run) int { return tokenColumns(run).width() }

func (p *tokensPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	v := e.View
	if p.tabled != v {
		p.tokens, p.tabled = report.Tokens(v.Cursor), v
	}
	columns := tokenColumns(v.Run())
	for i, c := range columns {
		cell := cellsOf(p.tokens, c.title)
		columns[i].cell = func(row int) string { return cmp.Or(cell(row), "–") }
	}
	owner := cellsOf(p.tokens, "owner")
	traced := p.rowWhere("owner", fmt.Sprint(v.Overlay.Owner))
	if v.Overlay.Kind != debug.TrailOverlay {
		traced = -1
	}
	content := ui.Sheet{Count: len(p.tokens.Rows), Anchor: traced, Empty: "None in this round."}
	if v.Stage().InEpochs {
		content.Empty = fmt.Sprintf("None in slot %d now.", v.Slot+1)
	}
	if content.Count == 0 {
		return content
	}
	content.Head = []string{columns.head(e.Theme, area.W)}
	content.Row = func(i int) []string { return []string{columns.row(e.Theme, i, area.W, i == traced)} }
	if traced < 0 {
		content.Anchor = p.rowWhere("holder", fmt.Sprint(e.Selected()))
	}
	if v.Run().TokenArrived != nil {
		content.Hint, content.Picks = "Enter: trail on, off", true
		content.Enter = func(i int) {
			if i == traced {
				e.Run("show auto")
			} else {
				e.Run("show trail " + owner(i))
			}
		}
	}
	return content
}

// rowWhere is the first row with a label in a column, or −1.
func (p *tokensPane) rowWhere(column, label string) int {
	cell := cellsOf(p.tokens, column)
	for i := range p.tokens.Rows {
		if cell(i) == label {
			return i
		}
	}
	return -1
}
