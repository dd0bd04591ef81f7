package tui

import (
	"errors"
	"strconv"
	"strings"

	"github.com/charmbracelet/colorprofile"

	"sinrdbg/tui/internal/ui"
)

// terminal is what the terminal has told us about itself.
type terminal struct {
	width, height int
	background    ui.Background
	colours       colorprofile.Profile
	// mouseReleased leaves the mouse to the terminal.
	mouseReleased bool
}

func (t *terminal) setBackground(dark bool) {
	t.background = ui.Light
	if dark {
		t.background = ui.Dark
	}
}

func (t *terminal) newTheme() *ui.Theme {
	if t.colours == colorprofile.ANSI {
		return ui.NewBasicTheme(t.background)
	}
	return ui.NewTheme(t.background, t.colours < colorprofile.ANSI)
}

func (t *terminal) tooSmall() bool { return t.width < smallestWidth || t.height < smallestHeight }

// backgroundByEnvironment goes by COLORFGBG until the terminal says what its background is. The last number is the background's.
func backgroundByEnvironment(colours string) ui.Background {
	background, err := strconv.Atoi(colours[strings.LastIndex(colours, ";")+1:])
	switch {
	case err != nil || background < 0 || background > 15:
		return ui.UnknownBackground
	case background == 7 || background > 8:
		return ui.Light
	}
	return ui.Dark
}

// resumed follows Ctrl-Z, with the reason if that suspended nothing.
type resumed struct{ err error }

var errNoJobControl = errors.New("cannot suspend: no shell with job control is there to return to")
