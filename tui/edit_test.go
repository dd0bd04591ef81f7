package tui

import (
	"fmt"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/scenario/scenariotest"
)

func TestDrawingANetworkByKeys(t *testing.T) {
	step := []string{"right", "right", "right", "right", "a"}
	screen := builtIn(t, "blank").keys("D").keys(step...).keys(step...).shows("3 nodes, 2 links, connected", "violates no claim", "a add")
	screen.keys(":set protocol backbone", ":flip deaf-leader").shows("editing")
	screen.keys("enter", "shift+right", "shift+right", "enter").shows("in 2 parts")
	screen.keys("u").shows("2 links, connected").keys("U").shows("in 2 parts")
	screen.keys("x").shows("2 nodes, 1 link").keys("R", "9", "enter").shows("is now 9").keys("esc").shows("Grid", "←→ step")
}

func TestDrawingANetworkByMouse(t *testing.T) {
	screen := builtIn(t, "blank").keys("D")
	cellOf := func(node int) (x, y int) {
		return screen.find(fmt.Sprintf("%c%d", screen.Env.View.Scene.Role(int32(node)).Glyph, node+1))
	}
	x, y := cellOf(0)
	screen.send(tea.MouseClickMsg{X: x + 7, Y: y, Button: tea.MouseLeft}, tea.MouseReleaseMsg{})
	screen.shows("2 nodes, 1 link")
	x, y = cellOf(1)
	screen.send(tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseLeft})
	for dx := 1; dx <= 16; dx++ {
		screen.send(tea.MouseMotionMsg{X: x + dx, Y: y, Button: tea.MouseLeft})
		if now, _ := cellOf(1); now < x+dx-1 || now > x+dx+1 {
			t.Fatalf("the mouse is in column %d, and the node in %d", x+dx, now)
		}
	}
	screen.shows("in 2 parts").send(tea.MouseReleaseMsg{})
	screen.keys("u").shows("2 nodes, 1 link").keys("u").shows("1 node, 0 links")
}

func TestOneKeyFlipsARepairedLine(t *testing.T) {
	screen := builtIn(t, "mute-exchange").keys("2", "F").shows("no line with another form")
	for range 13 {
		if !strings.Contains(ansi.Strip(screen.frame()), "(mute-exchange)") {
			screen.keys("A")
		}
	}
	screen.keys("F").shows("as-printed=none").keys("v").shows("repaired (mute-exchange)").keys(":diff").shows("part in round", "violated")
}

func TestTheMapHoldsStillWhileItIsEditedAndNamesTheViolation(t *testing.T) {
	screen := drive(t, scenariotest.Load(t, "all-connectors", ""), 80, 24).keys("D").shows("S save", "Esc done")
	x, y := screen.find("┼")
	for _, key := range []string{"up", "a", "u", "U", "x", "w", "u", ":set beta 1.6"} {
		if nowX, nowY := screen.keys(key).find("┼"); nowX != x || nowY != y {
			t.Fatalf("%s has moved the map", key)
		}
	}
	screen.shows("✓ 6 nodes", "✗ violates ")
}

func TestFlippingAmongSeveralLinesAsksWhich(t *testing.T) {
	drive(t, scenariotest.Load(t, "stale-children", ""), 80, 24).keys("c", "2", "F").shows("Flip which line?", "deaf-winner").
		keys("enter").shows("now on as-printed=none")
}

func TestEditModeGivesTheVerdictsBeforeAnyEdit(t *testing.T) {
	builtIn(t, "stale-children").keys("D").shows("✗ violates ", "stars")
}

func TestThePointerHidesNoLabel(t *testing.T) {
	screen := drive(t, scenariotest.Load(t, "all-connectors", ""), 80, 24).keys("D", "up", "up", "a")
	if onMap, _, _ := strings.Cut(screen.gridText(), "7 nodes"); !strings.Contains(onMap, "7") {
		t.Errorf("the new node has no label:\n%s", onMap)
	}
}

func TestTwoQuickAdditionsGetTwoLabels(t *testing.T) {
	commands := strings.Split(builtIn(t, "blank").keys("D").queued("right a right a"), "; ")
	if len(commands) != 2 || !strings.HasPrefix(commands[0], "add 2 ") || !strings.HasPrefix(commands[1], "add 3 ") {
		t.Errorf("the commands are %q", commands)
	}
}
