package command_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestPathsTakeTheHomeFolderAndEscapedSpaces(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	if err := os.Mkdir(filepath.Join(home, "my runs"), 0o700); err != nil {
		t.Fatal(err)
	}
	d := open(t, scenariotest.Load(t, "pair", ""))
	do(t, d, `save ~/my\ runs/first\ try.toml`, "open "+filepath.Join(home, "my runs", "first try.toml"))
	for typed, want := range map[string]string{
		"open ~/m":                `open ~/my\ runs/`,
		`save! ~/my\ runs/`:       `save! ~/my\ runs/first\ try.toml`,
		`open ~/my\ runs/first\ `: `open ~/my\ runs/first\ try.toml`,
	} {
		if got := d.Completer()(typed); !slices.Contains(got, want) {
			t.Errorf("%s completes to %q, want %s", typed, got, want)
		}
	}
}

func TestNoNameIsOfferedWithinAPathOrAfterABracket(t *testing.T) {
	t.Chdir(t.TempDir())
	d := open(t, scenariotest.Load(t, "pair", ""))
	for _, typed := range []string{"open runs/a", `open my\ a`, "open x.a", "print len(nodes)", "print nodes[0]"} {
		if got := d.Completer()(typed); got != nil {
			t.Errorf("%s completes to %q", typed, got)
		}
	}
	if got := d.Completer()("open pai"); !slices.Equal(got, []string{"open pair"}) {
		t.Errorf("a scenario's name completes to %q", got)
	}
}
