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
	return []string{firstLine(e, width-1), secondLine(e, width)}
}

// firstLine leaves out what does not fit, since the stub of a number or of a sentence says nothing.
func firstLine(e *env.Env, width int) string {
	const shortestName, longestName, shortestClipped = 10, 26, 30
	t, v, run := e.Theme, e.View, e.View.Run()
	round, total := " "+t.Paint(ui.Strong, "round "+words.Int(v.Round())), t.Paint(ui.Muted, " of "+words.Int(run.Schedule.Rounds))
	var flags, progress, news string
	if len(run.AsPrinted) > 0 {
		flags += "  " + t.Paint(ui.Caution, "⚑ as printed")
	}
	if v.Pinned {
		flags += " " + t.Paint(ui.Chosen, fmt.Sprintf(" slot %d pinned ", v.Slot+1))
	}
	if v.Progress != nil {
		progress = fmt.Sprintf("  %s %s", v.Progress.Name, t.Paint(ui.Strong, words.Int(int64(v.Progress.Count))))
		progress += t.Paint(ui.Muted, "/"+words.Int(int64(run.Net.Len())))
	}
	if v.Fault != nil {
		news = "  " + t.Paint(ui.Bad, "✗ fails in round "+words.Int(v.Fault.Round))
	}
	nameRoom := func() int { return width - ui.Width(round+total+flags+progress+news) - 2 }
	for _, lesser := range []*string{&total, &progress} {
		if nameRoom() < ui.Width(runName(v, shortestName)) {
			*lesser = ""
		}
	}
	left := t.Paint(ui.Badge, " "+runName(v, min(max(nameRoom(), 4), longestName))+" ") + round + total + flags + progress
	if room := width - ui.Width(left); news == "" && v.Headline != "" {
		headline := "  " + t.Paint(ui.Muted, "│ ") + t.Paint(ui.Strong, v.Headline)
		if room >= min(ui.Width(headline), shortestClipped) {
			news = ui.Clip(headline, room)
		}
	}
	for _, fact := range runFacts(e) {
		if ui.Width(left+fact+news)+2 <= width {
			left += "  " + fact
		}
	}
	return ui.Clip(left+ui.AlignRight(news, width-ui.Width(left)), width)
}

// runName names the scenario, or the run if that is not the main one, in at most so many columns.
func runName(v *debug.View, width int) string {
	switch {
	case len(v.Run().Interventions) > 0:
		return ui.Clip("branch "+v.RunName, width)
	case v.RunName == debug.MainBranch:
		return ui.Clip(words.Line(v.Scenario.Name), width)
	case ui.Width(v.RunName) > width:
		// A changed run's name ends with its latest change.
		return ansi.TruncateLeft(v.RunName, ui.Width(v.RunName)-width+1, "…")
	}
	return v.RunName
}

func runFacts(e *env.Env) []string {
	run := e.View.Run()
	facts := []string{run.Info.Name}
	if run.Info.HasCoins {
		facts = append(facts, e.Theme.Paint(ui.Muted, fmt.Sprint("seed ", run.Seed)))
	}
	if e.View.Progress == nil {
		facts = append(facts, e.Theme.Paint(ui.Muted, words.Count(run.Net.Len(), "node")))
	}
	return facts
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
