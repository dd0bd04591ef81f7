package protocols

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// leaderQuestion answers why a node is not a leader. There are two ways to become one: as a root of Tree-Grower, and by an election.
type leaderQuestion struct {
	role, leader, candidate, claimPosition protocol.FieldRef
	// stand is the line at which a node becomes a candidate, and anoint the one at which a root becomes a leader.
	stand, anoint *sim.Line
}

func leaderQuestionOf(d *protocol.Description) leaderQuestion {
	return leaderQuestion{
		role:          d.Field("type"),
		leader:        d.Field("leader"),
		candidate:     d.Field("candidate"),
		claimPosition: d.Field("claim_position"),
	}
}

func questions(d *protocol.Description, listings protocol.Listings) []protocol.Question {
	q := leaderQuestionOf(d)
	for _, listing := range listings.All {
		switch listing.Number {
		case 2:
			q.anoint = listing.Lines[len(listing.Lines)-1]
		case 4:
			q.stand = listing.Lines[2]
		}
	}
	return []protocol.Question{{Name: "leader", WhyNot: q.whyNot}}
}

func (q leaderQuestion) whyNot(self sim.Label, past []protocol.Moment) (reasons []protocol.Reason) {
	add := func(at protocol.Moment, format string, args ...any) {
		reasons = append(reasons, protocol.Reason{Text: fmt.Sprintf(format, args...), Round: at.Round, Line: at.Line})
	}
	stood, stoodIn := false, int64(0)
	for _, at := range past {
		was, is := at.Values(q.role)
		_, leader := at.Values(q.leader)
		wasCandidate, isCandidate := at.Values(q.candidate)
		_, position := at.Values(q.claimPosition)
		switch {
		case isCandidate.Bool && !wasCandidate.Bool:
			stood, stoodIn = true, at.Round
			add(at, "It held a token while neutral, and so became a potential leader.")
		case wasCandidate.Bool && !isCandidate.Bool && at.Round == stoodIn:
			add(at, "Tree-Cutter ended before that election could be held.")
		case wasCandidate.Bool && !isCandidate.Bool && is.Text == node.Neutral.String():
			add(at, "The reports that it heard gave it no position R, and so it claimed nothing.")
		case is == was || is.Text == node.Leader.String() && !isCandidate.Bool:
		case is.Text == node.Leader.String():
			return []protocol.Reason{{Text: fmt.Sprintf("%d is a leader: it won an election.", self), Round: at.Round, Line: at.Line}}
		case is.Text == node.Neutral.String():
			add(at, "In Tree-Grower it became a child of %d, whose label is lower, and so it was no root.", leader.Int)
		case at.Heard.Kind == node.Claim && position.Int > 0:
			add(at, "Its R was position %d, and it heard %d claim at position %d, which is earlier. So it follows %[2]d.", position.Int, leader.Int, at.Position)
			return reasons
		case stood:
			add(at, "It had no position R, and heard %d speak as a leader. So it follows %[1]d.", leader.Int)
			return reasons
		default:
			add(at, "It never held a token while neutral, and so never stood: it heard the leader %d, and followed.", leader.Int)
			return reasons
		}
	}
	return append(reasons, q.undecided(self, past, stood))
}

// undecided is the reason for a node that is still active, neutral or in an election.
func (q leaderQuestion) undecided(self sim.Label, past []protocol.Moment, stood bool) protocol.Reason {
	last := past[len(past)-1]
	anointed := slices.ContainsFunc(past, func(at protocol.Moment) bool { return protocol.SameLine(at.Line, q.anoint) })
	_, role := last.Values(q.role)
	_, candidate := last.Values(q.candidate)
	_, position := last.Values(q.claimPosition)
	reason := protocol.Reason{Line: q.stand}
	switch {
	case role.Text == node.Leader.String() && anointed:
		reason.Text = fmt.Sprintf("%d is a leader: it never became a child, and so was anointed as Tree-Grower ended.", self)
		reason.Line = q.anoint
	case role.Text == node.Leader.String():
		reason.Text = fmt.Sprintf("%d is still active, as its own leader. It will be anointed only if it never becomes a child.", self)
		reason.Line = q.anoint
	case candidate.Bool && position.Int > 0:
		reason.Text = fmt.Sprintf("Its election is under way, and its position R = %d has not come.", position.Int)
		reason.Line = last.Line
	case candidate.Bool:
		reason.Text = "Its election is under way, and it has no position R so far."
	case q.stand == nil:
		reason.Text = "This protocol ends with Tree-Grower, which anoints only roots."
		reason.Line = q.anoint
	case stood:
		reason.Text = "It is still neutral, and can stand again only if it ends a phase of Tree-Cutter with a token."
	default:
		reason.Text = "It has ended no phase of Tree-Cutter neutral and with a token, and only then may it stand."
	}
	return reason
}

// handedOn is whyNot where a user's procedure has a say in the roles. It tells of each change of role, and gives no reason of the paper's.
func (q leaderQuestion) handedOn(self sim.Label, past []protocol.Moment) (reasons []protocol.Reason) {
	for _, at := range past {
		was, is := at.Values(q.role)
		before, leader := at.Values(q.leader)
		if was != is || before != leader {
			reasons = append(reasons, protocol.Reason{Text: roleNews(self, is.Text, sim.Label(leader.Int)).Text, Round: at.Round, Line: at.Line})
		}
	}
	if reasons == nil {
		return []protocol.Reason{{Text: fmt.Sprintf("%d has taken no role so far.", self), Line: past[len(past)-1].Line}}
	}
	return reasons
}
