package debug

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// errUsage stands for the command's usage line, which Exec fills in.
var errUsage = errors.New("usage")

// call is one command being carried out, with the part of its line that is still unread.
type call struct {
	*Debugger
	ctx  context.Context
	rest string
	// reverse is set by an odd number of rev prefixes, and force by a "!" after the command's name.
	reverse, force bool
}

func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

func (c *call) word() (word string) {
	word, c.rest = cutWord(c.rest)
	return word
}

// accept reads the next word if it is the given one.
func (c *call) accept(keyword string) bool {
	word, rest := cutWord(c.rest)
	if word == keyword {
		c.rest = rest
	}
	return word == keyword
}

func (c *call) end() error {
	if c.rest != "" {
		return fmt.Errorf("unexpected %s; %w", words.Quote(c.rest), errUsage)
	}
	return nil
}

// parseNumber allows digits to be grouped, as the screen groups them.
func parseNumber(word, what string) (int64, error) {
	if word == "" {
		return 0, fmt.Errorf("the %s is missing; %w", what, errUsage)
	}
	n, err := strconv.ParseInt(strings.NewReplacer(",", "", "_", "").Replace(word), 10, 64)
	if err != nil || n < 0 {
		return 0, fmt.Errorf("%s is not a %s: it must be a whole number from 0 to 2^63-1", words.Quote(word), what)
	}
	return n, nil
}

func (c *call) number(what string) (int64, error) { return parseNumber(c.word(), what) }

func (c *call) round() (int64, error) {
	round, err := c.number("round")
	if last := c.run().Schedule.Rounds; err == nil && round > last {
		err = fmt.Errorf("round %s is beyond the schedule, which ends with round %s", words.Int(round), words.Int(last))
	}
	return round, err
}

// node reads a label, or a node's display name.
func (c *call) node() (int32, error) {
	word := c.word()
	label, err := parseNumber(word, "label")
	if err == nil {
		return scenario.Find(c.at.Net(), sim.Label(label))
	}
	for i, node := range c.scenario.Nodes {
		if word != "" && node.Name == word {
			return int32(i), nil
		}
	}
	return 0, err
}

// lastNode reads a node that ends the line. Without one, it is the selected node.
func (c *call) lastNode() (int32, error) {
	if c.rest == "" {
		return c.selected, nil
	}
	node, err := c.node()
	if err == nil {
		err = c.end()
	}
	return node, err
}

// neighbouring reads next or previous, which go round a ring of the given size.
func (c *call) neighbouring(current, size int) (index int, ok bool) {
	if c.accept("next") {
		return (current + 1) % size, true
	}
	return (current + size - 1) % size, c.accept("previous")
}

func (c *call) link() (from, to int32, err error) {
	if from, err = c.node(); err == nil {
		to, err = c.node()
	}
	if err == nil && from == to {
		err = errors.New("a link needs two different nodes")
	}
	return from, to, err
}

func (c *call) point() (sinr.Point, error) {
	var xy [2]float64
	for i := range xy {
		word := c.word()
		value, err := strconv.ParseFloat(word, 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return sinr.Point{}, fmt.Errorf("%s is not a finite coordinate; %w", words.Quote(word), errUsage)
		}
		xy[i] = value
	}
	return sinr.Point{X: xy[0], Y: xy[1]}, nil
}

// name reads a name for a mark, branch or invariant.
func (c *call) name() (string, error) {
	name := c.word()
	if name == "" {
		return "", fmt.Errorf("the name is missing; %w", errUsage)
	}
	return name, checkName(name)
}

func checkName(name string) error {
	if name == "" || len(name) > 100 || words.Line(name) != name || strings.ContainsFunc(name, unicode.IsSpace) {
		return fmt.Errorf("%s is not a name: it must be one printable word of at most 100 bytes", words.Quote(name))
	}
	return nil
}

// path reads the rest of the line as a file name, which may be in quotes.
func (c *call) path() (string, error) {
	path := c.rest
	if c.rest = ""; len(path) > 2 && (path[0] == '"' || path[0] == '\'') && path[len(path)-1] == path[0] {
		path = path[1 : len(path)-1]
	}
	if path == "" {
		return "", fmt.Errorf("the file name is missing; %w", errUsage)
	}
	return path, nil
}

func (d *Debugger) label(node int32) sim.Label { return d.run().Net.Labels[node] }
