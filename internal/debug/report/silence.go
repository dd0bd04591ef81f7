package report

import (
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/schedule"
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
		n.sayf("Silence: nobody is in this epoch of slot %d.", n.place.SlotNumber())
	case offset != part.Offset:
		owner := parts[max(slices.IndexFunc(parts, func(p schedule.PartClock) bool { return p.Offset == offset }), 0)]
		n.sayf("Silence: slot %d keeps this round for %s, and is now in %s.", n.place.SlotNumber(), owner.Name, part.Name)
	case n.repeats() && len(x.Sends) == 0 && part.Steps == 1 && n.Run().Purpose(n.place) != "":
		// Such a procedure may be there only to pass time, and its purpose says why.
		n.sayf("Silence, in a repeated phase in which %s.", n.Run().Purpose(n.place))
		n.Skip = debug.ByEvent
	case n.repeats():
		n.sayf("Silence, in a phase that repeats the last: %s has nothing left to do.", part.Name)
		n.Skip = debug.ByEvent
	case x == nil || len(x.Sends) == 0 && !x.Once:
		n.sayf("Silence: nobody has anything to send in this %s.", n.stepName())
	default:
		n.sayf("Silence: this position in the family is no sender's turn.")
	}
}

// upcoming says what comes next.
func (n *narrator) upcoming() {
	next, found := n.Upcoming()
	if !found {
		n.sayf("Nothing more happens in %s, which ends in round %s.", n.Stage().Name, words.Int(n.Stage().End))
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
	text := "The run is over."
	if goal, met := n.Goal(); met && n.Run().Info.Goal != "" {
		text += fmt.Sprintf(" It met its goal in round %s: %s.", words.Int(goal), n.Run().Info.Goal)
	} else if n.Run().Info.Goal != "" {
		text += fmt.Sprintf(" It never met its goal, that %s.", n.Run().Info.Goal)
	}
	n.sayf("%s", text)
}
