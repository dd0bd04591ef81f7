package panes

import (
	"fmt"
	"strings"

	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// matrix sets nodes out as columns, as many as fit around the selected one.
type matrix struct {
	*env.Env
	// first and count give the range of nodes in sight.
	first, count int
	// lead is the width of the text before a row's cells, and pitch is the width of a cell.
	lead, pitch int
}

func newMatrix(e *env.Env, lead, width int) matrix {
	n := e.View.Net().Len()
	const widest = 10
	m := matrix{Env: e, lead: lead, pitch: max(min((width-lead)/n, widest), len(fmt.Sprint(e.Label(int32(n-1))))+1)}
	m.count = min(max((width-lead)/m.pitch, 1), n)
	m.first = max(min(int(e.View.Selected)-m.count/2, n-m.count), 0)
	return m
}

func (m matrix) row(lead string, cell func(node int32) (string, ui.Ink)) string {
	var row strings.Builder
	row.WriteString(ui.Fit(lead, m.lead))
	for node := m.first; node < m.first+m.count; node++ {
		text, shade := cell(int32(node))
		row.WriteString(m.Theme.Paint(shade, text) + ui.Spaces(m.pitch-ui.Width(text)))
	}
	return row.String()
}

func (m matrix) head(columns string) string {
	return m.row(m.Theme.Paint(ui.Muted, columns), func(node int32) (string, ui.Ink) { return m.NodeLabel(node), ui.Plain })
}

// remark says so if some nodes are out of sight.
func (m matrix) remark() string {
	if m.count == m.View.Net().Len() {
		return ""
	}
	return fmt.Sprintf("%d of %d nodes; n moves", m.count, m.View.Net().Len())
}
