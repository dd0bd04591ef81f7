package tui

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/sim"
)

// driveAction opens the screen on a user's protocol that has one action.
func driveAction(t *testing.T, action sim.Action[int]) *driver {
	t.Helper()
	action.Line = (&sim.Listing{Number: 1, Name: "Mine"}).Line("speak")
	procedure := &sim.Procedure[int]{Name: "Mine", Phases: func(int64) int64 { return 3 }, Steps: []sim.Step[int]{{During: []sim.Action[int]{action}}}}
	mine, err := registry.Compile(sim.Protocol[int]{Name: "mine", Init: func(sim.Label) int { return 0 }, Procedures: []*sim.Procedure[int]{procedure}})
	if err != nil {
		t.Fatal(err)
	}
	s, err := scenario.Load("line:n=3", scenario.Overrides{Protocol: "mine"})
	if err != nil {
		t.Fatal(err)
	}
	in, err := command.New(t.Context(), s, debug.Options{Protocols: registry.Registry{mine}})
	if err != nil {
		t.Fatal(err)
	}
	screen := driverOf(t, in)
	screen.send(tea.WindowSizeMsg{Width: 120, Height: 40})
	return screen
}

func TestAWarningIsShownOnce(t *testing.T) {
	screen := driveAction(t, sim.Action[int]{Send: func(sim.Node, *int) sim.Message { return sim.Message{Number: 1} }})
	screen.shows(`warning: line 1:1 "speak": Send returns a message with content but no Kind`, "warnings_test.go")
	if screen.keys("right"); strings.Contains(screen.Status.Text, "warning") {
		t.Errorf("after a step, the status is %q", screen.Status.Text)
	}
}

func TestAWhenThatWritesInRound1LeavesTheScreenStanding(t *testing.T) {
	screen := driveAction(t, sim.Action[int]{When: func(s *int) bool { *s++; return true }})
	screen.keys("right").shows("fails in round 1", "When changed the state")
}
