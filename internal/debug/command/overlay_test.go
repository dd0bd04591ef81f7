package command_test

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/scenario/scenariotest"
)

func mustExec(t *testing.T, in *command.Interpreter, lines ...string) {
	t.Helper()
	for _, line := range lines {
		_, err := in.Exec(t.Context(), line)
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
	}
}

func TestATrailIsTheSameByAnyRouteAndEndsAtTheToken(t *testing.T) {
	source := scenariotest.Load(t, "line:n=8", "token-transfer")
	walker := scenariotest.Open(t, source)
	hops := func(in *command.Interpreter) []scene.Hop {
		trail, err := in.Trail(t.Context(), in.Overlay)
		if err != nil {
			t.Fatal(err)
		}
		return trail.Hops
	}
	mustExec(t, walker, "show trail 1", "break token-passed if event.subject == 1")
	for _, move := range []string{"continue", "continue", "continue", "rev continue", "continue", "continue", "continue"} {
		mustExec(t, walker, move)
		fresh := scenariotest.Open(t, source)
		mustExec(t, fresh, fmt.Sprint("goto ", walker.Cursor.Round()), "show trail 1")
		got := hops(walker)
		if len(got) == 0 || !slices.Equal(got, hops(fresh)) || got[len(got)-1].To != walker.Cursor.Selected {
			t.Fatalf("in round %d the trail is %v, and afresh %v", walker.Cursor.Round(), got, hops(fresh))
		}
	}
}

func TestFiguresTakeOptionsAndAnyFileName(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct{ source, place, arguments, file, has, lacks string }{
		{source: "demo", arguments: "a no-title.svg", file: "a no-title.svg", has: "demo, wakeup", lacks: "sqrt"},
		{source: "demo", arguments: "a.svg trail.svg", file: "a.svg trail.svg", has: "r/√2", lacks: "trail"},
		{source: "demo", arguments: `"b c.svg" no-title`, file: "b c.svg", has: ">45<", lacks: "demo"},
		{source: "demo", arguments: "d.svg boxes 6 3 4 0", file: "d.svg", has: ">65<", lacks: ">45<"},
		{source: "demo", arguments: "e.svg around 45", file: "e.svg", has: ">45<", lacks: ">65<"},
		{source: "demo", place: "goal", arguments: "f.svg wake-tree", file: "f.svg", has: ">woke<", lacks: "tree edge"},
		{source: "demo", place: "10800248", arguments: "g.svg trail 26 no-title", file: "g.svg", has: "latest hop", lacks: "demo"},
		{source: "backbone", arguments: "h.tex", file: "h.tex", has: `r/$\sqrt{2}$`, lacks: "backbone, backbone"},
	} {
		in := scenariotest.Open(t, scenariotest.Load(t, c.source, ""))
		mustExec(t, in, "goto "+cmp.Or(c.place, "0"), "export "+c.arguments)
		content, err := os.ReadFile(c.file)
		if err != nil || !strings.Contains(string(content), c.has) || strings.Contains(string(content), c.lacks) {
			t.Errorf("export %s: %v, or it lacks %q or has %q", c.arguments, err, c.has, c.lacks)
		}
	}
}

func TestBadOverlaysAndFigureOptionsNameTheirCause(t *testing.T) {
	t.Chdir(t.TempDir())
	in := scenariotest.Open(t, scenariotest.Load(t, "pair", ""))
	for line, want := range map[string]string{
		"show wake-tree":                 "awake from the start",
		"show trial":                     "trail",
		"show trail 99":                  "99",
		"export a.svg no-titel":          "no-title",
		"export a.svg boxes 1 2":         "four whole numbers",
		"export a.svg boxes 50 50 60 60": "hold no node",
		"export a.bmp no-title":          "must end in",
	} {
		if _, err := in.Exec(t.Context(), line); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", line, err)
		}
	}
	if err := os.WriteFile("mine.svg", []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := in.Exec(t.Context(), "export mine.svg no-title")
	if refusal, asks := errors.AsType[*command.ConfirmError](err); !asks || refusal.Retry != "export! mine.svg no-title" {
		t.Errorf("the refusal is %v", err)
	}
}
