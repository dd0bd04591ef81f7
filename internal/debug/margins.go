package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
)

// Margin is a claim's tightest case as things stand at the cursor.
type Margin struct {
	protocol.Margin
	claims.Record
}

// Margins lists the protocol's margins that are in force in the slot in view, or else in the first slot that has any.
func (s *Session) Margins(ctx context.Context) (found []Margin) {
	c := s.Cursor
	slots := []int{c.Slot}
	for slot := range c.Stage().Slots {
		if slot != c.Slot && len(c.Members(slot)) > 0 {
			slots = append(slots, slot)
		}
	}
	for _, slot := range slots {
		for _, declared := range s.run.Margins {
			if tightest, inForce := s.tightest(ctx, slot, declared.Claim); inForce {
				found = append(found, Margin{declared, tightest})
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

func (s *Session) tightest(ctx context.Context, slot int, claim string) (worst claims.Record, found bool) {
	index := slices.Index(s.run.ClaimIDs(), claim)
	if index < 0 || slot >= len(s.Cursor.Stage().Slots) {
		return worst, false
	}
	hear := func(r claims.Record) *claims.Worksheet {
		rank := func(a, b claims.Record) []bool {
			return []bool{a.Verdict == claims.Violated, !a.Held, a.Value/a.Bound > b.Value/b.Bound, a.Verdict == claims.Holds}
		}
		if !r.Vacuous && r.Bound > 0 && (!found || outranks(rank(r, worst), rank(worst, r))) {
			worst, found = r, true
		}
		return nil
	}
	err := s.Cursor.Present(ctx, slot, claims.Listener{Claim: index, Hear: hear})
	return worst, found && err == nil
}
