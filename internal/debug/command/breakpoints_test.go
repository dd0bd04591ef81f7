package command_test

import (
	"fmt"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestConditionReplacesOnlyTheCondition(t *testing.T) {
	for typed, trigger := range map[string]string{
		"break transmitted if round > 1":                    "break transmitted",
		"break\ttransmitted\tnode\t2\tif\tround > 1":        "break transmitted\tnode\t2",
		"break transmitted\u00a0if\u00a0round > 1":          "break transmitted",
		"break transmitted node if if round > 1":            "break transmitted node if",
		`tbreak   line 2:3   if node(1).name != "a if b"  `: "tbreak line 2:3",
	} {
		s := scenariotest.Load(t, "pair", "")
		s.Nodes[0].Name = "if"
		d := open(t, s)
		for condition, want := range map[string]string{"round > 3": trigger + " if round > 3", "": trigger} {
			do(t, d, "delete", typed)
			do(t, d, fmt.Sprint("condition ", d.Breakpoints[0].Saved.ID, " ", condition))
			if got := d.Breakpoints[0].Saved.Command; got != want {
				t.Errorf("%q becomes %q, want %q", typed, got, want)
			}
		}
	}
}
