package protocols_test

import (
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/protocols"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

type (
	state  = node.State
	action = sim.Action[state]
	rule   = sim.Rule[state]
	plan   = protocol.Plan[state]
	stage  = schedule.Stage[state]
)

// edit changes a built plan, and counts the places that it changed.
type edit func(*plan) (places int)

// edited compiles the protocols with an edit, and adds its count to places.
func edited(change edit, places *int) (compiled []engine.Protocol) {
	for _, p := range protocols.All() {
		build := p.Build
		p.Build = func(setup protocol.Setup) plan {
			laid := build(setup)
			*places += change(&laid)
			return laid
		}
		compiled = append(compiled, engine.Compile(p))
	}
	return compiled
}

// proceduresOf lists each procedure once, although Wakeup's slots share theirs.
func proceduresOf(laid *plan) (all []*procedure) {
	for _, stage := range laid.Stages {
		for _, slot := range stage.Slots {
			for _, part := range slot.Parts {
				if !slices.Contains(all, part.Procedure) {
					all = append(all, part.Procedure)
				}
			}
		}
	}
	return all
}

// paperLine is a line of the published pseudocode.
type paperLine struct {
	algorithm int
	line      sim.Label
}

func paper(algorithm int, line sim.Label) paperLine { return paperLine{algorithm, line} }

func (p paperLine) is(line *sim.Line) bool {
	return line != nil && line.Listing.Number == p.algorithm && line.Paper.Has(p.line)
}

// actions changes every action that carries out the line.
func (p paperLine) actions(change func(*action)) edit {
	return func(laid *plan) (places int) {
		for _, procedure := range proceduresOf(laid) {
			for _, step := range procedure.Steps {
				for i, a := range step.During {
					if p.is(a.Line) || p.is(a.HearLine) {
						change(&step.During[i])
						places++
					}
				}
			}
		}
		return places
	}
}

// does replaces every rule that carries out the line. The replacement may call the original.
func (p paperLine) does(do func(s *state, original func())) edit {
	return func(laid *plan) (places int) {
		for _, procedure := range proceduresOf(laid) {
			lists := [][]rule{procedure.Enter, procedure.Leave}
			for _, step := range procedure.Steps {
				lists = append(lists, step.After)
			}
			for _, rules := range lists {
				for i, r := range rules {
					if p.is(r.Line) && r.Do != nil {
						rules[i].Do = func(n sim.Node, s *state) { do(s, func() { r.Do(n, s) }) }
						places++
					}
				}
			}
		}
		return places
	}
}

func (p paperLine) skipped() edit { return p.does(func(*state, func()) {}) }
func (p paperLine) mute() edit    { return p.actions(func(a *action) { a.Send = nil }) }
func (p paperLine) deaf() edit    { return p.actions(func(a *action) { a.Hear = nil }) }

// then adds to what the line's rules do.
func (p paperLine) then(more func(*state)) edit {
	return p.does(func(s *state, original func()) {
		original()
		more(s)
	})
}

// sends alters the line's message, which is empty if the line sends none.
func (p paperLine) sends(alter func(*state, *sim.Message)) edit {
	return p.actions(func(a *action) {
		send := a.Send
		a.Send = func(n sim.Node, s *state) (m sim.Message) {
			if send != nil {
				m = send(n, s)
			}
			alter(s, &m)
			return m
		}
	})
}

// hears alters the listener, or the message, before the line acts on it.
func (p paperLine) hears(alter func(*state, *sim.Message)) edit {
	return p.actions(func(a *action) {
		hear := a.Hear
		a.Hear = func(n sim.Node, s *state, m sim.Message) {
			alter(s, &m)
			hear(n, s, m)
		}
	})
}

// together makes several edits, and counts as applied only if each is.
func together(edits ...edit) edit {
	return func(laid *plan) int {
		var places []int
		for _, change := range edits {
			places = append(places, change(laid))
		}
		return slices.Min(places)
	}
}

// inParts changes the parts of each slot that has the named procedure, given its index, and keeps the stage's length true.
func inParts(name string, change func(parts []schedule.Part[state], i int) []schedule.Part[state]) edit {
	return func(laid *plan) (places int) {
		for i := range laid.Stages {
			stage := &laid.Stages[i]
			for j, slot := range stage.Slots {
				k := slices.IndexFunc(slot.Parts, func(part schedule.Part[state]) bool { return part.Name == name })
				if k >= 0 {
					stage.Slots[j].Parts = change(slot.Parts, k)
					places++
				}
			}
			if !stage.InEpochs {
				stage.Executions = executionsOf(stage.Slots[0])
			}
		}
		return places
	}
}

func executionsOf(slot schedule.Slot[state]) (executions int64) {
	for _, part := range slot.Parts {
		executions += part.Phases(slot.Estimate) * int64(len(part.Steps))
	}
	return executions
}

func without(name string) edit {
	return inParts(name, func(parts []schedule.Part[state], i int) []schedule.Part[state] { return slices.Delete(parts, i, i+1) })
}

// lasting gives a procedure factor·n + extra phases.
func lasting(name string, factor, extra int64) edit {
	return inParts(name, func(parts []schedule.Part[state], i int) []schedule.Part[state] {
		parts[i].Phases = func(n int64) int64 { return factor*n + extra }
		return parts
	})
}

func inWakeup(change func(*stage)) edit {
	return func(laid *plan) int {
		if !laid.Stages[0].InEpochs {
			return 0
		}
		change(&laid.Stages[0])
		return 1
	}
}
