package report

import (
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Comparison says where two runs part, and what differs.
func Comparison(c debug.Comparison) Document {
	return briefAndWhole(func(l length) Document { return l.comparison(c) })
}

func (l length) comparison(c debug.Comparison) (d Document) {
	a, b := c.Names[0], c.Names[1]
	switch {
	case c.Unrelated:
		d.Addf("%s and %s part at the start: they begin with different procedures", a, b)
	case c.Part[0] == 0 && (c.Runs[0].Fault() != nil || c.Runs[1].Fault() != nil):
		d.Addf("%s and %s do not part before the protocol fails", a, b)
	case c.Part[0] == 0 && c.LinedUp:
		d.Addf("%s and %s never part: every transmission, reception and variable is the same", a, b)
	case c.Part[0] == 0:
		d.Addf("%s and %s never part in the executions that they share: each has the same messages, and ends with the same variables", a, b)
	case c.LinedUp:
		d.Addf("%s and %s part in %s", a, b, Place(c.Runs[1], c.Part[1]))
	default:
		place := PlaceWords(c.Runs[1].Schedule, c.Part[1])
		if !c.Runs[1].Schedule.SingleRounds {
			place = place[:len(place)-1] // the position
		}
		d.Addf("%s and %s part in %s.", a, b, strings.Join(place, ", "))
		d.Addf("Their rounds do not line up, so they are compared at the end of each execution. This one ends in round %s of %s, and %s of %s.",
			words.Int(c.Part[0]), a, words.Int(c.Part[1]), b)
	}
	for i, run := range c.Runs {
		if fault := run.Fault(); fault != nil {
			d.Add(Failing, fmt.Sprintf("%s ends early: %v", c.Names[i], fault))
		}
	}
	d = append(d, l.differences(c, c.Settings, "changed", "What was changed:", "")...)
	for _, at := range c.At {
		when := "In round " + words.Int(at.Round)
		if !c.LinedUp {
			when = "At the end of that execution"
		}
		d = append(d, l.differences(c, at, "state", when+":", when+" no variable or verdict differs.")...)
	}
	if c.Outcome != nil {
		const same = "In the end they have the same length, goal round, verdicts and results at each node."
		d = append(d, l.differences(c, *c.Outcome, "outcome", "In the end:", same)...)
	}
	return d
}

func (l length) differences(c debug.Comparison, differences debug.Differences, name, heading, ifNone string) (d Document) {
	t := &table.Table{Name: name, Columns: []table.Column{
		{Name: "round", DataOnly: true}, {Name: "what"}, {Name: "first", Title: c.Names[0]}, {Name: "second", Title: c.Names[1]},
	}}
	var round table.Cell
	if differences.Round > 0 && l == whole {
		round = table.Round(differences.Round)
	}
	for _, row := range differences.Rows {
		first, second := row.Values[0], row.Values[1]
		t.Add(round, table.Text(row.What), first.As(l.clip(first.String(), table.WidestCell)), second.As(l.clip(second.String(), table.WidestCell)))
	}
	if differences.Omitted > 0 {
		t.Add(round, table.Text(fmt.Sprintf("and %d more nodes", differences.Omitted)))
	}
	if len(t.Rows) > 0 {
		d = captionf("\n%s", heading)
		if differences.Round > 0 && c.CanJump {
			d[1].Target = &Target{Round: differences.Round}
		}
	} else if ifNone != "" {
		d.Addf("\n%s", ifNone)
	}
	return append(d, Of(t)...)
}

// Outcome has two lines: whether the network is connected, and which claims its whole run violates, once that is known.
func Outcome(v *debug.View) (d Document) {
	net := v.Run().Net
	size := words.Count(net.Len(), "node") + ", " + words.Count(net.Links(), "link")
	if net.Components > 1 {
		d.Add(Failing, fmt.Sprintf("%s, in %d parts", size, net.Components))
	} else {
		d.Add(Plain, size+", connected")
	}
	if v.End == nil {
		d.Add(Heading, "the verdicts are not known yet")
		return d
	}
	var violated []string
	for i, standing := range v.End.Ledger().Standings {
		if standing.Verdict == claims.Violated {
			violated = append(violated, v.Run().Claims[i].ID)
		}
	}
	if violated == nil {
		d.Add(Plain, "the run violates no claim")
	} else {
		d.Add(Failing, "violates "+strings.Join(violated, ", "))
	}
	return d
}
