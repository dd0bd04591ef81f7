package debug

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// ErrAssertion is a failed assert. It is a finding, and not a mistake in the command.
var ErrAssertion = errors.New("assertion failed")

func (c *call) print() (Result, error) {
	f, err := c.scope.Compile(c.rest)
	if err != nil {
		return Result{}, err
	}
	value, err := f.Print(c.here(f))
	return Result{Output: cmp.Or(value, `""`)}, err
}

func (c *call) assert() (Result, error) {
	f, err := c.scope.Condition(c.rest)
	if err != nil {
		return Result{}, err
	}
	holds, err := f.Test(c.here(f))
	if err == nil && !holds {
		err = fmt.Errorf("%w in round %s: %s", ErrAssertion, words.Int(c.at.Round()), f.Source)
	}
	return Result{Aside: "the assertion holds"}, err
}

func (c *call) display() (Result, error) {
	if c.rest != "" {
		f, err := c.scope.Compile(c.rest)
		if err == nil {
			err = c.checkLabels(f)
		}
		if err != nil {
			return Result{}, err
		}
		c.displays = append(c.displays, f)
	}
	return Result{Output: strings.Join(c.displayed(), "\n"), Moved: true}, nil
}

func (c *call) undisplay() (Result, error) {
	if c.rest == "" {
		c.displays = nil
		return Result{Notice: "nothing is displayed now"}, nil
	}
	n, err := c.number("display number")
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	if n < 1 || n > int64(len(c.displays)) {
		return Result{}, fmt.Errorf("there is no display %d", n)
	}
	c.displays = slices.Delete(c.displays, int(n-1), int(n))
	return Result{Notice: fmt.Sprint("removed display ", n)}, nil
}

func (c *call) state() (Result, error) {
	line, err := c.State()
	return Result{Output: line}, cmp.Or(err, c.end())
}

func (c *call) where() (Result, error) {
	lines := []string{c.placeOf(c.at.Round())}
	for _, event := range c.events() {
		lines = append(lines, "  "+c.describe(event))
	}
	for _, send := range c.at.Channel().Sends {
		lines = append(lines, fmt.Sprintf("  %d sends %s", send.Message.From, words.Quote(send.Message.String())))
	}
	return Result{Output: strings.Join(lines, "\n")}, c.end()
}

func (c *call) selectNode() (Result, error) {
	index, relative := c.neighbouring(int(c.selected), c.at.Net().Len())
	node, err := int32(index), error(nil)
	if !relative {
		node, err = c.node()
	}
	if err = cmp.Or(err, c.end()); err == nil {
		c.selected = node
	}
	return Result{}, err
}

func (c *call) inspect() (Result, error) {
	node, err := c.lastNode()
	if err != nil {
		return Result{}, err
	}
	net, table := c.at.Net(), c.tableOf(node)
	rows := [][]string{{"position", fmt.Sprintf("(%v, %v), in box %v", net.Points[node].X, net.Points[node].Y, net.Box(node))},
		{"neighbours", words.Labels(net.LabelsOf(net.Neighbours(node)))}}
	for i, field := range c.run().Fields {
		if value := c.at.Value(table, node, i); !value.IsZero() && c.at.Applies(field) {
			rows = append(rows, []string{field.Name, words.Line(value.String())})
		}
	}
	title := strings.TrimSpace(fmt.Sprint("node ", c.label(node), " ", words.Line(c.scenario.Nodes[node].Name)))
	if slot := slices.IndexFunc(c.at.Stage().Slots, func(l schedule.SlotClock) bool { return l.Table == table }); c.at.Stage().InEpochs {
		title += fmt.Sprint(", in slot ", slot+1)
	}
	if c.at.Crashed(node) {
		title += ", crashed"
	}
	return Result{Output: title + "\n" + words.Table(nil, rows)}, nil
}

// currentLine is where a node is in the slot in view. In Wakeup, one that takes no part there is at the line of its status.
func (d *Debugger) currentLine(node int32) *sim.Line {
	if line := d.at.Line(d.slot, node); line != nil || !d.at.Stage().InEpochs {
		return line
	}
	return d.at.Status(d.at.Stage().Slots[d.slot].Table, node).Line
}

func (c *call) list() (Result, error) {
	current := c.currentLine(c.selected)
	if len(c.run().Listings.All) == 0 {
		return Result{}, errors.New("this protocol has no listing")
	}
	listing := c.run().Listings.All[0]
	if current != nil {
		listing = current.Listing
	}
	if c.rest != "" {
		var err error
		if listing, err = c.findListing(c.word()); err != nil {
			return Result{}, err
		}
	}
	lines := []string{fmt.Sprintf("Algorithm %d: %s", listing.Number, listing.Name)}
	for _, line := range listing.Lines {
		pointer := "  "
		if protocol.SameLine(line, current) {
			pointer = "=>"
		}
		if lines = append(lines, fmt.Sprintf("%s %2d  %s", pointer, line.Number, line.Text)); line.Note != "" {
			lines = append(lines, "         [!] "+line.Note)
		}
	}
	return Result{Output: strings.Join(lines, "\n")}, c.end()
}

var settings = []string{"violations", "memory"}

func (c *call) set() (Result, error) {
	setting, value := c.word(), c.word()
	if err := c.end(); err != nil {
		return Result{}, err
	}
	switch setting {
	case "violations":
		if value != "stop" && value != "pass" {
			return Result{}, errUsage
		}
		c.passViolations = value == "pass"
		return Result{Notice: "continue will " + map[bool]string{true: "pass", false: "stop at"}[c.passViolations] + " violations"}, nil
	case "memory":
		mebibytes, err := strconv.ParseInt(value, 10, 32)
		if err != nil || mebibytes < 1 {
			return Result{}, errUsage
		}
		c.options.Budget = mebibytes << 20
		c.shareBudget()
		return Result{Notice: fmt.Sprintf("history now stays under %d MiB", mebibytes)}, nil
	case "":
		return Result{}, errUsage
	}
	return Result{}, words.Unknown("setting", setting, settings)
}
