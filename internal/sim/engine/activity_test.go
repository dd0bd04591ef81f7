package engine_test

import (
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/whatif"
)

// checkSpans counts the run's events and executions again, into the spans that it gives.
func checkSpans(t *testing.T, run *engine.Run) {
	t.Helper()
	if err := run.Explore(t.Context()); err != nil {
		t.Fatal(err)
	}
	spans, explored := run.Activity()
	if explored != run.Schedule.Rounds {
		t.Fatalf("explored to round %d of %d", explored, run.Schedule.Rounds)
	}
	want := make([]engine.Span, len(spans))
	for i, span := range spans {
		if want[i].From, want[i].To = span.From, span.To; span.From >= span.To || i > 0 && span.From < spans[i-1].To {
			t.Fatalf("span %d is out of order: %+v", i, span)
		}
	}
	next := 0
	holding := func(round int64) *engine.Span {
		for next < len(want) && want[next].To < round {
			next++
		}
		if next == len(want) || round <= want[next].From {
			t.Fatalf("what-ifs %v: something happens in round %d, and no span holds it", run.Interventions, round)
		}
		return &want[next]
	}
	run.SetBudget(0) // so that one segment is the whole run
	err := run.SegmentTo(explored).Replay(t.Context(), engine.Observer{
		Event: func(event record.Event) bool {
			if event.Round == explored {
				return false // a claim that is judged as the run ends comes after the last span is noted
			}
			span := holding(event.Round)
			span.Events++
			span.Landmarks |= run.LandmarkBits(event)
			return false
		},
		Execution: func(execution *record.Execution) {
			if !execution.Repeat {
				holding(execution.LastRound()).Executions++
			}
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	for i := range spans {
		// A repeat counts too if it has an event.
		want[i].Executions += min(max(spans[i].Executions-want[i].Executions, 0), want[i].Events)
		if spans[i] != want[i] && spans[i].To < explored {
			t.Fatalf("what-ifs %v: span %d is %+v, want %+v", run.Interventions, i, spans[i], want[i])
		}
	}
}

func TestSpansAddUpWhatHappensInThem(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	for _, test := range []struct {
		spec, protocol string
		// merged is set if the run is too busy to have a span for each frame.
		merged bool
	}{
		{spec: "uniform:n=12,seed=1", protocol: "backbone"},
		{spec: "line:n=5", protocol: "wakeup"},
		{spec: "line:n=150,seed=1", protocol: "wakeup", merged: true},
	} {
		run := start(t, scenariotest.Load(t, test.spec, test.protocol))
		if err := run.Explore(t.Context()); err != nil {
			t.Fatal(err)
		}
		spans, _ := run.Activity()
		for i := 0; i < 30 && (!test.merged || i < 2); i++ {
			checkSpans(t, branch(t, run, whatif.Intervention{Kind: whatif.Crash, Round: (spans[i].From + spans[i].To) / 2, Node: 2}))
		}
		checkSpans(t, run)
		if merged := spans[0].To-spans[0].From > run.Schedule.Stages[0].FrameRounds(); merged != test.merged {
			t.Errorf("%s: the first span is %+v", test.spec, spans[0])
		}
	}
}
