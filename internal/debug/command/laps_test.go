package command_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/sim"
)

// everyLap never stops a search. But it reads the clock, and so keeps the search from skipping laps.
const everyLap = "break token-lost if round % 2 == 5"

func TestSearchesThatSkipLapsStopInTheSameRounds(t *testing.T) {
	s := scenariotest.Load(t, "uniform:n=14,degree=5,seed=1", "multi-broadcast")
	// After Wakeup, whose slots take turns, a phase in a condition no longer stands for some rounds.
	s.Awake = []sim.Label{1}
	run := scenariotest.Start(t, s)
	first, end := run.LastProcedureStart(), run.Schedule.Rounds
	// The two rounds lie many laps apart, and neither begins one.
	early, late := first+(end-first)/3+7, end-(end-first)/4+1
	leader := do(t, scenariotest.Open(t, s), "goto goal", "print filter(nodes, .type == 'leader')[0].label")
	onward, back := []string{"goto goal", "continue", "continue", "continue"}, []string{"goto end", "rev continue", "rev continue"}
	for _, commands := range scenariotest.Sample([][]string{
		{"break informed"},
		{"break if leaders > 14"},
		{"break token-passed if phase == 2000"},
		{"break token-passed if phase > 2000 && phase < 2003 && execution == 4"},
		{"break token-passed if phase % 997 == 0"},
		{fmt.Sprintf("break token-passed if round > %d && round < %d", early, late)},
		{fmt.Sprintf("break if round >= %d && len(node(%s).tokens) == 0", late, leader)},
		{fmt.Sprintf("watch round < %d && len(node(%s).tokens) == 0", early, leader)},
		{fmt.Sprintf("break round %d", late)},
		{"break token-passed", "ignore 1 5000"},
		{fmt.Sprintf("invariant held round < %d || len(node(%s).tokens) > 0", late, leader)},
		{"break if leaders > 14", fmt.Sprintf("goto %d", late), "crash " + leader},
	}, 3) {
		t.Run(commands[0], func(t *testing.T) {
			t.Parallel()
			for _, moves := range [][]string{onward, back} {
				var stops [2][]string
				for i, extra := range []string{"print n", everyLap} {
					d := scenariotest.Open(t, s)
					do(t, d, append(slices.Clip(commands), extra)...)
					for _, move := range moves {
						result, err := d.Exec(t.Context(), move)
						stops[i] = append(stops[i], fmt.Sprint(d.Cursor.Round(), result.Stop, err))
					}
				}
				if got, want := strings.Join(stops[0], "\n"), strings.Join(stops[1], "\n"); got != want {
					t.Errorf("%v gives\n%s\nwant\n%s", moves, got, want)
				}
			}
		})
	}
}

func TestAConditionOnTheClockSeesEveryLap(t *testing.T) {
	t.Parallel()
	d := scenariotest.Open(t, scenariotest.Load(t, "uniform:n=14,degree=5,seed=1", "multi-broadcast"))
	do(t, d, "goto goal", "break token-passed if phase % 2999 == 0", "continue")
	if phase := do(t, d, "print phase"); phase != "2999" {
		t.Errorf("stopped in phase %s", phase)
	}
}
