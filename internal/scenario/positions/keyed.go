package positions

import (
	"errors"
	"regexp"
	"slices"

	"sinrdbg/internal/sim/sinr"
)

// maxColumns bounds a table's width.
const maxColumns = 1000

type cell struct{ key, text string }

// keyedTable gathers records with named values, from JSON or GraphML, so that they are read as a table is.
type keyedTable struct {
	records []keyedRecord
	keys    []string
	column  map[string]int
}

type keyedRecord struct {
	line  int
	cells []cell
}

// packedPoint matches a position kept in one string, such as "(1.5, 2)".
var packedPoint = regexp.MustCompile(`^[(\[]?\s*([-+.\deE]+)\s*[, ]\s*([-+.\deE]+)\s*(?:[, ]\s*[-+.\deE]+\s*)?[)\]!]?$`)

func (t *keyedTable) add(line int, cells []cell) error {
	if len(t.records) == sinr.MaxNodes {
		return atLine(line, errTooMany)
	}
	if t.column == nil {
		t.column = map[string]int{}
	}
	cells = slices.Clone(cells)
	for i := 0; i < len(cells); i++ {
		c := cells[i]
		if _, known := t.column[c.key]; !known && len(t.keys) < maxColumns {
			t.column[c.key], t.keys = len(t.keys), append(t.keys, c.key)
		}
		if len(c.key) < 2 || !isPositionKey(c.key) {
			continue
		}
		if match := packedPoint.FindStringSubmatch(c.text); match != nil {
			cells = append(cells, cell{"x", match[1]}, cell{"y", match[2]})
		}
	}
	t.records = append(t.records, keyedRecord{line, cells})
	return nil
}

func isPositionKey(key string) bool { return positionKey.MatchString(normalise(key)) }

func (d *draft) readKeyed(t *keyedTable, columns string) error {
	if len(t.records) == 0 || columns == "" && !namesCoordinates(t.keys) {
		return atLine(1, errors.New("the file has no coordinates: its nodes have no x and y, pos, or latitude and longitude"))
	}
	// Only the keys that could matter become columns, so that sparse records cannot make the table huge.
	table := table{keyed: true}
	column := map[string]int{}
	for _, key := range t.keys {
		if roleOf(key) != none && len(table.header) < 32 || mentions(columns, key) {
			column[key], table.header = len(table.header), append(table.header, key)
		}
	}
	for _, r := range t.records {
		cells := make([]string, len(table.header))
		for _, c := range r.cells {
			if i, wanted := column[c.key]; wanted {
				cells[i] = c.text
			}
		}
		table.rows = append(table.rows, row{r.line, cells})
	}
	table.width = len(table.header)
	return d.readRows(&table, columns)
}
