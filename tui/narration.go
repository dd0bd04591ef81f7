package tui

import (
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// narrationRows is the room under the panes for the narration, or for the status if there is one.
const narrationRows = 2

var skipKeys = map[debug.Unit]string{debug.ByTransmission: "t", debug.ByEvent: "e"}

// narration tells of the round in view. It keeps the last, since that costs a look at every change.
type narration struct {
	of *debug.View
	report.Narration
}

// sentences are those that the status has not said.
func (n *narration) sentences(e *env.Env) []string {
	if n.of != e.View {
		n.of = e.View
		n.Narration = report.Narrate(e.View.Cursor, e.View.Scene.Receptions)
	}
	return n.After(e.Status.Text)
}

// underStop is what fits in the rows that a stop leaves. It spends no row on the algorithm's line alone, or on part of a sentence.
func (n *narration) underStop(e *env.Env, width, rows int) []string {
	sentences := n.sentences(e)
	if len(sentences) == 0 || rows < narrationRows && len(ui.Wrap(sentences[0], width-2)) > rows {
		return nil
	}
	return n.lines(e, width, min(rows, narrationRows, len(ui.Wrap(strings.Join(sentences, " "), width-2))), "")
}

// lines has as many whole sentences as fit. Tail goes at the right of the last line; without one, the algorithm's line does.
func (n *narration) lines(e *env.Env, width, rows int, tail string) []string {
	sentences, room := n.sentences(e), width-2
	lines := ui.Wrap(strings.Join(sentences, " "), room)
	for len(lines) > rows && len(sentences) > 1 {
		sentences = sentences[:len(sentences)-1]
		lines = ui.Wrap(strings.Join(sentences, " "), room)
	}
	if key := skipKeys[n.Skip]; key != "" {
		hinted := ui.Wrap(fmt.Sprintf("%s (%s: next %s)", strings.Join(sentences, " "), key, n.Skip), room)
		if len(hinted) <= rows {
			lines = hinted
		}
	}
	lines = append(lines, make([]string, rows)...)[:rows]
	for i := range lines {
		lines[i] = " " + lines[i]
	}
	last := &lines[rows-1]
	source := e.Theme.Paint(ui.Muted, n.Source())
	switch {
	case tail != "":
		*last = ui.Fit(*last, width-ui.Width(tail)-2) + " " + tail
	case ui.Width(*last)+ui.Width(source)+3 <= width:
		*last += ui.AlignRight(source, width-1-ui.Width(*last))
	}
	return lines
}
