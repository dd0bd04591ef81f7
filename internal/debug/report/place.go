package report

import (
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// PlaceWords words a round's place in the schedule, from the outside in.
func PlaceWords(clock *schedule.Schedule, round int64) []string {
	if round == 0 {
		return []string{"before the first round"}
	}
	place, position := clock.Locate(round)
	var parts []string
	if place.Stage.InEpochs {
		parts = []string{
			place.Stage.Name + " phase " + words.Int(place.Frame*clock.Z+position),
			fmt.Sprint("slot ", place.SlotNumber()),
			"epoch " + words.Int(place.Epoch),
		}
	}
	parts = append(parts, fmt.Sprintf("%s phase %s/%s", place.Part.Name, words.Int(place.Phase+1), words.Int(place.Part.Phases)))
	if clock.SingleRounds {
		return append(parts, fmt.Sprintf("step %d/%d", place.Step+1, place.Part.Steps))
	}
	return append(parts,
		fmt.Sprintf("execution %d/%d", place.Step+1, place.Part.Steps),
		fmt.Sprintf("position %s/%s", words.Int(position+1), words.Int(clock.Z)))
}

// Place words a round with its place in the schedule.
func Place(run *engine.Run, round int64) string {
	return fmt.Sprintf("round %s (%s)", words.Int(round), strings.Join(PlaceWords(run.Schedule, round), ", "))
}

// Given says what each node of a user's protocol starts with.
func Given(run *engine.Run) string {
	known := run.Info.Knowledge()
	for _, p := range run.Info.Parameters {
		known = append(known, fmt.Sprintf("%s = %v", p.Name, run.Parameters[p.Name]))
	}
	if run.Info.HasCoins {
		known = append(known, fmt.Sprint("coins from seed ", run.Seed))
	}
	return fmt.Sprintf("a node is given %s and %s", strings.Join(known[:len(known)-1], ", "), known[len(known)-1])
}

// Where places the cursor's round, with its events and transmissions.
func Where(s *debug.Session) Document {
	narration := strings.Join(Narrate(s.Cursor, s.Cursor.Channel().Receptions()).Sentences, " ")
	return briefAndWhole(func(l length) Document {
		var d Document
		t := table.New("round", "kind", "node", "text")
		add := func(tone Tone, indent, kind string, node sim.Label, text string) {
			d.Add(tone, indent+text)
			t.Add(table.Round(s.Cursor.Round()), table.Text(kind), table.Node(node), table.Text(text))
		}
		add(Plain, "", "place", 0, Place(s.Run(), s.Cursor.Round()))
		for _, event := range s.Events() {
			add(failingUnless(event.Kind != record.ClaimViolated), "  ", event.Kind.Name, event.Node, s.Describe(event))
		}
		for _, send := range s.Cursor.Channel().Sends {
			from := send.Message.From
			add(Plain, "  ", record.Transmitted.Name, from, fmt.Sprintf("%d sends %s", from, l.quote(send.Message.String())))
		}
		add(Plain, "", "narration", 0, narration)
		return Worded(t, d)
	})
}

// Stop says why a search stopped, with a line for each hit.
func Stop(s *debug.Session, hits []debug.Hit) string {
	var reasons []string
	for _, hit := range hits {
		if hit.Breakpoint == nil {
			claim := s.Claims()[hit.Event.Subject]
			reasons = append(reasons, fmt.Sprintf("%s is violated: %s", claim.ID, Evidence(claim)))
			continue
		}
		reason := fmt.Sprintf("breakpoint %d, %s", hit.Breakpoint.Saved.ID, trigger(s, hit))
		if len(hit.Others) > 0 {
			reason += fmt.Sprintf(" (and %d more in this round)", len(hit.Others))
		}
		reasons = append(reasons, reason)
	}
	return strings.Join(reasons, "\n")
}

func trigger(s *debug.Session, hit debug.Hit) string {
	switch b := hit.Breakpoint; {
	case b.Kind != nil:
		return b.Kind.Name + ": " + s.Describe(hit.Event) + citation(hit.Line)
	case b.Line != nil:
		return fmt.Sprintf("%d is at %s", hit.Event.Node, lineNumber(hit.Line))
	case b.Round != debug.NoRound:
		return "round " + words.Int(b.Round)
	case b.Watched != nil:
		return fmt.Sprintf("%s changed from %s to %s", words.Line(b.Watched.Source), hit.Before, hit.After)
	default:
		return words.Line(b.Condition.Source) + " became true"
	}
}
