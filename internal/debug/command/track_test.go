package command_test

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/timescale"
	"sinrdbg/internal/scenario/scenariotest"
)

func TestATrackShowsEveryColumnsExtremeOfPrinting(t *testing.T) {
	scenariotest.Slow(t)
	for _, run := range []struct{ source, protocol string }{{"election", ""}, {"line:n=3", "token-transfer"}} {
		d := open(t, scenariotest.Load(t, run.source, run.protocol))
		sources := []string{"leaders", "len(transmitters)", "sum(nodes, len(.heard))", "phase", "count(tokens, .at != .owner)"}
		for _, source := range sources {
			do(t, d, "track "+source)
		}
		spans, _ := d.Run().Activity()
		scale := timescale.New(d.Run().Schedule, spans, 20)
		columns := make([][]debug.Range, len(sources))
		for i := range columns {
			columns[i] = slices.Repeat([]debug.Range{{Low: math.Inf(1), High: math.Inf(-1)}}, scale.Width)
		}
		for round := range d.Run().Schedule.Rounds + 1 {
			do(t, d, fmt.Sprint("goto ", round))
			for i, tracked := range d.Tracks {
				text, _ := tracked.Expression.Print(t.Context(), d.Here(tracked.Expression))
				value, _ := strconv.ParseFloat(text, 64)
				column := &columns[i][scale.ColumnOf(round)]
				*column = debug.Range{Low: min(column.Low, value), High: max(column.High, value)}
			}
		}
		for i, track := range d.Tracked(t.Context()) {
			const top = 1 << 30
			series := track.Series
			for x, level := range series.Levels(scale, top) {
				shown, want := math.Round(series.Low+(series.High-series.Low)*float64(level)/top), columns[i][x]
				if shown != want.High && (shown != want.Low || x == 0 || columns[i][x-1].High < want.High) {
					t.Errorf("%s in %s: column %d shows %v, and has %v", track.Source, run.source, x, shown, want)
				}
			}
		}
	}
}

func TestATrackWorkedOutInTurnsIsTheSame(t *testing.T) {
	whole, inTurns := open(t, scenariotest.Load(t, "election", "")), open(t, scenariotest.Load(t, "election", ""))
	inTurns.DrawsTracks = true
	do(t, inTurns, "track len(transmitters)")
	for range 30 {
		inTurns.ExtendTracks(t.Context(), -1)
	}
	if track := inTurns.Tracked(t.Context())[0]; !track.IsDue() || track.Series.Through <= 0 {
		t.Fatalf("the turns went up to round %d", track.Series.Through)
	}
	if got, want := do(t, inTurns, "track"), do(t, whole, "track len(transmitters)"); got != want {
		t.Errorf("it is\n%s\nwant\n%s", got, want)
	}
}

func TestTracksAreWorkThatFollowsTheBranchAndIsSaved(t *testing.T) {
	d, path := open(t, scenariotest.Load(t, "election", "")), filepath.Join(t.TempDir(), "work.toml")
	do(t, d, "track node(9).crashed", "track leaders", "untrack 2")
	if !d.Work().Substantial() {
		t.Error("a track does not count as work")
	}
	do(t, d, "goto 700", "crash 9", "goto end", "save "+path)
	d = open(t, scenariotest.Load(t, path, ""))
	for _, step := range [][2]string{{"track", "= true, and ranges from 0 to 1"}, {"switch main", ""}, {"track", "= false, and ranges from 0 to 0"}} {
		if got := do(t, d, step[0]); !strings.Contains(got, step[1]) || strings.Contains(got, "2: leaders") {
			t.Errorf("%s gives\n%s\nwant %s", step[0], got, step[1])
		}
	}
}

func TestTrackRefusesWhatItCannotDraw(t *testing.T) {
	d := open(t, scenariotest.Load(t, "line:n=30", "wakeup"))
	for line, want := range map[string]string{
		"track procedure": "no number", "track [1]": "no number", "track awak": "unknown name", "track event.node": "no event",
		"track prev(awake)": "prev", "track round": "goes by the clock", "track node(9999).x": "9999", "untrack 1": "there is no track 1",
	} {
		if _, err := d.Exec(t.Context(), line); err == nil || !strings.Contains(err.Error(), want) || len(d.Tracks) > 0 {
			t.Errorf("%s: %v, want an error with %q", line, err, want)
		}
	}
}
