package tui

import (
	"context"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
)

func atTheElection(t *testing.T) *driver {
	t.Helper()
	return drive(t, scenariotest.Load(t, "election", ""), 80, 24).keys("b", "enter", "c").shows("round 729 ")
}

func TestOneKeyOpensAndClosesTheClaimThatMatters(t *testing.T) {
	screen := atTheElection(t).shows("H check").
		keys("H").shows("explain election here", "follows 9", "Not yet a verdict", "★9*", "H close").
		keys("H").shows("Listing", "H check", "(★9)").
		keys("H", "esc").shows("Listing").
		keys("3", "H", "H")
	if got := screen.panes.focus.Name; got != "Proof" {
		t.Errorf("closing the worksheet leaves the focus on %s", got)
	}
	screen.keys("H", "8").shows("Inbox of 9", "H check")
}

func TestTheWorksheetFollowsStepsAndKeepsItsClaim(t *testing.T) {
	atTheElection(t).keys(":explain Inv1").shows("next judged in round 756", "1/1").
		keys("right").shows("round 730 ", "explain one-leader-per-box here").
		keys("p").shows("✓ Holds in round 756").
		keys("b", "esc", "?", "esc").shows("✓ Holds in round 756").
		keys("K", "/", "I", "n", "v", "₂", "enter").shows("explain tokens-per-box here", "1/45")
}

func TestTheWorksheetFollowsTheSelectionAndTheSlot(t *testing.T) {
	builtIn(t, "demo").keys(":goto 10854491", ":select 42", ":explain Inv2").shows("here, slot 4", "1/45").
		clickOn("◦9").shows("The selected node, 9, has no part").
		keys("[").shows("here, slot 3")
}

func TestAClickOnALabelInTheWorksheetSelectsIt(t *testing.T) {
	screen := atTheElection(t).keys("H").clickOn("12    12").shows("explain election here")
	if screen.Selected() != 12 {
		t.Errorf("node %d is selected", screen.Selected())
	}
	screen.clickOn("Not yet a verdict").shows("✓ Holds in round 756")
}

func TestTheWorksheetKeepsItsScrollOverAStep(t *testing.T) {
	screen := atTheElection(t).keys("H", "pgdown")
	if before := screen.panes.sheet.top; before == 0 || screen.keys("right").panes.sheet.top != before {
		t.Errorf("the first row was %d, and is %d", before, screen.panes.sheet.top)
	}
}

func TestAFixedCaseFollowsTheCursorOnceThatGoesThere(t *testing.T) {
	atTheElection(t).keys("end", ":explain Inv1 case 2", "left").shows("explain one-leader-per-box case 2", "Enter goes there").
		keys("enter").shows("explain one-leader-per-box here", "Holds in round 696").
		keys(".").shows("Holds in round 756").keys(",", ",").shows("Holds in round 636").keys(",").shows("has no previous case").
		keys(":explain Inv1 case 3", ":goto 756").shows("explain one-leader-per-box here")
}

func TestTheWorksheetSurvivesChangesToTheRunAndTheWork(t *testing.T) {
	atTheElection(t).keys(":explain Inv1", ":crash 9").shows("explain one-leader-per-box here", "Not yet a verdict").
		keys(":undo").shows("explain one-leader-per-box here", "Not yet a verdict").
		keys(":set protocol tree-grower").shows("This run has no claim").
		keys(":undo", ":goto 729").shows("Not yet a verdict").
		keys(":invariant few leaders < 9", ":explain few", "right").shows("leaders < 9").
		keys(":forget few").shows("no claim named few").
		keys("right", "K", "enter").shows(" here").
		keys(":open pair").shows("H check")
}

func TestASlowWorksheetHoldsUpNoStep(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	screen := atTheElection(t)
	screen.Update(keyPress("H"))
	screen.shows("updating")
	screen.Update(keyPress("p"))
	if !screen.worker.running.cancelled {
		t.Fatal("the worksheet does not give way to a step")
	}
	screen.finishJob(cancelled)
	screen.send(nil)
	screen.shows("round 756 ", "✓ Holds in round 756")
}

func TestAnAnswerToAnEarlierQuestionIsDropped(t *testing.T) {
	screen := atTheElection(t).keys("H")
	screen.Update(keyPress("right"))
	screen.OpenSheet("tokens-per-box")
	screen.finishJob(t.Context())
	screen.shows("updating").send(nil)
	screen.shows("explain tokens-per-box here", "1/45")
}

func TestAViolationsWorksheetLeadsToItsOrigin(t *testing.T) {
	builtIn(t, "stale-children").keys("c", "H").shows("explain stars here", "✗ Violated", "w origin").
		keys("w").shows("round 363 ", "explain stars here")
}

func TestAContestedElectionIsAFewKeysAway(t *testing.T) {
	scenariotest.Slow(t)
	s := scenariotest.Load(t, "uniform:n=300,degree=10,seed=7,labels=65536", "wakeup")
	for _, size := range []ui.Rect{{W: 80, H: 24}, {W: 120, H: 40}} {
		screen := driveUnexplored(t, s, size.W, size.H).keys("end", ":cases Lemma 7").
			keys(strings.Split("/17841", "")...).keys("enter", "enter").
			shows("explain election here", "follows 23632", "23632*", "17841*")
		screen.send(tea.WindowSizeMsg{Width: 40, Height: 12})
		screen.shows("explain election here")
	}
}

func TestTheInductionStepStaysOnOverStepsAndClaims(t *testing.T) {
	atTheElection(t).keys(":explain Inv1", "I").shows("explain one-leader-per-box step", "9 wins", "Lemma 8", "1/1 in round 756").
		keys("left").shows("explain one-leader-per-box step", "9 wins").
		keys("K", "down", "enter").shows("explain tokens-per-box step", "Lemma 9").
		keys("I").shows("explain tokens-per-box here", "1/45 in the box below").
		keys(":explain Lemma 7", "I").shows("explain election here", "has no induction step")
}

func TestABoxOverItsBoundStandsOutOnTheGrid(t *testing.T) {
	screen := atTheElection(t).keys(":explain Inv1")
	over := *screen.panes.sheet.Sheet
	over.PerBox = slices.Clone(over.PerBox)
	over.PerBox[0].Count = 2
	screen.panes.sheet.Sheet = &over
	if frame := screen.shows("2/1! over the bound").frame(); strings.Count(frame, screen.Theme.Paint(ui.Alarm, "2/1!")) != 2 {
		t.Errorf("the count is not in the alarm's ink both on its box and in the legend:\n%s", frame)
	}
}
