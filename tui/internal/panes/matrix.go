package panes

import (
	"fmt"
	"strconv"
	"strings"

	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// matrix sets nodes out as columns, as many as fit around the selected one.
// Their labels are written downwards if there is no room to write them across.
type matrix struct {
	*env.Env
	// first and count give the range of nodes in sight.
	first, count int
	// lead is the width of the text before a row's cells, and pitch is the width of a cell.
	lead, pitch int
}

func newMatrix(e *env.Env, lead, width int) matrix {
	n := e.View.Net().Len()
	m := matrix{Env: e, lead: lead, pitch: 1}
	const widest = 10
	switch room := (width - lead) / n; {
	case room > len(fmt.Sprint(e.Label(int32(n-1)))):
		m.pitch = min(room, widest)
	case room >= 2:
		m.pitch = 2
	}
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

// head shows the labels. Written downwards, they keep their last four digits.
func (m matrix) head(columns string) []string {
	longest := len(strconv.FormatInt(int64(m.Label(int32(m.first+m.count-1))), 10))
	if longest < m.pitch {
		return []string{m.row(m.Theme.Paint(ui.Muted, columns), func(node int32) (string, ui.Ink) { return m.NodeLabel(node), ui.Plain })}
	}
	digits := min(longest, 4)
	lines := make([]string, digits)
	for i := range lines {
		lead := ""
		if i == digits-1 {
			lead = m.Theme.Paint(ui.Muted, columns)
		}
		lines[i] = m.row(lead, func(node int32) (string, ui.Ink) {
			label := fmt.Sprintf("%10d", m.Label(node))
			shade := []ui.Ink{ui.Muted, ui.Plain}[node%2]
			if node == m.View.Selected {
				shade = ui.Chosen
			}
			return string(label[10-digits+i]), shade
		})
	}
	return lines
}

func (m matrix) remark(rest string) string {
	if m.count == m.View.Net().Len() {
		return rest
	}
	return fmt.Sprintf("nodes %d–%d; n moves · %s", m.Label(int32(m.first)), m.Label(int32(m.first+m.count-1)), rest)
}
