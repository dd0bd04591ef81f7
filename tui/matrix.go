package tui

import (
	"fmt"
	"strconv"
	"strings"
)

// matrix sets nodes out as columns, as many as fit around the selected one, with their labels written downwards.
type matrix struct {
	*env
	first, count, lead, pitch int
}

func newMatrix(e *env, lead, width int) matrix {
	n := e.view.Net().Len()
	x := matrix{env: e, lead: lead, pitch: 1}
	if lead+2*n <= width {
		x.pitch = 2
	}
	x.count = min(max((width-lead)/x.pitch, 1), n)
	x.first = max(min(int(e.view.Selected)-x.count/2, n-x.count), 0)
	return x
}

func (x matrix) row(lead string, cell func(node int32) (string, ink)) string {
	var row strings.Builder
	row.WriteString(fit(lead, x.lead))
	for node := x.first; node < x.first+x.count; node++ {
		text, shade := cell(int32(node))
		row.WriteString(x.theme.paint(shade, text) + spaces(x.pitch-1))
	}
	return row.String()
}

// head shows the labels' last four digits at most.
func (x matrix) head(columns string) []string {
	digits := min(len(strconv.FormatInt(int64(x.label(int32(x.first+x.count-1))), 10)), 4)
	lines := make([]string, digits)
	for i := range lines {
		lead := ""
		if i == digits-1 {
			lead = x.theme.paint(muted, columns)
		}
		lines[i] = x.row(lead, func(node int32) (string, ink) {
			label, shade := fmt.Sprintf("%10d", x.label(node)), []ink{muted, plain}[node%2]
			if node == x.view.Selected {
				shade = chosen
			}
			return string(label[10-digits+i]), shade
		})
	}
	return lines
}

func (x matrix) remark(rest string) string {
	if x.count == x.view.Net().Len() {
		return rest
	}
	return fmt.Sprintf("nodes %d–%d; n moves · %s", x.label(int32(x.first)), x.label(int32(x.first+x.count-1)), rest)
}
