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
	roles   map[string]role
	// looseIDs is set where an id is only a property, which may be missing or repeated.
	looseIDs bool
}

type keyedRecord struct {
	line  int
	cells []cell
	// drawn is where an editor draws the node.
	drawn []cell
}

// packedPoint matches a position kept in one string, such as "(1.5, 2)".
var packedPoint = regexp.MustCompile(`^(?:POINT ?Z? ?)?[(\[]?\s*([-+.\deE]+)\s*[, ]\s*([-+.\deE]+)\s*(?:[, ]\s*[-+.\deE]+\s*)?\s*[)\]!]?$`)

// roleOf remembers its answers, since every record repeats the keys.
func (t *keyedTable) roleOf(key string) role {
	r, known := t.roles[key]
	if !known {
		if t.roles == nil {
			t.roles = map[string]role{}
		}
		r = roleOf(key)
		t.roles[key] = r
	}
	return r
}

func (t *keyedTable) add(line int, cells []cell) error { return t.addDrawn(line, cells, nil) }

func (t *keyedTable) addDrawn(line int, cells, drawn []cell) error {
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
	t.records = append(t.records, keyedRecord{line, cells, drawn})
	return nil
}

func isPositionKey(key string) bool { return positionKey.MatchString(normalise(key)) }

// useDrawing takes the places where nodes are drawn for their positions, if the data give no others.
func (t *keyedTable) useDrawing() {
	if namesCoordinates(t.keys) || !slices.ContainsFunc(t.records, func(r keyedRecord) bool { return r.drawn != nil }) {
		return
	}
	t.keys = append([]string{"x", "y"}, slices.DeleteFunc(t.keys, func(key string) bool { return key == "x" || key == "y" })...)
	for i, r := range t.records {
		t.records[i].cells = slices.Concat(r.cells, r.drawn)
	}
}

func (d *draft) readKeyed(t *keyedTable) error {
	if len(t.records) == 0 {
		return atLine(1, errors.New("found no nodes"))
	}
	t.useDrawing()
	columns, unnamed := d.columns, !namesCoordinates(t.keys)
	// Only the keys that could matter become columns, so that sparse records cannot make the table huge.
	table := table{keyed: true, looseIDs: t.looseIDs}
	column := map[string]int{}
	for _, key := range t.keys {
		if (unnamed || roleOf(key) != none) && len(table.header) < 32 || mentions(columns, key) {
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
