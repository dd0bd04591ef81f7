package positions

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"sinrdbg/internal/words"
)

// value is a value of JSON, GML or a printed list. It remembers its line and the order of its keys.
type value struct {
	line int
	// kind is '{', '[', or 0 for a scalar.
	kind json.Delim
	// key is the value's name in its parent object.
	key, text string
	items     []value
}

// member is an object's value for a key, or the zero value.
func (v value) member(key string) value {
	if i := slices.IndexFunc(v.items, func(item value) bool { return item.key == key }); i >= 0 {
		return v.items[i]
	}
	return value{}
}

func (v value) isFlat() bool {
	return v.kind == '[' && !slices.ContainsFunc(v.items, func(item value) bool { return item.kind != 0 })
}

func (v value) isMatrix() bool {
	return v.kind == '[' && len(v.items) > 0 && !slices.ContainsFunc(v.items, func(r value) bool {
		return !r.isFlat() || len(r.items) < 2 || len(r.items) != len(v.items[0].items)
	})
}

// readTree finds the nodes among a file's values. Several, as with one record to a line, are a list.
func (d *draft) readTree(values []value) error {
	list := value{kind: '[', line: 1, items: values}
	if found := features(list); len(found) > 0 {
		return d.readGeoJSON(found, values[0].member("crs"))
	}
	if len(values) == 1 && values[0].member("_subgraph_cnt").key != "" {
		return d.readGraphvizJSON(values[0])
	}
	if len(values) == 1 && values[0].isMatrix() {
		list = values[0]
	} else if len(values) == 1 {
		if xs, ys := values[0].member("x"), values[0].member("y"); xs.kind == '[' && ys.kind == '[' && len(xs.items) != len(ys.items) {
			return atLine(ys.line, fmt.Errorf("x has %d values, but y has %d", len(xs.items), len(ys.items)))
		}
		values[0] = byRows(joinSplit(values[0]))
		found, err := d.findNodes(list, d.columns != "")
		if errors.Is(err, errNoList) {
			// Any list of records will do to offer its keys as columns.
			found, err = d.findNodes(list, true)
		}
		if err != nil {
			return err
		}
		list = found
	}
	err := d.readList(list)
	if err != nil && d.leftOut != "" {
		return fmt.Errorf("%w; %s", err, d.leftOut)
	}
	return err
}

// readList reads a collection with a node in each item.
func (d *draft) readList(list value) error {
	if list.isMatrix() {
		return d.readMatrix(list)
	}
	var t keyedTable
	for _, item := range list.items {
		cells, err := flatten(item)
		if list.kind == '{' && !slices.ContainsFunc(cells, func(c cell) bool { return c.key == "id" }) {
			cells = append(cells, cell{"id", item.key})
		}
		if err == nil {
			err = t.add(item.line, cells)
		}
		if err != nil {
			return err
		}
	}
	return d.readKeyed(&t)
}

// readMatrix reads a list of lists as a table.
func (d *draft) readMatrix(matrix value) error {
	t := &table{width: len(matrix.items[0].items), listed: true}
	for _, item := range matrix.items {
		r := row{line: item.line}
		for _, v := range item.items {
			r.cells = append(r.cells, v.text)
		}
		t.rows = append(t.rows, r)
	}
	if len(t.rows) > 1 && namesCoordinates(t.rows[0].cells) {
		t.header, t.rows = t.rows[0].cells, t.rows[1:]
	}
	return d.readEitherWay(t)
}

// joinSplit makes records of a data frame that pandas wrote as columns, index and data. It leaves any other value alone.
func joinSplit(frame value) value {
	names, data := frame.member("columns"), frame.member("data")
	if !names.isFlat() || !data.isMatrix() || len(names.items) != len(data.items[0].items) {
		return frame
	}
	for i, record := range data.items {
		data.items[i].kind = '{'
		for k := range record.items {
			record.items[k].key = names.items[k].text
		}
	}
	return data
}

// byRows turns an object of columns, as data frames are written, into a list of records. It leaves any other value alone.
func byRows(frame value) value {
	var keys []string
	for _, column := range frame.items {
		if column.kind == 0 || len(column.items) != len(frame.items[0].items) {
			return frame
		}
		keys = append(keys, column.key)
	}
	if frame.kind != '{' || !namesCoordinates(keys) {
		return frame
	}
	list := value{kind: '[', line: frame.line}
	for i, first := range frame.items[0].items {
		record := value{kind: '{', line: first.line}
		for _, column := range frame.items {
			item := column.items[i]
			if item.kind != 0 || item.key != first.key {
				return frame
			}
			item.key = column.key
			record.items = append(record.items, item)
		}
		list.items = append(list.items, record)
	}
	return list
}

var positionKey = regexp.MustCompile(`^(pos|position|coord|coords|coordinates?|loc|location|xy|xyz|point)$`)

// flatten lists a record's scalars, with those of the objects and position arrays inside it.
func flatten(item value) (cells []cell, err error) {
	if item.kind == '[' && len(item.items) == 2 && item.items[0].kind == 0 && item.items[1].kind != 0 {
		// An id and what belongs to it, as a dictionary's items are printed.
		cells, err = flatten(item.items[1])
		return append(cells, cell{"id", item.items[0].text}), err
	}
	if item.kind == '[' {
		if len(item.items) > 3 || slices.ContainsFunc(item.items, func(v value) bool { return v.kind != 0 }) {
			return nil, atLine(item.line, errors.New("a position is [x, y] or [x, y, z]"))
		}
		return axes(item, "x", "y", "z"), nil
	}
	if item.kind == 0 && item.text != "" {
		return nil, atLine(item.line, fmt.Errorf("a node must be an object or an array, not %s", words.Quote(item.text)))
	}
	var inner []cell
	for i, v := range item.items {
		if i < 64 && slices.ContainsFunc(item.items[:i], func(other value) bool { return other.key == v.key }) {
			return cells, atLine(v.line, fmt.Errorf("the key %s appears twice", words.Quote(v.key)))
		}
		switch isPosition := v.kind == '[' && isPositionKey(v.key); {
		case v.kind == 0:
			cells = append(cells, cell{v.key, v.text})
		case v.kind == '{':
			nested, _ := flatten(v)
			inner = append(inner, nested...)
		case isPosition && item.key == "geometry":
			cells = append(cells, axes(v, "longitude", "latitude", "z")...)
		case isPosition:
			cells = append(cells, axes(v, "x", "y", "z")...)
		case slices.Contains([]string{"x", "y"}, normalise(v.key)):
			cells = append(cells, cell{v.key, "[...]"})
		}
	}
	// Later cells win, and a record's own keys outrank nested ones.
	return append(inner, cells...), nil
}

func axes(list value, names ...string) (cells []cell) {
	for i, item := range list.items[:min(len(list.items), len(names))] {
		if item.kind != 0 {
			item.text = "[...]"
		}
		cells = append(cells, cell{names[i], item.text})
	}
	return cells
}
