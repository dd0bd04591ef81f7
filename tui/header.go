package tui

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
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
		round += "  " + t.Paint(ui.Caution, "⚑ as printed")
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
		left += " " + t.Paint(ui.Chosen, fmt.Sprintf(" slot %d pinned ", v.Slot+1))
	}
	if run.Info.HasCoins {
		facts = append(facts, t.Paint(ui.Muted, fmt.Sprint("seed ", run.Seed)))
	}
	if v.Progress == nil {
		facts = append(facts, t.Paint(ui.Muted, words.Count(run.Net.Len(), "node")))
	} else {
		left += fmt.Sprintf("  %s %s", v.Progress.Name, t.Paint(ui.Strong, words.Int(int64(v.Progress.Count))))
		left += t.Paint(ui.Muted, "/"+words.Int(int64(run.Net.Len())))
	}
	headline := ""
	if v.Fault != nil {
		headline = t.Paint(ui.Bad, "✗ fails in round "+words.Int(v.Fault.Round))
	} else if v.Headline != "" {
		headline = t.Paint(ui.Strong, "■ "+v.Headline)
	}
	for _, fact := range facts {
		if ui.Width(left)+ui.Width(fact)+ui.Width(headline)+5 <= width {
			left += "  " + fact
		}
	}
	return []string{ui.Spread(left, headline, width-1), secondLine(e, width)}
}

// marginsFitHeader reports whether the margins fit beside the place. If not, the timeline shows them.
func marginsFitHeader(e *env.Env, width int) bool {
	room := width - ui.Width(margins(e)) - 3
	return ui.Width(placeLine(e, room)) <= room
}

// secondLine has the place on the left and the margins on the right.
func secondLine(e *env.Env, screenWidth int) string {
	width, right := screenWidth-1, ""
	if marginsFitHeader(e, screenWidth) {
		right = margins(e)
	}
	room := width - ui.Width(right) - min(ui.Width(right), 1)
	place := ui.Clip(" "+placeLine(e, room-1), room)
	if remark := tempo(e.View); remark != "" && ui.Width(place+remark+right)+4 <= width {
		right = strings.TrimRight(e.Theme.Paint(ui.Outside, remark)+"  "+right, " ")
	}
	return place + ui.AlignRight(right, width-ui.Width(place))
}

// margins gives each value with its bound, as in "Inv₂ ✓ 2/45". It names the slot if that is not the one in view.
func margins(e *env.Env) string {
	var parts []string
	for i, m := range e.View.Margins {
		if i == 0 && m.Slot != e.View.Slot && m.Place.Stage.InEpochs {
			parts = append(parts, e.Theme.Paint(ui.Muted, fmt.Sprint("slot ", m.Place.SlotNumber(), ":")))
		}
		glyph := e.Theme.Paint(env.VerdictInks[m.Verdict], env.VerdictGlyphs[m.Verdict])
		parts = append(parts, e.Theme.Paint(ui.Muted, m.Name)+" "+glyph+" "+report.Fraction(m.Value, m.Bound))
	}
	return strings.Join(parts, "  ")
}

// placeLine says where the round is in the schedule. To fit, it shortens words and keeps the numbers.
func placeLine(e *env.Env, width int) string {
	clock := e.View.Run().Schedule
	place, _ := clock.Locate(e.View.Round())
	parts := report.PlaceWords(clock, e.View.Round())
	if place.Stage.InEpochs && e.View.Round() > 0 {
		// The stage's own phase follows from the round, and would be taken for the procedure's.
		parts = parts[1:]
	}
	text := strings.Join(parts, " › ")
	shorten := func(long, short string) {
		if ui.Width(text) > width {
			text = strings.ReplaceAll(text, long, short)
		}
	}
	shorten("execution", "exec")
	shorten("position", "pos")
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
		return words.Count(int(place.Part.Phases-place.Phase), "repeat") + " left"
	}
	if len(v.Members(place.Slot)) == 0 && v.Stage().InEpochs {
		return "slot is empty"
	}
	return ""
}
