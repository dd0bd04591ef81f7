package command_test

import (
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestVariablesAnswerToThePapersNames(t *testing.T) {
	for paper, ours := range map[string]string{
		"my_leader": "leader", "my_old_parent": "parent", "T": "children", "R": "claim_position",
		"i_hear": "heard", "bidir_comm": "both_ways", "rounds_heard": "rivals", "H": "view",
	} {
		d := open(t, scenariotest.Load(t, "election", "backbone"))
		atStart := do(t, d, "print map(nodes, ."+ours+")")
		got := do(t, d, "watch map(nodes, ."+paper+")", "continue", "print map(nodes, ."+paper+")")
		if want := do(t, d, "print map(nodes, ."+ours+")"); got != want || got == atStart {
			t.Errorf("at the first change, %s is %s and %s is %s", paper, got, ours, want)
		}
		label := strings.TrimSpace(do(t, d, "print nodes[1].label"))
		why := do(t, d, "goto end", "why "+label+" "+ours)
		if got := do(t, d, "why "+label+" "+paper); got != paper+strings.TrimPrefix(why, ours) {
			t.Errorf("why %s says %s, and why %s says %s", paper, got, ours, why)
		}
		for _, start := range []string{"why " + label + " ", "print nodes[0]."} {
			if !slices.Contains(d.Completer()(start+paper[:1]), start+paper) {
				t.Errorf("%q is not completed to %s", start, paper)
			}
		}
		if whole := do(t, d, "print nodes[0]"); strings.Contains(whole, `"`+paper+`"`) {
			t.Errorf("a whole node repeats %s: %s", ours, whole)
		}
	}
}

func TestThePapersOtherVariables(t *testing.T) {
	s := scenariotest.Load(t, "stale-children", "backbone")
	s.AsPrinted = nil
	d := open(t, s)
	do(t, d, "tbreak if node(1).target != 0", "continue", "assert node(1).target == 2", "goto end")
	for expression, want := range map[string]string{
		"map(nodes, .my_old_parent)":        "[1,1,2,4,2,3,2]",
		"map(nodes, .my_leader)":            "[1,1,3,4,4,4,3]",
		"map(nodes, .num_phases)":           "[2,2,2,4,4,4,2]",
		"map(node(4).T, node(#).my_leader)": "[4,4]",
	} {
		if got := strings.TrimSpace(do(t, d, "print "+expression)); got != want {
			t.Errorf("%s is %s, want %s", expression, got, want)
		}
	}
	if got := do(t, d, "node 6"); !strings.Contains(got, "leader (my_leader)") {
		t.Errorf("node 6 shows %s", got)
	}
	for line, want := range map[string]string{
		"print node(1).my_leadr": `"my_leader"`,
		"why 1 bidir_com":        `"bidir_comm"`,
		"print my_leader":        "node(LABEL).my_leader",
	} {
		if _, err := d.Exec(t.Context(), line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want a mention of %s", line, err, want)
		}
	}
}

func TestPositionsFromZeroAreSaidToBe(t *testing.T) {
	d := open(t, scenariotest.Load(t, "election", ""))
	for line, cautioned := range map[string]bool{
		"print node(9).rivals": true, "print node(9)": true, "display node(9).rounds_heard": true, "watch node(9).rivals": true, "print node(9).R": false,
	} {
		if result, err := d.Exec(t.Context(), line); err != nil || strings.Contains(result.Notice, "from 0") != cautioned {
			t.Errorf("%s says %q (%v)", line, result.Notice, err)
		}
	}
}
