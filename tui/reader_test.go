package tui

import (
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestAScrolledTableKeepsItsColumnNames(t *testing.T) {
	drive(t, scenariotest.Load(t, "election", ""), 80, 24).
		keys(":goto 729", ":history 12").shows("12 loses", "↑ more", "round  line  change and cause")
}

func TestTheGridGivesWayToAWideWorksheet(t *testing.T) {
	builtIn(t, "wave").keys(":goto goal", ":explain wakeup-accounting").shows("phases taken")
}

func TestAClickOnANodesCellSelectsThatNode(t *testing.T) {
	builtIn(t, "election").keys(":goto 800", ":inbox 12").clickOn("9     I claim leadership").shows("round 729", "Node 9")
	builtIn(t, "election").keys(":goto 800", ":inbox 12").clickOn("729    9").shows("round 729", "Node 12")
}
