package tui

import (
	"fmt"
	"image/color"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/env/envtest"
	"sinrdbg/tui/internal/ui"
)

// The panes have transcripts of their own, so these screens are about what stands around them.
func TestWholeScreensAreAsReviewed(t *testing.T) {
	var out strings.Builder
	for _, c := range []struct {
		source        string
		width, height int
		keys          string
		// panesToo keeps the rows between the header and the timeline.
		panesToo bool
	}{
		{"election", 104, 32, ":goto 729, 8", true},
		{"pair", 80, 20, ":display round, right, 7", true},
		{"pair", 50, 14, "3", true},
		{"pair", 39, 12, "right", true},
		{"wave", 120, 32, ":goto 60000, :mark m, :goto 230000, :slot 2", false},
		{"wave", 120, 32, ":goto 100", false},
		{"election", 100, 32, ":goto 3000", false},
		{"stale-children", 120, 32, "c", false},
		{"election", 100, 32, ":goto 5, :crash 2, right", false},
		{"election", 70, 32, ":goto 700, space", false},
	} {
		screen := drive(t, scenariotest.Load(t, c.source, ""), c.width, c.height).keys(strings.Split(c.keys, ", ")...)
		lines := screen.lines()
		if !c.panesToo {
			lines = append(lines[:headerRows], lines[screen.timeline.top:]...)
		}
		frame := strings.Join(lines, "\n")
		fmt.Fprintf(&out, "> %s at %d×%d: %s\n%s\n%s\n", c.source, c.width, c.height, c.keys, ansi.Strip(frame), envtest.Inks(screen.Theme, frame))
	}
	golden.Expect(t, "testdata/screens.txt", out.String())
}

func TestAClickOnTheTimelinePutsItsCursorThere(t *testing.T) {
	screen := builtIn(t, "election")
	for x := 5; x < 60; x += 9 {
		_, y := screen.find("┃")
		screen.send(tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseLeft})
		if now, _ := screen.find("┃"); now != x {
			t.Errorf("after a click in column %d the cursor is in column %d", x, now)
		}
	}
}

func TestTheMouseReachesThePaneUnderIt(t *testing.T) {
	screen := builtIn(t, "election").clickOn("5 Nodes")
	x, y := screen.find("▲label")
	screen.send(tea.MouseClickMsg{X: x, Y: y + 3, Button: tea.MouseLeft}, tea.MouseReleaseMsg{})
	screen.shows("Node 3 ").keys("1").send(tea.MouseWheelMsg{X: x, Y: y, Button: tea.MouseWheelDown})
	screen.shows("Node 4 ").send(tea.MouseWheelMsg{X: x, Y: y, Button: tea.MouseWheelUp})
	x, y = screen.shows("Node 3 ").find("★11")
	screen.send(tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseLeft}, tea.MouseMotionMsg{X: x + 4, Y: y - 2}, tea.MouseReleaseMsg{})
	if nowX, nowY := screen.shows("Node 11 ").find("★11"); nowX != x+4 || nowY != y-2 {
		t.Errorf("a node dragged from %d,%d by 4,-2 is at %d,%d", x, y, nowX, nowY)
	}
}

func TestTheHeaderSaysWhenASlotIsEmpty(t *testing.T) {
	drive(t, scenariotest.Load(t, "wave", ""), 140, 24).keys(":goto 15863000").shows("slot is empty")
}

func TestTheThemeFollowsTheTerminal(t *testing.T) {
	screen := builtIn(t, "pair")
	for background, want := range map[color.Color]ui.Background{color.Black: ui.Dark, color.White: ui.Light} {
		screen.send(tea.BackgroundColorMsg{Color: background})
		if !strings.Contains(screen.frame(), ui.NewTheme(want, false).Paint(ui.Faint, "│")) {
			t.Errorf("on %v the borders have another background's colour", background)
		}
	}
	if screen.send(tea.ColorProfileMsg{Profile: colorprofile.ASCII}); !screen.Theme.Colourless {
		t.Error("a terminal without colours gets them")
	}
}
