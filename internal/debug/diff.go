package debug

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Side is one of two runs that are compared.
type Side struct {
	Name string
	*Session
}

// visit returns a copy of the side's session with the cursor on a round, so that the user's cursor stays where it is.
func (s Side) visit(ctx context.Context, round int64) (*Session, error) {
	other := *s.Session
	return &other, other.MoveTo(ctx, round)
}

// Comparison says where two runs part, and how they differ there and later.
type Comparison struct {
	Names [2]string
	Runs  [2]*engine.Run
	// Settings are the differences in flags and networks.
	Settings Differences
	// LinedUp is set if the runs were compared round by round, and not by the ends of their executions.
	LinedUp bool
	// Part has each run's first round in which they differ, or 0 if they never do.
	Part [2]int64
	// Unrelated is set if the runs begin with different procedures, and so share nothing from which to part.
	Unrelated bool
	At        []Differences
	// CanJump is set if the rounds of At mean the same in the run that the user is on.
	CanJump bool
	// Outcome compares how runs of different scenarios end.
	Outcome *Differences
	// most is how many differing nodes a table spells out.
	most int
}

// Differences are those of one round of the second run. Omitted counts the differing nodes that Rows leaves out.
type Differences struct {
	Round   int64
	Rows    []Difference
	Omitted int
	most    int
	seen    map[[3]string]bool
}

// Difference is one thing with its value on each side.
type Difference struct {
	What   string
	Values [2]table.Cell
}

func (d *Differences) compare(what string, of func(side int) table.Cell) {
	row := Difference{What: what, Values: [2]table.Cell{of(0), of(1)}}
	key := [3]string{what, row.Values[0].String(), row.Values[1].String()}
	if key[1] == key[2] || d.seen[key] {
		return
	}
	if d.seen == nil {
		d.seen = map[[3]string]bool{}
	}
	d.Rows, d.seen[key] = append(d.Rows, row), true
}

// inRound is a number, and no round to jump to, since it may be one of the other run.
func inRound(round int64) table.Cell { return table.Int(round).As("in round " + words.Int(round)) }

// FieldCell is a variable's value, for a table.
func FieldCell(value protocol.Value) table.Cell {
	switch value.Kind {
	case protocol.Int:
		return table.Int(value.Int).As(value.String())
	case protocol.Bool:
		return table.Bool(value.Bool)
	case protocol.List:
		return table.Nodes(slices.Collect(value.List.All())).As(value.String())
	default:
		return table.Text(value.Text)
	}
}

// Compare compares two runs where they part. Two runs of one scenario are also compared at
// the cursor's round if that is later, or else at the end. Runs of different scenarios are compared by their outcomes.
func Compare(ctx context.Context, sides [2]Side, cursor int64) (c Comparison, err error) {
	a, b := sides[0], sides[1]
	const mostNodes = 50
	c.most = Limit(ctx, mostNodes)
	c.Names = [2]string{a.Name, b.Name}
	c.Runs = [2]*engine.Run{a.run, b.run}
	for _, run := range c.Runs {
		// A fault must be known beforehand, since the comparison ends there.
		if run.Info.FromUser {
			if _, err := lastRoundOf(ctx, run); err != nil {
				return c, err
			}
		}
	}
	if a.Scenario != b.Scenario {
		return c, c.compareScenarios(ctx, sides)
	}
	if err := c.findPart(ctx, sides, lastSharedRound(a.run, b.run)); err != nil || c.Part[0] == 0 {
		return c, err
	}
	later := cursor
	if later <= c.Part[0] {
		if later, err = lastRoundOf(ctx, a.run); err != nil {
			return c, err
		}
	}
	if later = min(later, a.run.LastRound(), b.run.LastRound()); later <= c.Part[0] {
		return c, nil
	}
	return c, c.addRound(ctx, sides, later)
}

// lastRoundOf finishes a run, or plays it as far as a fault.
func lastRoundOf(ctx context.Context, run *engine.Run) (int64, error) {
	end, err := run.Finish(ctx, false)
	switch {
	case engine.IsFault(err):
		return run.LastRound(), nil
	case err != nil:
		return 0, err
	}
	return end.Round(), nil
}

// findPart compares runs that line up, and are alike up to a round.
func (c *Comparison) findPart(ctx context.Context, sides [2]Side, from int64) error {
	round, err := engine.Diverge(ctx, c.Runs[0], c.Runs[1], from)
	c.LinedUp, c.Part = true, [2]int64{round, round}
	if err != nil || round == 0 {
		return err
	}
	return c.addRound(ctx, sides, round)
}

// lastSharedRound is the round of the first what-if that only one of two runs has.
func lastSharedRound(a, b *engine.Run) int64 {
	left, right := a.Interventions, b.Interventions
	for len(left) > 0 && len(right) > 0 && left[0] == right[0] {
		left, right = left[1:], right[1:]
	}
	round := a.Schedule.Rounds
	for _, change := range slices.Concat(left, right) {
		round = min(round, change.Round)
	}
	return round
}

func (c *Comparison) addRound(ctx context.Context, sides [2]Side, round int64) error {
	d := Differences{Round: round, most: c.most}
	var at [2]*Session
	var machines [2]*engine.Machine
	for i, side := range sides {
		var err error
		if at[i], err = side.visit(ctx, round); err != nil {
			return err
		}
		machines[i] = at[i].Machine()
	}
	for _, kind := range []*sim.EventKind{record.Transmitted, record.Received} {
		d.compare(kind.Name, func(side int) table.Cell { return at[side].onlyIn(kind, machines[1-side]) })
	}
	d.compareMessages([2][]record.Send{machines[0].Channel().Sends, machines[1].Channel().Sends})
	for _, change := range slices.Concat(c.Runs[0].Interventions, c.Runs[1].Interventions) {
		d.compare(fmt.Sprint("node ", change.Node), func(side int) table.Cell { return whereabouts(machines[side], change.Node) })
	}
	d.compareVerdicts(at)
	differing := machines[0].DifferingNodes(machines[1])
	d.Omitted = max(len(differing)-d.most, 0)
	for _, node := range differing[:len(differing)-d.Omitted] {
		d.compareNode(machines, node)
	}
	c.At = append(c.At, d)
	return nil
}

// compareMessages compares what each node says that sends on both sides.
func (d *Differences) compareMessages(sends [2][]record.Send) {
	said := map[sim.Label]sim.Message{}
	for _, send := range sends[0] {
		said[send.Message.From] = send.Message
	}
	for _, send := range sends[1] {
		other, both := said[send.Message.From]
		if both && other != send.Message && len(d.Rows) < d.most {
			messages := [2]sim.Message{other, send.Message}
			d.compare(fmt.Sprintf("node %d says", other.From), func(side int) table.Cell { return table.Text(messages[side].String()) })
		}
	}
}

func (d *Differences) compareVerdicts(at [2]*Session) {
	listed := [2][]Claim{at[0].Claims(), at[1].Claims()}
	for _, claim := range slices.Concat(listed[0], listed[1]) {
		d.compare("claim "+claim.ID, func(side int) table.Cell {
			i := slices.IndexFunc(listed[side], func(other Claim) bool { return other.ID == claim.ID })
			if i < 0 {
				return table.None
			}
			return table.Text(listed[side][i].Verdict.String())
		})
	}
}

func (d *Differences) compareNode(sides [2]*engine.Machine, node int32) {
	label, stage := sides[0].Net().Labels[node], sides[0].Stage()
	d.compare(fmt.Sprintf("node %d woke", label), func(side int) table.Cell {
		if woke, awake := sides[side].Woke(node); awake {
			return inRound(woke)
		}
		return table.Cell{}.As("not yet")
	})
	for slot := range stage.Slots {
		place := stage.Place(slot, 0)
		for f, field := range sides[0].Run().Fields {
			what := fmt.Sprintf("node %d %s", label, field.Name)
			if place.SlotNumber() > 0 {
				what += fmt.Sprint(", slot ", place.SlotNumber())
			}
			d.compare(what, func(side int) table.Cell { return FieldCell(sides[side].Value(place.Table(), node, f)) })
		}
	}
}

func whereabouts(m *engine.Machine, label sim.Label) table.Cell {
	if node, exists := m.Net().Index(label); exists && m.Crashed(node) {
		return table.Text("crashed")
	}
	return placeOf(m.Net(), label)
}

// onlyIn words the physical events of one kind that the other machine lacks.
func (s *Session) onlyIn(kind *sim.EventKind, other *engine.Machine) table.Cell {
	var own []string
	theirs := other.Channel().Events()
	for _, event := range s.Cursor.Channel().Events() {
		if event.Kind == kind && !slices.Contains(theirs, event) {
			own = append(own, s.Describe(event))
		}
	}
	if own == nil {
		return table.None
	}
	return table.Text(strings.Join(own, "; "))
}
