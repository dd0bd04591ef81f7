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
