package debug

import (
	"math"
	"slices"
	"sort"

	"sinrdbg/internal/draw/timescale"
)

// mostPieces bounds a series, however long the run and however often the number changes.
const mostPieces = 1 << 14

// Range is the least and the greatest of some values. Both are NaN if there are none.
type Range struct{ Low, High float64 }

func rangeOf(value float64) Range { return Range{value, value} }

// IsEmpty reports whether there was no value.
func (r Range) IsEmpty() bool { return math.IsNaN(r.Low) }

func (r Range) with(other Range) Range {
	switch {
	case r.IsEmpty():
		return other
	case other.IsEmpty():
		return r
	}
	return Range{min(r.Low, other.Low), max(r.High, other.High)}
}

// piece has the range of the values in the rounds first to last. From then until the next piece, the value is after.
type piece struct {
	first, last int64
	Range
	after float64
}

// Series is a number over a run. NaN stands for the lack of a value.
type Series struct {
	// Through is the round up to which it is known, or −1. Range covers those rounds.
	Through int64
	Range
	Complete bool

	pieces []piece
	// changes counts the times that the value has changed.
	changes int64
	// grain is the most rounds that a piece may be widened to. It doubles whenever there are too many pieces.
	grain int64
	// skipped ends the latest repeats that were passed over. They take on every value up to the round periodEnd.
	skipped, periodEnd int64
	// turns counts those that it has had in the background, and failure is what ended the last one, if anything did.
	turns   int
	failure error
}

func newSeries() *Series { return &Series{Through: -1, Range: rangeOf(math.NaN())} }

func (s *Series) clone() Series {
	copied := *s
	copied.pieces = slices.Clone(s.pieces)
	return copied
}

// note takes the value from a round on.
func (s *Series) note(round int64, value float64) {
	s.Through = round
	if n := len(s.pieces); n > 0 && math.Float64bits(s.pieces[n-1].after) == math.Float64bits(value) {
		return
	}
	s.Range, s.changes = s.with(rangeOf(value)), s.changes+1
	if round <= s.periodEnd && s.skipped > 0 {
		repeats := &s.pieces[sort.Search(len(s.pieces), func(i int) bool { return s.pieces[i].last >= s.skipped })]
		repeats.Range = repeats.with(rangeOf(value))
	}
	s.add(piece{first: round, last: round, Range: rangeOf(value), after: value})
}

// skip takes repeats that were passed over.
func (s *Series) skip(from, to, period int64) {
	value := s.pieces[len(s.pieces)-1].after
	s.Through, s.skipped, s.periodEnd = to, to, to+period
	s.add(piece{first: from + 1, last: to, Range: rangeOf(value), after: value})
}

func (s *Series) add(next piece) {
	s.pieces = appendPiece(s.pieces, next, s.grain)
	for len(s.pieces) > mostPieces {
		s.grain = max(2*s.grain, 2)
		merged := s.pieces[:0]
		for _, p := range s.pieces {
			merged = appendPiece(merged, p, s.grain)
		}
		s.pieces = merged
	}
}

func appendPiece(pieces []piece, next piece, grain int64) []piece {
	if len(pieces) == 0 || next.last-pieces[len(pieces)-1].first >= grain {
		return append(pieces, next)
	}
	p := &pieces[len(pieces)-1]
	p.last, p.Range, p.after = next.last, p.with(next.Range), next.after
	return pieces
}

// columns gives the range of the values in each column of a scale.
func (s *Series) columns(scale timescale.Scale) []Range {
	columns := slices.Repeat([]Range{rangeOf(math.NaN())}, scale.Width)
	cover := func(from, to int, values Range) {
		for x := from; x <= to; x++ {
			columns[x] = columns[x].with(values)
		}
	}
	for i, p := range s.pieces {
		last, end := scale.ColumnOf(p.last), scale.ColumnOf(s.Through)
		if i+1 < len(s.pieces) {
			// Where a round is wider than a column, the value holds up to the next one's column.
			next := s.pieces[i+1].first
			end = max(scale.ColumnOf(next-1), scale.ColumnOf(next)-1)
		}
		cover(scale.ColumnOf(p.first), last, p.Range)
		cover(last, end, rangeOf(p.after))
	}
	return columns
}

// Levels gives each column of a scale a level from 0 to top, or −1 if it has no value. Only the least value has level 0,
// and only the greatest has top. A column shows its greatest value, or its least if that is a dip between two as high.
func (s *Series) Levels(scale timescale.Scale, top int) []int {
	columns := s.columns(scale)
	levels := make([]int, len(columns))
	for x, column := range columns {
		value := column.High
		dipsBelow := func(other Range) bool { return column.Low < other.Low && column.High <= other.High }
		if x > 0 && x+1 < len(columns) && dipsBelow(columns[x-1]) && dipsBelow(columns[x+1]) {
			value = column.Low
		}
		switch {
		case column.IsEmpty():
			levels[x] = -1
		case value == s.Low:
		case value == s.High:
			levels[x] = top
		default:
			// Halving first keeps the differences finite.
			share := (value/2 - s.Low/2) / (s.High/2 - s.Low/2)
			levels[x] = min(1+int(share*float64(top-1)), top-1)
		}
	}
	return levels
}
