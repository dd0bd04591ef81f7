package command_test

import (
	"fmt"
	"slices"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
)

func anyMessage(sim.Message) bool { return true }

func TestTheMessageThatWakesANodeIsNotHeardAsleep(t *testing.T) {
	d := open(t, scenariotest.Load(t, "wave", ""))
	do(t, d, "break woke", "continue")
	node, _ := d.Cursor.Net().Index(d.Events()[0].Node)
	inbox, err := d.Inbox(t.Context(), node, debug.InboxRows)
	if err != nil || len(inbox.Heard) < 2 {
		t.Fatal(inbox, err)
	}
	for _, entry := range inbox.Heard {
		if entry.Asleep != (entry.Round < d.Cursor.Round()) {
			t.Errorf("it wakes in round %d, but has %+v", d.Cursor.Round(), entry)
		}
	}
}

func TestALinkThatIsNeverHeardCountsEveryTransmission(t *testing.T) {
	d := open(t, scenariotest.Load(t, "pair", "token-transfer"))
	do(t, d, "move 2 50 0", "goto 3000")
	records, err := d.LinkRecords(t.Context(), []int32{0}, 1, anyMessage)
	if err != nil {
		t.Fatal(err)
	}
	sent := 0
	for round := range d.Cursor.Round() {
		if scenariotest.At(t, d.Run(), round+1).Channel().Transmits(0) {
			sent++
		}
	}
	if r := records[0]; r.WasHeard() || r.Tries+r.Repeats != sent || r.Repeats < 100 {
		t.Errorf("%d tries and %d repeats, want %d in all", r.Tries, r.Repeats, sent)
	}
}

func TestALostLinkShowsItsNearestTry(t *testing.T) {
	d, compared := open(t, scenariotest.Load(t, "weak-family", "")), 0
	do(t, d, "step phase")
	net := d.Cursor.Net()
	for to := range int32(net.Len()) {
		records, err := d.LinkRecords(t.Context(), net.Neighbours(to), to, anyMessage)
		if err != nil {
			t.Fatal(err)
		}
		for _, r := range slices.DeleteFunc(records, func(r debug.LinkRecord) bool { return r.Fate != engine.Interfered }) {
			for round := range d.Cursor.Round() {
				channel := scenariotest.At(t, d.Run(), round+1).Channel()
				if channel.Transmits(r.From) && channel.Fate(r.From, to) == engine.Interfered {
					compared++
					if channel.SINR(r.From, to) > r.Shown.SINR(r.From, to) {
						t.Errorf("%v: round %d comes nearer than %d", r.Link, channel.Round, r.Shown.Round)
					}
				}
			}
		}
	}
	if compared < 2 {
		t.Errorf("only %d tries were compared", compared)
	}
}

func TestTheLastChangeHasTheValuesFromBeforeItsRound(t *testing.T) {
	d := open(t, scenariotest.Load(t, "pair", "tree-cutter"))
	for range 60 {
		before := d.Machine()
		do(t, d, "step")
		details, err := d.Details(t.Context(), debug.DetailsRequest{})
		if err != nil {
			t.Fatal(err)
		}
		for field, info := range d.Run().Fields {
			old, now := before.Value(0, details.Node, field), d.Machine().Value(0, details.Node, field)
			shown, has := details.Before[field]
			if fresh := details.Changed == details.Round; old != now && (!fresh || !has) || fresh && has && shown != old {
				t.Fatalf("round %d: %s goes from %v to %v, but the details have %+v", details.Round, info.Name, old, now, details.LastChange)
			}
		}
	}
}

func TestTheLogHasRoutineEventsOnlyIfAsked(t *testing.T) {
	d := open(t, scenariotest.Load(t, "election", ""))
	do(t, d, "goto 729")
	for _, routine := range []bool{false, true, false} {
		details, err := d.Details(t.Context(), debug.DetailsRequest{Routine: routine})
		if err != nil {
			t.Fatal(err)
		}
		if slices.ContainsFunc(details.Log, func(e debug.LogEntry) bool { return d.Run().IsRoutine(e.Event) }) != routine {
			t.Errorf("routine is %v, and the log says otherwise", routine)
		}
	}
}

func TestANodesEventsIncludeThoseInWhichItIsThePeer(t *testing.T) {
	d := open(t, scenariotest.Load(t, "election", ""))
	do(t, d, "goto 729")
	log, err := d.PastEvents(t.Context(), debug.EventFilter{Node: 9})
	if err != nil || !slices.ContainsFunc(log.Entries, func(e debug.LogEntry) bool { return e.Text == "12 follows 9" }) {
		t.Error(log, err)
	}
}

func TestATrailKeepsToTheLastProcedureThatMovedItsToken(t *testing.T) {
	d := open(t, scenariotest.Load(t, "pair", "token-transfer"))
	procedures := map[string]bool{}
	for round := range 200 {
		do(t, d, fmt.Sprint("goto ", round))
		trail, err := d.Trail(t.Context(), debug.Overlay{Kind: debug.TrailOverlay, Owner: 1})
		if err != nil {
			t.Fatal(err)
		}
		for _, hop := range trail.Hops {
			place, _ := d.Run().Schedule.Locate(hop.Round)
			if procedures[trail.Procedure] = true; place.Part.Name != trail.Procedure || hop.Round > int64(round) {
				t.Fatalf("round %d: the trail of %s has a hop in round %d", round, trail.Procedure, hop.Round)
			}
		}
	}
	if len(procedures) < 2 {
		t.Errorf("the token moved only in %v", procedures)
	}
}
