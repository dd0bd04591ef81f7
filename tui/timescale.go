package tui

import (
	"cmp"
	"math"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/timescale"
	"sinrdbg/tui/internal/ui"
)

// timeScale is the timeline's scale, with the round up to which the run is known.
type timeScale struct {
	timescale.Scale
	explored int64
}

func newTimeScale(v *debug.View, width int) timeScale {
	return timeScale{Scale: timescale.New(v.Run().Schedule, v.Spans, width), explored: v.Explored}
}

// draw shows how busy each column is, in grey unless the column has a tint.
func (t *timeScale) draw(c *ui.Canvas, tints map[int]ui.Ink) {
	bars := []rune("▁▂▃▄▅▆▇█")
	heights := make([]float64, t.Width)
	tallest := 1e-9
	for _, s := range t.Stretches {
		for x := int(s.Start); s.Density >= 0 && x < t.Width && float64(x) < s.End; x++ {
			heights[x] += (s.Density + 0.01) * (math.Min(s.End, float64(x+1)) - math.Max(s.Start, float64(x)))
			tallest = math.Max(tallest, heights[x])
		}
	}
	for x, height := range heights {
		round, _ := t.RoundAt(x)
		switch {
		case height > 0:
			c.Set(x, 0, bars[int(math.Sqrt(height/tallest)*float64(len(bars)-1))], cmp.Or(tints[x], ui.Muted))
		case round > t.explored:
			c.Set(x, 0, '┄', ui.Faint)
		default:
			c.Set(x, 0, '─', cmp.Or(tints[x], ui.Muted))
		}
	}
}
