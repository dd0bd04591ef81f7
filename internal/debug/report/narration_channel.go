package report

import (
	"cmp"
	"slices"
	"strconv"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/words"
)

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
