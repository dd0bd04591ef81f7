package tui

import (
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestTheSequencePaneFollowsAndJumps(t *testing.T) {
	d := builtIn(t, "election").keys(":goto 729", ":select 12")
	if d.Details.Sequence != nil {
		t.Error("a chart was looked up while its pane was behind another")
	}
	d.keys("i").shows("node 12").
		keys("I").shows("election in Tree-Cutter phase 3", "★──→").
		keys("up", "up", "up", "enter").shows("round 717 ", "Node 9").
		keys("I").shows("the token of", "sends it to")
}

func TestChartsHaveStandInsForEveryGlyph(t *testing.T) {
	d := builtIn(t, "crowd").keys(":goto end", "i", "z").shows("✗", "╎")
	d.ASCII = true
	if frame := strings.ReplaceAll(d.frame(), "? help", ""); strings.Count(frame, "?") > 1 {
		t.Errorf("a glyph has no stand-in:\n%s", frame)
	}
}

func TestAReadersRowsJump(t *testing.T) {
	builtIn(t, "election").keys(":goto 729", ":history 12").shows("Enter jump").
		keys("up", "enter").shows("round 720 ", "Node 12").
		keys(":mark picked", ":events node 12").clickOn("token of 1: 8 to 12").shows("round 692 ").
		keys(":why 12 leader", "up", "enter").shows("round 48 ").
		keys(":inbox 12", "up", "enter").shows("round 45 ").
		keys(":marks", "enter").shows("round 720 ").
		keys(":claims", "down", "enter", "9").shows("round 720 ", "729 │ 12 follows 9")
}

func TestASmallChartHasTheCursorsRowInFull(t *testing.T) {
	drive(t, scenariotest.Load(t, "election", ""), 80, 24).keys(":goto 729", "i", "I", "z").shows("position R = 12")
}
