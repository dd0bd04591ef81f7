package tui

import (
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/draw/lanes"
)

// sequencePane charts the selected node, the election nearest to it, or the token nearest to it.
type sequencePane struct {
	list
	thread debug.Thread
}

func newSequencePane() pane {
	p := &sequencePane{thread: debug.OfNode}
	p.source = p
	return p
}

func (p *sequencePane) keys() []binding {
	next := func(e *env) {
		threads := debug.Threads(e.view.Run())
		p.thread = threads[(slices.Index(threads, p.thread)+1)%len(threads)]
		p.manual = false
	}
	help := "Sequence: follow the selected node, the nearest election or the nearest token"
	return []binding{{group: paneKeys, keys: "I", hint: "I subject", help: help, act: does(next)}}
}

// chartedThread is what the Sequence pane follows, or none if that pane is behind another.
func (w *workspace) chartedThread() debug.Thread {
	for _, r := range w.layout().regions {
		if p, inFront := r.front().pane.(*sequencePane); inFront {
			return p.thread
		}
	}
	return debug.NoThread
}

const (
	// leastSentenceWidth is the room that sentences need to stand beside the lanes, and not below them.
	leastSentenceWidth = 24
	// In a pane lower than tallChart, only the chosen row has its sentences in full. Unless
	// the pane is lower than lowChart too, that is the cursor's row until the user chooses another.
	tallChart, lowChart = 20, 10
)

// fittingChart has as many lanes as leave room for sentences, or else as many as fit at all.
func fittingChart(e *env, width int) lanes.Chart {
	const most, fewest, comfortable = 12, 4, 40
	for count := min(most, len(e.details.Sequence.Nodes)); ; count-- {
		chart := report.Chart(e.view.Cursor, e.details.Sequence, count)
		if count <= 1 || chart.Empty != "" {
			return chart
		}
		spare := width - widthOf(chart.Heading())
		if spare >= comfortable || spare >= 0 && count <= fewest {
			return chart
		}
	}
}

func (p *sequencePane) sheet(e *env, area rect) sheet {
	if e.details == nil || e.details.Sequence == nil || e.details.Sequence.Thread != p.thread {
		return sheet{empty: "Looking…"}
	}
	chart := fittingChart(e, area.w)
	if chart.Empty != "" {
		return sheet{empty: chart.Empty}
	}
	content := sheet{
		title:  chart.Title,
		head:   []string{e.theme.paint(strong, chart.Heading())},
		count:  len(chart.Rows),
		anchor: chart.Current,
		row: func(i int) []string {
			isChosen := p.manual && i == p.cursor || !p.manual && i == chart.Current && area.h >= lowChart
			return chartRow(e, chart, i, area.w, area.h >= tallChart || isChosen)
		},
		enter: func(i int) { e.jump(report.Target{Round: chart.Rows[i].Round, Node: chart.Rows[i].Node}) },
	}
	if area.w > 70 {
		content.remark = lanes.Legend + " · Enter jumps"
	}
	return content
}

// chartRow gives a row's sentences in full, or else one line of the most important.
func chartRow(e *env, chart lanes.Chart, i, width int, full bool) []string {
	t, row := e.theme, chart.Rows[i]
	shade, leadShade := plain, muted
	switch {
	case row.Round > e.view.Round() || row.Fold:
		shade = muted
	case row.Round == e.view.Round():
		shade = changed
	}
	if i == chart.Current {
		leadShade = changed
	}
	arrows := strings.Split(chart.Arrows(i), "✗")
	for n := range arrows {
		arrows[n] = t.paint(shade, arrows[n])
	}
	lead := t.paint(leadShade, chart.Lead(i)) + strings.Join(arrows, t.paint(bad, "✗")) + "  "
	room := width - widthOf(lead)
	switch {
	case room >= leastSentenceWidth && !full:
		return []string{lead + t.paint(shade, clip(row.Gist, room))}
	case !full:
		return []string{strings.TrimRight(lead, " "), "  " + t.paint(shade, clip(row.Gist, width-2))}
	case room < leastSentenceWidth:
		return append([]string{strings.TrimRight(lead, " ")}, t.hang("  ", shade, row.Text, width)...)
	}
	lines := wrap(row.Text, room)
	for n, line := range lines {
		lines[n] = lead + t.paint(shade, line)
		lead = spaces(widthOf(chart.Lead(i))) + t.paint(muted, chart.Lifelines()) + "  "
	}
	return lines
}
