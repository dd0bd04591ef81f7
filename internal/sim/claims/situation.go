package claims

import "slices"

// Situation is a hard case that a proof has to deal with. A search that finds nothing says how often it met each.
type Situation struct {
	// Name is in the plural, as in "contested elections", and Unit is what a size counts, as in "potential leader".
	Name, Unit string
	// Recurs marks one that a repeated phase meets again. The engine skips those, so only its greatest size is known.
	Recurs bool
	// BySize asks for a count of each size, where there are few.
	BySize bool
}

// Meeting counts the times that a run met a situation of one size.
type Meeting struct {
	*Situation
	Size, Times int
}

// Meetings lists what the run has met so far.
func (l *Ledger) Meetings() []Meeting { return l.meetings }

// Meet notes a situation of some size.
func (v *View[S]) Meet(situation *Situation, size int) {
	i := slices.IndexFunc(v.Ledger.meetings, func(m Meeting) bool { return m.Situation == situation && (m.Recurs || m.Size == size) })
	switch {
	case i < 0:
		v.Ledger.meetings = append(v.Ledger.meetings, Meeting{Situation: situation, Size: size, Times: 1})
	case situation.Recurs:
		v.Ledger.meetings[i].Size = max(v.Ledger.meetings[i].Size, size)
	default:
		v.Ledger.meetings[i].Times++
	}
}
