package scenario_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/protocol"
)

func loadText(t *testing.T, text string) *scenario.Scenario {
	t.Helper()
	path := filepath.Join(t.TempDir(), "nodes.txt")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := scenario.Load(path, scenario.Overrides{})
	if err == nil {
		_, err = s.Config(t.Context(), protocol.Info{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAnOutlierIsNamed(t *testing.T) {
	lattice := "x,y\n"
	for i := range 400 {
		lattice += fmt.Sprintf("%d,%d\n", i%20, i/20)
	}
	for extra, want := range map[string]string{
		"":                 "",
		"1019,0\n":         "warning: node 401, which is 1000 from its nearest neighbour, drives the default range to a mean degree of about 400; --range 2 ",
		"1019,0\n1020,0\n": "warning: a wide gap",
	} {
		notices := strings.Join(loadText(t, lattice+extra).Notices, "\n")
		if !strings.Contains(notices, want) || want == "" && strings.Contains(notices, "warning") {
			t.Errorf("with %q the notices are %q, want %q", extra, notices, want)
		}
	}
}

func TestAListCalledNodesIsNoScenarioFile(t *testing.T) {
	if s := loadText(t, "nodes = [(0, 0), (3, 4)]\n"); len(s.Nodes) != 2 || s.Nodes[1].Y != 4 {
		t.Errorf("nodes %v", s.Nodes)
	}
}
