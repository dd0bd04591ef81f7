package protocol

import (
	"cmp"
	"slices"

	"sinrdbg/sim"
)

// addQuestions offers a user's questions after those that a description has.
func (u *userPart[S]) addQuestions(d *Description, questions []sim.Question[S]) {
	for _, q := range questions {
		now := func(s *S) string {
			return cmp.Or(textOf("Now", func() string { return q.Now(new(*s)) }), "The protocol has nothing to say of how it stands now.")
		}
		d.Questions = append(d.Questions, Question{Name: q.Name, WhyNot: recalled(q.Name), Now: u.addUnlisted(d, sim.Field[S]{Text: now})})
	}
	u.recall = func(name string, c Change[S]) string {
		q := questions[slices.IndexFunc(questions, func(q sim.Question[S]) bool { return q.Name == name })]
		if q.Past == nil {
			return ""
		}
		return textOf("Past", func() string { return q.Past(c.public()) })
	}
}

func recalled(question string) func(sim.Label, []Moment) []Reason {
	return func(_ sim.Label, past []Moment) (reasons []Reason) {
		for _, at := range past {
			if text := at.Recall(question); text != "" {
				reasons = append(reasons, Reason{Text: text, Round: at.Round, Line: at.Line})
			}
		}
		return reasons
	}
}

// textOf shows a panic in place of the text, since words are no part of the run.
func textOf(function string, word func() string) (text string) {
	defer func() {
		if cause := recover(); cause != nil {
			text = function + " " + MistakeOf(cause).Error()
		}
	}()
	return word()
}

func (c Change[S]) public() sim.Change[S] {
	return sim.Change[S]{Node: c.Node, Before: *c.Before, After: *c.After, Heard: c.Heard}
}
