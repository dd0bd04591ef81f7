// Package scenariotest sets up runs for tests and benchmarks.
package scenariotest

import (
	"slices"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/reference"
)

// Load finds a scenario, and sets its protocol unless that is empty.
func Load(t testing.TB, source, protocol string) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Load(source, scenario.Overrides{Protocol: protocol})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Start returns a scenario's run, with the default history.
func Start(t testing.TB, s *scenario.Scenario) *engine.Run {
	t.Helper()
	run, err := s.Start(registry.BuiltIn(), engine.DefaultBudget)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

// Open returns a debugger on a scenario, with the default history.
func Open(t testing.TB, s *scenario.Scenario) *command.Interpreter {
	t.Helper()
	d, err := command.New(t.Context(), s, debug.Options{Protocols: registry.BuiltIn(), Budget: engine.DefaultBudget})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// At returns the state at a round.
func At(t testing.TB, run *engine.Run, round int64) *engine.Machine {
	t.Helper()
	m, err := run.At(t.Context(), round)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Finish returns the state that the run command reports.
func Finish(t testing.TB, run *engine.Run) *engine.Machine {
	t.Helper()
	m, err := run.Finish(t.Context(), false)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Reference returns the plain engine for the same run, at round 0.
func Reference[S comparable](t testing.TB, all []protocol.Protocol[S], run *engine.Run) *reference.Engine[S] {
	t.Helper()
	p := all[slices.IndexFunc(all, func(p protocol.Protocol[S]) bool { return p.Name == run.Info.Name })]
	plain, err := reference.New(p, run.Setup(run.Info), run.Net, run.Awake, run.Interventions)
	if err != nil {
		t.Fatal(err)
	}
	return plain
}
