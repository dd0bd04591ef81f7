package tui

import (
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
)

// narrationRows is the room under the panes for the narration, or for the status if there is one.
const narrationRows = 2

var skipKeys = map[debug.Unit]string{debug.ByTransmission: "t", debug.ByEvent: "e"}

// narration tells of the round in view. It keeps the last, since that costs a look at every change.
type narration struct {
	of *debug.View
	report.Narration
}

// lines has as many whole sentences as fit. Tail goes at the right of the last line; without one, the algorithm's line does.
func (n *narration) lines(e *env, width, rows int, tail string) []string {
	if n.of != e.view {
		n.of = e.view
		n.Narration = report.Narrate(e.view.Cursor, e.view.Scene.Receptions)
	}
	sentences, room := n.Sentences, width-2
	lines := wrap(strings.Join(sentences, " "), room)
	for len(lines) > rows && len(sentences) > 1 {
		sentences = sentences[:len(sentences)-1]
		lines = wrap(strings.Join(sentences, " "), room)
	}
	if key := skipKeys[n.Skip]; key != "" {
		hinted := wrap(fmt.Sprintf("%s (%s: next %s)", strings.Join(sentences, " "), key, n.Skip), room)
		if len(hinted) <= rows {
			lines = hinted
		}
	}
	lines = append(lines, make([]string, rows)...)[:rows]
	for i := range lines {
		lines[i] = " " + lines[i]
	}
	last := &lines[rows-1]
	source := e.theme.paint(muted, n.Source())
	switch {
	case tail != "":
		*last = fit(*last, width-widthOf(tail)-2) + " " + tail
	case widthOf(*last)+widthOf(source)+3 <= width:
		*last += alignRight(source, width-1-widthOf(*last))
	}
	return lines
}
