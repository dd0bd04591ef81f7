package positions

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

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

// findNodes picks the shallowest collection of things with positions. Of several, it takes the one called nodes.
func findNodes(root value, anyKeys bool) (value, error) {
	for level := root.items; len(level) > 0; {
		var found, deeper []value
		for _, v := range level {
			if holdsNodes(v, anyKeys) {
				found = append(found, v)
			}
			deeper = append(deeper, v.items...)
		}
		if i := slices.IndexFunc(found, func(v value) bool { return strings.EqualFold(v.key, "nodes") }); i >= 0 {
			return found[i], nil
		}
		if len(found) > 1 {
			return root, atLine(found[1].line, fmt.Errorf("both %s and %s hold positions; call the one to use \"nodes\"", words.Quote(found[0].key), words.Quote(found[1].key)))
		}
		if len(found) == 1 {
			return found[0], nil
		}
		level = deeper
	}
	if only := root.items[0]; holdsNodes(root, false) && only.kind == '{' {
		return root, nil
	}
	return root, atLine(1, errors.New("the file has no coordinates: no list in it has x and y, a pos, or latitude and longitude"))
}

func holdsNodes(list value, anyKeys bool) bool {
	if list.kind == '{' && slices.ContainsFunc(list.items, func(v value) bool { return v.kind == 0 || strings.EqualFold(v.key, "nodes") }) {
		return false
	}
	return slices.ContainsFunc(list.items[:min(len(list.items), 1000)], func(item value) bool {
		cells, _ := flatten(item)
		keys := make([]string, len(cells))
		for i, c := range cells {
			keys[i] = c.key
		}
		return namesCoordinates(keys) || anyKeys && list.kind == '[' && len(cells) > 1
	})
}

var positionKey = regexp.MustCompile(`^(pos|position|coord|coords|coordinates?|loc|location|xy|xyz|point)$`)

// flatten lists a record's scalars, with those of the objects and position arrays inside it.
func flatten(item value) (cells []cell, err error) {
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
