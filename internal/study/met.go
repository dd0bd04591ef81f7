package study

import (
	"maps"
	"slices"

	"sinrdbg/internal/sim/claims"
)

// Met is how often a search has met one of the protocol's hard situations.
type Met struct {
	*claims.Situation
	// Runs counts those that met it, and Times the times for each size.
	Runs  int64
	Times map[int]int64
}

// Met has an entry for each of the protocol's situations, once a network has been run.
func (a *Asked) Met() []Met {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	met := slices.Clone(a.met)
	for i := range met {
		met[i].Times = maps.Clone(met[i].Times)
	}
	return met
}

func (a *Asked) countMeetings(o outcome) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	for _, situation := range o.Run().Situations {
		i := slices.IndexFunc(a.met, func(m Met) bool { return m.Situation == situation })
		if i < 0 {
			i, a.met = len(a.met), append(a.met, Met{Situation: situation, Times: map[int]int64{}})
		}
		var runs int64
		for _, meeting := range o.Ledger().Meetings() {
			if meeting.Situation == situation {
				a.met[i].Times[meeting.Size] += int64(meeting.Times)
				runs = 1
			}
		}
		a.met[i].Runs += runs
	}
}
