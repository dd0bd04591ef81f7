package tui

import (
	"fmt"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/scenario"
	"sinrdbg/tui/internal/ui"
)

const introduction = "How can radios pass a message to everyone, if none knows where it is or who is near, and all drown each other out? " +
	"sinrdbg runs the answer of Moses and Vaya round by round, forwards and back, and checks their proofs as it goes."

// welcome is the first thing that a user sees who has named no scenario. Any key that it has no use for goes to the demo beneath.
type welcome struct{ area ui.Rect }

func newWelcome() *welcome { return new(welcome) }

func (w *welcome) Press(c *ui.Context, msg tea.KeyPressMsg) bool {
	c.Dialog = nil
	switch msg.String() {
	case "enter", "space":
		startLesson(c, scenario.Course()[0])
		return true
	case "esc":
		return true
	}
	return false
}

// Point begins the course on a click inside, and closes on one outside.
func (w *welcome) Point(c *ui.Context, msg tea.MouseMsg) {
	if _, clicked := msg.(tea.MouseClickMsg); !clicked {
		return
	}
	c.Dialog = nil
	if at := msg.Mouse(); w.area.Holds(at.X, at.Y) {
		startLesson(c, scenario.Course()[0])
	}
}

func (w *welcome) Draw(c *ui.Context, within ui.Rect) ([]string, ui.Rect) {
	width := min(within.W, 70)
	lines := append(c.Theme.Hang(" ", ui.Plain, introduction, width-3), "")
	for _, choice := range []struct{ key, does string }{
		{"Enter", fmt.Sprintf("begin the course: %d short lessons, from the start", len(scenario.Course()))},
		{"s", "choose a lesson or a scenario"},
		{"Esc", "explore the demo behind this box; ? lists the keys"},
	} {
		lines = append(lines, c.Theme.Hang(" "+c.Theme.Paint(ui.Accent, ui.Fit(choice.key, 7)), ui.Strong, choice.does, width-3)...)
	}
	// Where room is short, the choices matter most.
	lines = lines[max(len(lines)+2-within.H, 0):]
	w.area = ui.Rect{W: width, H: len(lines) + 2}
	w.area.X, w.area.Y = within.X+(within.W-w.area.W)/2, within.Y+(within.H-w.area.H)/2
	return c.Theme.Box(c.Theme.Paint(ui.Accent, "Welcome to sinrdbg"), "", lines, w.area, true), w.area
}
