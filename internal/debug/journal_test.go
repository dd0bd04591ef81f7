package debug

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

func TestTheJournalTellsWhatAReplayWouldAndKeepsToItsShare(t *testing.T) {
	for _, budget := range []int64{0, 3 << 20, engine.DefaultBudget} {
		s := openSession(t, "uniform:n=120,degree=9,seed=5,labels=900", "wakeup")
		s.Branches.SetBudget(budget)
		must(t, s.Finish(t.Context(), true))
		j, random := s.Branches.Current.journal, rand.New(rand.NewPCG(1, 1))
		spans, _ := s.Run().Activity()
		events := 0
		for range 12 {
			segment := s.Run().SegmentTo(spans[random.IntN(len(spans))].To)
			var want []record.Event
			must(t, segment.Replay(t.Context(), engine.Observer{Event: func(event record.Event) bool {
				want = append(want, event)
				return false
			}}))
			// The first reading records the segment, and the second finds it there.
			for range 2 {
				var got []record.Event
				must(t, j.read(t.Context(), segment, reader{event: func(event record.Event) { got = append(got, event) }}))
				if !slices.Equal(got, want) {
					t.Fatalf("budget %d: rounds %d to %d have %d events, want %d", budget, segment.From, segment.To, len(got), len(want))
				}
			}
			events += len(want)
			checkRecords(t, j)
		}
		if events == 0 || (len(j.records) > 0) != (budget > 0) {
			t.Errorf("budget %d: %d events were compared, and %d records kept", budget, events, len(j.records))
		}
	}
}

func checkRecords(t *testing.T, j *journal) {
	t.Helper()
	var bytes, covered int64
	for _, r := range j.records {
		if r.from < covered {
			t.Fatalf("the record after round %d overlaps the one up to %d", r.from, covered)
		}
		bytes, covered = bytes+r.bytes, r.to
	}
	if bytes != j.bytes || bytes > j.limit() || j.run.Budget != j.budget-bytes {
		t.Fatalf("of %d bytes, the records take %d and count %d, and the snapshots have %d", j.budget, bytes, j.bytes, j.run.Budget)
	}
}

func TestGapsAreWhatNoRecordCovers(t *testing.T) {
	j := &journal{records: []roundsRecord{{from: 10, to: 20}, {from: 20, to: 30}, {from: 40, to: 50}}}
	for _, test := range []struct {
		from, to int64
		want     []int64
	}{
		{from: 0, to: 10, want: []int64{0, 10}},
		{from: 10, to: 30},
		{from: 15, to: 45, want: []int64{30, 40}},
		{from: 5, to: 60, want: []int64{5, 10, 30, 40, 50, 60}},
		{from: 50, to: 51, want: []int64{50, 51}},
	} {
		var got []int64
		for _, gap := range j.gaps(engine.Segment{From: test.from, To: test.to}) {
			got = append(got, gap.from, gap.to)
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("the gaps from %d to %d have the ends %v, want %v", test.from, test.to, got, test.want)
		}
	}
}
