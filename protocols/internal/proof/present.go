package proof

import "sinrdbg/internal/sim/claims"

// Present shows a claim between two judgements.
func (r *checker) Present(v *view, claim string) {
	if len(v.Members) == 0 || v.Slot >= len(r.slots) {
		return
	}
	c := slotCheck{view: v, checker: r, memory: &r.slots[v.Slot]}
	c.memory.findSets(v)
	if claim == oneLeaderPerBox && v.Part.ID != growerID {
		c.due = claims.Due{Round: v.Stage.Place(v.Slot, v.PhaseStart()+v.Part.Steps-1).LastRound()}
		c.eachSet(c.judgeLeadersPerBox)
	}
}
