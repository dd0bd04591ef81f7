package tui

import (
	"reflect"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestFourThingsAreInSightWithNoKeyPressed(t *testing.T) {
	for _, size := range [][2]int{{120, 40}, {200, 55}} {
		drive(t, scenariotest.Load(t, "demo", ""), size[0], size[1]).keys(":goto 10854491", ":select 42").
			shows("★42", "4 Slots", "23!", "exceeds the guess", "$ Tokens", "holder", "neutral → leader", "Inbox of 42", "token of 16 for 42")
	}
}

func TestASmallScreenKeepsTheSlotInViewAndNamesEveryTab(t *testing.T) {
	screen := drive(t, scenariotest.Load(t, "demo", ""), 80, 24).keys(":goto 10854491").
		shows("slot 4 guesses 16", "largest set 23 > guess", "23 running", "4 Slots $ Tokens 7 Node 8 Inbox").
		keys("$").shows("holder")
	for _, tab := range screen.panes.tabs[1:] {
		screen.keys(tab.Key).shows(tab.Key + " " + tab.Name)
	}
}

func TestNoFrameMovesWithTheRound(t *testing.T) {
	scenariotest.Slow(t)
	for _, name := range []string{"demo", "gossip", "stale-children"} {
		screen := drive(t, scenariotest.Load(t, name, ""), 120, 40)
		corners := func() (all [][3]int) {
			screen.frame()
			for _, r := range screen.panes.layout().Regions {
				all = append(all, [3]int{r.X, r.Y, r.W})
			}
			return all
		}
		want := corners()
		for _, key := range []string{"e", "o", "o", "c", "end"} {
			if screen.keys(key); !reflect.DeepEqual(corners(), want) {
				t.Errorf("%s: after %s the frames are at %v, and were at %v", name, key, corners(), want)
			}
		}
	}
}

func TestChoosingATokenShowsItsTrail(t *testing.T) {
	builtIn(t, "election").keys(":goto 729", "$", "down").shows("trail of token 2", "2 → 4 → 9")
}

func TestAPanesReleasedNameStillWorks(t *testing.T) {
	for name, want := range map[string]string{"claims": "Proof", "slots": "Procedures", "tokens": "Tokens"} {
		if got := builtIn(t, "election").keys(":pane " + name).panes.focus.Name; got != want {
			t.Errorf("pane %s leads to %s, want %s", name, got, want)
		}
	}
}

func TestTheInductionStepKeepsItsColumnsOnASmallScreen(t *testing.T) {
	drive(t, scenariotest.Load(t, "election", ""), 80, 24).keys(":goto 756", ":explain Inv1 step").
		shows("box    before  round  change", "(2,2)  none    729    9 wins", "Lemma 8: no leader in range")
}

func TestATallScreenListsEveryProcedure(t *testing.T) {
	screen := driveUnexplored(t, scenariotest.Load(t, "deaf-leader", ""), 200, 55)
	if len(screen.Env.View.Slots) <= 5 {
		t.Fatal("this run's procedures fit on any screen")
	}
	for _, row := range screen.Env.View.Slots {
		screen.shows(row.Name + " ")
	}
}
