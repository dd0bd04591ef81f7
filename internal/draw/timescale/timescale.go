// Package timescale is the scale that the timeline and the tracks share.
package timescale

import (
	"math"
	"slices"
	"sort"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
)

// Stretch is a piece of the scale: the rounds after From, up to To, drawn from column Start to column End.
type Stretch struct {
	From, To   int64
	Start, End float64
	// Density is the events per execution of a busy stretch, and −1 otherwise.
	Density   float64
	Landmarks uint8
}

// Scale maps rounds to columns. A busy stretch gets width in proportion to its executions;
// a silent or repeating one gets only the logarithm of its length.
type Scale struct {
	Stretches []Stretch
	Width     int
}

// New fits a run with these busy spans into some columns.
func New(clock *schedule.Schedule, spans []engine.Span, width int) Scale {
	line := Scale{Width: width, Stretches: make([]Stretch, 0, 2*len(spans)+1)}
	busy := 0.0
	total := 0.0
	for _, span := range spans {
		busy += float64(span.Executions)
	}
	add := func(to int64, weight, density float64, landmarks uint8) {
		from := line.last()
		if to > from {
			next := Stretch{From: from, To: to, Start: total, End: total + weight, Density: density, Landmarks: landmarks}
			line.Stretches = append(line.Stretches, next)
			total += weight
		}
	}
	rest := func(to int64) float64 {
		return math.Log2(1 + math.Max(float64(to-line.last()), 0)/float64(clock.StageAt(to).FrameRounds()))
	}
	for _, span := range spans {
		add(span.From, rest(span.From), -1, 0)
		add(span.To, float64(span.Executions), float64(span.Events)/float64(span.Executions), span.Landmarks)
	}
	add(clock.Rounds, math.Max(rest(clock.Rounds), busy/10), -1, 0)
	for i := range line.Stretches {
		line.Stretches[i].Start *= float64(width) / total
		line.Stretches[i].End *= float64(width) / total
	}
	return line
}

func (t *Scale) last() int64 {
	if len(t.Stretches) == 0 {
		return 0
	}
	return t.Stretches[len(t.Stretches)-1].To
}

// ColumnOf is the column in which a round is drawn.
func (t *Scale) ColumnOf(round int64) int {
	i := sort.Search(len(t.Stretches)-1, func(i int) bool { return round <= t.Stretches[i].To })
	s := t.Stretches[i]
	return min(int(s.Start+(s.End-s.Start)*float64(round-s.From)/float64(s.To-s.From)), t.Width-1)
}

// LandmarkColumns lists, in order, the columns that have the landmark with this bit.
func (t *Scale) LandmarkColumns(bit int) (columns []int) {
	for _, s := range t.Stretches {
		if s.Landmarks>>bit&1 == 1 {
			columns = append(columns, t.ColumnOf(s.To))
		}
	}
	return slices.Compact(columns)
}

// RoundAt is the round in the middle of a column, if the scale has that column.
func (t *Scale) RoundAt(column int) (int64, bool) {
	x := float64(column) + 0.5
	i := sort.Search(len(t.Stretches), func(i int) bool { return x < t.Stretches[i].End })
	if column < 0 || i == len(t.Stretches) {
		return 0, false
	}
	s := t.Stretches[i]
	return min(s.From+int64((x-s.Start)/(s.End-s.Start)*float64(s.To-s.From)), s.To), true
}
