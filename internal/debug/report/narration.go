package report

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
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

// told is a change with its wording.
type told struct {
	engine.Change
	protocol.Sentence
	// early marks a change by the next procedure, made in the last round of this one.
	early bool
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

// toldChanges lists the changes that have a sentence: the selected node's first, and major ones before minor.
// Those of the next procedure come last.
func (n *narrator) toldChanges() (all []told) {
	early := map[*sim.Line]bool{}
	for _, visit := range n.Visits() {
		if visit.Early && n.Round() > 0 {
			early[visit.Line] = true
		}
	}
	for _, change := range n.Changes() {
		if sentence := n.sentenceFor(change); sentence.Text != "" {
			all = append(all, told{change, sentence, early[change.Line]})
		}
	}
	rank := func(t told) (rank int) {
		if t.early {
			rank += 4
		}
		if t.Node != n.Selected {
			rank += 2
		}
		if !t.Major {
			rank++
		}
		return rank
	}
	slices.SortStableFunc(all, func(a, b told) int { return rank(a) - rank(b) })
	return all
}

// sentenceFor falls back on naming a changed variable, for a protocol that does not narrate.
func (n *narrator) sentenceFor(change engine.Change) protocol.Sentence {
	if n.Run().Narrates {
		return change.Sentence()
	}
	for i, field := range n.Run().Fields {
		if before, after := change.Values(i); before != after {
			text := fmt.Sprintf("%d changes %s from %s to %s.",
				n.Label(change.Node), field.Name, words.Clip(before.String(), 30), words.Clip(after.String(), 30))
			return protocol.Sentence{Text: text, Pattern: field.Name}
		}
	}
	return protocol.Sentence{}
}

// changes tells the first change, and then one more if it is major and of another step. The weightier is summed up.
func (n *narrator) changes(all []told) {
	if len(all) == 0 {
		return
	}
	first := all[0]
	n.Line = cmp.Or(first.Line, n.Line)
	chosen := []told{first}
	if i := slices.IndexFunc(all, func(t told) bool { return t.Major && t.Pattern != first.Pattern }); i >= 0 {
		chosen = append(chosen, all[i])
	}
	weightier := max(slices.IndexFunc(chosen, func(t told) bool { return t.Major }), 0)
	isCut := len(n.Changes()) >= engine.MostChangesKept
	for i, t := range chosen {
		n.sayf("%s", t.Text)
		if i == weightier && !isCut {
			n.likewise(t, all)
		}
	}
	if isCut {
		n.sayf("Many others change too.")
	}
}

// likewise sums up the other nodes that took the same step. It must not suggest that their values are the first node's.
func (n *narrator) likewise(first told, all []told) {
	var nodes []int32
	var last told
	same, wording := true, n.withoutActor(first)
	for _, t := range all {
		if t.Pattern == first.Pattern && t.Node != first.Node && (nodes == nil || t.Node != last.Node) {
			nodes, last = append(nodes, t.Node), t
			same = same && n.withoutActor(t) == wording
		}
	}
	switch {
	case nodes == nil:
	case same:
		n.sayf("Likewise %s.", n.names(nodes))
	case len(nodes) == 1:
		n.sayf("%s", last.Text)
	default:
		n.sayf("Likewise %s, with their own values.", n.names(nodes))
	}
}

var numbers = regexp.MustCompile(`[0-9]+`)

// withoutActor is a sentence less the first mention of its node.
func (n *narrator) withoutActor(t told) string {
	label := fmt.Sprint(n.Label(t.Node))
	for _, at := range numbers.FindAllStringIndex(t.Text, -1) {
		if t.Text[at[0]:at[1]] == label {
			return t.Text[:at[0]] + t.Text[at[1]:]
		}
	}
	return t.Text
}

// mainSender is the selected node, or the one that it hears or loses, or else one that changes something.
func (n *narrator) mainSender(channel engine.Channel, receptions []engine.Reception, changes []told) int32 {
	best, least := channel.Transmitters[0], 5
	consider := func(sender int32, rank int) {
		if rank < least {
			best, least = sender, rank
		}
	}
	if channel.Transmits(n.Selected) {
		consider(n.Selected, 0)
	}
	for _, r := range receptions {
		switch {
		case r.To == n.Selected && r.Fate == engine.Heard:
			consider(r.From, 1)
		case r.To == n.Selected:
			consider(r.From, 2)
		case r.Fate == engine.Heard:
			consider(r.From, 4)
		}
	}
	if len(changes) > 0 {
		sender, known := n.Net().Index(cmp.Or(changes[0].Cause.From, n.Label(changes[0].Node)))
		if known && channel.Transmits(sender) {
			consider(sender, 3)
		}
	}
	return best
}

func (n *narrator) transmission(channel engine.Channel, receptions []engine.Reception, changes []told) {
	sender := n.mainSender(channel, receptions, changes)
	byFate := map[engine.Fate][]int32{}
	for _, r := range receptions {
		if r.From == sender {
			byFate[r.Fate] = append(byFate[r.Fate], r.To)
		}
	}
	hearers, losers := byFate[engine.Heard], byFate[engine.Interfered]
	message := channel.Message(sender)
	quoted := strconv.Quote(words.Clip(message.String(), 44))
	if hearers == nil {
		n.sayf("%d sends %s, but nobody hears it.", message.From, quoted)
	} else {
		n.sayf("%d tells %s %s.", message.From, n.names(hearers), quoted)
	}
	if n.place.Stage == n.Stage() {
		n.Line = n.Machine.Line(n.place.Slot, sender)
	}
	if len(losers) == 1 {
		n.sayf("%d loses it to interference (loudest: %d).", n.Label(losers[0]), n.Label(channel.StrongestInterferer(sender, losers[0])))
	} else if losers != nil {
		n.sayf("%s lose it to interference.", n.names(losers))
	}
	if withheld := byFate[engine.Withheld]; withheld != nil {
		n.sayf("A what-if keeps it from %s.", n.names(withheld))
	}
	if len(changes) == 0 && len(n.Events()) == 0 {
		n.noEffect(sender, hearers)
	}
	others := slices.DeleteFunc(slices.Clone(channel.Transmitters), func(u int32) bool { return u == sender })
	if len(others) > 0 && len(changes) == 0 {
		n.sayf("%s %s too.", n.names(others), words.Agree(len(others), "sends", "send"))
	}
}

// noEffect says why a message that was heard changed nothing.
func (n *narrator) noEffect(sender int32, hearers []int32) {
	awake := func(u int32) bool {
		_, awake := n.Woke(u)
		return awake
	}
	_, position := n.Run().Schedule.Locate(n.Round())
	firstPosition := n.Run().Family.Position(int64(n.Label(sender)), 0)
	switch {
	case hearers == nil:
	case !slices.ContainsFunc(hearers, awake):
		n.sayf("Asleep, %s it.", words.Agree(len(hearers), "it ignores", "they ignore"))
	case n.repeats():
		n.sayf("This phase only repeats the last.")
		n.Skip = debug.ByEvent
	case position != firstPosition && n.place.Stage == n.Stage() && !n.Execution(n.place.Slot).Once:
		n.sayf("It is a further copy, in case the first was lost.")
	case !slices.ContainsFunc(n.Changes(), func(c engine.Change) bool { return c.Cause.From == n.Label(sender) }):
		n.sayf("Hearing it changes nothing.")
	}
}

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
