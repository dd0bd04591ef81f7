package positions

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

var errNoList = errors.New("found no list of nodes: none has pairs of numbers, x and y, a pos, or latitude and longitude")

// otherNumbers matches the keys of things that have coordinates or pairs of numbers, but are not nodes.
var otherNumbers = regexp.MustCompile(`^([hlt]?draw|bb|bbox|boundingbox|bounds|boundary|border|extent|corners|outline|polygons?|` +
	`area|size|dimensions|viewport|walls|obstacles|paths?|routes?|waypoints|trajectory|track|history|neighbou?rs|colou?rs?|[xy]lim)$`)

// nodeWord matches a key that speaks of nodes or of their positions.
var nodeWord = regexp.MustCompile(`node|mote|sensor|station|device|site|host|member|children|^pos|position|coord|location|^locs?$|^xyz?$`)

func (v value) isCalledNodes() bool { return strings.EqualFold(v.key, "nodes") }

func (v value) holdsOtherNumbers() bool {
	return v.kind != 0 && v.key != "" && otherNumbers.MatchString(normalise(v.key))
}

// findNodes picks the shallowest collection of things with positions. Of several, it takes the one called nodes.
func (d *draft) findNodes(root value, anyKeys bool) (value, error) {
	for level := root.items; len(level) > 0; {
		var found, deeper []value
		for _, v := range level {
			switch {
			case v.holdsOtherNumbers() && d.columns == "" && (v.kind == '{' || len(level) > 1 || v.isMatrix()):
			case holdsNodes(v, anyKeys):
				found = append(found, v)
				fallthrough
			default:
				deeper = append(deeper, v.items...)
			}
		}
		if slices.ContainsFunc(found, value.isCalledNodes) {
			found = slices.DeleteFunc(found, func(v value) bool { return !v.isCalledNodes() })
		}
		if len(found) > 1 {
			return root, d.severalLists(found)
		}
		if len(found) == 1 {
			return found[0], cmp.Or(d.checkBarePairs(root, found[0]), d.checkLeftOut(root, found[0]))
		}
		level = deeper
	}
	if only := root.items[0]; holdsNodes(root, false) && only.kind == '{' && !slices.ContainsFunc(only.items, value.holdsOtherNumbers) {
		return root, nil
	}
	return root, atLine(1, errNoList)
}

func holdsNodes(list value, anyKeys bool) bool {
	isSetting := func(v value) bool { return v.kind == 0 || v.isCalledNodes() || v.holdsOtherNumbers() }
	if list.kind == '{' && slices.ContainsFunc(list.items, isSetting) {
		return false
	}
	if list.isMatrix() && list.isCalledNodes() {
		return true
	}
	return slices.ContainsFunc(list.items[:min(len(list.items), 1000)], func(item value) bool {
		cells, _ := flatten(item)
		keys := make([]string, len(cells))
		for i, c := range cells {
			keys[i] = c.key
		}
		isPacked := func(c cell) bool { return packedPoint.MatchString(c.text) && isPositionKey(c.key) }
		return namesCoordinates(keys) || anyKeys && list.kind == '[' && len(cells) > 1 || slices.ContainsFunc(cells, isPacked)
	})
}

// tryList counts the nodes that a list gives by itself. It gives none if it cannot be read.
func (d *draft) tryList(list value) int {
	trial := draft{columns: d.columns}
	if trial.readList(list) != nil || trial.finish() != nil {
		return 0
	}
	return len(trial.Nodes)
}

// severalLists refuses to choose among lists, and says what each change to the file would give.
func (d *draft) severalLists(lists []value) error {
	const mostOffered = 4
	var options []string
	joined := value{kind: lists[0].kind, line: lists[0].line}
	for _, list := range lists {
		joined.items = append(joined.items, list.items...)
	}
	if n := d.tryList(joined); n > 0 {
		options = append(options, fmt.Sprintf("join the lists into one (%s)", words.Count(n, "node")))
	}
	for _, list := range lists[:min(len(lists), mostOffered)] {
		if n := d.tryList(list); n > 0 {
			options = append(options, fmt.Sprintf("keep only %s of line %d (%s, without the others)",
				words.Quote(list.key), list.line, words.Count(n, "node")))
		}
	}
	reason := fmt.Sprintf("both %s and %s hold positions", words.Quote(lists[0].key), words.Quote(lists[1].key))
	if lists[0].key == lists[1].key {
		reason = fmt.Sprintf("%d lists called %s hold positions", len(lists), words.Quote(lists[0].key))
	}
	if len(options) > 0 {
		reason += "; " + strings.Join(options, ", or ")
	}
	return atLine(lists[1].line, errors.New(reason))
}

// checkLeftOut warns of positions beside the list that is taken. More nodes inside its records make it a list of groups.
func (d *draft) checkLeftOut(root, taken value) error {
	for _, item := range taken.items[:min(len(taken.items), 1000)] {
		for _, v := range item.items {
			if v.kind != '[' || v.isFlat() || v.holdsOtherNumbers() || isPositionKey(v.key) || !holdsNodes(v, false) {
				continue
			}
			if nodeWord.MatchString(normalise(v.key)) && !v.isMatrix() && !taken.isCalledNodes() {
				return atLine(v.line, fmt.Errorf("there are more nodes under %s, inside a record that has a position itself; "+
					"nodes are read only from one list", words.Quote(v.key)))
			}
			d.notice(fmt.Sprintf("warning: the positions under %s, inside the nodes, are left out", words.Quote(v.key)))
		}
	}
	d.noticeBeside(root, taken)
	return nil
}

func (d *draft) noticeBeside(parent, taken value) {
	for _, v := range parent.items {
		switch {
		case len(v.items) == 0 || len(taken.items) == 0 || &v.items[0] == &taken.items[0] || v.holdsOtherNumbers():
		case v.key != "" && !v.contains(taken) && v.isRivalOf(taken):
			d.leftOut = fmt.Sprintf("only %s is read, and the positions under %s are left out", words.Quote(taken.key), words.Quote(v.key))
			d.notice("warning: " + d.leftOut)
		default:
			d.noticeBeside(v, taken)
		}
	}
}

// isRivalOf reports whether a value is a position, a list of them, or a list of records like those that are taken.
func (v value) isRivalOf(taken value) bool {
	own, other := v.items[0], taken.items[0]
	alike := own.kind == '{' && len(own.items) > 1 && slices.EqualFunc(own.items, other.items, func(a, b value) bool { return a.key == b.key })
	return alike || holdsNodes(v, false) || v.kind == '{' && holdsNodes(value{kind: '[', items: []value{v}}, false)
}

// checkBarePairs doubts rows of numbers that no key calls positions. Deep in a file with other records, they are refused.
func (d *draft) checkBarePairs(root, taken value) error {
	if !taken.isMatrix() || taken.key == "" || nodeWord.MatchString(normalise(taken.key)) || d.columns != "" {
		return nil
	}
	file := root.items[0]
	atTop := file.key == taken.key || file.member(taken.key).contains(taken)
	if !atTop && file.hasRecords() {
		return atLine(taken.line, fmt.Errorf("found no list of nodes: nothing says that the numbers under %s are their positions", words.Quote(taken.key)))
	}
	d.notice(fmt.Sprintf("the numbers under %s are taken for the nodes' positions", words.Quote(taken.key)))
	return nil
}

// hasRecords reports whether there is a list of several objects anywhere in a value.
func (v value) hasRecords() bool {
	return v.kind == '[' && len(v.items) > 1 && v.items[0].kind == '{' || slices.ContainsFunc(v.items, value.hasRecords)
}

// contains reports whether a list that is not empty is part of a value.
func (v value) contains(list value) bool {
	return len(v.items) > 0 && (&v.items[0] == &list.items[0] ||
		slices.ContainsFunc(v.items, func(item value) bool { return item.contains(list) }))
}
