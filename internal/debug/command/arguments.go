package command

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// errUsage stands for the command's usage line, which Exec fills in.
var errUsage = errors.New("usage")

// withoutUsage is for an error that is about no command just typed, and so gets no usage line.
func withoutUsage(err error) error {
	if !errors.Is(err, errUsage) {
		return err
	}
	return errors.New(strings.TrimSuffix(err.Error(), "; "+errUsage.Error()))
}

// arguments is the part of a command's line that is still unread, with the session whose nodes and rounds it names.
type arguments struct {
	*debug.Session
	rest string
}

func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

func (a *arguments) word() (word string) {
	word, a.rest = cutWord(a.rest)
	return word
}

// accept reads the next word if it is the given one.
func (a *arguments) accept(keyword string) bool {
	word, rest := cutWord(a.rest)
	if word == keyword {
		a.rest = rest
	}
	return word == keyword
}

// acceptLast drops the last word if it is the given one.
func (a *arguments) acceptLast(keyword string) bool {
	all := strings.Fields(a.rest)
	found := len(all) > 0 && all[len(all)-1] == keyword
	if found {
		a.rest = strings.Join(all[:len(all)-1], " ")
	}
	return found
}

// hasMoreBefore reports whether a word follows that is not the given one.
func (a *arguments) hasMoreBefore(keyword string) bool {
	word, _ := cutWord(a.rest)
	return word != "" && word != keyword
}

func (a *arguments) end() error {
	if a.rest != "" {
		return fmt.Errorf("unexpected %s; %w", words.Quote(a.rest), errUsage)
	}
	return nil
}

// parseNumber allows digits to be grouped, as the screen groups them.
func parseNumber(word, what string) (int64, error) {
	if word == "" {
		return 0, fmt.Errorf("the %s is missing; %w", what, errUsage)
	}
	n, err := words.ParseInt(word)
	if err != nil && strings.Contains(word, ",") {
		return 0, fmt.Errorf("%s is not one %s: a comma may only mark thousands", words.Quote(word), what)
	}
	if err != nil || n < 0 {
		return 0, fmt.Errorf("%s is not a %s: it must be a whole number from 0 to 2^63-1", words.Quote(word), what)
	}
	return n, nil
}

func (a *arguments) number(what string) (int64, error) { return parseNumber(a.word(), what) }

func (a *arguments) round() (int64, error) {
	round, err := a.number("round")
	if last := a.Run().Schedule.Rounds; err == nil && round > last {
		err = fmt.Errorf("round %s is beyond the schedule, which ends with round %s", words.Int(round), words.Int(last))
	}
	return round, err
}

// node reads a label, or a node's display name.
func (a *arguments) node() (int32, error) {
	word := a.word()
	label, err := parseNumber(word, "label")
	if err == nil && a.listsNodes(word) {
		return 0, fmt.Errorf("%s could be a list of nodes; give one label, without commas", words.Quote(word))
	}
	if err == nil {
		return scenario.Find(a.Cursor.Net(), sim.Label(label))
	}
	for i, node := range a.Scenario.Nodes {
		if word != "" && node.Name == word {
			return int32(i), nil
		}
	}
	return 0, err
}

// listsNodes reports whether a word such as 1,234 has a node's label on each side of its commas.
func (a *arguments) listsNodes(word string) bool {
	for part := range strings.SplitSeq(word, ",") {
		label, _ := strconv.ParseInt(part, 10, 64)
		if _, exists := a.Cursor.Net().Index(sim.Label(label)); !exists || part == word || part[0] == '0' {
			return false
		}
	}
	return true
}

// lastNode reads a node that ends the line. Without one, it is the selected node.
func (a *arguments) lastNode() (int32, error) {
	if a.rest == "" {
		return a.Cursor.Selected, nil
	}
	node, err := a.node()
	if err == nil {
		err = a.end()
	}
	return node, err
}

// neighbouring reads next or previous, which go round a ring of the given size.
func (a *arguments) neighbouring(current, size int) (index int, ok bool) {
	if a.accept("next") {
		return (current + 1) % size, true
	}
	return (current + size - 1) % size, a.accept("previous")
}

func (a *arguments) link() (from, to int32, err error) {
	if from, err = a.node(); err == nil {
		to, err = a.node()
	}
	if err == nil && from == to {
		err = errors.New("a link needs two different nodes")
	}
	return from, to, err
}

func (a *arguments) point() (sinr.Point, error) {
	var xy [2]float64
	for i := range xy {
		word := a.word()
		value, err := strconv.ParseFloat(word, 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return sinr.Point{}, fmt.Errorf("%s is not a finite coordinate; %w", words.Quote(word), errUsage)
		}
		xy[i] = value
	}
	return sinr.Point{X: xy[0], Y: xy[1]}, nil
}

// name reads a name for a mark, branch or invariant.
func (a *arguments) name() (string, error) {
	name := a.word()
	if name == "" {
		return "", fmt.Errorf("the name is missing; %w", errUsage)
	}
	return name, workspace.CheckName(name)
}

// path reads the rest of the line as a file name.
func (a *arguments) path() (string, error) {
	path := expandPath(a.rest)
	a.rest = ""
	if path == "" {
		return "", fmt.Errorf("the file name is missing; %w", errUsage)
	}
	return path, nil
}

// slot reads a slot's number, and returns its index.
func (a *arguments) slot() (int, error) {
	number, err := a.number("slot")
	if slots := int64(len(a.Cursor.Stage().Slots)); err == nil && (number < 1 || number > slots) {
		err = fmt.Errorf("there is no slot %d here; the last is %d", number, slots)
	}
	return int(number - 1), err
}

// lastName reads a name that ends the line.
func (a *arguments) lastName() (string, error) {
	name, err := a.name()
	return name, cmp.Or(err, a.end())
}
