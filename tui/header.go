package tui

import (
	"fmt"
	"strings"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

func (m *model) header() []string {
	t, v, run := m.theme, m.view, m.view.Run()
	round := t.paint(strong, "round "+words.Int(v.Round())) + t.paint(muted, " of "+words.Int(run.Schedule.Rounds))
	name := words.Line(v.Scenario.Name)
	if v.Branch.Parent != nil {
		name = "branch " + v.Branch.Name
	}
	left := t.paint(badge, " "+strings.TrimRight(fit(name, min(max(m.width-widthOf(round)-22, 4), 26)), " ")+" ") + " " + round
	facts := []string{run.Info.Name}
	if len(run.AsPrinted) > 0 {
		facts = []string{t.paint(changed, "⚑ as printed"), run.Info.Name}
	}
	facts = append(facts, t.paint(muted, fmt.Sprintf("n=%d z=%d", run.Net.Len(), run.Schedule.Z)))
	headline := ""
	if v.Headline != "" {
		headline = t.paint(changed, "■ "+v.Headline)
	}
	for _, fact := range facts {
		if widthOf(left)+widthOf(fact)+widthOf(headline)+5 <= m.width {
			left += "  " + fact
		}
	}
	return []string{spread(left, headline, m.width-1), spread(" "+m.place(), t.paint(outside, m.tempo()), m.width-1)}
}

var abbreviations = [][2]string{{"execution", "exec"}, {"position", "pos"}, {"Backbone-", ""}, {"Token-Passing-", ""}, {"Tree-", ""}, {" › ", "›"}, {" phase ", " "}}

// place shortens words before it drops any number.
func (m *model) place() string {
	place := strings.Join(report.PlaceWords(m.view.Run().Schedule, m.view.Round()), " › ")
	for _, short := range abbreviations {
		if widthOf(place) > m.width-2 {
			place = strings.ReplaceAll(place, short[0], short[1])
		}
	}
	return strings.ReplaceAll(place, "›", m.theme.paint(muted, "›"))
}

// tempo says whether the round's own slot is doing anything new.
func (m *model) tempo() string {
	v := m.view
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
