package panes

import (
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/lanes"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// sequencePane charts the selected node, the election nearest to it, or the token nearest to it.
type sequencePane struct {
	list
	thread debug.Thread
}

func newSequencePane() env.Pane {
	p := &sequencePane{thread: debug.OfNode}
	p.source = p
	return p
}

func (p *sequencePane) Charted() debug.Thread { return p.thread }

func (p *sequencePane) Keys() []env.Binding {
	next := func(e *env.Env) {
		threads := debug.Threads(e.View.Run())
		p.thread = threads[(slices.Index(threads, p.thread)+1)%len(threads)]
		p.Manual = false
	}
	help := "Sequence: follow the selected node, the nearest election or the nearest token"
	return []env.Binding{{Group: env.PaneKeys, Keys: "I", Hint: "I subject", Help: help, Act: env.Does(next)}}
}

const (
	// leastSentenceWidth is the room that sentences need to stand beside the lanes, and not below them.
	leastSentenceWidth = 24
	// In a pane lower than tallChart, only the chosen row has its sentences in full. Unless
	// the pane is lower than lowChart too, that is the cursor's row until the user chooses another.
	tallChart, lowChart = 20, 10
)

// fittingChart has as many lanes as leave room for sentences, or else as many as fit at all.
func fittingChart(e *env.Env, width int) lanes.Chart {
	const most, fewest, comfortable = 12, 4, 40
	for count := min(most, len(e.Details.Sequence.Nodes)); ; count-- {
		chart := report.Chart(e.View.Cursor, e.Details.Sequence, count)
		if count <= 1 || chart.Empty != "" {
			return chart
		}
		spare := width - ui.Width(chart.Heading())
		if spare >= comfortable || spare >= 0 && count <= fewest {
			return chart
		}
	}
}

func (p *sequencePane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	if e.Details == nil || e.Details.Sequence == nil || e.Details.Sequence.Thread != p.thread {
		return ui.Sheet{Empty: "Looking…"}
	}
	chart := fittingChart(e, area.W)
	if chart.Empty != "" {
		return ui.Sheet{Empty: chart.Empty}
	}
	content := ui.Sheet{
		Title:  chart.Title,
		Head:   []string{e.Theme.Paint(ui.Strong, chart.Heading())},
		Count:  len(chart.Rows),
		Anchor: chart.Current,
		Row: func(i int) []string {
			isChosen := p.Manual && i == p.chosen() || !p.Manual && i == chart.Current && area.H >= lowChart
			return chartRow(e, chart, i, area.W, area.H >= tallChart || isChosen)
		},
		Enter: func(i int) { e.Jump(report.Target{Round: chart.Rows[i].Round, Node: chart.Rows[i].Node}) },
	}
	if area.W > 70 {
		content.Remark = lanes.Legend + " · Enter jumps"
	}
	return content
}

// chartRow gives a row's sentences in full, or else one line of the most important.
func chartRow(e *env.Env, chart lanes.Chart, i, width int, full bool) []string {
	t, row := e.Theme, chart.Rows[i]
	shade, leadShade := ui.Plain, ui.Muted
	switch {
	case row.Round > e.View.Round() || row.Fold:
		shade = ui.Muted
	case row.Round == e.View.Round():
		shade = ui.Accent
	}
	if i == chart.Current {
		leadShade = ui.Accent
	}
	arrows := strings.Split(chart.Arrows(i), "✗")
	for n := range arrows {
		arrows[n] = t.Paint(shade, arrows[n])
	}
	lead := t.Paint(leadShade, chart.Lead(i)) + strings.Join(arrows, t.Paint(ui.Bad, "✗")) + "  "
	room := width - ui.Width(lead)
	switch {
	case room >= leastSentenceWidth && !full:
		return []string{lead + t.Paint(shade, ui.Clip(row.Gist, room))}
	case !full:
		return []string{strings.TrimRight(lead, " "), "  " + t.Paint(shade, ui.Clip(row.Gist, width-2))}
	case room < leastSentenceWidth:
		return append([]string{strings.TrimRight(lead, " ")}, t.Hang("  ", shade, row.Text, width)...)
	}
	lines := ui.Wrap(row.Text, room)
	for n, line := range lines {
		lines[n] = lead + t.Paint(shade, line)
		lead = ui.Spaces(ui.Width(chart.Lead(i))) + t.Paint(ui.Muted, chart.Lifelines()) + "  "
	}
	return lines
}
