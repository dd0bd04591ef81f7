package report

import (
	"math"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/timescale"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Sparkline draws a series with a character for each column of a scale. It is blank where there is no value, and dotted where that is not known yet.
func Sparkline(series debug.Series, scale timescale.Scale) []rune {
	bars := []rune("▁▂▃▄▅▆▇") // a full block would run into the row above
	line := make([]rune, scale.Width)
	for x, level := range series.Levels(scale, len(bars)-1) {
		switch {
		case level >= 0:
			line[x] = bars[level]
		case !series.Complete && x >= scale.ColumnOf(max(series.Through, 0)):
			line[x] = '┄'
		default:
			line[x] = ' '
		}
	}
	return line
}

// Span words a range, with a separator between its ends. It is empty if there is no value.
func Span(r debug.Range, separator string) string {
	if r.IsEmpty() {
		return ""
	}
	return numberCell(r.Low).String() + separator + numberCell(r.High).String()
}

func numberCell(value float64) table.Cell {
	const exactUpTo = 1 << 53
	switch {
	case math.IsNaN(value):
		return table.Cell{}
	case value == math.Trunc(value) && math.Abs(value) < exactUpTo:
		return table.Int(int64(value))
	}
	return table.Real(value)
}

// Tracks numbers the tracks, and draws them on the timeline's scale above a mark for the cursor.
func Tracks(tracks []debug.Track, run *engine.Run, cursor int64) Document {
	const width, indent = 60, "   "
	spans, _ := run.Activity()
	scale := timescale.New(run.Schedule, spans, width)
	var lines Document
	t := table.New("track", "expression", "value", "least", "greatest")
	drawn := false
	for i, track := range tracks {
		series := track.Series
		t.Add(table.Int(i+1), table.Text(track.Source), table.Text(track.Value), numberCell(series.Low), numberCell(series.High))
		switch source := words.Line(track.Source); {
		case track.Problem != nil:
			lines.Addf("%d: %s %s", i+1, source, track.Value)
		case series.IsEmpty():
			lines.Addf("%d: %s = %s, and is a number in no round", i+1, source, track.Value)
		default:
			lines.Addf("%d: %s = %s, and ranges from %s", i+1, source, track.Value, Span(series.Range, " to "))
			lines.AddLine(Line{Lead: indent, Text: strings.TrimRight(string(Sparkline(series, scale)), " "), InTable: true})
			drawn = true
		}
	}
	if label, x := "round "+words.Int(cursor), scale.ColumnOf(cursor); drawn && x > len(label) {
		lines.Addf("%s%*s ^", indent, x-1, label)
	} else if drawn {
		lines.Addf("%s%*s^ %s", indent, x, "", label)
	}
	if len(tracks) == 0 {
		lines.Addf("Nothing is tracked. track EXPR adds a number, as in track awake.")
	}
	return Worded(t, lines)
}
