package command_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/schedule"
)

// endsOf finds a unit's ends from the schedule and the members alone, up to a round.
func endsOf(t *testing.T, d *command.Interpreter, unit string, until int64) (rounds []int64) {
	t.Helper()
	ends := map[string]func(schedule.Place) bool{
		"execution": func(schedule.Place) bool { return true },
		"phase":     schedule.Place.EndsPhase, "procedure": schedule.Place.EndsPart, "epoch": schedule.Place.EndsEpoch,
	}[unit]
	for _, stage := range d.Run().Schedule.Stages {
		for frame := int64(0); frame < stage.Executions && stage.Before(frame) < until; frame++ {
			for slot := range stage.Slots {
				place := stage.Place(slot, frame)
				if !ends(place) && frame < stage.Executions-1 || place.LastRound() > until {
					continue
				}
				if do(t, d, fmt.Sprint("goto ", place.LastRound()-1)); !stage.InEpochs || len(d.Cursor.Members(slot)) > 0 {
					rounds = append(rounds, place.LastRound())
				}
			}
		}
	}
	return rounds
}

func rowsOf(t *testing.T, d *command.Interpreter, line string) (rows []string) {
	t.Helper()
	result, err := d.Exec(t.Context(), line)
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	for _, row := range result.Output[len(result.Output)-1].Table.Rows {
		rows = append(rows, strings.ReplaceAll(fmt.Sprint(row.Cells[0]), ",", "")+fmt.Sprint(row.Cells[1:]))
	}
	return rows
}

var momentRuns = []struct {
	source, protocol string
	whatIf           []string
	until            int64
}{
	{source: "election", whatIf: []string{"goto 2000", "crash 9"}, until: 6336},
	{source: "line:n=3", protocol: "wakeup", until: 120_000},
	{source: "line:n=4", protocol: "backbone-traffic", until: 2000},
	{source: "line:n=3", protocol: "token-transfer", until: 9180},
}

func TestCollectAtUnitsEqualsPrintingAtEachEnd(t *testing.T) {
	for _, run := range scenariotest.Sample(momentRuns, 4) {
		d := open(t, scenariotest.Load(t, run.source, run.protocol))
		do(t, d, run.whatIf...)
		for _, unit := range scenariotest.Sample([]string{"phase", "epoch", "execution", "procedure"}, 3) {
			sources := []string{"[leaders, awake]", "map(tokens, .at)", "phase > 2 * n && phase != 20", "[procedure, epoch, phase % 7 == 0]", "transmitters"}
			want, last := map[string][]string{}, map[string]string{}
			for _, round := range endsOf(t, d, unit, run.until) {
				do(t, d, fmt.Sprint("goto ", round))
				for _, source := range sources {
					if value := do(t, d, "print "+source); value != last[source] {
						want[source], last[source] = append(want[source], fmt.Sprint(round, "[", value, "]")), value
					}
				}
			}
			for _, source := range sources {
				if got := rowsOf(t, d, fmt.Sprintf("collect %s at %s if round <= %d", source, unit, run.until)); !slices.Equal(got, want[source]) {
					t.Errorf("%s %s: %s at %s has %d rows, want %d:\n%.400v\n%.400v", run.source, run.protocol, source, unit, len(got), len(want[source]),
						fmt.Sprint(got), fmt.Sprint(want[source]))
				}
			}
		}
	}
}

func TestAnInvariantFailsAtTheFirstMomentAtWhichItIsFalse(t *testing.T) {
	for _, run := range scenariotest.Sample(momentRuns, 4) {
		d := open(t, scenariotest.Load(t, run.source, run.protocol))
		do(t, d, run.whatIf...)
		ends := endsOf(t, d, "phase", run.until)
		// Each compares a value with the one before, which the test puts in itself.
		for _, test := range [][2]string{{"leaders", "%s == nil || leaders <= %[1]s"}, {"phase", "%s != 17"}, {"leaders", "phase < 3 * n || %s == 0"}, {"n", "%s != 0"}} {
			want, before := int64(0), "nil"
			for _, round := range ends {
				if do(t, d, fmt.Sprint("goto ", round), "print "+fmt.Sprintf(test[1], "fromJSON('"+strings.Replace(before, "nil", "null", 1)+"')")) == "false" {
					want = round
					break
				}
				before = do(t, d, "print "+test[0])
			}
			invariant := "invariant mine " + fmt.Sprintf(test[1], "prev("+test[0]+")") + " at phase"
			var seen []string
			for _, route := range [][]string{{fmt.Sprint("goto ", run.until)}, {"step 5 phase", "step 3", "step 30 execution", fmt.Sprint("goto ", run.until)}} {
				other := open(t, scenariotest.Load(t, run.source, run.protocol))
				do(t, other, slices.Concat(run.whatIf, []string{"goto 0", invariant}, route)...)
				claim := other.Claims()[len(other.Claims())-1]
				if violated := claim.Verdict == claims.Violated; violated != (want > 0) || violated && claim.Round != want {
					t.Errorf("%s %s: %s is %v in round %d, and first false in %d", run.source, run.protocol, invariant, claim.Verdict, claim.Round, want)
				}
				seen = append(seen, do(t, other, "cases mine"))
				if do(t, other, "set violations pass", "goto 0", `break if claim("mine") == "violated"`, "continue"); want > 0 && other.Cursor.Round() != want {
					t.Errorf("%s: %s: claim() changes in round %d, want %d", run.source, invariant, other.Cursor.Round(), want)
				}
			}
			if seen[0] != seen[1] {
				t.Errorf("%s: the cases of %s depend on the route:\n%s\n%s", run.source, invariant, seen[0], seen[1])
			}
		}
	}
}

func TestCollectHasARowForEveryHit(t *testing.T) {
	d := open(t, scenariotest.Load(t, "election", ""))
	do(t, d, "goto 9")
	if got := rowsOf(t, d, "collect event.node, event.peer at became-child"); len(got) != 9 || got[0] != "48[4 2]" || d.Cursor.Round() != 9 {
		t.Errorf("got %v, with the cursor in round %d", got, d.Cursor.Round())
	}
	if got := rowsOf(t, d, `collect prev(round), "a, at b" at leader-elected`); !slices.Equal(got, []string{"576[ a, at b]", "576[576 a, at b]", "576[576 a, at b]", "729[576 a, at b]"}) {
		t.Errorf("got %q", got)
	}
	hits := len(rowsOf(t, d, "collect message.kind at transmitted node 9"))
	if do(t, d, "goto 0", "break transmitted node 9", "ignore 1 99999", "continue"); int64(hits) != d.Breakpoints[0].Saved.Hits {
		t.Errorf("%d rows for %d hits", hits, d.Breakpoints[0].Saved.Hits)
	}
}

func TestAConjectureIsAClaimLikeAnyOther(t *testing.T) {
	d := open(t, scenariotest.Load(t, "election", ""))
	const conjecture = `invariant stay all(nodes, prev(.type) != "neutral" || .type != "leader") at phase`
	for _, step := range []struct{ line, want string }{
		{conjecture, ""}, {`print claim("stay")`, "pending"}, {"continue", ""}, {"print round", "756"},
		{"explain", `prev(.type)`}, {"explain", "✗ Violated in round 756"}, {"explain stay case 2", "✓ Holds in round 576"},
		{"back 5", ""}, {"explain stay", "next judged in round 756"}, {`print claim("stay")`, "holds"},
	} {
		if got := do(t, d, step.line); !strings.Contains(got, step.want) {
			t.Errorf("%s lacks %q:\n%s", step.line, step.want, got)
		}
	}
	for line, want := range map[string]string{
		"invariant a prev(n) == n": "only in collect", "print prev(n)": "only in collect", "watch prev(n)": "only in collect",
		"invariant a n > 0 at phaze": `"phase"`, "invariant a event.node > 0 at phase": "no event", "collect n": "say when",
		"collect n at phase node 1": "no one node's", "collect prev(prev(n)) at phase": "nested", "collect n, at end": "missing",
		"invariant a all(boxes, prev(.leaders) > 0) at phase": "directly over nodes", "collect node(99).x at end": "no node 99",
	} {
		if _, err := d.Exec(t.Context(), line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", line, err, want)
		}
	}
}
