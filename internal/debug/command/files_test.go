package command_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
)

func openInEmptyFolder(t *testing.T, name string) *command.Interpreter {
	t.Helper()
	t.Chdir(t.TempDir())
	d, err := command.New(t.Context(), scenariotest.Load(t, name, ""), debug.Options{Protocols: registry.BuiltIn()})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestEveryCommandWithAFileCompletesIt(t *testing.T) {
	d := openInEmptyFolder(t, "pair")
	if err := os.WriteFile("zebra.svg", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	starts := []string{"export-sequence node 1", "export-sequence! election"}
	for _, c := range command.All() {
		if strings.Contains(c.Usage, "FILE") {
			starts = append(starts, c.Name())
		}
	}
	for _, start := range starts {
		if got := d.Completer()(start + " zeb"); !slices.Contains(got, start+" zebra.svg") {
			t.Errorf("%s completes to %q", start, got)
		}
	}
}
