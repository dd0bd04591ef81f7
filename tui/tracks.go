package tui

import (
	"context"
	"fmt"
	"slices"
	"time"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/ui"
)

// trackTurn is how long a track is worked on before the screen first shows how far it has come.
const trackTurn = 500 * time.Millisecond

// extendTracks is the background job for tracks that are not complete.
func (w *worker) extendTracks(ctx context.Context) (o outcome) {
	w.interpreter.ExtendTracks(ctx, trackTurn)
	if view := w.interpreter.View(ctx); ctx.Err() == nil {
		o.view = view
	}
	return o
}

func hasDueTracks(v *debug.View) bool { return slices.ContainsFunc(v.Tracks, debug.Track.IsDue) }

// trackLines are the rows under the timeline. A track whose name does not fit beside it gets a caption, while there are rows to spare.
func (m *model) trackLines() []string {
	size := ui.Rect{W: m.width, H: m.height}
	tracks, most := m.Env.View.Tracks, (m.height-smallestHeight)/3
	if len(tracks) == 0 || most <= 0 || m.tooSmall() {
		return nil
	}
	if m.tracks.view == m.Env.View && m.tracks.theme == m.Theme && m.tracks.size == size {
		return m.tracks.lines
	}
	shown := tracks
	if len(tracks) > most {
		shown = tracks[:max(most-1, 1)]
	}
	var lines []string
	scale, spare := newTimeScale(m.Env.View, m.width-summaryWidth-2), most-len(tracks)
	for _, track := range shown {
		label, isWhole := m.trackLabel(track, summaryWidth-1)
		row := " " + m.trackRow(track, scale)
		if !isWhole && spare > 0 {
			spare--
			label, _ = m.trackLabel(track, m.width-4)
			lines = append(lines, row, " "+m.Theme.Paint(ui.Muted, "↑ ")+label)
		} else {
			lines = append(lines, row+" "+label)
		}
	}
	if hidden := len(tracks) - len(shown); hidden > 0 && len(lines) < most {
		lines = append(lines, " "+m.Theme.Paint(ui.Muted, ui.Clip(fmt.Sprintf("and %d more, which :track shows", hidden), m.width-2)))
	}
	m.tracks = drawnDisplays{view: m.Env.View, theme: m.Theme, size: size, lines: lines}
	return lines
}

func (m *model) trackRow(track debug.Track, scale timeScale) string {
	if track.Problem != nil {
		return m.Theme.Paint(ui.Muted, ui.Fit(words.Line(track.Problem.Error()), scale.Width))
	}
	c, cursor := ui.NewCanvas(scale.Width, 1), scale.ColumnOf(m.Env.View.Round())
	for x, glyph := range report.Sparkline(track.Series, scale.Scale) {
		switch {
		case x == cursor:
			c.Set(x, 0, glyph, ui.Accent)
		case glyph == '┄':
			c.Set(x, 0, glyph, ui.Faint)
		default:
			c.Set(x, 0, glyph, ui.Dim)
		}
	}
	return ui.Fit(c.Lines(m.Theme)[0], scale.Width)
}

// trackLabel fits a track's name, value and range into some room. The name gives way first, and then the range.
// It is whole only if it would be with any value as wide as the range's ends, so that the rows hold still while the user steps.
func (m *model) trackLabel(track debug.Track, room int) (label string, isWhole bool) {
	const leastName = 4
	name, value, span := beginning(words.Line(track.Source), room), beginning(track.Value, room), report.Span(track.Series.Range, "…")
	if track.Problem != nil {
		return m.Theme.Paint(ui.Muted, ui.Clip(name, room)), true
	}
	if span != "" {
		span = " (" + span + ")"
	}
	widest := max(ui.Width(value), len(report.Span(track.Series.Range, ""))-1)
	if value == "true" {
		widest = len("false")
	}
	isWhole = ui.Width(name)+1+widest+ui.Width(span) <= room
	if leastName+1+ui.Width(value+span) > room {
		span = ""
	}
	name = ui.Clip(name, max(room-1-ui.Width(value+span), leastName))
	return ui.Clip(name+" "+m.Theme.Paint(ui.Strong, value)+m.Theme.Paint(ui.Muted, span), room), isWhole
}
