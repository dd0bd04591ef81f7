package proof

import "sinrdbg/internal/sim/claims"

// Present shows a claim between two judgements.
func (r *checker) Present(v *view, claim string) {
	if len(v.Members) == 0 || v.Slot >= len(r.slots) {
		return
	}
	c := slotCheck{view: v, checker: r, memory: &r.slots[v.Slot]}
	c.memory.findSets(v)
	// In a procedure's last round the states are already those with which the next begins.
	if v.Round > v.LastRound() || v.Round == v.LastRound() && v.EndsPart() {
		v.Place = v.Stage.Place(v.Slot, v.Frame+1)
		if v.Step == 0 {
			v.Phase = nil
		}
	}
	if v.Frame >= v.Stage.Executions {
		return
	}
	switch phaseEnd := v.PhaseStart() + v.Part.Steps - 1; {
	case v.Part.ID == growerID:
	case claim == oneLeaderPerBox:
		c.showSets(phaseEnd, slotCheck.judgeLeadersPerBox)
	case claim == election && v.Part.ID == cutterID:
		if !c.isOver(claimStep) {
			c.noteCandidates()
		}
		c.showSets(phaseEnd, slotCheck.judgeElections)
	case claim == tokensPerBox || claim == tokenReach || claim == tokenConserved:
		c.showSets(v.Frame, slotCheck.judgeTokens)
	}
}

// showSets shows each connected set, for a claim that is next judged as a frame ends.
func (c slotCheck) showSets(frame int64, judge func(slotCheck, group)) {
	if frame < c.Stage.Executions {
		c.due = claims.Due{Round: c.Stage.Place(c.Slot, frame).LastRound()}
		c.eachSet(func(set group) { judge(c, set) })
	}
}

// early reports whether the claim is being shown before it is judged. What has not come about yet is then no failure.
func (c slotCheck) early() bool { return c.Round < c.due.Round }

// isOver reports whether an execution of the current phase has ended.
func (c slotCheck) isOver(step int) bool {
	return step < len(c.Phase) && c.Round >= c.Phase[step].LastRound()
}
