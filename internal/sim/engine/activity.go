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
	// grain is the number of executions at which a span is full.
	grain int64
	// explored is the round up to which the activity is complete.
	explored int64
}

// Activity returns the busy stretches, and the round up to which they are known.
func (r *Run) Activity() ([]Span, int64) { return slices.Clone(r.activity.spans), r.activity.explored }

// Explored is the round up to which the run has been played.
func (r *Run) Explored() int64 { return r.activity.explored }

func (c *activity) note(x *record.Execution, events int) {
	if x.LastRound() <= c.explored {
		return
	}
	c.explored = x.LastRound()
	span := Span{x.Stage.Before(x.Frame), x.Stage.Before(x.Frame + 1), 1, int64(events)}
	if last := len(c.spans) - 1; last >= 0 && (c.spans[last].To == span.To || c.spans[last].Executions < c.grain && (c.spans[last].To == span.From || c.grain > 8)) {
		c.spans[last].absorb(span)
		return
	}
	if c.spans = append(c.spans, span); len(c.spans) < maxSpans {
		return
	}
	for i := range maxSpans / 2 {
		c.spans[i] = c.spans[2*i]
		c.spans[i].absorb(c.spans[2*i+1])
	}
	c.spans, c.grain = c.spans[:maxSpans/2], max(2, 2*c.grain)
}

func (s *Span) absorb(next Span) {
	s.To = next.To
	s.Executions += next.Executions
	s.Events += next.Events
}

func (c *activity) upTo(round int64) activity {
	kept := activity{grain: c.grain}
	for _, span := range c.spans {
		if span.To <= round {
			kept.spans, kept.explored = append(kept.spans, span), span.To
		}
	}
	return kept
}
