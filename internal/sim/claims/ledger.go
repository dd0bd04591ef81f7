package claims

import (
	"slices"

	"sinrdbg/internal/sim/schedule"
)

// Ledger holds every claim's standing, and remembers which of its other cases are worth a look.
type Ledger struct {
	Standings []Standing
	// Listener is nil unless a replay is after some case. A clone has none.
	Listener *Listener

	histories []history
	index     map[string]int
	premises  []Premise
	// peaks and sizes are replaced and never changed, so clones can share them.
	peaks    []Reading
	sizes    []Size
	meetings []Meeting
}

// history is what a ledger keeps of one claim beyond its standing.
type history struct {
	last  CaseID
	count Count
	// beforeViolation is the closest case that held, once the standing is a violation.
	beforeViolation remembered
	// latest has, for each slot number, the closest case of the last round that had anything to check.
	latest []remembered
	// notable is replaced and never changed, so clones can share it.
	notable *notableCases
}

type notableCases struct {
	standing Standing
	count    Count
}

type remembered struct {
	CaseID
	known, vacuous, failed bool
	closeness              float64
}

// NewLedger returns a ledger in which every claim is pending.
func NewLedger(claims []Claim, premises []Premise) Ledger {
	l := Ledger{
		Standings: make([]Standing, len(claims)),
		histories: make([]history, len(claims)),
		index:     map[string]int{},
		premises:  premises,
	}
	for i, claim := range claims {
		l.index[claim.ID] = i
	}
	return l
}

// Clone returns an independent copy.
func (l *Ledger) Clone() Ledger {
	clone := Ledger{Standings: slices.Clone(l.Standings), histories: slices.Clone(l.histories), index: l.index, premises: l.premises}
	clone.peaks, clone.sizes, clone.meetings = l.peaks, l.sizes, slices.Clone(l.meetings)
	for i := range clone.histories {
		clone.histories[i].latest = slices.Clone(l.histories[i].latest)
	}
	return clone
}

// Index finds a claim, or returns −1.
func (l *Ledger) Index(id string) int {
	if i, ok := l.index[id]; ok {
		return i
	}
	return -1
}

// Count counts a claim's cases so far.
func (l *Ledger) Count(claim int) Count { return l.histories[claim].count }

// Notable is how a claim stands by its notable cases alone.
func (l *Ledger) Notable(claim int) (Standing, Count) {
	if cases := l.histories[claim].notable; cases != nil {
		return cases.standing, cases.count
	}
	if l.Standings[claim].Verdict == Pending {
		return Standing{}, Count{}
	}
	return Standing{Verdict: Holds, Held: true, Vacuous: true}, Count{}
}

func (h *history) addNotable(c Case, id CaseID, place schedule.Place) {
	var cases notableCases
	if h.notable != nil {
		cases = *h.notable
	}
	cases.count.add(c)
	if cases.standing.yieldsTo(c) {
		cases.standing = standingOf(c, id, place)
	}
	h.notable = &cases
}

// Closest is the case that came closest to failing, among those that did not count as a violation.
func (l *Ledger) Closest(claim int) (CaseID, bool) {
	standing := &l.Standings[claim]
	if standing.Verdict == Violated {
		before := l.histories[claim].beforeViolation
		return before.CaseID, before.known
	}
	return standing.CaseID, standing.Verdict != Pending
}

// Latest is the last case with anything to check in a slot, or else in any slot.
func (l *Ledger) Latest(claim, slotNumber int) (CaseID, bool) {
	all := l.histories[claim].latest
	var latest remembered
	if slotNumber < len(all) {
		latest = all[slotNumber]
	}
	if !latest.known || latest.vacuous {
		for _, other := range all {
			if other.known && latest.yieldsTo(other) {
				latest = other
			}
		}
	}
	return latest.CaseID, latest.known
}

func (r remembered) yieldsTo(other remembered) bool {
	switch {
	case !r.known:
		return true
	case r.vacuous != other.vacuous:
		return r.vacuous
	case r.Round != other.Round:
		return other.Round > r.Round
	case r.failed != other.failed:
		return other.failed
	}
	return other.closeness > r.closeness
}

// enter records a case, and reports whether it is the claim's first violation.
func (l *Ledger) enter(claim int, round int64, place schedule.Place, c Case) bool {
	past := &l.histories[claim]
	if past.last.Round != round {
		past.last = CaseID{Round: round}
	}
	past.last.Number++
	id := past.last
	entry := remembered{CaseID: id, known: true, vacuous: c.Vacuous, failed: !c.Holds, closeness: c.Closeness}
	for len(past.latest) <= place.SlotNumber() {
		past.latest = append(past.latest, remembered{})
	}
	if latest := &past.latest[place.SlotNumber()]; latest.yieldsTo(entry) {
		*latest = entry
	}
	if !c.Vacuous {
		past.count.add(c)
	}
	if c.Notable {
		past.addNotable(c, id, place)
	}
	if l.Listener != nil && l.Listener.Claim == claim {
		l.Listener.show(c, id, past.count.Cases, place)
	}
	standing := &l.Standings[claim]
	if !standing.yieldsTo(c) {
		return false
	}
	past.beforeViolation = remembered{CaseID: standing.CaseID, known: standing.Verdict != Pending}
	*standing = standingOf(c, id, place)
	return standing.Verdict == Violated
}

func standingOf(c Case, id CaseID, place schedule.Place) Standing {
	return Standing{Verdict: c.verdict(), CaseID: id, Slot: place.Slot, Held: c.Holds, Vacuous: c.Vacuous, Evidence: c.Evidence(), Closeness: c.Closeness}
}
