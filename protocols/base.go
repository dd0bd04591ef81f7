package protocols

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/protocols/internal/proof"
	"sinrdbg/sim"
)

// BuildOn joins a user's protocol to the one that its Base names.
func BuildOn[S comparable](p sim.Protocol[S]) (joint protocol.Protocol[protocol.Joint[node.State, S]], err error) {
	all := All()
	for _, name := range []string{growerName, cutterName} {
		if strings.EqualFold(p.Base.Instead, name) {
			p.Base.Instead = name
		}
	}
	instead := p.Base.Instead
	var names []string
	for _, base := range all {
		names = append(names, base.Name)
	}
	// All lists the protocols in the order of their tasks.
	index := slices.Index(names, p.Base.Protocol)
	switch task := proof.Task(index); {
	case index < 0:
		err = words.Unknown("protocol of the paper", p.Base.Protocol, names)
	case instead != "" && instead != growerName && instead != cutterName:
		err = fmt.Errorf("its Base has Instead: %s, and only %s and %s can be replaced", words.Quote(instead), growerName, cutterName)
	case instead == cutterName && task == proof.Grower:
		err = fmt.Errorf("%s does not use %s", p.Base.Protocol, instead)
	default:
		lay := func(setup protocol.Setup, own protocol.Outline) protocol.Plan[state] {
			return basePlan(all[index].Build(setup), task, setup, proof.Swap{Replaced: instead, Names: own.Names, Executions: own.Executions})
		}
		return protocol.Join(all[index].Info, protocol.Host[state]{Plan: lay, Ties: tiesOf, Take: taker(instead)}, p)
	}
	return joint, fmt.Errorf("protocol %q: %w", p.Name, err)
}

func basePlan(plan protocol.Plan[state], task proof.Task, setup protocol.Setup, swap proof.Swap) protocol.Plan[state] {
	claimInUsers := ""
	if swap.Replaced == "" {
		plan.Endless = false
	} else {
		replace(&plan, task, setup, swap)
		claimInUsers = swap.MainClaim()
	}
	plan.ClaimAt = func(place schedule.Place, event record.Event) string {
		if place.Part.FromUser {
			return claimInUsers
		}
		return proof.ClaimAt(place, event)
	}
	return plan
}

func tiesOf(s *state) sim.Ties {
	ties := sim.Ties{Leader: s.Leader, Children: s.T, Backbone: s.H}
	switch {
	case isLeader(s):
		ties.Role = sim.Leader
	case s.Backbone:
		ties.Role = sim.Connector
	case isFollower(s):
		ties.Role = sim.Follower
	}
	return ties
}

// taker returns what keeps the paper's variables up to date with what a node would hand on, with the events of the replaced procedure.
func taker(replaced string) func(sim.Node, *state, sim.Ties) {
	grows := replaced == growerName
	return func(n sim.Node, s *state, ties sim.Ties) {
		role := node.Follower
		if ties.Role == sim.Leader {
			role = node.Leader
		} else if ties.Role == sim.Neutral || grows {
			role = node.Neutral
		}
		s.T = ties.Children
		if role == s.Type && ties.Leader == s.Leader {
			return
		}
		become(n, s, role, ties.Leader)
		if grows {
			s.OldParent = s.Leader
		}
		switch {
		case grows && role == node.Neutral && s.Leader != 0:
			n.Emit(node.BecameChild, s.Leader, 0)
		case !grows && role == node.Leader:
			n.Emit(node.LeaderElected, 0, 0)
		case role == node.Follower:
			n.Emit(node.BecameFollower, s.Leader, 0)
		}
	}
}
