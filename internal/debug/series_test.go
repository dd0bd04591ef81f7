package debug

import (
	"slices"
	"testing"

	"sinrdbg/internal/draw/timescale"
)

func evenScale(rounds int64, width int) timescale.Scale {
	return timescale.Scale{Stretches: []timescale.Stretch{{To: rounds, End: float64(width)}}, Width: width}
}

func TestOneRoundsPeakOrDipShowsInALongSeriesOfBoundedSize(t *testing.T) {
	const rounds = 1_000_000
	series := newSeries()
	for round := range int64(rounds) {
		switch round {
		case 250_000:
			series.note(round, 1000)
		case 750_000:
			series.note(round, -1000)
		default:
			series.note(round, float64(round%2))
		}
	}
	if len(series.pieces) > mostPieces {
		t.Errorf("it has %d pieces", len(series.pieces))
	}
	if got, want := series.Levels(evenScale(rounds, 10), 7), []int{4, 4, 7, 4, 4, 4, 4, 0, 4, 4}; !slices.Equal(got, want) {
		t.Errorf("the levels are %v, want %v", got, want)
	}
}

func TestSkippedRepeatsTakeOnTheValuesOfOnePeriod(t *testing.T) {
	series := newSeries()
	series.note(0, 0)
	series.skip(5, 85, 4)
	series.note(87, 1)
	series.note(88, 0)
	series.note(95, 2)
	if got, want := series.Levels(evenScale(100, 5), 7), []int{4, 4, 4, 4, 7}; !slices.Equal(got, want) {
		t.Errorf("the levels are %v, want %v", got, want)
	}
}
