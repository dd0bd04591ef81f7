package protocol

import "sinrdbg/sim"

// lens lets code that was written for a part of a state run on the whole.
type lens[Whole, Part comparable] struct {
	part func(*Whole) *Part
	// changed, if set, follows each call that may have changed the part.
	changed func(sim.Node, *Whole)
}

func (l lens[Whole, Part]) procedure(p *sim.Procedure[Part]) *sim.Procedure[Whole] {
	lifted := &sim.Procedure[Whole]{Name: p.Name, Phases: p.Phases, Enter: l.rules(p.Enter), Leave: l.rules(p.Leave)}
	for _, step := range p.Steps {
		own := sim.Step[Whole]{After: l.rules(step.After), EveryReception: step.EveryReception, Once: liftRead(l, step.Once), Purpose: step.Purpose}
		for _, action := range step.During {
			own.During = append(own.During, l.action(action))
		}
		lifted.Steps = append(lifted.Steps, own)
	}
	return lifted
}

func (l lens[Whole, Part]) rules(rules []sim.Rule[Part]) (lifted []sim.Rule[Whole]) {
	for _, rule := range rules {
		own := sim.Rule[Whole]{Line: rule.Line, When: liftRead(l, rule.When)}
		if rule.Do != nil {
			do := l.reaction(func(n sim.Node, s *Part, _ sim.Message) { rule.Do(n, s) })
			own.Do = func(n sim.Node, s *Whole) { do(n, s, sim.Message{}) }
		}
		lifted = append(lifted, own)
	}
	return lifted
}

func (l lens[Whole, Part]) action(a sim.Action[Part]) sim.Action[Whole] {
	lifted := sim.Action[Whole]{Line: a.Line, HearLine: a.HearLine, When: liftRead(l, a.When), Sent: l.reaction(a.Sent), Hear: l.reaction(a.Hear)}
	if a.Send != nil {
		lifted.Send = func(n sim.Node, s *Whole) sim.Message { return a.Send(n, l.part(s)) }
	}
	if a.Heeds != nil {
		lifted.Heeds = func(s *Whole, m sim.Message) bool { return a.Heeds(l.part(s), m) }
	}
	return lifted
}

func (l lens[Whole, Part]) reaction(react func(sim.Node, *Part, sim.Message)) func(sim.Node, *Whole, sim.Message) {
	if react == nil {
		return nil
	}
	return func(n sim.Node, s *Whole, m sim.Message) {
		react(n, l.part(s), m)
		if l.changed != nil {
			l.changed(n, s)
		}
	}
}

// field reads as empty in a state that has no such part yet.
func (l lens[Whole, Part]) field(f Field[Part]) Field[Whole] {
	return Field[Whole]{Traits: f.Traits, Word: f.Word, Field: sim.Field[Whole]{
		Name: f.Name, Help: f.Help, Int: liftRead(l, f.Int), Bool: liftRead(l, f.Bool), Text: liftRead(l, f.Text), List: liftRead(l, f.List),
	}}
}

func liftRead[Whole, Part, Result comparable](l lens[Whole, Part], read func(*Part) Result) func(*Whole) Result {
	if read == nil {
		return nil
	}
	return func(s *Whole) (result Result) {
		if part := l.part(s); part != nil {
			result = read(part)
		}
		return result
	}
}
