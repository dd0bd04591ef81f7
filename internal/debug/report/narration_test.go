package report_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/sim"
)

func narrate(t *testing.T, d *command.Interpreter, lines ...string) report.Narration {
	t.Helper()
	for _, line := range lines {
		if _, err := d.Exec(t.Context(), line); err != nil {
			t.Fatal(err)
		}
	}
	return report.Narrate(d.Cursor, d.Cursor.Channel().Receptions())
}

func TestNarrationSaysWhatHappened(t *testing.T) {
	for _, test := range []struct {
		source string
		moves  []string
		want   string
	}{
		{"pair", []string{"goto 4"}, `2 tells 1 "I heard node 1". 1 learns that 2 has heard it.`},
		{"pair", []string{"goto 10"}, "Silence: this position in the family is no sender's turn. Next step, in 1 round: active nodes may say whom"},
		{"hidden", []string{"goto 1"}, `1 sends "I am 1", but nobody hears it. 2 loses it to interference (loudest: 4).`},
		{"hidden", []string{"goto 1", "select 5"}, `4 tells 5 "I am 4". 2 loses it to interference (loudest: 1). 5 notes 4`},
		{"election", []string{"goto 729", "select 12"}, `9 tells 12, 4, 5, 6, 7 and 11 "I claim leadership". 12 loses`},
		{"demo", []string{"goto 14"}, "Silence: slot 5 keeps this round for Tree-Cutter, and is now in Tree-Grower. Next, 9 speaks in 107"},
		{"demo", []string{"goto 121"}, `9 tells 58, 65 and 68 "I am 9". Asleep, they ignore it.`},
		{"demo", []string{"slot 2", "goto 58203"}, `In slot 1: 9 tells 58, 65 and 68 "wake up". 58, 65 and 68 wake up`},
		{"gossip", []string{"goto 1074"}, `2 tells 3, 4 and another 5 nodes "I am a leader".`},
		{"gossip", []string{"goto 100000"}, "Silence, in a repeated phase in which nodes wait out the paper's bound"},
		{"demo", []string{"goto end"}, "The run is over. It met its goal"},
	} {
		got := strings.Join(narrate(t, scenariotest.Open(t, scenariotest.Load(t, test.source, "")), test.moves...).Sentences, " ")
		if !strings.HasPrefix(got, test.want) {
			t.Errorf("%s, %q:\n got %s\nwant %s", test.source, test.moves, got, test.want)
		}
	}
}

func TestEveryRoundOfEveryAlgorithmIsNarrated(t *testing.T) {
	scenariotest.Slow(t)
	s := scenariotest.Load(t, "election", "multi-broadcast")
	s.Awake, s.Sources = []sim.Label{1}, []sim.Label{2}
	d, told := scenariotest.Open(t, s), map[int]bool{}
	check := func(move string) {
		n := narrate(t, d, move)
		if text := strings.Join(n.Sentences, " "); !strings.HasSuffix(text, ".") || strings.Contains(text, "%!") {
			t.Fatalf("round %d: %q", d.Cursor.Round(), text)
		}
		for _, change := range d.Cursor.Changes() {
			if change.Line != nil && change.Sentence().Text != "" {
				told[change.Line.Listing.Number] = true
			}
		}
	}
	for _, met := d.Cursor.Goal(); !met; _, met = d.Cursor.Goal() {
		check("step change")
		check("back")
		check("step")
	}
	// Algorithm 13 only calls others, and waits.
	if len(told) != 12 || d.Run().Purposes["wait"] == nil {
		t.Errorf("changes were told of in the algorithms %v", slices.Sorted(maps.Keys(told)))
	}
}

func TestMeetingTheGoalDoesNotHideAViolation(t *testing.T) {
	d := scenariotest.Open(t, scenariotest.Load(t, "deaf-leader", ""))
	if got := strings.Join(narrate(t, d, "goto 510").Sentences, " "); !strings.HasPrefix(got, "The claim backbone-connected") || strings.Contains(got, "goal") {
		t.Errorf("at the violation: %s", got)
	}
	if got := strings.Join(narrate(t, d, "goto end").Sentences, " "); !strings.HasSuffix(got, "announced itself, but 2 claims were violated.") {
		t.Errorf("at the end: %s", got)
	}
}
