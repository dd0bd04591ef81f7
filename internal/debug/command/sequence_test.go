package command_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
)

const thousandNodes = "uniform:n=1000,degree=15,seed=1,labels=65536"

func TestViewsAcrossTime(t *testing.T) {
	tests := []struct {
		source       string
		lines, wants []string
	}{{
		source: "election",
		lines:  []string{"goto 729", "sequence election"},
		wants:  []string{"election in Tree-Cutter phase 3", "▶  729 │   ★──→│──→○", "12 picks R = 12"},
	}, {
		source: "election",
		lines:  []string{"goto end", "sequence node 12"},
		wants:  []string{"rounds with nothing new", "rounds with only repeats"},
	}, {
		source: "hidden",
		lines:  []string{"step", "sequence node 2"},
		wants:  []string{"●──✗│", "2 loses it to interference (loudest: 4)", "A later copy from 1 reaches 2"},
	}, {
		source: "stars",
		lines:  []string{"goto end", "sequence token 1"},
		wants:  []string{"441 ●──→│", "1 sends it to 3", "6 sends it to 1"},
	}, {
		source: "demo",
		lines:  []string{"goto 10800248", "select 45", "sequence election"},
		wants:  []string{", slot ", "45 has heard no claim"},
	}, {
		source: "demo",
		lines:  []string{"goto 10800248", "history 45"},
		wants:  []string{"45 wakes up", `"token of 26 for 45" from 39`, "10,800,248"},
	}, {
		source: "election",
		lines:  []string{"goto end", "events kind became-follower node 12"},
		wants:  []string{"729    became-follower  12 follows 9"},
	}}
	for _, test := range tests {
		got := do(t, open(t, scenariotest.Load(t, test.source, "")), test.lines...)
		for _, want := range test.wants {
			if !strings.Contains(got, want) {
				t.Errorf("%s, %v: lacks %q:\n%s", test.source, test.lines, want, got)
			}
		}
	}
}

func TestEveryChartRowIsWhatTheChannelHas(t *testing.T) {
	heard, lost := 0, 0
	for _, name := range []string{"crowd", "weak-family", "wave", "gossip"} {
		d := open(t, scenariotest.Load(t, name, ""))
		for range 8 {
			do(t, d, "step 7 event")
			for _, thread := range debug.Threads(d.Run()) {
				q, err := d.Sequence(t.Context(), debug.Subject{Thread: thread, Node: d.Cursor.Selected})
				if err != nil {
					t.Fatal(err)
				}
				report.Sequence(d.Cursor, q)
				for _, row := range slices.DeleteFunc(slices.Clone(q.Rows), func(r debug.SequenceRow) bool { return !r.Sends() }) {
					channel := scenariotest.At(t, d.Run(), row.Round).Channel()
					agrees := channel.Message(row.Send.Node) == row.Send.Message
					for _, node := range row.Heard {
						agrees = agrees && channel.Fate(row.Send.Node, node) == engine.Heard
					}
					for _, loss := range row.Lost {
						agrees = agrees && channel.Fate(row.Send.Node, loss.Node) == loss.Fate
					}
					if !agrees {
						t.Fatalf("%s: the channel of round %d differs from the row %+v", name, row.Round, row)
					}
					heard, lost = heard+len(row.Heard), lost+len(row.Lost)
				}
			}
		}
	}
	if heard < 100 || lost < 10 {
		t.Errorf("only %d receptions and %d losses were checked", heard, lost)
	}
}

func TestEventsAreThoseThatBreakpointsStopAt(t *testing.T) {
	d := open(t, scenariotest.Load(t, "demo", ""))
	do(t, d, "goto end")
	log, err := d.Exec(t.Context(), "events kind woke")
	if err != nil || len(log.Output.Lines()) != 1+23 {
		t.Fatalf("want a heading and 23 wakings, got %v:\n%v", err, log.Output)
	}
	for _, line := range log.Output.Lines()[1:] {
		do(t, d, "delete", "goto start", fmt.Sprint("break woke node ", line.Target.Node), "continue")
		if d.Cursor.Round() != line.Target.Round {
			t.Errorf("%q leads to round %d, but the breakpoint stops in %d", line.Text, line.Target.Round, d.Cursor.Round())
		}
	}
}

func TestViewsAcrossTimeNameWhatIsWrong(t *testing.T) {
	d := open(t, scenariotest.Load(t, "pair", ""))
	for line, want := range map[string]string{
		"sequence election":     "declares no such thing",
		"sequence node 9":       "9",
		"sequence token":        "label is missing",
		"history 1 2":           "unexpected",
		"events kind wok":       "woke",
		"events kind collision": "leaves out collision",
		"export-sequence a.txt": "must end in",
	} {
		if _, err := d.Exec(t.Context(), line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}

func TestAnExportedChartReplacesAnotherFileOnlyIfForced(t *testing.T) {
	d := open(t, scenariotest.Load(t, "election", ""))
	path := filepath.Join(t.TempDir(), "chart.svg")
	if err := os.WriteFile(path, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	do(t, d, "goto 729")
	_, err := d.Exec(t.Context(), "export-sequence election "+path)
	refusal, asks := errors.AsType[*command.ConfirmError](err)
	if !asks {
		t.Fatalf("got %v, want a refusal", err)
	}
	do(t, d, refusal.Retry)
	if content, err := os.ReadFile(path); err != nil || !strings.Contains(string(content), "election in Tree-Cutter phase 3") {
		t.Errorf("the figure is not of the election: %v", err)
	}
}

func TestTheLogHasTheNearestEventOnEachSide(t *testing.T) {
	scenariotest.Slow(t)
	// Between the last election and the first connector, this run is busy for many segments with only routine events.
	d := open(t, scenariotest.Load(t, thousandNodes, "backbone"))
	do(t, d, "break connector-chosen", "continue")
	connector := d.Cursor.Round()
	for range 4 {
		do(t, d, "back procedure")
		details, err := d.Details(t.Context(), debug.DetailsRequest{})
		if err != nil {
			t.Fatal(err)
		}
		round := d.Cursor.Round()
		if log := details.Log; len(log) == 0 || log[0].Round > round || log[len(log)-1].Round <= round {
			t.Errorf("round %d: the log's %d events are not on both sides of it, although round %d has one", round, len(log), connector)
		}
	}
}
