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
	// Executions counts those in the span that were not repeats.
	Executions int64
	Events     int64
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

func (a *activity) note(execution *record.Execution, events int) {
	if execution.LastRound() <= a.explored {
		return
	}
	a.explored = execution.LastRound()
	span := Span{execution.Stage.Before(execution.Frame), execution.Stage.Before(execution.Frame + 1), 1, int64(events)}
	if last := len(a.spans) - 1; last >= 0 && (a.spans[last].To == span.To || a.spans[last].Executions < a.spanSize && (a.spans[last].To == span.From || a.spanSize > 8)) {
		a.spans[last].absorb(span)
		return
	}
	if a.spans = append(a.spans, span); len(a.spans) < maxSpans {
		return
	}
	for i := range maxSpans / 2 {
		a.spans[i] = a.spans[2*i]
		a.spans[i].absorb(a.spans[2*i+1])
	}
	a.spans, a.spanSize = a.spans[:maxSpans/2], max(2, 2*a.spanSize)
}

func (s *Span) absorb(next Span) {
	s.To = next.To
	s.Executions += next.Executions
	s.Events += next.Events
}

func (a *activity) upTo(round int64) activity {
	kept := activity{spanSize: a.spanSize}
	for _, span := range a.spans {
		if span.To <= round {
			kept.spans, kept.explored = append(kept.spans, span), span.To
		}
	}
	return kept
}
