package tui

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug/report"
	"sinrdbg/tui/internal/env"
)

func showHelp(e *env.Env, bindings []env.Binding) {
	var d report.Document
	for i, b := range bindings {
		if i == 0 || b.Group != bindings[i-1].Group {
			d.Addf("\n%s", b.Group)
		}
		d.AddLine(report.Line{Lead: fmt.Sprintf("  %-14s ", b.Names()), Text: b.Help})
	}
	var roles []string
	for _, role := range slices.Backward(e.View.Scene.Roles) {
		roles = append(roles, fmt.Sprintf("%c %s", role.Glyph, role.Name))
	}
	d.Addf("\nOn the grid\n  %s", strings.Join(roles, "  "))
	d.Addf("  ◆ token, with its owner if that is another node   ² ³ ⁺ several nodes in one cell")
	d.Addf("  (★7) transmits   ▸ receives   ✗ collision   ! violation   the dotted circle is the selected node's range")
	d.Addf("  An underlined label has just changed. On a crowded map each node is a dot. z shows the whole legend.")
	d.Addf("\nThe mouse selects nodes, rows and tabs, drags the grid, and jumps on the timeline. The wheel zooms and scrolls.")
	d.Addf("Italics mark what only the debugger knows. :help lists the commands.")
	e.Dialog = newReader(e, "Keys", d[1:], false)
}
