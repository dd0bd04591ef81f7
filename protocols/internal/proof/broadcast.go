package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// missing lists the members of one set that another lacks.
func missing(from, wanted sim.Set) []sim.Label {
	if from == wanted {
		return nil
	}
	return slices.DeleteFunc(slices.Collect(wanted.All()), from.Has)
}

// judgeAllInformed is Theorem 8.
func (c slotCheck) judgeAllInformed() {
	all, sources := c.everyone(), c.checker.setup.Sources
	informed := keep(all.nodes, func(u int32) bool { return c.States[u].Held == sources })
	f := finding{
		vacuous: len(all.nodes) == 1,
		value:   float64(len(informed)),
		summary: func() string {
			return fmt.Sprintf("all %s hold all %s", words.Count(len(all.nodes), "node"), words.Count(sources.Len(), "message"))
		},
		sheet: func(w worksheet) {
			w.Notef("A message is known by its source. The k = %d sources are %s.", sources.Len(), words.List(sources.List()))
			lead := w.Lead("node", "has all", "my_leader", "lacks", "holds")
			for _, u := range all.nodes {
				s := w.States[u]
				complete := s.Held == sources
				w.promiseRow(lead, complete, 0,
					w.nodeCell(u), w.promised(complete), table.Node(s.Leader), labelsCell(missing(s.Held, sources)), listCell(s.Held.List()))
			}
		},
	}
	if i := slices.IndexFunc(all.nodes, func(u int32) bool { return c.States[u].Held != sources }); i >= 0 {
		f.fault = c.uninformed(all.nodes[i])
	}
	c.report(allInformed, all, f)
}

// uninformed looks for the reason at a neighbour that has what the node lacks.
func (c slotCheck) uninformed(u int32) *flaw {
	s, sources := c.States[u], c.checker.setup.Sources
	lacking := missing(s.Held, sources)
	if len(lacking) == 0 {
		text := fmt.Sprintf("%d holds a message of %s, which is no source", s.Self, words.Labels(missing(sources, s.Held)))
		return flawed(text, u).in(s.Self, "held")
	}
	fault := flawed(fmt.Sprintf("%d %s the message of %s", s.Self, c.tense("never got", "lacks"), words.Labels(lacking)), u)
	for _, v := range c.backboneNeighbours(u) {
		if c.States[v].Held.Has(lacking[0]) {
			return fault.in(c.label(v), "unsent")
		}
	}
	return fault.in(s.Self, "held")
}
