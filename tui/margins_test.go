package tui

import (
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestTheMarginsAreOnASmallScreen(t *testing.T) {
	drive(t, scenariotest.Load(t, "election", ""), 80, 24).keys(":goto 729").shows("Inv₁ ✓ 1/1", "Inv₂ ✓ 1/45", "9/12")
	for _, height := range []int{24, 20} {
		drive(t, scenariotest.Load(t, "demo", ""), 80, height).keys(":goto 10854491").shows("Inv₁ ? 1/1", "Inv₂ ? 1/45", "9/44")
	}
}
