package table

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"strings"

	"sinrdbg/internal/words"
)

// CSV is the table under its columns' names.
func (t *Table) CSV() string {
	var out strings.Builder
	fields := t.names()
	writeRecord(&out, fields)
	for _, row := range t.Rows {
		for i := range fields {
			fields[i] = row.Cell(i).plain()
		}
		writeRecord(&out, fields)
	}
	return out.String()
}

var (
	formula        = regexp.MustCompile(`^[\s\pZ]*[-=+@]`)
	negativeNumber = regexp.MustCompile(`^-\d+(\.\d+)?(e[-+]?\d+)?$`)
)

// writeRecord quotes more than encoding/csv would: semicolons, at which some spreadsheets split,
// and a lone empty field, which readers would skip as a blank line.
func writeRecord(out *strings.Builder, fields []string) {
	for i, field := range fields {
		field = words.Plain(field)
		if formula.MatchString(field) && !negativeNumber.MatchString(field) {
			field = "'" + field
		}
		if strings.ContainsAny(field, ",;\"\n") || field == "" && len(fields) == 1 {
			field = `"` + strings.ReplaceAll(field, `"`, `""`) + `"`
		}
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteString(field)
	}
	out.WriteByte('\n')
}

// JSON is the table as an array, with an object on a line for each row.
func (t *Table) JSON() string {
	if len(t.Rows) == 0 {
		return "[]\n"
	}
	names := t.names()
	objects, members := make([]string, len(t.Rows)), make([]string, len(names))
	for r, row := range t.Rows {
		for i, name := range names {
			members[i] = Text(name).json() + ":" + row.Cell(i).json()
		}
		objects[r] = "{" + strings.Join(members, ",") + "}"
	}
	return "[\n" + strings.Join(objects, ",\n") + "\n]\n"
}

func (c Cell) json() string {
	switch {
	case c.kind == emptyKind:
		return "null"
	case c.kind == nodesKind:
		return "[" + c.joinNodes(",") + "]"
	case c.kind == boxKind:
		return fmt.Sprintf("[%d,%d]", c.box.X, c.box.Y)
	case c.kind == textKind || c.kind == resultKind || math.IsInf(c.real, 0) || math.IsNaN(c.real):
		quoted, _ := json.Marshal(c.plain()) // a string always encodes
		return words.SafeJSON(quoted)
	}
	return c.plain()
}
