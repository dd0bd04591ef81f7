package tui

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/words"
)

func header(e *env, width int) []string {
	t := e.theme
	v := e.view
	run := e.view.Run()
	round := t.paint(strong, "round "+words.Int(v.Round())) + t.paint(muted, " of "+words.Int(run.Schedule.Rounds))
	name := words.Line(v.Scenario.Name)
	isWhatIf := len(run.Interventions) > 0
	if isWhatIf {
		name = "branch " + v.RunName
	} else if v.RunName != debug.MainBranch {
		name = v.RunName
	}
	if len(run.AsPrinted) > 0 {
		round += "  " + t.paint(changed, "⚑ as printed")
	}
	nameWidth := min(max(width-widthOf(round)-22, 4), 26)
	if extra := widthOf(name) - nameWidth; extra > 0 && !isWhatIf && v.RunName != debug.MainBranch {
		// A changed run's name ends with its latest change.
		name = ansi.TruncateLeft(name, extra+1, "…")
	}
	name = strings.TrimRight(fit(name, nameWidth), " ")
	left := t.paint(badge, " "+name+" ") + " " + round
	facts := []string{run.Info.Name}
	if v.Pinned {
		left += " " + t.paint(cited, fmt.Sprintf(" slot %d pinned ", v.Slot+1))
	}
	facts = append(facts, t.paint(muted, sizes(run)))
	if v.Progress != nil {
		left += fmt.Sprintf("  %s %s", v.Progress.Name, t.paint(strong, words.Int(int64(v.Progress.Count))))
		left += t.paint(muted, "/"+words.Int(int64(run.Net.Len())))
	}
	headline := ""
	if v.Fault != nil {
		headline = t.paint(bad, "✗ fails in round "+words.Int(v.Fault.Round))
	} else if v.Headline != "" {
		headline = t.paint(changed, "■ "+v.Headline)
	}
	for _, fact := range facts {
		if widthOf(left)+widthOf(fact)+widthOf(headline)+5 <= width {
			left += "  " + fact
		}
	}
	second := clip(" "+placeLine(e, width-2), width-1)
	if remark := tempo(v); widthOf(second)+widthOf(remark)+3 <= width {
		second = spread(second, t.paint(outside, remark), width-1)
	}
	return []string{spread(left, headline, width-1), second}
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
func placeLine(e *env, width int) string {
	clock := e.view.Run().Schedule
	text := strings.Join(report.PlaceWords(clock, e.view.Round()), " › ")
	shorten := func(long, short string) {
		if widthOf(text) > width {
			text = strings.ReplaceAll(text, long, short)
		}
	}
	shorten("execution", "exec")
	shorten("position", "pos")
	place, _ := clock.Locate(e.view.Round())
	for name := place.Part.Name; strings.Contains(name, "-"); {
		_, shorter, _ := strings.Cut(name, "-")
		shorten(name, shorter)
		name = shorter
	}
	shorten(" › ", "›")
	shorten(" phase ", " ")
	return strings.ReplaceAll(text, "›", e.theme.paint(muted, "›"))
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
