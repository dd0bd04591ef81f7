package tui

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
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

func TestTheScenarioMenuHasGroupsAndWholeDescriptions(t *testing.T) {
	screen := drive(t, scenariotest.Load(t, "pair", ""), 80, 24).keys("s", "home").shows("The course", "lesson 1").
		keys("end").shows("Your own network").keys(slices.Repeat([]string{"up"}, 13)...).
		shows("Faults in the printed paper").keys("home")
	menu := screen.Dialog.(*ui.Menu)
	for _, option := range menu.Options {
		lines, _ := menu.Draw(&screen.Context, screen.panes.body)
		text := strings.NewReplacer(" ", "", "│", "").Replace(ansi.Strip(strings.Join(lines, "")))
		if !strings.Contains(text, strings.ReplaceAll(option.Help, " ", "")) {
			t.Errorf("%s lacks some of its description:\n%s", option.Name, ansi.Strip(screen.frame()))
		}
		screen.keys("down")
	}
	screen.keys("home").clickOn("The course").shows("Open a lesson").keys("end").clickOn("blank").shows("One node")
}
