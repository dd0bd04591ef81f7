package report

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Narration tells what happened in one round. Its sentences go from the most important to the least.
type Narration struct {
	Sentences []string
	// Line is the line of the step that it tells of, if there is one.
	Line *sim.Line
	// Skip, in a round in which nothing happens, is the unit by which to step past the quiet.
	Skip debug.Unit
	// echoes has, for each passage that may also be the reason for a stop, the words with which a stop says it.
	echoes map[string]string
}

// After is the narration less what the reason for a stop has already said.
func (n Narration) After(stop string) (sentences []string) {
	for _, sentence := range n.Sentences {
		for passage, reason := range n.echoes {
			if strings.Contains(stop, reason) {
				sentence = strings.TrimPrefix(sentence, passage)
			}
		}
		if sentence != "" {
			sentences = append(sentences, strings.TrimSpace(sentence))
		}
	}
	return sentences
}

// narrator gathers the sentences for the cursor's round.
type narrator struct {
	debug.Cursor
	place schedule.Place
	Narration
}

// Narrate says who did what, what it changed and what it is for, the selected node first. Receptions are the round's.
func Narrate(c debug.Cursor, receptions []engine.Reception) Narration {
	n := &narrator{Cursor: c, Narration: Narration{echoes: map[string]string{}}}
	n.place, _ = c.Run().Schedule.Locate(c.Round())
	changes, violated := n.toldChanges(), n.violated()
	endsProcedure := slices.ContainsFunc(changes, func(t told) bool { return t.early })
	if violated != nil {
		// The claim was judged before the next procedure began.
		changes = slices.DeleteFunc(changes, func(t told) bool { return t.early })
	}
	channel := c.Channel()
	if len(channel.Sends) > 0 {
		n.violations(violated)
		n.transmission(channel, receptions, changes)
	}
	n.engineEvents()
	if endsProcedure && (len(changes) == 0 || changes[0].early) {
		n.sayf("%s ends.", n.place.Part.Name)
	}
	n.changes(changes)
	if len(channel.Sends) == 0 {
		n.violations(violated)
	}
	if violated != nil {
		n.Line = cmp.Or(n.Line, c.LineOf(c.Selected))
	}
	switch goal, met := c.Goal(); {
	case met && goal == c.Round() && c.Run().Info.Goal != "" && violated == nil:
		n.sayf("That meets the goal: %s.", n.goalAsMet())
	case c.Round() == c.Run().Schedule.Rounds:
		n.ending()
	case n.Sentences == nil:
		n.silence()
		if n.Skip != debug.ByEvent {
			n.upcoming()
		}
	case len(channel.Sends) == 0 && !n.place.Stage.InEpochs && violated == nil:
		n.upcoming()
	}
	if purpose := c.Run().Purpose(n.place); purpose != "" && len(channel.Sends) > 0 {
		n.sayf("In this %s %s.", n.stepName(), purpose)
	}
	if n.place.Stage.InEpochs && c.Pinned && c.Slot != n.place.Slot && c.Round() > 0 {
		n.Sentences[0] = fmt.Sprintf("In slot %d: %s", n.place.SlotNumber(), n.Sentences[0])
	}
	return n.Narration
}

// stepName is what carries out one step.
func (n *narrator) stepName() string {
	if n.Run().Schedule.SingleRounds {
		return "step"
	}
	return "execution"
}

func (n *narrator) sayf(format string, args ...any) {
	n.Sentences = append(n.Sentences, words.Line(fmt.Sprintf(format, args...)))
}

// names words nodes, with the selected one first.
func (n *narrator) names(nodes []int32) string {
	if i := slices.Index(nodes, n.Selected); i > 0 {
		nodes = slices.Concat(nodes[i:i+1], nodes[:i], nodes[i+1:])
	}
	return words.Names(n.Net().LabelsOf(nodes))
}

var numbers = regexp.MustCompile(`[0-9]+`)

func (n *narrator) repeats() bool {
	if n.place.Stage != n.Stage() {
		return false
	}
	x := n.Execution(n.place.Slot)
	return x != nil && x.Repeat
}

// engineEvents tells of wakings and new epochs, which are no changes to a node's state.
func (n *narrator) engineEvents() {
	var woken []int32
	for _, event := range n.Events() {
		node, _ := n.Net().Index(event.Node)
		switch event.Kind {
		case record.Woke:
			woken = append(woken, node)
		case record.EpochStarted:
			n.epochBegins()
		}
	}
	switch wake := words.Agree(len(woken), "wakes", "wake"); {
	case woken != nil && n.Stage().InEpochs:
		n.sayf("%s %s up, to wait for each slot's next epoch.", n.names(woken), wake)
	case woken != nil:
		n.sayf("%s %s up.", n.names(woken), wake)
	}
}

func (n *narrator) epochBegins() {
	who := "but all its nodes have crashed"
	if alive := slices.DeleteFunc(slices.Clone(n.Members(n.place.Slot)), n.Crashed); len(alive) > 0 {
		who = fmt.Sprintf("with %s %s taking part", words.Agree(len(alive), "node", "nodes"), n.names(alive))
	}
	n.sayf("Epoch %d of slot %d begins, %s.", n.place.Epoch, n.place.SlotNumber(), who)
}

// Source names the line that a narration tells of, as the paper numbers it if the paper has it.
func (n Narration) Source() string {
	switch {
	case n.Line == nil:
		return ""
	case n.Line.Paper.Len() == 0:
		return n.Line.Listing.Name
	}
	lines := words.Agree(n.Line.Paper.Len(), "line", "lines")
	return fmt.Sprintf("Algorithm %d, %s %s", n.Line.Listing.Number, lines, protocol.Ranges(n.Line.Paper))
}
