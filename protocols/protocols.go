// Package protocols holds the algorithms of Moses and Vaya, one to a file, each
// step beside its listing line. It serves the debugger and is not an API: to
// write a protocol of your own, see package sim.
package protocols

import (
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/protocols/internal/proof"
	"sinrdbg/sim"
)

// All returns the values of --protocol.
func All() []protocol.Protocol[node.State] {
	return []protocol.Protocol[node.State]{
		define(proof.Grower, "tree-grower", "Algorithm 2: grow a forest", "no two active nodes are in range"),
		define(proof.Cutter, "tree-cutter", "Algorithms 2–4: cut the forest into stars", "the stars are complete"),
		define(proof.Transfer, "token-transfer", "Algorithms 2–5: let every node transmit", "everyone has transmitted"),
		define(proof.Wakeup, "wakeup", "Algorithm 1: wake the network", "everyone is awake"),
		define(proof.Backbone, "backbone", "Algorithm 10: connect the stars", "the last member has announced itself"),
		define(proof.Traffic, "backbone-traffic", "Algorithm 10, then 11 and 12 in alternate rounds", "every link of Theorem 7 has carried a message"),
		define(proof.Broadcast, "multi-broadcast", "Algorithm 13: spread k messages to everyone", "everyone holds every message"),
	}
}

func define(task proof.Task, name, summary, goal string) protocol.Protocol[state] {
	info := protocol.Info{
		Name:         name,
		Summary:      summary,
		Goal:         goal,
		StartsAsleep: task == proof.Wakeup,
		CanWake:      true,
		HasSources:   task == proof.Broadcast,
		Default:      task == proof.Transfer,
		Premises:     proof.Premises(),
		WhatIfCaveat: "The paper assumes no such thing, so this verdict says nothing about the paper.",
	}
	for _, fault := range Faults() {
		info.Variants = append(info.Variants, protocol.Variant{Name: fault})
	}
	info.Variants = append(info.Variants, protocol.Variant{Name: oldParent, Ambiguous: true})
	build := func(setup protocol.Setup) protocol.Plan[state] { return layOut(task, name, setup) }
	return protocol.Protocol[state]{Info: info, Build: build}
}

func layOut(task proof.Task, name string, setup protocol.Setup) protocol.Plan[state] {
	wakes := task == proof.Wakeup || setup.Uncoordinated
	var origins sim.Set
	if task == proof.Broadcast {
		origins = setup.Sources
	}
	sources := node.NewSources(origins)
	plan := protocol.Plan[state]{
		Init: func(label sim.Label) state {
			s := state{Self: label, R: -1}
			if origins.Has(label) {
				s.Held = sources.With(s.Held, label)
			}
			return s
		},
		Variables: fields(wakes, sources),
		Checker:   proof.NewChecker(task, setup, proof.Swap{}),
		Narrate:   narrate,
		Hints:     hints,
		Control:   control,
		Recency:   func(s *state) int64 { return s.Since },
	}
	printed := faults{printed: setup.AsPrinted, at: map[string]string{}}
	var wakeupListing *sim.Listing
	if wakes {
		stage, listing := wakeup(setup.Count, printed)
		plan.Stages, wakeupListing = append(plan.Stages, stage), listing
	}
	if task != proof.Wakeup {
		plan.Stages = append(plan.Stages, schedule.Sequence(name, setup.Count, procedures(task, printed, sources)...))
	}
	if task == proof.Traffic {
		plan.Stages = append(plan.Stages, traffic(setup.Count, printed))
	}
	plan.Description = describe(task, plan.Variables, wakeupListing)
	plan.VariantAt = printed.at
	plan.Tallies = tallies(&plan.Description, task, setup.Sources.Len())
	plan.Purposes = purposes(printed)
	plan.Questions = questions(&plan.Description, plan.Listings())
	return plan
}

func procedures(task proof.Task, printed faults, sources *node.Sources) []*procedure {
	switch task {
	case proof.Grower:
		return []*procedure{treeGrower()}
	case proof.Cutter:
		return []*procedure{treeGrower(), treeCutter(printed)}
	case proof.Transfer:
		return []*procedure{treeGrower(), treeCutter(printed), tokenPassingTransfer(node.Payload)}
	case proof.Broadcast:
		return multiBroadcast(printed, sources)
	default:
		return backboneCreation(printed)
	}
}
