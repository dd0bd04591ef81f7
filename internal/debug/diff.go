package debug

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Comparison says where two branches part, and how they differ there and later.
type Comparison struct {
	Names [2]string
	// Part is the first round in which they differ, or 0 if they never do.
	Part int64
	At   []Differences
}

// Differences are those of one round. Omitted counts the differing nodes that Rows leaves out.
type Differences struct {
	Round   int64
	Rows    []Difference
	Omitted int
}

// Difference is one thing with its value on each side.
type Difference struct {
	What   string
	Values [2]string
}

func (d *Differences) compare(what string, of func(side int) string) {
	if row := (Difference{what, [2]string{of(0), of(1)}}); row.Values[0] != row.Values[1] && !slices.Contains(d.Rows, row) {
		d.Rows = append(d.Rows, row)
	}
}

// Compare compares two branches where they part, and at the cursor if that is later, or else at the end.
func (s *Session) Compare(ctx context.Context, a, b *Branch) (c Comparison, err error) {
	c.Names = [2]string{a.Name, b.Name}
	s.progress.run.Store(b.Run)
	c.Part, err = engine.Diverge(ctx, a.Run, b.Run, lastSharedRound(a.Run, b.Run))
	if err != nil || c.Part == 0 {
		return c, err
	}
	later := s.Cursor.Round()
	if later <= c.Part {
		end, err := a.Run.Finish(ctx, false)
		if err != nil {
			return c, err
		}
		later = max(end.Round(), c.Part)
	}
	for _, round := range slices.Compact([]int64{c.Part, later}) {
		differences, err := s.differences(ctx, a, b, round)
		if err != nil {
			return c, err
		}
		c.At = append(c.At, differences)
	}
	return c, nil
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

func (s *Session) differences(ctx context.Context, a, b *Branch, round int64) (Differences, error) {
	const mostNodes = 50
	d := Differences{Round: round}
	var sides [2]*engine.Machine
	var listed [2][]Claim
	for i, side := range []*Branch{a, b} {
		// A copy of the session keeps the user's cursor where it is.
		other := *s
		if err := other.MoveOn(ctx, side, round); err != nil {
			return d, err
		}
		sides[i], listed[i] = other.Machine(), other.Claims()
	}
	for _, kind := range []*sim.EventKind{record.Transmitted, record.Received} {
		d.compare(kind.Name, func(side int) string { return s.onlyIn(kind, sides[side], sides[1-side]) })
	}
	for _, change := range slices.Concat(a.Run.Interventions, b.Run.Interventions) {
		node, _ := sides[0].Net().Index(change.Node)
		d.compare(fmt.Sprint("node ", change.Node), func(side int) string { return whereabouts(sides[side], node) })
	}
	for i, claim := range listed[0] {
		d.compare("claim "+claim.ID, func(side int) string { return listed[side][i].Verdict.String() })
	}
	differing := sides[0].DifferingNodes(sides[1])
	d.Omitted = max(len(differing)-mostNodes, 0)
	for _, node := range differing[:len(differing)-d.Omitted] {
		d.compareNode(sides, node)
	}
	return d, nil
}

func (d *Differences) compareNode(sides [2]*engine.Machine, node int32) {
	label, stage := sides[0].Net().Labels[node], sides[0].Stage()
	d.compare(fmt.Sprintf("node %d woke", label), func(side int) string {
		if woke, awake := sides[side].Woke(node); awake {
			return "in round " + words.Int(woke)
		}
		return "not yet"
	})
	for slot := range stage.Slots {
		place := stage.Place(slot, 0)
		for f, field := range sides[0].Run().Fields {
			what := fmt.Sprintf("node %d %s", label, field.Name)
			if place.SlotNumber() > 0 {
				what += fmt.Sprint(", slot ", place.SlotNumber())
			}
			d.compare(what, func(side int) string { return sides[side].Value(place.Table(), node, f).String() })
		}
	}
}

func whereabouts(m *engine.Machine, node int32) string {
	if m.Crashed(node) {
		return "crashed"
	}
	at := m.Net().Points[node]
	return fmt.Sprintf("at (%v, %v)", at.X, at.Y)
}

// onlyIn words the physical events of one kind that the other machine lacks.
func (s *Session) onlyIn(kind *sim.EventKind, m, other *engine.Machine) string {
	var own []string
	theirs := other.Channel().Events()
	for _, event := range m.Channel().Events() {
		if event.Kind == kind && !slices.Contains(theirs, event) {
			own = append(own, s.Describe(event))
		}
	}
	return cmp.Or(strings.Join(own, "; "), "-")
}
