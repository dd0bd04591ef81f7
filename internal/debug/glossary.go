package debug

import (
	"slices"
	"strings"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
)

// Terms are the words of the model and of the debugger. A protocol adds those of its paper.
var Terms = []protocol.Term{
	{Name: "SINR", Also: []string{"interference", "noise", "signal", "alpha", "beta"},
		Means: "Signal divided by noise plus interference. A signal fades as distance^−α, and every other sender's adds to the interference. " +
			"A listener in range receives a message if that ratio is at least β."},
	{Name: "range", Also: []string{"r", "neighbour", "epsilon", "weak device"},
		Means: "The distance r up to which a lone sender is received. Two nodes within it are neighbours. With ε > 0, a signal from that far " +
			"still has some strength to spare."},
	{Name: "collision", Also: []string{"lost"},
		Means: "A listener has a sender in range, but interference leaves it with nothing. It cannot tell that from silence."},
	{Name: "label", Also: []string{"N", "n"},
		Means: "A node's own number, from 1 to N. There are n nodes, and N may be far larger."},
	{Name: "box", Also: []string{"grid", "pivotal grid"},
		Means: "A square of the pivotal grid. Its side is r/√2, so its diagonal is r, and any two nodes in it are neighbours. Only the proofs" +
			" use boxes: no node knows which it is in."},
	{Name: "selective family", Also: []string{"family", "ssf", "c", "z"},
		Means: "A timetable that gives each label some of z positions. Among any c labels, each has a position to itself. It promises nothing" +
			" if more than c send, and distant senders still interfere."},
	{Name: "certified", Also: []string{"safe", "certificate"},
		Means: "A c is certified for a network if one execution reaches every neighbour even when all nodes send, and so whoever sends." +
			" --ssf-c safe takes the least such c."},
	{Name: "round",
		Means: "The unit of time. In a round a node sends or listens, and not both."},
	{Name: "position",
		Means: "One of the z rounds of an execution. The screen counts them from 1."},
	{Name: "execution",
		Means: "One pass through the selective family. A sender repeats one message at each of its label's positions."},
	{Name: "phase",
		Means: "One turn of a procedure's loop, which takes a few executions. In a stage with slots, a phase is also one round for each " +
			"procedure of each slot."},
	{Name: "procedure",
		Means: "One of a protocol's algorithms. It runs for as many phases as its worst case needs."},
	{Name: "slot", Also: []string{"guess", "estimate"},
		Means: "A share of the rounds, with its own copy of each node's variables. Slot i guesses that at most 2^i connected nodes take part." +
			" Slots take turns, so they never interfere with each other."},
	{Name: "epoch",
		Means: "One run of a slot's procedures, from the first to the last. A node joins the first epoch of each slot that begins after it " +
			"wakes, and is then done in that slot."},
	{Name: "connected set", Also: []string{"set", "oversized"},
		Means: "The nodes in one epoch that are joined by links among themselves. A set that is larger than its slot's guess is oversized, " +
			"and the proofs promise nothing for it."},
	{Name: "repeat",
		Means: "A phase that begins and ends as the one before did. All later phases of that procedure are the same, so searches and lists " +
			"fold them."},
	{Name: "cursor",
		Means: "The round, slot and node that you are looking at."},
	{Name: "claim",
		Means: "A statement that is checked as the run goes: a lemma, a theorem, or an invariant of your own."},
	{Name: "case",
		Means: "One judgement of a claim, such as for one connected set at the end of one phase."},
	{Name: "verdict", Also: []string{"holds", "violated", "pending"},
		Means: "How a claim stands at the cursor: holds, violated, premise-unmet, pending, or nothing to check. It speaks of the cases of " +
			"this run only."},
	{Name: "premise",
		Means: "What a claim assumes, such as a connected network. A case outside the premises is judged, but cannot be a violation."},
	{Name: "worksheet", Also: []string{"sheet"},
		Means: "All that you need to judge one case again by hand. explain shows it."},
	{Name: "margin",
		Means: "A claim's present value beside its bound."},
	{Name: "what-if", Also: []string{"whatif"},
		Means: "A crash, drop, move or waking that you impose from the next round on."},
	{Name: "branch", Also: []string{"main"},
		Means: "One run in the tree that what-ifs, set and edits make. The original is main."},
	{Name: "workspace",
		Means: "A scenario's branches, with your breakpoints, invariants, displays, tracks and marks. save writes all of it."},
	{Name: "scenario",
		Means: "A network with a protocol and its settings."},
}

// Glossary lists the model's and the debugger's terms, and then the protocol's.
func (s *Session) Glossary() []protocol.Term { return slices.Concat(Terms, s.run.Terms) }

// Define finds what a word means: as a term, or as the name of a statement, claim, event or variable of this run.
func (s *Session) Define(word string) (found []protocol.Term) {
	for _, term := range s.Glossary() {
		if slices.ContainsFunc(append([]string{term.Name}, term.Also...), func(name string) bool { return sameWord(name, word) }) {
			found = append(found, term)
		}
	}
	add := func(kind, name, means string) {
		if name != "" && sameWord(name, word) {
			found = append(found, protocol.Term{Name: "the " + kind + " " + name, Means: means})
		}
	}
	if statement, known := claims.FindStatement(s.run.Statements, word); known && found == nil {
		found = append(found, protocol.Term{Name: statement.Name, Means: "It says: " + statement.Says + "."})
	}
	for _, claim := range s.Claims() {
		add("claim", claim.ID, claim.Statement)
	}
	for _, kind := range s.run.EventKinds() {
		add("event", kind.Name, "It occurs when "+kind.Help+".")
	}
	for _, field := range s.run.Fields {
		add("variable", field.Name, field.Help)
		add("variable", field.PaperName, field.Help)
	}
	return found
}

// sameWord overlooks hyphens, a plural and, except in a single letter, the case.
func sameWord(name, typed string) bool {
	if len(typed) == 1 {
		return name == typed
	}
	plain := strings.NewReplacer("-", " ", "_", " ").Replace
	name, typed = strings.ToLower(plain(name)), strings.ToLower(plain(typed))
	return typed == name || len(name) > 1 && (typed == name+"s" || typed == name+"es")
}
