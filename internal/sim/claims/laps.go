package claims

// AddLaps moves the ledger on by some laps of a run that goes round in a cycle. Before and after are the ledgers at
// the two ends of one lap. The cases after round old recur, and so come some rounds later. No standing or size changes,
// since a case does not replace its equal.
func (l *Ledger) AddLaps(before, after *Ledger, laps, old, rounds int64) {
	move := func(id *CaseID) {
		if id.Round > old {
			id.Round += rounds
		}
	}
	for i := range l.histories {
		h := &l.histories[i]
		h.count.addLaps(before.Count(i), after.Count(i), laps)
		if h.notable != nil {
			_, from := before.Notable(i)
			_, to := after.Notable(i)
			h.notable = new(*h.notable)
			h.notable.count.addLaps(from, to, laps)
		}
		move(&h.last)
		for slot := range h.latest {
			move(&h.latest[slot].CaseID)
		}
	}
	// Meetings are only ever appended, so an index means the same in all three ledgers.
	for i, m := range after.meetings {
		if i < len(before.meetings) {
			m.Times -= before.meetings[i].Times
		}
		if !m.Recurs {
			l.meetings[i].Times += int(laps) * m.Times
		}
	}
}

func (n *Count) addLaps(before, after Count, laps int64) {
	n.Cases += laps * (after.Cases - before.Cases)
	n.Failed += laps * (after.Failed - before.Failed)
	n.Notable += laps * (after.Notable - before.Notable)
	n.Excused += laps * (after.Excused - before.Excused)
	n.ExcusedFailed += laps * (after.ExcusedFailed - before.ExcusedFailed)
}
