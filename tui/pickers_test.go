package tui

import (
	"os"
	"strings"
	"testing"

	"sinrdbg/internal/acceptance/golden"
)

func TestAFileIsReplacedOnlyOnYes(t *testing.T) {
	t.Chdir(t.TempDir())
	const precious = "not a scenario"
	for keys, replaced := range map[string]bool{"n": false, "enter": false, "esc": false, "y": true, "down enter": true} {
		if err := os.WriteFile("a.toml", []byte(precious), 0o600); err != nil {
			t.Fatal(err)
		}
		builtIn(t, "pair").keys(":save a.toml").shows("Replace a.toml?").keys(strings.Fields(keys)...)
		if got := golden.Read(t, "a.toml") != precious; got != replaced {
			t.Errorf("after %q, replaced is %v", keys, got)
		}
	}
}

func TestTheWelcomeStartsALessonOrPassesAKeyOn(t *testing.T) {
	screen := builtIn(t, "pair")
	screen.Dialog = newWelcome()
	screen.shows("Welcome", "Moses and Vaya", "begin the course").keys("right").shows("round 1 ")
	screen.Dialog = newWelcome()
	screen.keys("enter").shows(" 1/", "Space next")
}

func TestTheHelpListsTheKeysUnderTheirGroups(t *testing.T) {
	builtIn(t, "pair").keys("?").shows("Time", "→ ←            next or previous round", "Nodes and slots").
		keys("pgdown", "pgdown", "pgdown").shows("On the grid", "★ leader")
}
