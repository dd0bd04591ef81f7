// Small-grower is sinrdbg with a Tree-Grower whose messages name one node besides their sender.
// It is tested and not proved: ../own-protocol.md says on what.
package main

import (
	"cmp"
	"fmt"
	"os"

	"sinrdbg/sim"
	"sinrdbg/tui"
)

type state struct {
	self sim.Label
	// parent is the node's own label while it is active.
	parent   sim.Label
	children sim.List
	// cursor is the last choice that came to nothing, so that the next is another.
	cursor sim.Label

	// These last for one phase. Lowest and next are lower labels that were heard: the lowest of all, and the first past the cursor.
	lowest, next sim.Label
	choice       sim.Label
	suitor       sim.Label
	// answer is whom the choice named, if answered.
	answer   sim.Label
	answered bool
}

var (
	hello  = &sim.MessageKind{Name: "hello", Describe: func(m sim.Message) string { return fmt.Sprint("I am ", m.From) }}
	choose = &sim.MessageKind{Name: "choose", Describe: func(m sim.Message) string { return "I choose " + nameOf(m.About) }}
	adopt  = &sim.MessageKind{Name: "adopt", Describe: func(m sim.Message) string { return "I adopt " + nameOf(m.About) }}
)

func nameOf(label sim.Label) string {
	if label == 0 {
		return "nobody"
	}
	return fmt.Sprint(label)
}

func isActive(s *state) bool { return s.parent == s.self }

func noteLabel(_ sim.Node, s *state, m sim.Message) {
	if m.From > s.self {
		return
	}
	if s.lowest == 0 || m.From < s.lowest {
		s.lowest = m.From
	}
	if m.From > s.cursor && (s.next == 0 || m.From < s.next) {
		s.next = m.From
	}
}

func noteSuitor(_ sim.Node, s *state, m sim.Message) {
	if m.About == s.self && s.suitor == 0 {
		s.suitor = m.From
	}
}

func noteAnswer(_ sim.Node, s *state, m sim.Message) {
	if m.From == s.choice {
		s.answer, s.answered = m.About, true
	}
}

// Every active node sends in all three executions, even to name nobody. So whoever is heard in one is heard in each.
func smallGrower(withCursor bool) *sim.Procedure[state] {
	type (
		action = sim.Action[state]
		rule   = sim.Rule[state]
	)
	l := &sim.Listing{Number: 2, Name: "Small-Grower"}
	l.Line("repeat n times, while active:")
	steps := []sim.Step[state]{{
		Purpose: "active nodes may say who they are",
		During: []action{{
			Line: l.Line("  send my label; note the lower ones heard"), When: isActive, Hear: noteLabel,
			Send: func(sim.Node, *state) sim.Message { return sim.Message{Kind: hello} },
		}},
		After: []rule{{
			Line: l.Line("  choose the first of those past my cursor, or else the lowest"), When: isActive,
			Do: func(_ sim.Node, s *state) { s.choice = cmp.Or(s.next, s.lowest) },
		}},
	}, {
		Purpose: "active nodes may name their choice",
		During: []action{{
			Line: l.Line("  name my choice; the first to name me is my suitor"), When: isActive, Hear: noteSuitor,
			Send: func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: choose, About: s.choice} },
		}},
	}, {
		Purpose: "active nodes may adopt their suitor",
		During: []action{{
			Line: l.Line("  name my suitor; note whom my choice names"), When: isActive, Hear: noteAnswer,
			Send: func(_ sim.Node, s *state) sim.Message { return sim.Message{Kind: adopt, About: s.suitor} },
		}},
		After: []rule{{
			Line: l.Line("  add my suitor to T"), When: func(s *state) bool { return s.suitor != 0 },
			Do: func(_ sim.Node, s *state) { s.children = s.children.Append(s.suitor) },
		}, {
			Line: l.Line("  if my choice named me, become its child and fall silent"), When: func(s *state) bool { return s.answer == s.self },
			Do: func(_ sim.Node, s *state) { s.parent = s.choice },
		}},
	}}
	last := &steps[len(steps)-1]
	if withCursor {
		last.After = append(last.After, rule{
			Line: l.Line("  if it named nobody, move my cursor to it"), When: func(s *state) bool { return s.answered && s.answer == 0 },
			Do: func(_ sim.Node, s *state) { s.cursor = s.choice },
		})
	}
	last.After = append(last.After, rule{
		Line: l.Line("  forget the rest"),
		Do: func(_ sim.Node, s *state) {
			*s = state{self: s.self, parent: s.parent, children: s.children, cursor: s.cursor}
		},
	})
	return &sim.Procedure[state]{Name: l.Name, Phases: func(n int64) int64 { return n }, Steps: steps}
}

// handOn gives the paper's next procedure the forest of Theorem 3.
func handOn(s *state) sim.Ties {
	ties := sim.Ties{Role: sim.Neutral, Leader: s.parent, Children: s.children}
	if isActive(s) {
		ties.Role = sim.Leader
	}
	return ties
}

func variant(name, base string, withCursor bool) tui.Extension {
	return tui.WithProtocol(sim.Protocol[state]{
		Name:       name,
		Summary:    base + " with a one-label Tree-Grower, which is not proved",
		Base:       sim.Base[state]{Protocol: base, Instead: "Tree-Grower", HandOn: handOn},
		Init:       func(self sim.Label) state { return state{self: self, parent: self} },
		Procedures: []*sim.Procedure[state]{smallGrower(withCursor)},
		Messages:   []*sim.MessageKind{hello, choose, adopt},
		Fields: []sim.Field[state]{
			{Name: "choice", Help: "the lower label that it would have for a parent", Int: func(s *state) int64 { return int64(s.choice) }},
			{Name: "suitor", Help: "the first node to choose it", Int: func(s *state) int64 { return int64(s.suitor) }},
			{Name: "cursor", Help: "its last choice that named nobody", Int: func(s *state) int64 { return int64(s.cursor) }},
		},
	})
}

func run(args ...string) int {
	return tui.Main(args,
		variant("small-grower", "token-transfer", true),
		variant("small-wakeup", "wakeup", true),
		variant("no-cursor", "token-transfer", false),
	)
}

func main() { os.Exit(run(os.Args[1:]...)) }
