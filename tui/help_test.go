package tui

import (
	"strings"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/panes"
)

func TestTheHelpBeginsWithTheFocusedPane(t *testing.T) {
	screen := drive(t, scenariotest.Load(t, "pair", ""), 80, 24)
	screen.keys("?").shows("The network on the pivotal grid", "★ leader", "zoom in or out").
		keys("esc", "5", "?").shows("Every node", "sort by the next column", "In any pane").
		keys("tab").shows("Time", "next or previous transmission").keys("end").shows("suspend").
		keys("esc", "H", "?").shows("check one claim by hand", "pick another claim")
	for _, kind := range panes.Kinds() {
		if entries := paneHelp[kind.Key]; entries == nil || entries[0].name != "" {
			t.Errorf("paneHelp does not say what the %s pane shows", kind.Name)
		}
	}
}

func TestTypingInTheHelpFindsKeysCommandsAndTerms(t *testing.T) {
	screen := drive(t, scenariotest.Load(t, "wave", ""), 80, 24)
	for text, want := range map[string]string{
		"epoch": "One run of a slot's procedures", "/zoom": "zoom in or out", "csv": ":write ", "W": "why: go to", "ssf": "A timetable",
		"◆": "a token", "timeline": "Bars are events", "/qqq": "Nothing found",
	} {
		screen.keys("?").types(text).shows(want).keys("esc", "esc")
	}
}

func TestThePromptOffersCommandsByTheirDescriptions(t *testing.T) {
	screen := drive(t, scenariotest.Load(t, "pair", ""), 80, 24)
	for text, want := range map[string]string{"backwards": "rev", "csv": "write", "cras": "crash"} {
		if footer := screen.keys(":").types(text).footerText(); !strings.Contains(footer, want) {
			t.Errorf("for %s the prompt offers %q", text, footer)
		}
		if footer := screen.keys("tab").footerText(); !strings.Contains(footer, ":"+want+" ") {
			t.Errorf("after %s and Tab the prompt explains %q", text, footer)
		}
		screen.keys("esc")
	}
	screen.keys(":").types("backwards").keys("tab").types(" continue").shows(":rev continue").
		keys("esc", ":").types("print csv").keys("tab").shows(":print csv")
}

func TestHelpLeavesTheFocusedPaneInSight(t *testing.T) {
	for _, key := range []string{"1", "2", "3", "4", "7", "8", "9"} {
		screen := builtIn(t, "wave").keys(key, "?").shows("Help")
		help, pane := screen.Dialog.(*help).area, screen.panes.areaOf(screen.panes.focus)
		if help.X < pane.X+pane.W && pane.X < help.X+help.W && help.Y < pane.Y+pane.H && pane.Y < help.Y+help.H {
			t.Errorf("the help at %v covers pane %s at %v", help, key, pane)
		}
	}
}

func TestAFramesHintNamesArrowKeysInASCII(t *testing.T) {
	screen := builtIn(t, "wave")
	screen.ASCII = true
	screen.keys("4").shows("Up/Down pins")
}
