package debug

import (
	"context"
	"errors"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openSession(t *testing.T, source, protocol string) *Session {
	t.Helper()
	loaded, err := scenario.Load(source, scenario.Overrides{Protocol: protocol})
	must(t, err)
	s, err := Open(t.Context(), loaded, Options{Protocols: registry.BuiltIn(), Budget: engine.DefaultBudget})
	must(t, err)
	return s
}

func TestACancelledMoveLeavesTheCursor(t *testing.T) {
	s := openSession(t, "demo", "")
	must(t, s.MoveTo(t.Context(), 50))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := s.MoveTo(cancelled, s.Run().Schedule.Rounds); !errors.Is(err, context.Canceled) || s.Machine().Round() != 50 {
		t.Errorf("after %v, the cursor is in round %d", err, s.Machine().Round())
	}
}
