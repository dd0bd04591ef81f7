package tui

import (
	"context"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/tui/internal/ui"
)

func (d *driver) ctrl(letters string) *driver {
	for _, letter := range letters {
		d.send(tea.KeyPressMsg{Code: letter, Mod: tea.ModCtrl})
	}
	return d
}

func (d *driver) pastes(text string) *driver {
	d.send(tea.PasteMsg{Content: text})
	return d
}

func TestKeysGoByPlaceOnlyWithoutLatinLetters(t *testing.T) {
	var k keyboard
	for _, c := range []struct {
		key          tea.KeyPressMsg
		typed, bound string
	}{
		{keyPress("с"), "с", "c"},
		{keyPress("Ж"), "Ж", ":"},
		{keyPress("ї"), "ї", "]"},
		{keyPress(";"), ";", ";"},
		{keyPress("Ε"), "Ε", "E"},
		{keyPress(";"), ";", "q"},
		{keyPress("é"), "é", "é"},
		{tea.KeyPressMsg{Code: 'ψ', Mod: tea.ModCtrl}, "ctrl+c", "ctrl+c"},
		{tea.KeyPressMsg{Code: 'ב', BaseCode: 'c', Mod: tea.ModCtrl}, "ctrl+c", "ctrl+c"},
		{tea.KeyPressMsg{Code: 'c', BaseCode: 'i', Mod: tea.ModCtrl}, "ctrl+c", "ctrl+c"},
		{tea.KeyPressMsg{Code: 'р', Mod: tea.ModCtrl}, "backspace", "backspace"},
	} {
		if typed, bound := k.read(c.key); typed.String() != c.typed || bound.String() != c.bound {
			t.Errorf("%#v types %q and acts as %q", c.key, typed, bound)
		}
	}
}

func TestEveryTextFieldErasesKeepsLettersAndHasTheCursor(t *testing.T) {
	for _, opening := range [][]string{{":"}, {"5", "/"}, {"b", "/"}, {"?", "/"}, {":claims", "/"}} {
		screen := builtIn(t, "pair").keys(opening...).types("gone").ctrl("u").types("сон").pastes(" ab cd ").ctrl("whh").types("ψ")
		at := screen.View().Cursor
		if at == nil {
			t.Fatalf("%q has no cursor", opening)
		}
		before := ansi.Truncate(strings.Split(ansi.Strip(screen.frame()), "\n")[at.Y], at.X, "")
		if !regexp.MustCompile(`[:/]сон aψ$`).MatchString(before) {
			t.Errorf("after %q, the cursor follows %q", opening, before)
		}
		if screen.ctrl("c").View().Cursor != nil || screen.worker.quitting {
			t.Errorf("after %q, Ctrl-C does not just end the typing", opening)
		}
	}
}

func TestCtrlCStopsPlaying(t *testing.T) {
	if screen := builtIn(t, "pair").keys("space").ctrl("c"); screen.player.playing || screen.worker.quitting {
		t.Errorf("playing is %v, and quitting %v", screen.player.playing, screen.worker.quitting)
	}
}

func TestCtrlRSearchesTheHistory(t *testing.T) {
	screen := builtIn(t, "pair").keys(":print 6*7", ":goto 5", ":print 8*9")
	screen.ctrl("r").types("pr").shows(":print 8*9").ctrl("r").shows(":print 6*7").keys("enter").shows(" 42")
	screen.ctrl("r").types("go").keys("tab").types("0").keys("enter").shows("round 50 ")
	screen.keys(":").types("dra").ctrl("r").types("gox").shows("no line has that").keys("enter").shows(":dra")
}

func TestPastedLinesRunInTurn(t *testing.T) {
	screen := builtIn(t, "pair").pastes("# first\rgoto 5\r\n:print round*111\nstep\nprint round*111\nprint 1").shows("round 6 ", "555", "666", ":print 1")
	screen.pastes(" + ").types("2").shows(":print 1 + 2").keys("enter")
	screen.pastes("step\n\nstpe\nstep\ngo").shows("round 7 ", "paste: line 3: ", ":go")
}

func TestSourceOnTheScreen(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s")
	golden.Write(t, path, "goto 5\nassert round == 4\nstep\nsource "+path+"\nstep\n")
	screen := builtIn(t, "pair").keys(":source " + path).shows("round 6 ")
	if said := screen.Status.Text; !regexp.MustCompile(`s: line 2: assertion failed.*\n.*s: line 4: .* is already being run`).MatchString(said) {
		t.Errorf("the status is %q", said)
	}
	golden.Write(t, path, "goto 1\ngoto 2\ngoto 3\n")
	screen.pastes("source " + path)
	screen.Update(keyPress("enter"))
	screen.finishJob(context.Background())
	if screen.keys("esc"); screen.Env.View.Round() > 1 || screen.busy() {
		t.Errorf("Esc let the file run on to round %d", screen.Env.View.Round())
	}
}

func TestSixteenColoursAreNotPaleOnALightBackground(t *testing.T) {
	pale := regexp.MustCompile(`[\[;](3[23678]|9[123567])[;m]`)
	for background, want := range map[ui.Background]bool{ui.Light: false, ui.UnknownBackground: false, ui.Dark: true} {
		screen := builtIn(t, "election").keys("end")
		screen.background = background
		if screen.send(tea.ColorProfileMsg{Profile: colorprofile.ANSI}); pale.MatchString(screen.frame()) != want {
			t.Errorf("on background %d, the pale colour is %q", background, pale.FindString(screen.frame()))
		}
	}
}
