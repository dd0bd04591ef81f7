package claims

import (
	"slices"

	"sinrdbg/internal/sim/schedule"
)

// Count counts a claim's cases that had something to check. A phase that only repeats the one before adds none.
type Count struct {
	Cases, Failed, Notable int64
	// Excused counts those outside the premises, and ExcusedFailed those of them whose conclusion was false.
	Excused, ExcusedFailed int64
}

// Checked is the number of cases that the verdict rests on.
func (n Count) Checked() int64 { return n.Cases - n.Excused }

func (n *Count) add(c Case) {
	one := func(counts bool) int64 {
		if counts {
			return 1
		}
		return 0
	}
	n.Cases++
	n.Failed += one(!c.Holds && !c.Excused)
	n.Notable += one(c.Notable)
	n.Excused += one(c.Excused)
	n.ExcusedFailed += one(c.Excused && !c.Holds)
}

// Record is one case as a listener gets it.
type Record struct {
	Standing
	// Ordinal numbers the claim's cases over the whole run, from 1. It is 0 for a vacuous one, and for a present state.
	Ordinal      int64
	Place        schedule.Place
	Value, Bound float64
	Notable      bool
	Due          Due
	Concerns     Concern
}

// Concern says how much a case has to do with the listener's node.
type Concern uint8

// The concerns, from the least.
const (
	Elsewhere Concern = iota
	InSet
	Named
)

// Listener is shown each case of one claim as it is judged. If Hear returns a worksheet, the case fills it in.
type Listener struct {
	Claim int
	Node  int32
	Hear  func(Record) *Worksheet
}

func (l *Listener) show(c Case, id CaseID, ordinal int64, place schedule.Place) {
	r := Record{Standing: standingOf(c, id, place), Place: place, Value: c.Value, Bound: c.Bound, Notable: c.Notable, Due: c.Due}
	if !c.Vacuous && c.Due.Round == 0 {
		r.Ordinal = ordinal
	}
	if _, inSet := slices.BinarySearch(c.Set, l.Node); slices.Contains(c.Named, l.Node) {
		r.Concerns = Named
	} else if inSet || c.Set == nil {
		r.Concerns = InSet
	}
	if sheet := l.Hear(r); sheet != nil {
		sheet.Record = r
		c.Explain(sheet)
	}
}
