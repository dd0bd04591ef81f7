package proof

import (
	"fmt"
	"slices"

	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/protocols/internal/node"
	"sinrdbg/sim"
)

// missing lists the members of one list that another lacks.
func missing(from, wanted sim.List) []sim.Label {
	if from == wanted {
		return nil
	}
	return slices.DeleteFunc(slices.Collect(wanted.All()), sim.SetOf(slices.Collect(from.All())...).Has)
}

// judgeAllInformed is Theorem 8.
func (c slotCheck) judgeAllInformed() {
	all, sources := c.everyone(), c.checker.setup.Sources.List()
	mail := node.NewSources(c.checker.setup.Sources)
	everything := mail.All()
	informed := keep(all.nodes, func(u int32) bool { return c.States[u].Held == everything })
	f := finding{
		vacuous: len(all.nodes) == 1,
		value:   float64(len(informed)),
		summary: func() string {
			return fmt.Sprintf("all %s hold all %s", words.Count(len(all.nodes), "node"), words.Count(sources.Len(), "message"))
		},
		sheet: func(w worksheet) {
			w.Notef("A message is known by its source. The k = %d sources are %s.", sources.Len(), words.List(sources))
			lead := w.Lead("node", "has all", "my_leader", "lacks", "holds")
			for _, u := range all.nodes {
				s := w.States[u]
				complete, held := s.Held == everything, mail.List(s.Held)
				w.promiseRow(lead, complete, 0,
					w.nodeCell(u), w.promised(complete), table.Node(s.Leader), labelsCell(missing(held, sources)), listCell(held))
			}
		},
	}
	if i := slices.IndexFunc(all.nodes, func(u int32) bool { return c.States[u].Held != everything }); i >= 0 {
		f.fault = c.uninformed(all.nodes[i], mail)
	}
	c.report(allInformed, all, f)
}

// uninformed looks for the reason at a neighbour that has what the node lacks.
func (c slotCheck) uninformed(u int32, mail *node.Sources) *flaw {
	s, sources := c.States[u], c.checker.setup.Sources.List()
	held := mail.List(s.Held)
	lacking := missing(held, sources)
	if len(lacking) == 0 {
		text := fmt.Sprintf("%d holds a message of %s, which is no source", s.Self, words.Labels(missing(sources, held)))
		return flawed(text, u).in(s.Self, "held")
	}
	fault := flawed(fmt.Sprintf("%d %s the message of %s", s.Self, c.tense("never got", "lacks"), words.Labels(lacking)), u)
	for _, v := range c.backboneNeighbours(u) {
		if mail.Has(c.States[v].Held, lacking[0]) {
			return fault.in(c.label(v), "unsent")
		}
	}
	return fault.in(s.Self, "held")
}
