package tui

import (
	"fmt"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestTheInboxSaysWhoWasSending(t *testing.T) {
	screen := driveUnexplored(t, scenariotest.Load(t, "crowd", ""), 200, 55).keys(":next execution", "8", "/", "t", "o", "o", "enter")
	screen.shows(fmt.Sprintf("was lost, since %d was sending too", screen.Selected()))
}
