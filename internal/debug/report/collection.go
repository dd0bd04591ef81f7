package report

import (
	"fmt"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Collection is the table of some expressions over a run.
func Collection(columns []*expr.Expression, moment debug.Moment, rows []debug.Collected) Document {
	t := table.New("round")
	for _, e := range columns {
		t.Columns = append(t.Columns, table.Column{Name: e.Source, Title: words.Line(e.Source)})
	}
	for _, row := range rows {
		cells := []table.Cell{table.Round(row.Round)}
		for _, value := range row.Values {
			cells = append(cells, valueCell(value))
		}
		t.Add(cells...).Target = &Target{Round: row.Round, Node: row.Node}
	}
	caption := fmt.Sprintf("%s at %s", words.Count(len(rows), "row"), words.Line(moment.Text))
	if moment.Breakpoint == nil && moment.Unit != debug.AtEnd {
		t.Steps = true
		caption += ", where a value has changed"
	}
	return append(captionf("%s.", caption), Of(t)...)
}
