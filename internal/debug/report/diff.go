package report

import (
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/words"
)

// Comparison says where two runs part, and what differs.
func Comparison(c debug.Comparison) (d Document) {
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
	d.addDifferences(c, c.Settings, "What was changed:", "")
	for _, at := range c.At {
		when := "In round " + words.Int(at.Round)
		if !c.LinedUp {
			when = "At the end of that execution"
		}
		d.addDifferences(c, at, when+":", when+" no variable or verdict differs.")
	}
	if c.Outcome != nil {
		d.addDifferences(c, *c.Outcome, "In the end:", "In the end they have the same length, goal round, verdicts and results at each node.")
	}
	return d
}

func (d *Document) addDifferences(c debug.Comparison, differences debug.Differences, heading, ifNone string) {
	var rows []Row
	for _, row := range differences.Rows {
		rows = append(rows, Cells(row.What, words.Clip(row.Values[0], words.WidestCell), words.Clip(row.Values[1], words.WidestCell)))
	}
	if differences.Omitted > 0 {
		rows = append(rows, Cells(fmt.Sprintf("and %d more nodes", differences.Omitted)))
	}
	if len(rows) == 0 && ifNone == "" {
		return
	}
	if len(rows) == 0 {
		d.Addf("\n%s", ifNone)
		return
	}
	d.Addf("\n%s", heading)
	if differences.Round > 0 && c.CanJump {
		(*d)[len(*d)-1].Target = &Target{Round: differences.Round}
	}
	d.AddTable([]string{"", c.Names[0], c.Names[1]}, rows)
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
