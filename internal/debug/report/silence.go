package report

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/words"
)

// silence says why nobody transmits.
func (n *narrator) silence() {
	stage, part := n.place.Stage, n.place.Part
	n.Skip = debug.ByTransmission
	if n.Round() == 0 {
		n.sayf("Nothing has been sent yet.")
		return
	}
	if stage != n.Stage() {
		n.sayf("%s is over.", stage.Name)
		return
	}
	x := n.Execution(n.place.Slot)
	offset := (n.Round() - stage.Start - 1) % stage.Width
	switch parts := stage.Slots[n.place.Slot].Parts; {
	case stage.InEpochs && len(n.Members(n.place.Slot)) == 0:
		n.sayf("Silence: nobody is taking part in slot %d.", n.place.SlotNumber())
	case offset != part.Offset:
		owner := parts[max(slices.IndexFunc(parts, func(p schedule.PartClock) bool { return p.Offset == offset }), 0)]
		n.sayf("Silence: slot %d keeps this round for %s, and is now in %s.", n.place.SlotNumber(), owner.Name, part.Name)
	case n.repeats() && len(x.Sends) == 0 && part.Steps == 1 && n.Run().Purpose(n.place) != "":
		// Such a procedure may be there only to pass time, and its purpose says why.
		n.sayf("Silence, in a repeated phase in which %s.", n.Run().Purpose(n.place))
		n.Skip = debug.ByEvent
	case n.repeats():
		n.sayf("Silence, in a phase of %s that only repeats the last.", part.Name)
		n.Skip = debug.ByEvent
	case x == nil || len(x.Sends) == 0 && !x.Once:
		n.sayf("Silence: nobody sends in this %s.", n.stepName())
	case x.Once:
		n.sayf("Silence: nobody chooses to send at this position.")
	case n.crashedInTurn(x) != nil:
		n.sayf("Silence: it is the turn of %s, which a what-if has crashed.", n.names(n.crashedInTurn(x)))
	default:
		n.sayf("Silence: this position in the family is no sender's turn.")
	}
}

// crashedInTurn lists the senders of an execution that would transmit in this round, had they not crashed.
func (n *narrator) crashedInTurn(x *record.Execution) (nodes []int32) {
	_, position := n.Run().Schedule.Locate(n.Round())
	for _, send := range x.Sends {
		if n.Crashed(send.Node) && slices.Contains(n.Run().Positions(x, send), position) {
			nodes = append(nodes, send.Node)
		}
	}
	return nodes
}

// upcoming says what comes next.
func (n *narrator) upcoming() {
	next, found := n.Upcoming()
	for _, change := range n.Run().Interventions {
		if change.Kind == whatif.Wake && change.Round >= n.Round() && change.Round < min(next.Round, n.Stage().End) {
			n.sayf("Next comes the what-if %s, in %s.", change, words.Count(int(change.Round+1-n.Round()), "round"))
			return
		}
	}
	if !found {
		n.sayf("Nothing more is sent in %s, which ends in round %s.", n.Stage().Name, words.Int(n.Stage().End))
		n.Skip = ""
		return
	}
	when := "in " + words.Count(int(next.Round-n.Round()), "round")
	if next.Place.Stage.InEpochs {
		when += fmt.Sprint(", in slot ", next.Place.SlotNumber())
	}
	switch purpose := n.Run().Purpose(next.Place); {
	case next.Unsure:
		n.sayf("Next, %d may speak %s.", n.Label(next.Sender), when)
	case next.Sender >= 0:
		n.sayf("Next, %d speaks %s.", n.Label(next.Sender), when)
	case next.Place.Stage.InEpochs && next.Place.Frame == next.Place.EpochStart() && n.Round() > 0:
		n.sayf("Next, an epoch begins %s.", when)
	case purpose != "":
		// This names the step, since whether anyone has anything to send in it is not known yet.
		n.sayf("Next step, %s: %s.", when, purpose)
	default:
		n.sayf("The next %s begins %s.", n.stepName(), when)
	}
}

func (n *narrator) ending() {
	const over = "The run is over."
	text := over
	if goal, met := n.Goal(); met && n.Run().Info.Goal != "" {
		text += fmt.Sprintf(" It met its goal in round %s: %s.", words.Int(goal), n.goalAsMet())
	} else if n.Run().Info.Goal != "" {
		text += fmt.Sprintf(" It never met its goal, that %s.", n.Run().Info.Goal)
	}
	n.sayf("%s", text)
	n.echoes[over] = "the end of the run"
}
