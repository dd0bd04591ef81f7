package report

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Profile shows where a run's rounds and transmissions go.
func Profile(p debug.Profile) Document {
	var toGoal, all debug.Cost
	for _, row := range p.Procedures {
		toGoal, all = toGoal.Plus(row.ToGoal), all.Plus(row.ToGoal).Plus(row.AfterGoal)
	}
	hasSlots := slices.ContainsFunc(p.Procedures, func(row debug.ProcedureCost) bool { return row.Slot > 0 })
	t := (&table.Table{Columns: []table.Column{
		{Name: "procedure", Title: "procedure"}, {Name: "slot", Title: "slot", DataOnly: !hasSlots},
		{Name: "rounds", Title: "rounds"}, {Name: "share", Title: "of all"},
		{Name: "share_to_goal", Title: "to goal", DataOnly: !p.MeetsGoal},
		{Name: "busy_share", Title: "busy"}, {Name: "repeating_share", Title: "repeating"}, {Name: "silent_share", Title: "silent"},
		{Name: "transmissions", Title: "transmissions"}, {Name: "transmissions_share", Title: "of all"},
	}}).WithData("busy", "repeating", "silent", "rounds_to_goal", "rounds_after_goal", "transmissions_to_goal", "transmissions_after_goal")
	for _, row := range p.Procedures {
		own := row.ToGoal.Plus(row.AfterGoal)
		ofGoal := func(cell table.Cell) table.Cell {
			if !p.MeetsGoal {
				return table.Cell{}
			}
			return cell
		}
		t.Add(table.Text(row.Procedure), slotCell(row.Slot).As(fmt.Sprint(row.Slot)), table.Int(own.Rounds), share(own.Rounds, all.Rounds),
			ofGoal(share(row.ToGoal.Rounds, toGoal.Rounds)),
			share(own.Busy, own.Rounds), share(own.Repeating, own.Rounds), share(own.Silent(), own.Rounds),
			table.Int(own.Transmissions), share(own.Transmissions, all.Transmissions),
			table.Int(own.Busy), table.Int(own.Repeating), table.Int(own.Silent()),
			ofGoal(table.Int(row.ToGoal.Rounds)), ofGoal(table.Int(row.AfterGoal.Rounds)),
			ofGoal(table.Int(row.ToGoal.Transmissions)), ofGoal(table.Int(row.AfterGoal.Transmissions)))
	}
	d := captionf("The run has %s.", wordCost(all))
	if p.MeetsGoal && p.Goal > 0 {
		var after debug.Cost
		for _, row := range p.Procedures {
			after = after.Plus(row.AfterGoal)
		}
		most := slices.MaxFunc(p.Procedures, func(a, b debug.ProcedureCost) int { return cmp.Compare(a.ToGoal.Rounds, b.ToGoal.Rounds) })
		d = slices.Concat(d, captionf("To the goal: %s.", wordCost(toGoal)), captionf("After it: %s.", wordCost(after)))
		if !hasSlots {
			d = append(d, captionf("%s of the rounds to the goal go to %s.", share(most.ToGoal.Rounds, toGoal.Rounds), words.Line(most.Procedure))...)
		}
	}
	return append(d, Of(t)...)
}

func wordCost(c debug.Cost) string {
	if c.Rounds == 0 {
		return "no rounds"
	}
	return fmt.Sprintf("%s (%s busy, %s repeating, %s silent) and %s", words.Count(int(c.Rounds), "round"),
		share(c.Busy, c.Rounds), share(c.Repeating, c.Rounds), share(c.Silent(), c.Rounds), words.Count(int(c.Transmissions), "transmission"))
}

// share is a fraction, worded as a percentage that is 0 or 100 only if it is exactly that.
func share(part, whole int64) table.Cell {
	if whole == 0 {
		return table.Cell{}
	}
	fraction := float64(part) / float64(whole)
	text := fmt.Sprintf("%.1f%%", 100*fraction)
	switch {
	case part == 0 || part == whole:
		text = fmt.Sprintf("%.0f%%", 100*fraction)
	case text == "0.0%":
		text = "<0.1%"
	case text == "100.0%":
		text = ">99.9%"
	}
	return table.Real(fraction).As(text)
}

// Traffic has a row for each node, with its counts up to a round.
func Traffic(run *engine.Run, round int64, traffic []engine.Traffic) Document {
	t := table.New("node", "sent", "received", "lost")
	for node, counts := range traffic {
		t.Add(table.Node(run.Net.Labels[node]), table.Int(counts.Sent), table.Int(counts.Received), table.Int(counts.Lost))
	}
	return append(captionf("Transmissions, receptions and collisions up to round %s.", words.Int(round)), Of(t)...)
}
