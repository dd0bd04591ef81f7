package cli_test

import (
	"os"
	"strings"
	"testing"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

func TestVerifyRefusesBadInputBeforeItRuns(t *testing.T) {
	isolate(t)
	if err := os.WriteFile("notes.txt", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	for args, want := range map[string]string{
		"--nodes 8":                          "between 1 and 7",
		"--nodes 0":                          "between 1 and 7",
		"--jobs -1":                          "--jobs is -1",
		"--shard 0/2":                        "must be I/N",
		"--shard 3/2":                        "must be I/N",
		"--shard 2":                          "must be I/N",
		"--ssf-c 2":                          "no --ssf-c: it uses round robin",
		"--label-max 100":                    "no --label-max",
		"--epsilon 0":                        "no --epsilon",
		"--range 2":                          "no --range",
		"--awake 1":                          "no --awake",
		"--claim star":                       `did you mean "stars"?`,
		"--claim stars --protocol nothing":   "unknown protocol",
		"--claim exchange --protocol wakeup": "has no claim exchange",
		"--as-printed deaf":                  "unknown printed line",
		"-o notes.txt":                       "--force replaces it",
		"demo":                               "demo",
	} {
		got := run(t, strings.Fields("verify "+args), "")
		if got.status != 2 || got.stdout != "" || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: got %+v, want %q", args, got, want)
		}
	}
}

func TestVerifySaysWhatAPassShows(t *testing.T) {
	isolate(t)
	got := run(t, strings.Fields("verify --nodes 5 --ssf-c paper --shard 2/2"), "")
	for _, want := range []string{
		"no claim is violated in 380 networks", "shard 2/2", "1 graph without a placement; 1 contains", "one placement",
	} {
		if got.status != 0 || !strings.Contains(got.stdout, want) {
			t.Errorf("got %+v, want %q", got, want)
		}
	}
	if _, err := os.Stat("counterexample.toml"); err == nil {
		t.Error("a pass wrote a counterexample")
	}
	got = run(t, strings.Fields("verify --nodes 1 --shard 2/2 --claim stars"), "")
	if !strings.Contains(got.stdout, "never judged, or only with a premise unmet: stars") {
		t.Errorf("an empty shard gives %+v", got)
	}
}

func TestVerifyWritesTheSmallestCounterexample(t *testing.T) {
	isolate(t)
	got := run(t, strings.Fields("verify --nodes 4 --as-printed deaf-leader --json -o small.toml"), "")
	lines := strings.Split(strings.TrimSpace(got.stdout), "\n")
	if got.status != 1 || len(lines) != 4 || !strings.HasPrefix(lines[2], `{"n":3,"networks":4,"failed":2,`) {
		t.Fatalf("%+v", got)
	}
	got = run(t, []string{"exec", "small.toml", "-x", "assert n == 3", "-x", "assert round == 510"}, "")
	if got.status != 0 {
		t.Errorf("the file does not open at the violation: %+v", got)
	}
	if got = run(t, strings.Fields("run small.toml"), ""); got.status != 1 {
		t.Errorf("the file does not fail: %+v", got)
	}
	got = run(t, strings.Fields("verify --nodes 4 --as-printed deaf-leader --claim stars"), "")
	if got.status != 0 || !strings.Contains(got.stdout, "stars is not violated in 44 networks") {
		t.Errorf("another claim counted: %+v", got)
	}
}

// verifyOwn verifies a user's protocol in which each node learns whether it has a neighbour with a lower label.
func verifyOwn(t *testing.T, claims ...sim.Claim[bool]) outcome {
	t.Helper()
	listing := &sim.Listing{Number: 1, Name: "Greet"}
	greeting := &sim.MessageKind{Name: "greeting"}
	greet := sim.Action[bool]{
		Line: listing.Line("greet, and listen"),
		Send: func(sim.Node, *bool) sim.Message { return sim.Message{Kind: greeting} },
		Hear: func(n sim.Node, beaten *bool, m sim.Message) { *beaten = *beaten || m.From < n.Label() },
	}
	own, err := protocol.Adapt(sim.Protocol[bool]{
		Name: "greet",
		Init: func(sim.Label) bool { return false },
		Procedures: []*sim.Procedure[bool]{{
			Name:   listing.Name,
			Phases: func(int64) int64 { return 1 },
			Steps:  []sim.Step[bool]{{During: []sim.Action[bool]{greet}}},
		}},
		Claims: claims,
	})
	if err != nil {
		t.Fatal(err)
	}
	var stdout, stderr strings.Builder
	app := cli.App{Stdout: &stdout, Stderr: &stderr, Protocols: append(registry.BuiltIn(), engine.Compile(own))}
	status := app.Run(strings.Fields("verify --nodes 3 --protocol greet"))
	return outcome{status: status, stdout: stdout.String(), stderr: stderr.String()}
}

func TestVerifyRunsAUsersProtocol(t *testing.T) {
	isolate(t)
	// This is false only on the path 1, 3, 2.
	got := verifyOwn(t, sim.Claim[bool]{ID: "two-loses", AtEnd: true, Check: func(w sim.World[bool]) sim.Finding {
		return sim.Finding{Holds: len(w.Labels()) < 2 || w.State(2), Evidence: "2 heard no lower label"}
	}})
	if got.status != 1 || !strings.Contains(got.stdout, "1 of 6 networks failed: two-loses in 1") {
		t.Errorf("%+v", got)
	}
	if got = verifyOwn(t); got.status != 2 || !strings.Contains(got.stderr, "has no claims") {
		t.Errorf("without claims: %+v", got)
	}
}

func TestAPassNamesThePrintedLinesThatWereNotRun(t *testing.T) {
	isolate(t)
	for line, want := range map[string]string{
		"verify --nodes 2 --as-printed stale-children,deaf-leader":    "does not run them: deaf-leader; --protocol multi-broadcast does",
		"hunt --nodes 2 --seeds 1 --as-printed all":                   "does not run them: all-connectors, deaf-leader, mute-exchange",
		"run pair --as-printed mute-leader":                           "--as-printed has no effect",
		"verify --nodes 2 --protocol wakeup --as-printed mute-leader": "does not run them: mute-leader",
	} {
		if got := run(t, strings.Fields(line), ""); got.status != 0 || !strings.Contains(got.stdout+got.stderr, want) {
			t.Errorf("%s gives %+v, want %q", line, got, want)
		}
	}
}

func TestASearchDoesNotReplaceWorkSavedInItsFile(t *testing.T) {
	isolate(t)
	verify := strings.Fields("verify --nodes 3 --as-printed mute-leader")
	for range 2 {
		if got := run(t, verify, ""); got.status != 1 {
			t.Fatalf("%+v", got)
		}
	}
	run(t, []string{"exec", "counterexample.toml", "-x", "mark mine", "-x", "save counterexample.toml"}, "")
	for _, args := range [][]string{verify, strings.Fields("hunt --nodes 3 --as-printed mute-leader")} {
		if got := run(t, args, ""); got.status != 2 || !strings.Contains(got.stderr, "has your work in it") {
			t.Errorf("%v gives %+v", args, got)
		}
	}
	if got := run(t, append(verify, "--force"), ""); got.status != 1 {
		t.Errorf("--force gives %+v", got)
	}
}
