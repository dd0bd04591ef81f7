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
	"strings"

	"sinrdbg/internal/sim/sinr"
)

// titleInBrackets matches a table's title, such as [nodes].
var titleInBrackets = regexp.MustCompile(`^\[[A-Za-z][\w ]*\]\n`)

const maxValues = 40 * sinr.MaxNodes

var errTooManyValues = fmt.Errorf("there are more than %d values, which is the limit", maxValues)

// notJSON matches the start of a list that is written as Python, NumPy, MATLAB or R would, and JSON never does.
var notJSON = regexp.MustCompile(`^\{\s*[^\s"}]|^\[[\s\[]*([(',]|array|np\.|\{\s*'|[-+.\deE]+\s+[-.\d]|\d+,\])`)

func isJSON(text []byte) bool {
	body := head(afterComments(text))
	opens := bytes.HasPrefix(body, []byte("{")) || bytes.HasPrefix(body, []byte("["))
	return opens && !titleInBrackets.Match(body) && !notJSON.Match(body)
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
		return v, errTooManyValues
	}
	if err != nil || v.kind == 0 {
		return v, err
	}
	if depth == maxDepth {
		return v, errTooDeep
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

func (d *draft) readJSON(file []byte) error {
	text := afterComments(file)
	firstLine := 1 + bytes.Count(file[:len(file)-len(text)], []byte("\n"))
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
			return d.readLooseJSON(file, r.explain(err))
		}
		root.items = append(root.items, v)
	}
	return d.readTree(root.items)
}

// readLooseJSON gives a file that is not JSON a second reading as a printed list, which may begin just as JSON does.
func (d *draft) readLooseJSON(file []byte, strict error) error {
	if errors.Is(strict, errTooMany) || errors.Is(strict, errTooManyValues) {
		return strict
	}
	loose := draft{columns: d.columns}
	loose.notice("read as a printed list")
	err := loose.readLiteral(file)
	switch {
	case err == nil:
		*d = loose
		return nil
	case errors.Is(err, errShortened), strings.Contains(err.Error(), "--columns"), strings.Contains(err.Error(), "hold positions"):
		return err
	}
	return strict
}
