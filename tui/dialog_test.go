package tui

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/tui/internal/ui"
)

func (d *driver) types(text string) *driver { return d.keys(strings.Split(text, "")...) }

func (d *driver) footerText() string {
	lines := strings.Split(ansi.Strip(d.frame()), "\n")
	return lines[len(lines)-1]
}

// underneath is the state of the run and of the panes.
func (d *driver) underneath() string {
	v := d.Env.View
	return fmt.Sprintln(v.Round(), v.Selected, d.panes.focus.Key, d.panes.zoomed, d.panes.sheet != nil, d.panes.editing(), d.player)
}

func TestKeysAndTheMouseGoToWhatIsOnTop(t *testing.T) {
	for _, opening := range []string{"?", "b", "s", "y", ":history 12", "H, K", ":", "9, /"} {
		screen := builtIn(t, "election").keys(":goto 729").keys(strings.Split(opening, ", ")...)
		before, open := screen.underneath(), screen.Dialog
		for key := range strings.FieldsSeq("end home e p n w 5 H D space g z z / e") {
			if screen.keys(key); screen.underneath() != before || screen.Dialog != open {
				t.Fatalf("after %s, %s reaches the panes:\n%s", opening, key, ansi.Strip(screen.frame()))
			}
		}
		if opening == "9, /" {
			continue // the mouse ends the typing of a pane's filter
		}
		screen.frame()
		screen.send(tea.MouseWheelMsg{X: 5, Y: 8, Button: tea.MouseWheelDown}, tea.MouseClickMsg{X: 5, Y: screen.timeline.top, Button: tea.MouseLeft})
		if screen.underneath() != before {
			t.Errorf("after %s, the mouse reaches the timeline", opening)
		}
	}
}

func TestALiveAnswerSaysThatItSteps(t *testing.T) {
	builtIn(t, "election").keys(":goto 728", ":history 12").shows("╰ ←→ step").
		keys("right").shows("round 729 ", "history 12", "12 loses").
		keys("p").shows("round 729 ", "does nothing here").
		keys("home", "enter").shows("round 0 ")
}

func TestAPasteGoesToTheFilterThatIsBeingTyped(t *testing.T) {
	screen := builtIn(t, "pair").keys("s", "/")
	screen.send(tea.PasteMsg{Content: "stale-ch"})
	screen.keys("enter").shows("3 keeps 6")
}

func TestADialogAboutTheMapLeavesItsNodesInSight(t *testing.T) {
	scenariotest.Slow(t)
	for _, size := range []ui.Rect{{W: 80, H: 24}, {W: 120, H: 40}, {W: 200, H: 55}} {
		for _, opening := range []string{"y", ":history 12", ":inbox 12", "b", "H, K", "z, y"} {
			screen := drive(t, scenariotest.Load(t, "election", ""), size.W, size.H).keys(":goto 729", ":select 12")
			if screen.keys(strings.Split(opening, ", ")...).Dialog == nil {
				t.Fatalf("%s opens no dialog", opening)
			}
			screen.shows("(★9", "●10", "★2", "●5", "●8")
		}
	}
}

// keysOf reads the keys that a hint names, as a user would.
func keysOf(hint string) []string {
	name, _, _ := strings.Cut(hint, " ")
	if arrows, ok := map[string]string{"←→": "Left/Right", "↑↓": "Up/Down"}[name]; ok {
		name = arrows
	}
	if len(name) == 1 {
		return []string{name}
	}
	return strings.Split(strings.ToLower(name), "/")
}

func TestEachKeyThatIsOfferedDoesWhatItSays(t *testing.T) {
	scenariotest.Slow(t)
	type state struct {
		round  int64
		screen string
	}
	opens := func(text string) func(*driver, state) bool {
		return func(d *driver, _ state) bool { return strings.Contains(ansi.Strip(d.frame()), text) }
	}
	// A hint that is not listed here must at least change the screen.
	promises := map[string]func(*driver, state) bool{
		"step":     func(d *driver, was state) bool { r := d.Env.View.Round(); return r == was.round+1 || r == was.round-1 },
		"event":    func(d *driver, was state) bool { return d.Env.View.Round() > was.round },
		"continue": func(d *driver, was state) bool { return d.Env.View.Round() > was.round },
		"jump":     func(d *driver, _ state) bool { return d.Dialog == nil },
		"choose":   func(d *driver, _ state) bool { return d.Dialog == nil },
		"check":    func(d *driver, _ state) bool { return d.panes.sheet != nil },
		"close":    func(d *driver, _ state) bool { return d.Dialog == nil },
		"play":     func(d *driver, _ state) bool { return d.player.playing },
		"filter":   func(d *driver, _ state) bool { return d.topFilter().Typing },
		"search":   func(d *driver, _ state) bool { return d.topFilter().Typing },
		"clear":    func(d *driver, _ state) bool { return !d.topFilter().Active() },
		"command":  func(d *driver, _ state) bool { return d.prompt.Active },
		"quit":     func(d *driver, _ state) bool { return d.worker.quitting },
		"break":    opens("Stop when"),
		"scenario": opens("Open a lesson"),
		"help":     opens("type to search"),
	}
	for i, opening := range []string{"1", "5", "H", "?, tab, down", "b", "s", "s, /", ":history 12", "5, down, /", ":lesson restart", ":lesson restart, s"} {
		open := func() *driver {
			screen := driveUnexplored(t, scenariotest.Load(t, "election", ""), 140, 30)
			screen.ASCII = i%2 == 0
			return screen.keys(":goto 729").keys(strings.Split(opening, ", ")...)
		}
		for hint := range strings.SplitSeq(strings.TrimSpace(open().footerText()), "  ") {
			_, word, _ := strings.Cut(hint, " ")
			for _, key := range keysOf(hint) {
				screen := open()
				was := state{screen.Env.View.Round(), screen.frame()}
				if _, special := specialKeys[key]; !special && len(key) > 1 {
					t.Fatalf("after %s the footer offers %q, which names no key", opening, hint)
				}
				screen.keys(key)
				promise := promises[word]
				if screen.Status == keyIgnored || promise != nil && !promise(screen, was) || promise == nil && screen.frame() == was.screen {
					t.Errorf("after %s the footer offers %q, but %s does not do that", opening, hint, key)
				}
			}
		}
	}
}

func TestInASCIIAnArrowKeyIsNamedInWords(t *testing.T) {
	c := ui.Context{ASCII: true}
	for text, want := range map[string]string{
		"Check it; ↓ scrolls.": "Check it; Down scrolls.", "↑↓ pins a slot": "Up/Down pins a slot", "Press → twice": "Press Right twice",
		"Look. → steps, ← goes back": "Look. Right steps, Left goes back", "asleep → waiting": "asleep → waiting", "↑3 ↓12": "↑3 ↓12",
	} {
		if got := c.SpellKeys(text); got != want {
			t.Errorf("%q becomes %q", text, got)
		}
	}
	s := scenariotest.Load(t, "election", "")
	s.Lesson.Steps = slices.Clone(s.Lesson.Steps)
	s.Lesson.Steps[0].Caption = "Here ↓ scrolls."
	screen := drive(t, s, 80, 24)
	screen.ASCII = true
	screen.keys(":lesson restart").shows("Here Down scrolls.", "Left/Right step").keys("?", "pgdown").shows("Right Left")
}

func TestANarrowFooterKeepsSteppingAndChecking(t *testing.T) {
	for _, ascii := range []bool{false, true} {
		screen := drive(t, scenariotest.Load(t, "election", ""), 80, 24)
		screen.ASCII = ascii
		for range screen.panes.tabs {
			footer := screen.keys("tab").footerText()
			if !strings.Contains(footer, " step") || !strings.Contains(footer, "H check") || !strings.HasSuffix(footer, "q quit") || ui.Width(footer) > 80 {
				t.Errorf("the footer is %q", footer)
			}
		}
	}
}
