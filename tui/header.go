package tui

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

func header(e *env.Env, width int) []string {
	t := e.Theme
	v := e.View
	run := e.View.Run()
	round := t.Paint(ui.Strong, "round "+words.Int(v.Round())) + t.Paint(ui.Muted, " of "+words.Int(run.Schedule.Rounds))
	name := words.Line(v.Scenario.Name)
	isWhatIf := len(run.Interventions) > 0
	if isWhatIf {
		name = "branch " + v.RunName
	} else if v.RunName != debug.MainBranch {
		name = v.RunName
	}
	if len(run.AsPrinted) > 0 {
		round += "  " + t.Paint(ui.Changed, "⚑ as printed")
	}
	nameWidth := min(max(width-ui.Width(round)-22, 4), 26)
	if extra := ui.Width(name) - nameWidth; extra > 0 && !isWhatIf && v.RunName != debug.MainBranch {
		// A changed run's name ends with its latest change.
		name = ansi.TruncateLeft(name, extra+1, "…")
	}
	name = strings.TrimRight(ui.Fit(name, nameWidth), " ")
	left := t.Paint(ui.Badge, " "+name+" ") + " " + round
	facts := []string{run.Info.Name}
	if v.Pinned {
		left += " " + t.Paint(ui.Cited, fmt.Sprintf(" slot %d pinned ", v.Slot+1))
	}
	facts = append(facts, t.Paint(ui.Muted, sizes(run)))
	if v.Progress != nil {
		left += fmt.Sprintf("  %s %s", v.Progress.Name, t.Paint(ui.Strong, words.Int(int64(v.Progress.Count))))
		left += t.Paint(ui.Muted, "/"+words.Int(int64(run.Net.Len())))
	}
	headline := ""
	if v.Fault != nil {
		headline = t.Paint(ui.Bad, "✗ fails in round "+words.Int(v.Fault.Round))
	} else if v.Headline != "" {
		headline = t.Paint(ui.Changed, "■ "+v.Headline)
	}
	for _, fact := range facts {
		if ui.Width(left)+ui.Width(fact)+ui.Width(headline)+5 <= width {
			left += "  " + fact
		}
	}
	second := ui.Clip(" "+placeLine(e, width-2), width-1)
	if remark := tempo(v); ui.Width(second)+ui.Width(remark)+3 <= width {
		second = ui.Spread(second, t.Paint(ui.Outside, remark), width-1)
	}
	return []string{ui.Spread(left, headline, width-1), second}
}

// sizes has z only if there is a family, and the seed only if there are coins.
func sizes(run *engine.Run) string {
	text := fmt.Sprint("n=", run.Net.Len())
	if !run.Family.IsNone() {
		text += fmt.Sprint(" z=", run.Schedule.Z)
	}
	if run.Info.HasCoins {
		text += fmt.Sprint(" seed=", run.Seed)
	}
	return text
}

// placeLine says where the round is in the schedule. To fit, it shortens words and keeps the numbers.
func placeLine(e *env.Env, width int) string {
	clock := e.View.Run().Schedule
	text := strings.Join(report.PlaceWords(clock, e.View.Round()), " › ")
	shorten := func(long, short string) {
		if ui.Width(text) > width {
			text = strings.ReplaceAll(text, long, short)
		}
	}
	shorten("execution", "exec")
	shorten("position", "pos")
	place, _ := clock.Locate(e.View.Round())
	for name := place.Part.Name; strings.Contains(name, "-"); {
		_, shorter, _ := strings.Cut(name, "-")
		shorten(name, shorter)
		name = shorter
	}
	shorten(" › ", "›")
	shorten(" phase ", " ")
	return strings.ReplaceAll(text, "›", e.Theme.Paint(ui.Muted, "›"))
}

// tempo says whether the slot that owns the current round is repeating a phase or has no nodes.
func tempo(v *debug.View) string {
	place, _ := v.Run().Schedule.Locate(v.Round())
	if place.Stage != v.Stage() || v.Round() == 0 {
		return ""
	}
	if _, repeating := v.Repeating(place.Slot); repeating {
		return "×" + words.Count(int(place.Part.Phases-place.Phase), "repeat") + " left"
	}
	if len(v.Members(place.Slot)) == 0 && v.Stage().InEpochs {
		return "slot is empty"
	}
	return ""
}
