package proof

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// induction is the worksheet of one induction step, within one connected set.
type induction struct {
	worksheet
	set group
	// was is the checker's view from just before the step.
	was slotCheck
	// phase counts from 1.
	phase int64
	// baseless says how the induction hypothesis is false, if it is.
	baseless string
	// fault is the first thing that the proof does not allow.
	fault *flaw
	// changed lists the nodes that the step's changes are about.
	changed []int32
}

// Step fills in the induction step for a node's connected set, or for the largest if it has none.
func (r *checker) Step(v *view, before []*node.State, u int32, sheet *claims.Worksheet) {
	work := stepOf(sheet.Claim, v)
	if work == nil || len(v.Members) == 0 || v.Part.FromUser {
		return
	}
	c := slotCheck{view: v, checker: r, memory: &r.slots[v.Slot]}
	c.memory.findSets(v)
	earlier := *v
	earlier.States, earlier.Net = before, v.NetBefore
	s := &induction{worksheet: worksheet{Worksheet: sheet, slotCheck: c}, was: slotCheck{view: &earlier, checker: r}, phase: v.Place.Phase + 1}
	s.chooseSet(u)
	s.epochPremise(s.set)
	s.conclude(work(s))
}

// stepOf returns what works out a claim's step in the running procedure, and words its conclusion. It is nil if there is no step.
func stepOf(claim string, v *view) func(*induction) string {
	switch id := v.Part.ID; {
	case claim == growerProgress && id == growerID:
		return (*induction).childrenStep
	case claim == oneLeaderPerBox && id == cutterID:
		return (*induction).leadersStep
	case claim == tokensPerBox && id == cutterID:
		return (*induction).tokensStep
	case claim == cutterProgress && id == cutterID:
		return (*induction).progressStep
	case claim == epochSuccess && v.Stage.InEpochs && v.EndsEpoch():
		return (*induction).epochStep
	}
	return nil
}

func (s *induction) chooseSet(u int32) {
	sets := s.memory.sets
	i := slices.IndexFunc(sets, func(nodes []int32) bool { return slices.Contains(nodes, u) })
	if i >= 0 {
		s.set, s.Concerns = group{int32(i), sets[i]}, claims.InSet
		s.Scope = s.scope(s.set)
		return
	}
	for j, nodes := range sets {
		if len(nodes) > len(s.set.nodes) {
			s.set = group{int32(j), nodes}
		}
	}
	s.Scope = s.scope(s.set) + " (the largest: the selected node takes no part)"
}

func (s *induction) conclude(conclusion string) {
	s.Evidence = s.evidence(s.set, finding{fault: s.fault, about: s.changed, summary: func() string { return conclusion }})
	s.Held, s.Verdict = s.fault == nil, claims.Holds
	if s.baseless != "" {
		s.Conditions = append(s.Conditions, claims.Condition{Text: "the induction hypothesis"})
	}
	unmet := slices.ContainsFunc(Premises(), func(p claims.Premise) bool { return !p.Met(s.Net) })
	switch {
	case unmet || s.oversized(s.set):
		s.Verdict = claims.PremiseUnmet
	case s.baseless != "":
		s.Verdict = claims.PremiseUnmet
		s.Text += "; the induction hypothesis was already false: " + s.baseless
	case !s.Held:
		s.Verdict = claims.Violated
	}
}

// assume takes in a flaw from before the step. In the first phase it breaks the base case, and later the hypothesis.
func (s *induction) assume(broken *flaw) {
	switch {
	case broken == nil:
	case s.phase == 1:
		broken.text = "the base case fails: " + broken.text
		s.fault = cmp.Or(s.fault, broken)
	default:
		s.baseless = cmp.Or(s.baseless, broken.text)
	}
}

// span words the step, as in "from phase 2 to 3".
func (s *induction) span() string {
	if s.EndsPart() {
		return fmt.Sprintf("from phase %s to the end", words.Int(s.phase))
	}
	return fmt.Sprintf("from phase %s to %s", words.Int(s.phase), words.Int(s.phase+1))
}

// change is one thing that happens in a step, with the statement that has to allow it.
type change struct {
	// round is 0 for something that fails to happen.
	round int64
	what  string
	// by names the statement. If refused is empty, because says why it applies; else refused says why it does not.
	by, because, refused string
	nodes                []int32
	// weight ranks the rows.
	weight float64
}

// unchanged fills the row of something that the step leaves as it was.
var unchanged = change{what: "–"}

// stepTable adds the step's table. Subject is the title of its first column.
func (s *induction) stepTable(subject string) *claims.Section {
	return s.Lead(subject, "before", "round", "change", "allowed by", "after")
}

// addChange adds a row, which also fails if what holds afterwards is not enough.
func (s *induction) addChange(rows *claims.Section, subject, before table.Cell, c change, after table.Cell, enough bool) {
	var round, allowed table.Cell
	if c.round > 0 {
		round = table.Round(c.round)
	}
	switch {
	case c.refused != "":
		allowed = table.Result(false, fmt.Sprintf("✗ %s: %s", c.by, c.refused))
		s.fault = cmp.Or(s.fault, flawed(fmt.Sprintf("%s, against %s: %s", c.what, c.by, c.refused), c.nodes...))
	case c.by != "":
		allowed = table.Result(true, c.by+": "+c.because)
	}
	for _, u := range c.nodes {
		if !slices.Contains(s.changed, u) {
			s.changed = append(s.changed, u)
		}
	}
	rows.Row(enough && c.refused == "", subject, before, round, table.Text(c.what), allowed, after).Tightness = c.weight
}

// orNothing ends a conclusion with what changed, or says that nothing did.
func (s *induction) orNothing(changes string) string {
	switch {
	case s.Phase[0].Repeat:
		return "nothing changes, since this phase repeats the one before"
	case s.changed == nil:
		return "nothing changes"
	}
	return changes
}

// arrival is the round in which a token reached a node in this phase, or 0 if it did not.
func (s *induction) arrival(owner, from, to sim.Label) int64 {
	i := slices.IndexFunc(s.Events, func(e record.Event) bool {
		return e.Kind == node.TokenPassed && e.Node == to && e.Peer == from && e.Subject == owner
	})
	if i < 0 {
		return 0
	}
	return s.Events[i].Round
}

// positions lets the reader work out the boxes and distances of some nodes.
func (s *induction) positions(nodes []int32) {
	s.noteBoxes()
	s.places("node", slices.Compact(slices.Sorted(slices.Values(nodes))))
}

func (s *induction) apart(u, v int32) string { return beside(s.ranges(u, v), 1) + " r" }
