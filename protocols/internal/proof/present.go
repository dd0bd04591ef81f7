package proof

import (
	"slices"
	"strings"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/schedule"
)

// Present shows a claim between two judgements.
func (r *checker) Present(v *view, claim string) {
	c := slotCheck{view: v, checker: r}
	switch {
	case claim == allAwake && v.Stage.InEpochs:
		c.ahead = &nextJudgement{due: claims.Due{Round: v.Stage.End, AtLatest: v.Sleepers > 0}, eventual: true}
		c.judgeAllAwake()
		return
	case claim == allInformed && !v.Stage.InEpochs:
		c.ahead = &nextJudgement{due: claims.Due{Round: v.Stage.End, AtLatest: !r.goalMet}, eventual: true}
		c.judgeAllInformed()
		return
	case len(v.Members) == 0 || v.Slot >= len(r.slots):
		return
	}
	c.memory = &r.slots[v.Slot]
	c.memory.findSets(v)
	// In a procedure's last round the states are already those with which the next begins.
	if v.Round > v.LastRound() || v.Round == v.LastRound() && v.EndsPart() {
		v.Place = v.Stage.Place(v.Slot, v.Frame+1)
		if v.Step == 0 {
			v.Phase = nil
		}
	}
	if frame, atLatest := c.nextJudged(claim); frame >= v.Frame && frame < v.Stage.Executions {
		c.ahead = &nextJudgement{
			due:      claims.Due{Round: v.Stage.Place(v.Slot, frame).LastRound(), AtLatest: atLatest},
			eventual: slices.Contains(eventualClaims, claim) || c.Part.FromUser,
		}
		c.show(claim)
	}
}

// eventualClaims say what will have come about by the time that they are judged. The rest must hold all along.
var eventualClaims = []string{
	stars, threeHops, allTransmit, epochSuccess, backboneConnected, backboneDominating, backboneDiameter, exchange, transmit,
}

// nextJudged is the frame at whose end a claim is next judged, or −1 if it is not in force.
func (c slotCheck) nextJudged(claim string) (frame int64, atLatest bool) {
	if c.Part.FromUser {
		return c.nextJudgedSwapped(claim)
	}
	id, phaseEnd, partEnd := c.Part.ID, c.PhaseStart()+c.Part.Steps-1, c.endOf(c.Part.ID)
	seeksGoal := func(task Task) bool { return c.checker.task == task && !c.checker.goalMet && !c.Stage.InEpochs }
	begun, inForce := int(c.Step) < len(c.Phase), false
	switch claim {
	case closestPair, growerProgress:
		frame, inForce = phaseEnd, id == growerID
	case forest:
		frame, atLatest, inForce = partEnd, seeksGoal(Grower), id == growerID
	case election:
		frame, inForce = phaseEnd, id == cutterID
	case oneLeaderPerBox:
		frame, inForce = phaseEnd, id != growerID
	case tokensPerBox, tokenReach, tokenConserved:
		frame, inForce = c.Frame, id != growerID
	case dilution:
		frame, inForce = c.Frame, id != growerID && begun && !c.Phase[c.Step].Once
	case messageSize:
		frame, inForce = c.Frame, begun
	case runningTime:
		frame, atLatest, inForce = partEnd, !c.checker.goalMet, true
	case stars:
		frame, atLatest, inForce = partEnd, seeksGoal(Cutter), id == cutterID
	case threeHops, leadersApart, cutterProgress:
		frame, inForce = partEnd, id == cutterID
	case allTransmit:
		frame, atLatest, inForce = partEnd, c.memory.reached.size < len(c.Members), id == transferID
	case epochSuccess:
		frame, inForce = c.endOf(transferID), c.Stage.InEpochs
	case exchange, transmit:
		t := &c.memory.traffic
		frame, atLatest, inForce = t.deadline-1, t.waiting+len(t.fresh) > 0, t.claim == claim
	case backboneConnected, backboneDominating, connectorBudget, backboneDegree, backboneSize, backboneDiameter:
		frame, atLatest, inForce = c.endOf(belongID), seeksGoal(Backbone), strings.HasSuffix(id, "-announce")
		if c.checker.announcing {
			frame = c.Frame
		} else if claim == connectorBudget && id != belongID {
			frame = c.endOf(connectorID)
		}
	}
	if !inForce {
		return -1, false
	}
	return frame, atLatest
}

// endOf is the last frame of a procedure in this epoch, or −1 if the slot does not run it.
func (c slotCheck) endOf(id string) int64 {
	parts := c.Stage.Slots[c.Slot].Parts
	i := slices.IndexFunc(parts, func(part schedule.PartClock) bool { return part.ID == id })
	if i < 0 {
		return -1
	}
	return c.EpochStart() + parts[i].First + parts[i].Phases*parts[i].Steps - 1
}

// show reports the cases of a claim that is in force. It may report those of its kin too, which the listener ignores.
func (c slotCheck) show(claim string) {
	switch claim {
	case closestPair, growerProgress:
		c.eachSet(c.judgeGrowerPhase)
	case forest:
		c.eachSet(c.judgeForest)
	case election:
		if !c.isOver(claimStep) {
			c.noteCandidates()
		}
		c.eachSet(c.judgeElections)
	case oneLeaderPerBox:
		c.eachSet(c.judgeLeadersPerBox)
	case tokensPerBox, tokenReach, tokenConserved:
		c.eachSet(c.judgeTokens)
	case dilution:
		c.judgeDilution(c.Phase[c.Step])
	case messageSize:
		c.judgeMessageSize(c.Phase[c.Step])
	case runningTime:
		c.judgeProcedureTime()
	case stars:
		c.eachSet(func(set group) { c.judgeStars(set, false) })
	case threeHops:
		c.eachSet(c.judgeThreeHops)
	case cutterProgress:
		c.eachSet(c.judgeCutterProgress)
	case leadersApart:
		c.eachSet(c.judgeLeadersApart)
	case allTransmit:
		c.eachSet(c.judgeAllTransmit)
	case epochSuccess:
		c.eachSet(c.judgeEpoch)
	case exchange, transmit:
		c.memory.traffic.stamp(c.Frame)
		c.judgeTraffic()
	default:
		c.judgeBackbone()
	}
}

// early reports whether the claim is being shown before it is judged.
func (c slotCheck) early() bool { return c.ahead != nil && c.Round < c.ahead.due.Round }

// hasTime reports whether what the claim promises may yet come about, so that its absence is no failure.
func (c slotCheck) hasTime() bool { return c.early() && c.ahead.eventual }

// tense picks the words for a claim that is being judged, or for one that is being shown before that.
func (c slotCheck) tense(judged, early string) string {
	if c.early() {
		return early
	}
	return judged
}

// isOver reports whether an execution of the current phase has ended.
func (c slotCheck) isOver(step int) bool {
	return step < len(c.Phase) && c.Round >= c.Phase[step].LastRound()
}
