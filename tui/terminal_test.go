package tui

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
)

func TestCopyingGivesAllTheTextAndNoStyles(t *testing.T) {
	screen := drive(t, scenariotest.Load(t, "election", ""), 80, 24).keys("end", ":explain Lemma 7 closest", "Y").shows("explain election closest", "clipboard")
	if got := screen.copiedText(); !strings.Contains(got, "new leaders in it") {
		t.Errorf("the worksheet's text lacks its last table:\n%s", got)
	}
	if got := screen.keys("esc", "3").copiedText(); !strings.Contains(got, "✓ message-size") || strings.Contains(got, "\x1b") {
		t.Errorf("the pane's text is\n%s", got)
	}
	if screen.keys("M").View().MouseMode != tea.MouseModeNone || screen.keys("M").View().MouseMode == tea.MouseModeNone {
		t.Error("M does not turn the mouse off and on")
	}
}

func TestTheEnvironmentSuggestsTheBackground(t *testing.T) {
	for colours, want := range map[string]ui.Background{
		"15;0": ui.Dark, "0;15": ui.Light, "0;default;7": ui.Light, "7;8": ui.Dark,
		"": ui.UnknownBackground, "0;default": ui.UnknownBackground,
	} {
		if got := backgroundByEnvironment(colours); got != want {
			t.Errorf("COLORFGBG=%s gives %v, want %v", colours, got, want)
		}
	}
}

func TestACopiedListingIsNoWiderThanItsText(t *testing.T) {
	got := builtIn(t, "election").keys("2", "v").copiedText()
	if strings.Contains(got, ui.Spaces(10)) || !strings.Contains(got, "as my own leader  ¶4\n") {
		t.Errorf("the paper's line numbers do not follow the text:\n%s", got)
	}
}
