package engine

import (
	"slices"

	"sinrdbg/internal/sim/record"
)

// maxSpans bounds the activity, however long the run.
const maxSpans = 4096

// Span is a stretch of rounds, after From and up to To, in which something new happened.
type Span struct {
	From, To int64
	// Executions counts those in the span that were no repeats, or had events.
	Executions int64
	Events     int64
	// Landmarks is the union of its events' protocol.Description.LandmarkBits.
	Landmarks uint8
}

// activity summarises the run for the timeline. Between its spans there is only silence and repetition.
type activity struct {
	spans []Span
	// spanSize is the number of executions at which a span is full.
	spanSize int64
	// explored is the round up to which the activity is complete.
	explored int64
}

// Activity returns the busy stretches, and the round up to which they are known.
func (r *Run) Activity() ([]Span, int64) { return slices.Clone(r.activity.spans), r.activity.explored }

// Explored is the round up to which the run has been played.
func (r *Run) Explored() int64 { return r.activity.explored }

// note adds an execution that was no repeat, or that had events. One that is being replayed is already there.
func (a *activity) note(execution *record.Execution, events int, landmarks uint8) {
	if execution.LastRound() <= a.explored {
		return
	}
	a.explored = execution.LastRound()
	span := Span{
		From:       execution.Stage.Before(execution.Frame),
		To:         execution.Stage.Before(execution.Frame + 1),
		Executions: 1,
		Events:     int64(events),
		Landmarks:  landmarks,
	}
	if a.fitsLastSpan(span) {
		a.spans[len(a.spans)-1].absorb(span)
		return
	}
	a.spans = append(a.spans, span)
	if len(a.spans) >= maxSpans {
		a.mergePairs()
	}
}

// fitsLastSpan reports whether a span is of the same frame as the last one, or follows one that is not full.
func (a *activity) fitsLastSpan(span Span) bool {
	// Spans of up to this size never bridge a quiet stretch. Larger ones must, to stay few.
	const largestExact = 8
	if len(a.spans) == 0 {
		return false
	}
	last := &a.spans[len(a.spans)-1]
	if last.To == span.To {
		return true
	}
	return last.Executions < a.spanSize && (last.To == span.From || a.spanSize > largestExact)
}

// mergePairs halves the number of spans, and doubles their size from now on.
func (a *activity) mergePairs() {
	for i := range maxSpans / 2 {
		a.spans[i] = a.spans[2*i]
		a.spans[i].absorb(a.spans[2*i+1])
	}
	a.spans = a.spans[:maxSpans/2]
	a.spanSize = max(2, 2*a.spanSize)
}

func (s *Span) absorb(next Span) {
	s.To = next.To
	s.Executions += next.Executions
	s.Events += next.Events
	s.Landmarks |= next.Landmarks
}

// upTo returns the spans that are over by a round, for a branch to go on from.
func (a *activity) upTo(round int64) activity {
	kept := activity{spanSize: a.spanSize}
	for _, span := range a.spans {
		if span.To <= round {
			kept.spans = append(kept.spans, span)
			kept.explored = span.To
		}
	}
	return kept
}

// startOfSpanAt is the From of the span that goes on past a round, or else that round.
func (a *activity) startOfSpanAt(round int64) int64 {
	for _, span := range a.spans {
		if span.To > round {
			return min(span.From, round)
		}
	}
	return round
}
