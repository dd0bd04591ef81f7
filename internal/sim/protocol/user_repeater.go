package protocol

import "sinrdbg/sim"

// callRepeater keeps one call of a user's function, and makes it again about a step later. That catches a global through
// which nodes talk to each other: each replay fills it in the same order, so comparing replays shows nothing.
type callRepeater[S comparable] struct {
	// call runs the function. Only a Send returns a message.
	call func(sim.Node, *S, sim.Message) sim.Message
	code string

	kept    keptNode
	state   S
	message sim.Message
	result  uint64
	// wait counts the calls that are still to pass.
	wait int
}

func (r *callRepeater[S]) run(n sim.Node, s *S, m sim.Message) sim.Message {
	// Each replay has a Node of its own, and answers only for its own calls.
	if r.kept.Node == n {
		if r.wait > 0 {
			r.wait--
			return r.call(n, s, m)
		}
		r.compare()
	}
	kept, before := keptNode{Node: n, label: n.Label()}, *s
	sent := r.call(&kept, s, m)
	r.kept, r.state, r.message = kept, before, m
	r.result = Digest(*s) ^ Digest(sent)
	r.wait = n.Count()
	return sent
}

func (r *callRepeater[S]) compare() {
	again, state := r.kept, r.state
	again.isPast = true
	r.kept.Node = nil
	sent := r.call(&again, &state, r.message)
	if Digest(state)^Digest(sent) != r.result {
		what := "an earlier call of this code gives another result now, so it reads more than its own node's state; "
		panic(&Mistake{What: what + UseCoins, Node: again.label, Code: r.code})
	}
}

// keptNode notes what a call is told, and tells it the same when it is made again.
type keptNode struct {
	sim.Node
	isPast          bool
	label           sim.Label
	positions       sim.List
	position, round int64
}

func (k *keptNode) Label() sim.Label { return k.label }

func (k *keptNode) Positions() sim.List {
	if !k.isPast {
		k.positions = k.Node.Positions()
	}
	return k.positions
}

func (k *keptNode) Position() int64 {
	if !k.isPast {
		k.position = k.Node.Position()
	}
	return k.position
}

func (k *keptNode) Round() int64 {
	if !k.isPast {
		k.round = k.Node.Round()
	}
	return k.round
}

func (k *keptNode) Emit(kind *sim.EventKind, peer, subject sim.Label) {
	if !k.isPast {
		k.Node.Emit(kind, peer, subject)
	}
}
