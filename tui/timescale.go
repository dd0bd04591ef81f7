package tui

import (
	"math"
	"sort"

	"sinrdbg/internal/debug"
	"sinrdbg/tui/internal/ui"
)

// stretch is a piece of the time scale: the rounds after from, up to to, drawn from column start to column end.
type stretch struct {
	from, to   int64
	start, end float64
	// density is the events per execution of a busy stretch, and −1 otherwise.
	density   float64
	landmarks uint8
}

// timeScale maps rounds to columns. A busy stretch gets width in proportion to its executions;
// a silent or repeating one gets only the logarithm of its length.
type timeScale struct {
	stretches []stretch
	explored  int64
	width     int
}

func newTimeScale(v *debug.View, width int) timeScale {
	clock := v.Run().Schedule
	line := timeScale{explored: v.Explored, width: width, stretches: make([]stretch, 0, 2*len(v.Spans)+1)}
	busy := 0.0
	total := 0.0
	for _, span := range v.Spans {
		busy += float64(span.Executions)
	}
	add := func(to int64, weight, density float64, landmarks uint8) {
		from := line.last()
		if to > from {
			next := stretch{from: from, to: to, start: total, end: total + weight, density: density, landmarks: landmarks}
			line.stretches = append(line.stretches, next)
			total += weight
		}
	}
	rest := func(to int64) float64 {
		return math.Log2(1 + math.Max(float64(to-line.last()), 0)/float64(clock.StageAt(to).FrameRounds()))
	}
	for _, span := range v.Spans {
		add(span.From, rest(span.From), -1, 0)
		add(span.To, float64(span.Executions), float64(span.Events)/float64(span.Executions), span.Landmarks)
	}
	add(clock.Rounds, math.Max(rest(clock.Rounds), busy/10), -1, 0)
	for i := range line.stretches {
		line.stretches[i].start *= float64(width) / total
		line.stretches[i].end *= float64(width) / total
	}
	return line
}

func (t *timeScale) last() int64 {
	if len(t.stretches) == 0 {
		return 0
	}
	return t.stretches[len(t.stretches)-1].to
}

func (t *timeScale) columnOf(round int64) int {
	i := sort.Search(len(t.stretches)-1, func(i int) bool { return round <= t.stretches[i].to })
	s := t.stretches[i]
	return min(int(s.start+(s.end-s.start)*float64(round-s.from)/float64(s.to-s.from)), t.width-1)
}

func (t *timeScale) roundAt(column int) (int64, bool) {
	x := float64(column) + 0.5
	i := sort.Search(len(t.stretches), func(i int) bool { return x < t.stretches[i].end })
	if column < 0 || i == len(t.stretches) {
		return 0, false
	}
	s := t.stretches[i]
	return min(s.from+int64((x-s.start)/(s.end-s.start)*float64(s.to-s.from)), s.to), true
}

func (t *timeScale) draw(c *ui.Canvas) {
	bars := []rune("▁▂▃▄▅▆▇█")
	heights := make([]float64, t.width)
	tallest := 1e-9
	for _, s := range t.stretches {
		for x := int(s.start); s.density >= 0 && x < t.width && float64(x) < s.end; x++ {
			heights[x] += (s.density + 0.01) * (math.Min(s.end, float64(x+1)) - math.Max(s.start, float64(x)))
			tallest = math.Max(tallest, heights[x])
		}
	}
	for x, height := range heights {
		round, _ := t.roundAt(x)
		switch {
		case height > 0:
			c.Set(x, 0, bars[int(math.Sqrt(height/tallest)*float64(len(bars)-1))], ui.Muted)
		case round > t.explored:
			c.Set(x, 0, '┄', ui.Faint)
		default:
			c.Set(x, 0, '─', ui.Muted)
		}
	}
}
