package positions

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
)

var (
	// assignment matches what may stand before a value: a name that it is given, or a notebook's prompt.
	assignment = regexp.MustCompile(`^(?:(?:export +)?(?:var|let|const) +)?([A-Za-z_][\w.]*) *(?:=|<-)\s*|^Out ?\[\d+\]:\s*`)
	// opening matches the start of a list, or of a call such as array(...).
	opening = regexp.MustCompile(`^(?:[\[{]|\(\s*[(\[]|[A-Za-z_][\w.]*\(\s*[(\[{]|c\(|(?:\([-+.\deE, ]+\)[, ]*){3})`)
	// harmless matches a line of a script that cannot change a list.
	harmless = regexp.MustCompile(`^(import|from|clc|clear|close|figure|hold|axis|grid|plot|scatter|title|[xy]label|print|disp|plt)\b[ (.;\n]`)
	// bareNodes matches a list of numbers that is called nodes.
	bareNodes = regexp.MustCompile(`(?m)^\s*nodes\s*=\s*\[\s*[-+.\d(\[]`)
	// rMatrixStart matches the heading of a column, or a row, of a matrix that R printed.
	rMatrixStart = regexp.MustCompile(`^\[(,\d+|\d+,)\]`)

	errShortened = errors.New("the printout is shortened here, and so leaves out nodes; print all of it, or save it as CSV")
)

// IsBareList reports whether a text gives the name nodes to a list of numbers, which no scenario file does.
func IsBareList(text []byte) bool { return bareNodes.Match(head(text)) && isLiteral(text) }

func isLiteral(text []byte) bool {
	body := head(afterComments(text))
	if titleInBrackets.Match(body) || rMatrixStart.Match(body) {
		return false
	}
	// Some settings, such as n = 50, may come first.
	for assignment.Match(body) || harmless.Match(body) {
		body = body[len(assignment.Find(body)):]
		if opening.Match(body) && !harmless.Match(body) {
			return true
		}
		_, body, _ = bytes.Cut(body, []byte("\n"))
		body = afterComments(body)
	}
	return opening.Match(body)
}

// literalReader reads lists as Python, NumPy, MATLAB, R and JavaScript write them.
type literalReader struct {
	*scanner
	values int
	// assigned is set in source code, where dots at the end of a line continue it.
	assigned bool
}

func (r *literalReader) skip() { r.skipSpace("#", "%", "//") }

func (d *draft) readLiteral(text []byte) error {
	d.noticeCommentedRows(text)
	r := &literalReader{scanner: newScanner(text)}
	var unnamed []value
	named := value{kind: '{', line: 1}
	for r.skip(); !r.atEnd(); r.skip() {
		name, next := "", r.rest[:min(len(r.rest), 200)]
		if match := assignment.FindStringSubmatch(next); match != nil {
			r.advance(len(match[0]))
			name = match[1]
		} else if harmless.MatchString(next) {
			r.word("\n")
			continue
		}
		r.assigned = name != ""
		v, err := r.read(0)
		if err != nil {
			return err
		}
		v.key = name
		switch {
		case name == "" && v.kind == 0:
			return atLine(v.line, fmt.Errorf("%s is not part of a list of positions", words.Quote(v.text)))
		case name == "":
			unnamed = append(unnamed, v)
		case v.kind != 0:
			named.items = append(named.items, v)
		}
		r.skip()
		_ = r.take(";") || r.take(",")
	}
	switch len(named.items) {
	case 0:
		return d.readTree(unnamed)
	case 1:
		return d.readTree(append(unnamed, named.items[0]))
	}
	return d.readTree(append(unnamed, named))
}

var closers = map[string]string{"[": "]", "(": ")", "{": "}"}

func (r *literalReader) read(depth int) (value, error) {
	r.skip()
	v := value{line: r.line}
	r.values++
	switch {
	case depth > maxDepth:
		return v, r.fail(errTooDeep)
	case r.values > maxValues:
		return v, r.fail(errTooManyValues)
	case r.atEnd():
		return v, r.unexpected()
	}
	switch first := r.rest[:1]; {
	case closers[first] != "":
		r.advance(1)
		return r.readList(closers[first], depth)
	case first == `"` || first == "'":
		r.advance(1)
		v.text = r.word(first + "\n")
		for strings.HasSuffix(v.text, `\`) && len(v.text) < 4096 && r.take(first) {
			v.text = strings.TrimSuffix(v.text, `\`) + first + r.word(first+"\n")
		}
		if !r.take(first) {
			return v, r.fail(errors.New("a quotation mark is not closed"))
		}
		return v, nil
	}
	v.text = r.word(" \t\n,;:=()[]{}#%'\"")
	switch {
	case v.text == "":
		return v, r.unexpected()
	case isEllipsis(v.text):
		return v, r.fail(errShortened)
	case !r.take("("):
		return v, nil
	}
	return r.readCall(v.text, depth)
}

// wrappers are the calls that leave numbers as they are.
var wrappers = regexp.MustCompile(`(?i)(^|\.)(c|(as)?array|matrix|tensor|list|tuple|dict|OrderedDict|point|vector\w*|u?int\d*|float\d*)$`)

// readCall takes array([1, 2]) and float64(1) for what they wrap, and c(1, 2) for a list.
func (r *literalReader) readCall(name string, depth int) (value, error) {
	call, err := r.readList(")", depth)
	switch {
	case err != nil:
		return call, err
	case len(call.items) > 0 && call.items[0].key == "" && call.items[0].kind != 0 && depth == 0 && !r.assigned:
		return call.items[0], nil // also JSONP, whose function may have any name
	case !wrappers.MatchString(name) && call.kind != '{':
		return call, atLine(call.line, fmt.Errorf("%s is a call, and code is not run", words.Quote(name+"(...)")))
	case len(call.items) == 1 && call.items[0].key == "", len(call.items) > 1 && call.items[0].key == "" && call.kind == '{':
		return call.items[0], nil
	}
	return call, nil
}

// readList reads up to a closer. As in MATLAB, a semicolon or a new line ends a row of bare numbers.
func (r *literalReader) readList(closer string, depth int) (value, error) {
	list := value{kind: '[', line: r.line}
	var rowStarts []int
	for line := r.line; ; line = r.line {
		separator := r.separator(depth)
		if r.take(closer) {
			break
		}
		endsRow := separator == ";" || separator == "" && r.line > line && depth == 0
		if endsRow && len(list.items) > 0 {
			rowStarts = append(rowStarts, len(list.items))
		}
		item, err := r.readItem(depth)
		if err != nil {
			return list, err
		}
		if item.key != "" {
			list.kind = '{'
		}
		list.items = append(list.items, item)
		if len(list.items) > 4*sinr.MaxNodes {
			return list, r.fail(errTooMany)
		}
	}
	list = inRows(list, rowStarts)
	if closer == "]" && r.take("'") {
		list = transposedMatrix(list)
	}
	return list, nil
}

// separator passes over what stands between two items, and returns its mark if it has one.
func (r *literalReader) separator(depth int) (mark string) {
	for r.skip(); ; r.skip() {
		switch {
		case r.take(";"):
			mark = ";"
		case r.take(","):
			mark = cmp.Or(mark, ",")
		case r.assigned && depth == 0 && r.continues():
			mark = cmp.Or(mark, ",")
		default:
			return mark
		}
	}
}

func (r *literalReader) continues() bool { return r.take("...\n") || r.take("... \n") }

// readItem reads a value, or a key and its value. It stops right after it, so that a line's end can be seen.
func (r *literalReader) readItem(depth int) (value, error) {
	item, err := r.read(depth + 1)
	r.advance(len(r.rest) - len(strings.TrimLeft(r.rest, " \t")))
	if err != nil || !r.take(":") && !r.take("=") {
		return item, err
	}
	key := item.text
	for _, part := range item.items {
		key += " " + part.text
	}
	item, err = r.read(depth + 1)
	item.key = strings.TrimSpace(key)
	return item, err
}

func inRows(list value, starts []int) value {
	if len(starts) == 0 || !list.isFlat() {
		return list
	}
	matrix, from := value{kind: '[', line: list.line}, 0
	for _, to := range append(starts, len(list.items)) {
		matrix.items = append(matrix.items, value{kind: '[', line: list.items[from].line, items: list.items[from:to]})
		from = to
	}
	if len(matrix.items) == len(list.items) {
		return list // a column is a plain list
	}
	return matrix
}

func transposedMatrix(matrix value) value {
	if !matrix.isMatrix() {
		return matrix
	}
	turned := value{kind: '[', line: matrix.line}
	for i, first := range matrix.items[0].items {
		column := value{kind: '[', line: first.line}
		for _, r := range matrix.items {
			column.items = append(column.items, r.items[i])
		}
		turned.items = append(turned.items, column)
	}
	return turned
}
