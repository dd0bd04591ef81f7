package tui

import (
	"fmt"
	"strconv"
	"strings"
)

// matrix sets nodes out as columns, as many as fit around the selected one, with their labels written downwards.
type matrix struct {
	*env
	// first and count give the range of nodes in sight.
	first, count int
	// lead is the width of the text before a row's cells, and pitch is the width of a cell.
	lead, pitch int
}

func newMatrix(e *env, lead, width int) matrix {
	n := e.view.Net().Len()
	m := matrix{env: e, lead: lead, pitch: 1}
	if lead+2*n <= width {
		m.pitch = 2
	}
	m.count = min(max((width-lead)/m.pitch, 1), n)
	m.first = max(min(int(e.view.Selected)-m.count/2, n-m.count), 0)
	return m
}

func (m matrix) row(lead string, cell func(node int32) (string, ink)) string {
	var row strings.Builder
	row.WriteString(fit(lead, m.lead))
	for node := m.first; node < m.first+m.count; node++ {
		text, shade := cell(int32(node))
		row.WriteString(m.theme.paint(shade, text) + spaces(m.pitch-1))
	}
	return row.String()
}

// head shows the labels' last four digits at most.
func (m matrix) head(columns string) []string {
	digits := min(len(strconv.FormatInt(int64(m.label(int32(m.first+m.count-1))), 10)), 4)
	lines := make([]string, digits)
	for i := range lines {
		lead := ""
		if i == digits-1 {
			lead = m.theme.paint(muted, columns)
		}
		lines[i] = m.row(lead, func(node int32) (string, ink) {
			label := fmt.Sprintf("%10d", m.label(node))
			shade := []ink{muted, plain}[node%2]
			if node == m.view.Selected {
				shade = chosen
			}
			return string(label[10-digits+i]), shade
		})
	}
	return lines
}

func (m matrix) remark(rest string) string {
	if m.count == m.view.Net().Len() {
		return rest
	}
	return fmt.Sprintf("nodes %d–%d; n moves · %s", m.label(int32(m.first)), m.label(int32(m.first+m.count-1)), rest)
}
