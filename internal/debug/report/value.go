package report

import (
	"cmp"
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// stringOrInfinity matches strings only to pass over them.
var stringOrInfinity = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[-+]Inf|NaN`)

// Value makes a document of a value, given as JSON that may hold infinities. Text is shown bare.
func Value(encoded string) Document {
	block := Block{Line: Line{Text: encoded}, json: encoded}
	if text := ""; encoded[0] == '"' && json.Unmarshal([]byte(encoded), &text) == nil {
		block.Text = cmp.Or(words.Line(text), `""`)
	} else if !json.Valid([]byte(encoded)) {
		block.json = stringOrInfinity.ReplaceAllStringFunc(encoded, func(match string) string {
			if match[0] == '"' {
				return match
			}
			return strconv.Quote(match)
		})
	}
	return Document{block}
}

// valueTables gives an array a row for each item, and any other value one row.
// An object's arrays of objects are tables of their own.
func valueTables(encoded string) (d Document) {
	if encoded[0] == '[' {
		return Of(arrayTable("value", encoded))
	}
	own := &table.Table{Name: "value"}
	members := slices.DeleteFunc(membersOf(encoded), func(m member) bool {
		isTable := strings.HasPrefix(m.value, "[{")
		if isTable {
			d = append(d, Of(arrayTable(m.name, m.value))...)
		}
		return isTable
	})
	addMembers(own, members)
	return append(Of(own), d...)
}

func arrayTable(name, encoded string) *table.Table {
	t := &table.Table{Name: name}
	for _, item := range itemsOf(encoded) {
		addMembers(t, membersOf(item.value))
	}
	if t.Columns == nil {
		t.Columns = []table.Column{{Name: "value"}}
	}
	return t
}

// addMembers adds a row, and any columns that it lacks.
func addMembers(t *table.Table, members []member) {
	cells := make([]table.Cell, len(t.Columns))
	for _, m := range members {
		i := slices.IndexFunc(t.Columns, func(c table.Column) bool { return c.Name == m.name })
		if i < 0 {
			i, t.Columns, cells = len(cells), append(t.Columns, table.Column{Name: m.name}), append(cells, table.Cell{})
		}
		cells[i] = valueCell(m.value)
	}
	t.Add(cells...)
}

func valueCell(encoded string) table.Cell {
	var text string
	if encoded == "null" {
		return table.Cell{}
	} else if encoded == "true" || encoded == "false" {
		return table.Bool(encoded == "true")
	} else if n, err := strconv.ParseInt(encoded, 10, 64); err == nil {
		return table.Int(n).As(encoded)
	} else if x, err := strconv.ParseFloat(encoded, 64); err == nil {
		return table.Real(x).As(encoded)
	} else if json.Unmarshal([]byte(encoded), &text) == nil {
		return table.Text(text)
	}
	return table.JSON(encoded)
}

// member is a part of a JSON object or array.
type member struct{ name, value string }

// membersOf takes any value but an object as one member.
func membersOf(encoded string) []member {
	if encoded[0] != '{' || encoded == "{}" {
		return []member{{"value", encoded}}
	}
	return itemsOf(encoded)
}

// itemsOf takes a valid object or array apart, and keeps its order.
func itemsOf(encoded string) (items []member) {
	decoder := json.NewDecoder(strings.NewReader(encoded))
	for _, err := decoder.Token(); err == nil && decoder.More(); {
		var name json.Token
		if encoded[0] == '{' {
			name, _ = decoder.Token() // a failure here fails Decode too
		}
		var value json.RawMessage
		if err = decoder.Decode(&value); err == nil {
			text, _ := name.(string)
			items = append(items, member{text, string(value)})
		}
	}
	return items
}
