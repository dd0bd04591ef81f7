package protocol

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"unsafe"

	"sinrdbg/sim"
)

// guard wraps a user's functions, so that a panic names its node and line, and a broken rule of package sim is a Mistake.
type guard[S comparable] struct {
	// z is the length of an execution, and coins are the offsets of the sim.Coins in S.
	z     int64
	coins []uintptr
	// off leaves the code that runs in each round as it is.
	off      bool
	warnings *Warnings
}

func newGuard[S comparable](common given) guard[S] {
	return guard[S]{
		z:        common.setup.Family.Length(),
		coins:    coinOffsets(reflect.TypeFor[S](), 0),
		off:      common.setup.Unguarded,
		warnings: common.info.Warnings,
	}
}

func coinOffsets(t reflect.Type, base uintptr) (offsets []uintptr) {
	switch {
	case t == reflect.TypeFor[sim.Coins]():
		return []uintptr{base}
	case t.Kind() == reflect.Struct:
		for field := range t.Fields() {
			offsets = append(offsets, coinOffsets(field.Type, base+field.Offset)...)
		}
	case t.Kind() == reflect.Array && len(coinOffsets(t.Elem(), 0)) > 0:
		for i := range uintptr(t.Len()) {
			offsets = append(offsets, coinOffsets(t.Elem(), base+i*t.Elem().Size())...)
		}
	}
	return offsets
}

func (g guard[S]) procedures(all []*sim.Procedure[S]) (guarded []*sim.Procedure[S]) {
	if g.off {
		return all
	}
	for _, procedure := range all {
		g.warnOfUnreachable(procedure)
		p := *procedure
		p.Enter, p.Leave, p.Steps = guardRules(p.Enter), guardRules(p.Leave), slices.Clone(p.Steps)
		for i := range p.Steps {
			step := &p.Steps[i]
			step.After, step.Once, step.During = guardRules(step.After), g.once(step.Once), slices.Clone(step.During)
			for k, action := range step.During {
				step.During[k] = g.action(action)
			}
		}
		guarded = append(guarded, &p)
	}
	return guarded
}

func guardRules[S comparable](rules []sim.Rule[S]) (guarded []sim.Rule[S]) {
	for _, rule := range rules {
		wrapped := sim.Rule[S]{Line: rule.Line, When: readOnly("When", rule.When, rule.Line)}
		if rule.Do != nil {
			do := changing(func(n sim.Node, s *S, _ sim.Message) { rule.Do(n, s) }, placeOf(rule.Do), rule.Line)
			wrapped.Do = func(n sim.Node, s *S) { do(n, s, sim.Message{}) }
		}
		guarded = append(guarded, wrapped)
	}
	return guarded
}

func (g guard[S]) action(a sim.Action[S]) sim.Action[S] {
	guarded := a
	guarded.When = readOnly("When", a.When, a.Line)
	guarded.Sent, guarded.Hear = onMessage(a.Sent, a.Line), onMessage(a.Hear, cmp.Or(a.HearLine, a.Line))
	if a.Heeds != nil {
		guarded.Heeds = func(s *S, m sim.Message) bool {
			defer blame(Mistake{Line: a.Line}, s)
			defer mustEqual(s, *s, "Heeds", a.Heeds)
			return a.Heeds(s, m)
		}
	}
	if a.Send != nil {
		send := &callRepeater[S]{code: placeOf(a.Send), call: func(n sim.Node, s *S, _ sim.Message) sim.Message { return a.Send(n, s) }}
		guarded.Send = func(n sim.Node, s *S) sim.Message {
			defer blame(Mistake{Node: n.Label(), Line: a.Line}, s)
			before := *s
			message := send.run(n, s, sim.Message{})
			if g.tossed(&before, s) {
				what := "Send tossed a coin, but its changes are thrown away, so each toss would be the same; toss in a rule, Sent or Hear"
				panic(&Mistake{What: what, Code: placeOf(a.Send)})
			}
			if !Same(&before, s) {
				g.warnings.add(warning{what: writeInSend, code: send.code}, a.Line)
			}
			if message.Kind == nil && message != (sim.Message{}) {
				g.warnings.add(warning{what: contentWithoutKind, code: send.code}, a.Line)
			}
			return message
		}
	}
	return guarded
}

func (g guard[S]) tossed(before, after *S) bool {
	return slices.ContainsFunc(g.coins, func(offset uintptr) bool {
		return *(*sim.Coins)(unsafe.Add(unsafe.Pointer(before), offset)) != *(*sim.Coins)(unsafe.Add(unsafe.Pointer(after), offset))
	})
}

func onMessage[S comparable](react func(sim.Node, *S, sim.Message), line *sim.Line) func(sim.Node, *S, sim.Message) {
	if react == nil {
		return nil
	}
	return changing(react, placeOf(react), line)
}

// changing guards a function that may change the state. Code is where the user wrote it.
func changing[S comparable](change func(sim.Node, *S, sim.Message), code string, line *sim.Line) func(sim.Node, *S, sim.Message) {
	r := &callRepeater[S]{code: code, call: func(n sim.Node, s *S, m sim.Message) sim.Message {
		change(n, s, m)
		return sim.Message{}
	}}
	return func(n sim.Node, s *S, m sim.Message) {
		defer blame(Mistake{Node: n.Label(), Line: line}, s)
		r.run(n, s, m)
	}
}

func (g guard[S]) once(choose func(*S) int64) func(*S) int64 {
	if choose == nil {
		return nil
	}
	guarded := readOnly("Once", choose, nil)
	return func(s *S) int64 {
		position := guarded(s)
		if position >= g.z {
			what := fmt.Sprintf("Once chose position %d, but an execution has only positions 0 to %d", position, g.z-1)
			panic(&Mistake{What: what, Code: placeOf(choose), State: unsafe.Pointer(s)})
		}
		return position
	}
}

func (g guard[S]) handOn(handOn func(*S) sim.Ties) func(sim.Node, *S) sim.Ties {
	if g.off {
		return func(_ sim.Node, s *S) sim.Ties { return handOn(s) }
	}
	guarded := readOnly("HandOn", handOn, nil)
	return func(n sim.Node, s *S) sim.Ties {
		defer blame(Mistake{Node: n.Label(), In: "HandOn"}, s)
		return guarded(s)
	}
}

func readOnly[S comparable, T bool | int64 | sim.Ties](name string, read func(*S) T, line *sim.Line) func(*S) T {
	if read == nil {
		return nil
	}
	return func(s *S) T {
		defer blame(Mistake{Line: line}, s)
		defer mustEqual(s, *s, name, read)
		return read(s)
	}
}

// mustEqual also puts a changed state back, since earlier rounds share it.
func mustEqual[S comparable, F any](state *S, before S, name string, function F) {
	if !Same(state, &before) {
		*state = before
		panic(&Mistake{What: name + " changed the state, which it must only read; do that in a rule, Sent or Hear", Code: placeOf(function)})
	}
}
