package positions

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
)

var (
	// ns2Setting matches a coordinate given to a named node: an array's element, a numbered variable or any other.
	ns2Setting = regexp.MustCompile(`^\$(\w+\((\w+)\)|[A-Za-z_]*(\d+)|(\w+))\s+set\s+([XYZ])_\s*([^\s;]*)`)
	// ns2AnySetting also matches one for a node that only running the script would name.
	ns2AnySetting = regexp.MustCompile(`\sset\s+[XY]_\s+[^\s\]]`)
	ns2Move       = regexp.MustCompile(`\$(\w+(?:\(\w+\))?)\s+(?:setdest|set\s+X_)\s+[^\s\]]`)
	tclConstant   = regexp.MustCompile(`^set\s+([\w()]+)\s+(\d+)$`)
	tclBound      = regexp.MustCompile(`^\$\w+\s*<\s*\$?([\w()]+)$`)
)

func isNS2(text []byte) bool {
	return bytes.Contains(text, []byte("set X_")) || bytes.Contains(text, []byte("X_")) && ns2AnySetting.Match(text) ||
		bytes.Contains(head(text), []byte("$node_("))
}

type ns2Node struct {
	record
	variable string
	axes     map[string]tclStatement
}

// ns2Script is what has been learnt of a script so far.
type ns2Script struct {
	nodes      []*ns2Node
	byVariable map[string]*ns2Node
	constants  map[string]string
	// moved holds the variables of the nodes that are moved.
	moved map[string]bool
	// bound is how often the latest loop runs, or 0 if that is not known.
	bound int
	// unrun holds the settings that only running the script would give, with the bound of each one's loop.
	unrun []unrunSetting
}

type unrunSetting struct{ line, bound int }

func (d *draft) readNS2(text []byte) error {
	script := ns2Script{byVariable: map[string]*ns2Node{}, constants: map[string]string{}, moved: map[string]bool{}}
	for s := range tclStatements(text) {
		if err := script.learn(s); err != nil {
			return atLine(s.line, err)
		}
	}
	if err := script.checkUnrun(); err != nil {
		return err
	}
	if len(script.nodes) == 0 {
		return atLine(1, errors.New("the ns-2 script gives no node an initial position with set X_ and set Y_; moves are not taken"))
	}
	d.notice("the initial positions are taken, and moves are ignored")
	for variable := range script.moved {
		if script.byVariable[variable] == nil {
			d.skipped++
		}
	}
	ids := map[string]bool{}
	for _, node := range script.nodes {
		ids[node.id] = true
	}
	for _, node := range script.nodes {
		if len(ids) < len(script.nodes) {
			node.id = node.variable // two arrays share an index
		}
		_, hasZ := node.axes["Z"]
		d.hasZ = d.hasZ || hasZ
		if err := d.place(node.record, node.axes["X"].text, node.axes["Y"].text); err != nil {
			return err
		}
	}
	return nil
}

func (script *ns2Script) learn(s tclStatement) error {
	if s.context == timed {
		if match := ns2Move.FindStringSubmatch(s.text); match != nil {
			script.moved[match[1]] = true
		}
		return nil
	}
	if strings.HasPrefix(s.text, "puts") {
		return nil
	}
	if match := tclConstant.FindStringSubmatch(s.text); match != nil && s.context == plainly {
		script.constants[match[1]] = match[2]
	}
	if match := tclBound.FindStringSubmatch(s.text); match != nil && s.context == looped {
		script.bound, _ = strconv.Atoi(cmp.Or(script.constants[match[1]], match[1]))
	}
	if s.context == plainly {
		script.bound = 0
	}
	match := ns2Setting.FindStringSubmatch(s.text)
	if match != nil && s.context != looped {
		s.text = match[6]
		return script.set(match[1], match[2]+match[3]+match[4], match[5], s)
	}
	if ns2AnySetting.MatchString(s.text) {
		script.unrun = append(script.unrun, unrunSetting{s.line, script.bound})
	}
	return nil
}

func (script *ns2Script) set(variable, id, axis string, s tclStatement) error {
	node := script.byVariable[variable]
	if node == nil {
		if len(script.nodes) == sinr.MaxNodes {
			return errTooMany
		}
		node = &ns2Node{record{line: s.line, id: id}, variable, map[string]tclStatement{}}
		script.byVariable[variable] = node
		script.nodes = append(script.nodes, node)
	}
	before, known := node.axes[axis]
	switch value, ok := number(s.text); {
	case axis == "Z":
	case known && before.context == plainly && s.context == inProcedure:
		return nil // a procedure that changes a position is a move
	case strings.HasPrefix(s.text, "$") || strings.HasPrefix(s.text, "["):
		return fmt.Errorf("%s_ of %s is computed, and Tcl is not run; %s", axis, variable, printPositions)
	case !ok || !(math.Abs(value) < 1e100):
		return fmt.Errorf("%s_ of node %s is %s, which is not a finite number", axis, id, words.Quote(s.text))
	case known && s.context != plainly && !sameNumber(before.text, s.text):
		return fmt.Errorf("%s_ of %s is also set in line %d, and which counts depends on running the script", axis, variable, before.line)
	}
	node.axes[axis] = s
	return nil
}

const printPositions = "have the script print each node's id, X_ and Y_, and open that"

// checkUnrun refuses a loop that places nodes, unless later lines place at least as many again.
func (script *ns2Script) checkUnrun() error {
	var placedIn []int
	for _, node := range script.nodes {
		placedIn = append(placedIn, min(node.axes["X"].line, node.axes["Y"].line))
	}
	slices.Sort(placedIn)
	for _, u := range script.unrun {
		earlier, _ := slices.BinarySearch(placedIn, u.line+1)
		if u.bound == 0 || len(placedIn)-earlier < u.bound {
			return atLine(u.line, errors.New("a loop or a variable places nodes here, and Tcl is not run; "+printPositions))
		}
	}
	return nil
}
