package tui

import (
	"fmt"
	"strconv"
	"strings"
)

// matrix sets nodes out as columns, as many as fit around the selected one.
// Their labels are written downwards if there is no room to write them across.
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
	const widest = 10
	switch room := (width - lead) / n; {
	case room > len(fmt.Sprint(e.label(int32(n-1)))):
		m.pitch = min(room, widest)
	case room >= 2:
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
		row.WriteString(m.theme.paint(shade, text) + spaces(m.pitch-widthOf(text)))
	}
	return row.String()
}

// head shows the labels. Written downwards, they keep their last four digits.
func (m matrix) head(columns string) []string {
	longest := len(strconv.FormatInt(int64(m.label(int32(m.first+m.count-1))), 10))
	if longest < m.pitch {
		return []string{m.row(m.theme.paint(muted, columns), func(node int32) (string, ink) { return m.nodeLabel(node), plain })}
	}
	digits := min(longest, 4)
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
