package protocols

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/protocols/internal/proof"
	"sinrdbg/sim"
)

// The procedures that a user's can replace.
const (
	growerName = "Tree-Grower"
	cutterName = "Tree-Cutter"
)

// replace takes a procedure out of a plan, with all that is said about its insides. A part that only waits keeps its place.
func replace(plan *protocol.Plan[state], task proof.Task, setup protocol.Setup, swap proof.Swap) {
	if wakeup := &plan.Stages[0]; wakeup.InEpochs {
		swap.Longer = excess(wakeup.Slots, swap)
		wakeup.Executions = 24 * int64(setup.Count) * 2 * swap.EpochFactor()
	}
	for i := range plan.Stages {
		keepPlace(&plan.Stages[i], swap)
	}
	listings := plan.Listings().All
	for _, listing := range listings {
		for _, line := range listing.Lines {
			line.Text = swap.Reword(line.Text)
		}
	}
	maps.DeleteFunc(plan.VariantAt, func(line, _ string) bool {
		return !slices.ContainsFunc(listings, func(l *sim.Listing) bool { return strings.HasPrefix(line, fmt.Sprint(l.Number, ":")) })
	})
	plan.Checker = proof.NewChecker(task, setup, swap)
	plan.Claims, plan.Statements = swap.Claims(task, plan.Stages[0].InEpochs), swap.Statements()
	plan.Measures, plan.Situations = swap.Measures(plan.Claims), proof.Situations(plan.Claims)
	plan.Questions = []protocol.Question{{Name: "leader", WhyNot: leaderQuestionOf(&plan.Description).handedOn}}
	id := strings.ToLower(swap.Replaced)
	tally := plan.Tallies[id]
	for _, name := range swap.Names {
		plan.Tallies[strings.ToLower(name)] = tally
	}
	if swap.Replaced == cutterName {
		plan.Election, plan.Suggestions = protocol.Election{}, nil
	}
}

// excess is how many more executions than the paper's the user's procedures need in an epoch, for each unit of a slot's guess.
// Wakeup's proof needs each slot's epochs to be twice as long as those of the one before.
func excess(slots []schedule.Slot[state], swap proof.Swap) (most int64) {
	for _, slot := range slots {
		for _, part := range slot.Parts {
			if n := slot.Estimate; part.Name == swap.Replaced {
				most = max(most, (swap.Executions(n)+n-1)/n-executions(part.Procedure, 1))
			}
		}
	}
	return most
}

func executions(p *procedure, n int64) int64 { return p.Phases(n) * int64(len(p.Steps)) }

func keepPlace(stage *schedule.Stage[state], swap proof.Swap) {
	for _, slot := range stage.Slots {
		for i, part := range slot.Parts {
			if part.Name != swap.Replaced {
				continue
			}
			length := times(executions(part.Procedure, 1) + swap.Longer)
			if !stage.InEpochs {
				length = swap.Executions
				stage.Executions += length(slot.Estimate) - executions(part.Procedure, slot.Estimate)
			}
			// The caller's lines stay, such as the one in which Wakeup sets the status.
			callers := slices.DeleteFunc(slices.Clone(part.Enter), func(r rule) bool { return r.Line.Listing.Name == swap.Replaced })
			wait := &procedure{Name: swap.Names[0] + "-Wait", Phases: length, Enter: callers, Steps: idle(1, nil)}
			if swap.Replaced == growerName {
				wait.Leave = []rule{{When: isLeader, Do: func(n sim.Node, _ *state) { n.Emit(node.LeaderElected, 0, node.Anointed) }}}
			}
			slot.Parts[i].Procedure, slot.Parts[i].FromUser = wait, true
		}
	}
}
