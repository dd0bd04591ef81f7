package positions

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"

	"sinrdbg/internal/sim/sinr"
)

// value is a JSON value that remembers its line and the order of its keys.
type value struct {
	line int
	// kind is '{', '[', or 0 for a scalar.
	kind json.Delim
	// key is the value's name in its parent object.
	key, text string
	items     []value
}

// titleInBrackets matches a table's title, such as [nodes].
var titleInBrackets = regexp.MustCompile(`^\[[A-Za-z][\w ]*\]\n`)

func looksLikeJSON(text []byte) bool {
	return bytes.HasPrefix(text, []byte("{")) || bytes.HasPrefix(text, []byte("[")) && !titleInBrackets.Match(text[:min(len(text), 200)])
}

type jsonReader struct {
	*json.Decoder
	text []byte
	// line is the line of text[counted].
	line, counted int
	values        int
}

func (r *jsonReader) lineAt(offset int64) int {
	if end := min(int(offset), len(r.text)); end > r.counted {
		r.line, r.counted = r.line+bytes.Count(r.text[r.counted:end], []byte("\n")), end
	}
	return r.line
}

func (r *jsonReader) read(depth int) (value, error) {
	const maxValues = 40 * sinr.MaxNodes
	token, err := r.Token()
	v := value{line: r.lineAt(r.InputOffset())}
	switch t := token.(type) {
	case json.Delim:
		v.kind = t
	case json.Number:
		v.text = string(t)
	case string:
		v.text = t
	case bool:
		v.text = strconv.FormatBool(t)
	}
	r.values++
	if r.values > maxValues {
		return v, fmt.Errorf("there are more than %d values, which is the limit", maxValues)
	}
	if err != nil || v.kind == 0 {
		return v, err
	}
	if depth == maxDepth {
		return v, fmt.Errorf("values are nested more than %d deep", maxDepth)
	}
	for r.More() {
		item, err := r.readItem(v.kind, depth)
		if err != nil {
			return v, err
		}
		v.items = append(v.items, item)
		if len(v.items) > sinr.MaxNodes {
			return v, errTooMany
		}
	}
	_, err = r.Token()
	return v, err
}

func (r *jsonReader) readItem(parent json.Delim, depth int) (value, error) {
	if parent == '[' {
		return r.read(depth + 1)
	}
	token, err := r.Token()
	key, _ := token.(string)
	if err != nil || slices.Contains([]string{"links", "edges", "adjacency"}, key) {
		// Links come from the range, so the file's own, of which there may be millions, are passed over.
		if err == nil {
			err = r.Decode(new(json.RawMessage))
		}
		return value{key: key}, err
	}
	item, err := r.read(depth + 1)
	item.key = key
	return item, err
}

func (r *jsonReader) explain(err error) error {
	offset := r.InputOffset()
	if _, syntax := errors.AsType[*json.SyntaxError](err); syntax || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		// The decoder's offsets are those of a value's start, and its own skip the space before it.
		offset += int64(len(r.text[offset:]) - len(bytes.TrimLeft(r.text[offset:], " \t\n")))
		if rest := bytes.TrimLeft(r.text[offset:], ":, -"); bytes.HasPrefix(rest, []byte("NaN")) || bytes.HasPrefix(rest, []byte("Inf")) {
			err = errors.New("NaN and Infinity are not finite numbers")
		} else if syntax {
			err = errors.New("the JSON is broken: " + err.Error())
		} else {
			err = errors.New("the JSON ends too early")
		}
	}
	return atLine(r.lineAt(offset), err)
}

func (d *draft) readJSON(text []byte, firstLine int, columns string) error {
	r := &jsonReader{Decoder: json.NewDecoder(bytes.NewReader(text)), text: text, line: firstLine}
	r.UseNumber()
	// One record to a line reads as a list of them.
	root := value{kind: '[', line: 1}
	for len(bytes.TrimLeft(text[r.InputOffset():], " \t\n")) > 0 {
		v, err := r.read(0)
		if err == nil && len(root.items) == sinr.MaxNodes {
			err = errTooMany
		}
		if err != nil {
			return r.explain(err)
		}
		root.items = append(root.items, v)
	}
	list := root
	if len(root.items) == 1 {
		var err error
		root.items[0] = byRows(root.items[0])
		if list, err = findNodes(root, columns != ""); err != nil {
			return err
		}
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
	d.notice("read as JSON")
	return d.readKeyed(&t, columns)
}
