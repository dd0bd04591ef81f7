package tui

import (
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
)

func TestACounterexampleOpensOnItsWorksheet(t *testing.T) {
	s := scenariotest.Load(t, "crowd", "")
	s.Work = scenario.Work{Round: 60, Sheet: "none", Invariants: []scenario.Invariant{{Name: "none", Expression: "leaders == 0 at phase"}}}
	drive(t, s, 120, 30).shows("explain none violated", "Violated in round 60").keys("esc").shows("Listing")
}
