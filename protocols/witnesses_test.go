package protocols_test

import (
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
)

func TestOldParentFailsOnlyWhenNamed(t *testing.T) {
	for _, c := range []struct {
		printed, children, note string
		fails                   bool
	}{
		{printed: "old-parent", children: "[2] [] [] []", note: "READ LITERALLY (old-parent)", fails: true},
		{printed: "none", children: "[2] [] [4] []", note: "ambiguous (old-parent)"},
		{printed: "all", children: "[2] [] [4] []", note: "ambiguous (old-parent)"},
	} {
		s, err := scenario.Load("old-parent", scenario.Overrides{AsPrinted: &c.printed})
		if err != nil {
			t.Fatal(err)
		}
		m := finish(t, s)
		violated := withVerdict(m, claims.Violated)
		if slices.Contains(violated, "stars") != c.fails || slices.Contains(violated, "all-transmit") != c.fails {
			t.Errorf("%s violates %v", c.printed, violated)
		}
		if got := column(m, "T"); got != c.children {
			t.Errorf("%s leaves T as %s, want %s", c.printed, got, c.children)
		}
		if note := m.Run().Listings.All[2].Lines[8].Note; !strings.HasPrefix(note, c.note) {
			t.Errorf("%s has the note %q", c.printed, note)
		}
	}
}

func awakeLabels(m *engine.Machine) (labels []sim.Label) {
	for node := range int32(m.Net().Len()) {
		if _, awake := m.Woke(node); awake {
			labels = append(labels, m.Net().Labels[node])
		}
	}
	return labels
}

func TestTwoGoodEpochsShareTheirFrontier(t *testing.T) {
	const phase, roundsInPhase = 20_400, 9
	run := scenariotest.Start(t, scenariotest.Load(t, "two-epochs", ""))
	m := scenariotest.At(t, run, (phase+1)*roundsInPhase)
	for slot, want := range [][]sim.Label{{3, 4}, {2, 3, 4}} {
		if got := m.Net().LabelsOf(m.Members(slot)); !slices.Equal(got, want) {
			t.Errorf("slot %d runs with %v, want %v", slot+1, got, want)
		}
		if start := m.Execution(slot); start.Phase != 0 || start.Step != 0 {
			t.Errorf("slot %d is not at the start of an epoch", slot+1)
		}
	}
	awake, frontier := awakeLabels(m), m.Net().LabelsOf(m.Net().Neighbours(4))
	if !slices.Equal(awake, []sim.Label{1, 2, 3, 4}) || !slices.Equal(frontier, []sim.Label{3, 4}) {
		t.Errorf("%v are awake, and the neighbours of 5 are %v", awake, frontier)
	}
	if violated := withVerdict(scenariotest.Finish(t, run), claims.Violated); violated != nil {
		t.Errorf("violated %v", violated)
	}
}

func TestChosenLabelsDefeatOnlyTheDefaultFamily(t *testing.T) {
	for c, wakes := range map[int64]bool{8: false, 9: true} {
		s := scenariotest.Load(t, "chosen-labels", "")
		s.Family.C = c
		m := finish(t, s)
		if slices.Contains(awakeLabels(m), 2) != wakes || slices.Contains(withVerdict(m, claims.Violated), "all-awake") == wakes {
			t.Errorf("with c = %d, %v wake and %v are violated", c, awakeLabels(m), withVerdict(m, claims.Violated))
		}
	}
}
