package debug

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// breakpoint waits for an event, a round or a line. With none of those, it
// waits for its condition to become true, or for its watched value to change.
type breakpoint struct {
	scenario.Breakpoint
	kind      *sim.EventKind
	round     int64
	line      *sim.Line
	node      sim.Label
	condition *expr.Expression
	watched   *expr.Expression
	temporary bool
}

const noRound = -1

func (d *Debugger) eventNames() (names []string) {
	for _, kind := range d.run().EventKinds() {
		names = append(names, kind.Name)
	}
	return names
}

func isPhysical(kind *sim.EventKind) bool {
	return kind == record.Transmitted || kind == record.Received || kind == record.Collision
}

// parseBreakpoint reads a whole break, tbreak or watch command.
func (d *Debugger) parseBreakpoint(command string) (*breakpoint, error) {
	c := &call{Debugger: d, rest: command}
	b := &breakpoint{Breakpoint: scenario.Breakpoint{Command: command}, round: noRound}
	var err error
	switch verb := c.word(); verb {
	case "watch":
		b.watched, err = d.scope.Compile(c.rest)
	case "break", "tbreak":
		b.temporary = verb == "tbreak"
		if err = c.parseTrigger(b); err == nil && c.accept("if") {
			b.condition, err = d.scope.Condition(c.rest)
		} else if err == nil {
			err = c.end()
		}
	default:
		err = fmt.Errorf("%s is not a break or watch command", words.Quote(command))
	}
	if err != nil {
		return nil, err
	}
	if f := b.steadyExpression(); f != nil && f.UsesEvent() {
		return nil, errors.New("there is no event or message at hand here; use break EVENT if EXPR")
	}
	return b, d.checkLabels(b.condition, b.watched)
}

// steadyExpression is the expression of a breakpoint that has nothing else to wait for.
func (b *breakpoint) steadyExpression() *expr.Expression {
	if b.kind != nil || b.line != nil || b.round != noRound {
		return nil
	}
	if b.watched != nil {
		return b.watched
	}
	return b.condition
}

// checkLabels refuses an expression that names a node which does not exist.
func (d *Debugger) checkLabels(expressions ...*expr.Expression) error {
	for _, f := range expressions {
		if f == nil {
			continue
		}
		for _, label := range f.Labels {
			if _, err := scenario.Find(d.run().Net, label); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *call) parseTrigger(b *breakpoint) (err error) {
	switch word, _ := cutWord(c.rest); {
	case word == "if":
		return nil
	case word == "":
		return fmt.Errorf("say what to wait for; %w", errUsage)
	case c.accept("round") || strings.Trim(word, "0123456789,") == "":
		b.round, err = c.round()
		return err
	case c.accept("line") || strings.Contains(word, ":"):
		b.line, err = c.listingLine()
	default:
		i := slices.Index(c.eventNames(), c.word())
		if i < 0 {
			return words.Unknown("event", word, append(c.eventNames(), "round", "line", "if"))
		}
		b.kind = c.run().EventKinds()[i]
	}
	if err == nil && c.accept("node") {
		var node int32
		node, err = c.node()
		b.node = c.label(node)
	}
	return err
}

func (d *Debugger) findListing(name string) (*sim.Listing, error) {
	var names, numbered []string
	for _, listing := range d.run().Listings.All {
		if strings.EqualFold(name, listing.Name) || name == strconv.Itoa(listing.Number) {
			return listing, nil
		}
		names, numbered = append(names, strings.ToLower(listing.Name)), append(numbered, strconv.Itoa(listing.Number))
	}
	if _, err := strconv.Atoi(name); err == nil {
		return nil, fmt.Errorf("this run has no algorithm %s; it has %s", name, strings.Join(numbered, ", "))
	}
	return nil, words.Unknown("algorithm", name, names)
}

func (c *call) listingLine() (*sim.Line, error) {
	name, number, ok := strings.Cut(c.word(), ":")
	if !ok {
		return nil, errors.New("a line is written ALGORITHM:LINE, such as 3:5")
	}
	listing, err := c.findListing(name)
	if err != nil {
		return nil, err
	}
	n, err := strconv.Atoi(number)
	if err != nil || n < 1 || n > len(listing.Lines) {
		return nil, fmt.Errorf("%s has no line %s; its lines are 1 to %d", listing.Name, words.Quote(number), len(listing.Lines))
	}
	// As in gdb, a heading stands for the first line under it.
	for _, line := range listing.Lines[n-1:] {
		if c.run().Listings.Reached(line) {
			return line, nil
		}
	}
	return nil, fmt.Errorf("no node ever arrives at line %s", protocol.LineName(listing.Lines[n-1]))
}

func (c *call) addBreakpoint(verb string) (Result, error) {
	b, err := c.parseBreakpoint(verb + " " + c.rest)
	if err != nil {
		return Result{}, err
	}
	c.lastID++
	b.ID, c.breakpoints = c.lastID, append(c.breakpoints, b)
	notice := fmt.Sprintf("breakpoint %d: %s", b.ID, words.Line(b.Command))
	if b.line != nil {
		notice += fmt.Sprintf(" (%s: %s)", protocol.LineName(b.line), strings.TrimSpace(b.line.Text))
	}
	if f := b.steadyExpression(); f != nil && f == b.condition {
		if holds, _ := f.Test(c.here(f)); holds {
			notice += " (true already; it stops where it becomes true)"
		}
	}
	return Result{Notice: notice + b.cautions()}, nil
}

// cautions says what about an expression might surprise.
func (b *breakpoint) cautions() (text string) {
	if b.slow() {
		text += " (it reads the clock, so repeats cannot be skipped and a search may be slow)"
	}
	if f := b.steadyExpression(); f != nil && f.MixesSlots() {
		text += " (in Wakeup it sees each node in the slot where its role last changed; node(LABEL, SLOT) keeps to one slot)"
	}
	return text
}

func (c *call) breakpointByID() (*breakpoint, error) {
	id, err := c.number("breakpoint number")
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(c.breakpoints, func(b *breakpoint) bool { return int64(b.ID) == id })
	if i < 0 {
		return nil, fmt.Errorf("there is no breakpoint %d", id)
	}
	return c.breakpoints[i], nil
}

// alter applies a change to the breakpoints named on the line, or to all if none is.
func (c *call) alter(done string, change func(*breakpoint)) (Result, error) {
	var chosen []*breakpoint
	if c.accept("all"); c.rest == "" {
		chosen = slices.Clone(c.breakpoints)
	}
	for c.rest != "" {
		b, err := c.breakpointByID()
		if err != nil {
			return Result{}, err
		}
		chosen = append(chosen, b)
	}
	for _, b := range chosen {
		change(b)
	}
	return Result{Notice: done + " " + words.Count(len(chosen), "breakpoint")}, nil
}

func (d *Debugger) remove(b *breakpoint) {
	d.breakpoints = slices.DeleteFunc(d.breakpoints, func(other *breakpoint) bool { return other == b })
}

func (c *call) ignore() (Result, error) {
	b, err := c.breakpointByID()
	if err != nil {
		return Result{}, err
	}
	count, err := c.number("count")
	if err = errors.Join(err, c.end()); err != nil {
		return Result{}, err
	}
	b.Ignore = count
	return Result{Notice: fmt.Sprintf("breakpoint %d will pass its next %s", b.ID, words.Count(int(count), "hit"))}, nil
}

func (c *call) setCondition() (Result, error) {
	b, err := c.breakpointByID()
	if err != nil {
		return Result{}, err
	}
	if b.watched != nil {
		return Result{}, errors.New("a watch takes no condition; put it in the expression")
	}
	command, _, _ := strings.Cut(b.Command+" ", " if ")
	if command = strings.TrimSpace(command); c.rest != "" {
		command += " if " + c.rest
	}
	changed, err := c.parseBreakpoint(command)
	if err != nil {
		return Result{}, err
	}
	b.Command, b.condition = command, changed.condition
	return Result{Notice: fmt.Sprintf("breakpoint %d: %s", b.ID, words.Line(command))}, nil
}

func (c *call) listBreakpoints() (Result, error) {
	if len(c.breakpoints) == 0 {
		return Result{Notice: "there are no breakpoints"}, c.end()
	}
	var rows [][]string
	for _, b := range c.breakpoints {
		state := "enabled"
		if b.Disabled {
			state = "disabled"
		}
		rows = append(rows, []string{strconv.Itoa(b.ID), state, words.Int(b.Hits), words.Int(b.Ignore), words.Line(b.Command)})
	}
	return Result{Output: words.Table([]string{"id", "state", "hits", "ignore", "command"}, rows)}, c.end()
}
