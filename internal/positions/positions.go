// Package positions reads the files in which people keep node positions. It tells their kind by content.
package positions

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// maxDepth bounds nesting, in every format that has it.
const maxDepth = 100

var errTooDeep = fmt.Errorf("values are nested more than %d deep", maxDepth)

// Placement is what a file holds.
type Placement struct {
	Nodes []Node
	// Range is the file's own transmitting range, or 0.
	Range   float64
	Notices []string
}

// Node is one station. Name is its id in the file, if that could not be its label, or else any name that it has.
type Node struct {
	Label sim.Label
	sinr.Point
	Name string
}

// record is a node as a reader finds it.
type record struct {
	line     int
	id, name string
	x, y     float64
}

// draft collects a reader's findings.
type draft struct {
	Placement
	// columns is the value of --columns.
	columns string
	// degreeFlags are the values of --columns that would take x, and then y, for the latitude.
	degreeFlags []string
	records     []record
	// leftOut says which other list of positions was passed over, for advice to repeat.
	leftOut string
	// skipped counts records with no position.
	skipped int
	// geographic says that x is longitude and y latitude, in degrees.
	geographic bool
	hasZ       bool
	// namesMayRepeat lets a few nodes at different places share an id that is text.
	namesMayRepeat bool
}

var errTooMany = fmt.Errorf("there are more than %d nodes, which is the limit", sinr.MaxNodes)

// atLine puts a line before an error, unless it is 0 for unknown.
func atLine(line int, err error) error {
	if line == 0 {
		return err
	}
	return fmt.Errorf("line %d: %w", line, err)
}

func (d *draft) add(r record) error {
	if len(d.records) == sinr.MaxNodes {
		return atLine(r.line, errTooMany)
	}
	d.records = append(d.records, r)
	return nil
}

func (d *draft) notice(text string) {
	if len(d.Notices) < 50 && !slices.Contains(d.Notices, text) {
		d.Notices = append(d.Notices, text)
	}
}

func (d *draft) noticeMoves(moves int) {
	if moves > 0 {
		d.notice(fmt.Sprintf("each node's earliest position is taken, and %s ignored", words.Count(moves, "later one")))
	}
}

// Read reads the output of Text. Columns is the value of --columns, or empty. An error begins with its line, where it has one.
func Read(text []byte, columns string) (*Placement, error) {
	d := &draft{columns: columns}
	err := d.read(text)
	if err == nil {
		err = d.finish()
	}
	if err != nil {
		return nil, err
	}
	return &d.Placement, nil
}

func (d *draft) finish() error {
	if len(d.records) == 0 {
		return atLine(1, errors.New("found no node with a position"))
	}
	if d.skipped > 0 {
		d.notice("skipped " + words.Count(d.skipped, "record") + " with no position")
	}
	if d.hasZ {
		d.notice("z is ignored")
	}
	if d.geographic {
		if err := d.project(); err != nil {
			return err
		}
	} else if d.mayBeDegrees() {
		d.noticeDegrees()
	}
	first := d.records[0]
	if len(d.records) > 1 && !slices.ContainsFunc(d.records, func(r record) bool { return r.x != first.x || r.y != first.y }) {
		d.notice(fmt.Sprintf("warning: the file puts all %d nodes at one point", len(d.records)))
	}
	d.Nodes = make([]Node, len(d.records))
	for i, r := range d.records {
		d.Nodes[i] = Node{sim.Label(i + 1), sinr.Point{X: r.x, Y: r.y}, r.name}
	}
	return d.assignLabels()
}

func (d *draft) assignLabels() error {
	numbers, allNumbers, lowest, highest := make([]int64, len(d.records)), true, int64(math.MaxInt64), int64(0)
	named := 0
	for i, r := range d.records {
		var ok bool
		numbers[i], ok = wholeNumber(r.id)
		allNumbers, lowest, highest = allNumbers && ok, min(lowest, numbers[i]), max(highest, numbers[i])
		if r.id != "" {
			named++
		}
	}
	if named == 0 {
		d.notice(fmt.Sprintf("no ids were taken: nodes are numbered 1 to %d in file order", len(d.records)))
		return nil
	}
	if err := d.checkIDs(numbers, allNumbers); err != nil {
		return err
	}
	shift := int64(0)
	if lowest == 0 {
		shift = 1
	}
	valid := allNumbers && lowest >= 0 && highest+shift <= ssf.MaxLabel
	for i := range d.Nodes {
		if valid {
			d.Nodes[i].Label = sim.Label(numbers[i] + shift)
		} else {
			d.Nodes[i].Name = d.records[i].id
		}
	}
	if !valid {
		d.notice(fmt.Sprintf("the ids are not all valid labels: nodes are numbered 1 to %d in file order, and the ids are kept as names",
			len(d.records)))
	} else if shift == 1 {
		d.notice("the ids start at 0: each label is its id plus one")
	}
	return nil
}

func (d *draft) checkIDs(numbers []int64, allNumbers bool) error {
	firstUse, repeats := make(map[string]int, len(d.records)), 0
	for i, r := range d.records {
		key := r.id
		if allNumbers {
			key = strconv.FormatInt(numbers[i], 10)
		}
		if key == "" {
			return atLine(r.line, errors.New("this node has no id, though others have"))
		}
		k, seen := firstUse[key]
		if !seen {
			firstUse[key] = i
			continue
		}
		// Many repeats are the sign of a trace, whose rows are not all nodes.
		first := d.records[k]
		if repeats++; !d.namesMayRepeat || isNumber(key) || 2*repeats >= len(d.records) || r.x == first.x && r.y == first.y {
			return atLine(r.line, fmt.Errorf("duplicate label %s, first used in line %d", words.Quote(r.id), first.line))
		}
		if repeats == 1 {
			d.notice(fmt.Sprintf("warning: the id %s repeats, and each record is taken for a node of its own", words.Quote(r.id)))
		}
	}
	return nil
}

// place parses a record's coordinates and adds it, or counts it if it has none.
func (d *draft) place(r record, x, y string) error {
	if isBlank(x) && isBlank(y) {
		d.skipped++
		return nil
	}
	east, north := "x", "y"
	if d.geographic {
		east, north = "the longitude", "the latitude"
	}
	for _, axis := range []struct {
		name, text string
		to         *float64
	}{{east, x, &r.x}, {north, y, &r.y}} {
		value, ok := number(axis.text)
		switch {
		case isBlank(axis.text):
			return atLine(r.line, fmt.Errorf("%s is missing", axis.name))
		case !ok:
			return atLine(r.line, fmt.Errorf("%s is %s, which is not a number", axis.name, words.Quote(axis.text)))
		case !(math.Abs(value) < 1e100):
			return atLine(r.line, fmt.Errorf("%s is %s, but must be finite and below 1e100", axis.name, words.Quote(axis.text)))
		}
		*axis.to = value
	}
	return d.add(r)
}
