package tui

import (
	"strconv"
	"strings"

	"sinrdbg/tui/internal/ui"
)

// terminal is what the terminal has told us about itself.
type terminal struct {
	width, height int
	// faint is the colour that barely stands out from the background.
	faint      string
	colourless bool
	// mouseReleased leaves the mouse to the terminal.
	mouseReleased bool
}

func (t *terminal) setBackground(dark bool) {
	t.faint = faintOnLight
	if dark {
		t.faint = faintOnDark
	}
}

func (t *terminal) newTheme() *ui.Theme { return ui.NewTheme(t.faint, t.colourless) }

func (t *terminal) tooSmall() bool { return t.width < smallestWidth || t.height < smallestHeight }

// faintByEnvironment goes by COLORFGBG until the terminal says what its background is. The last number is the background's.
func faintByEnvironment(colours string) string {
	background, err := strconv.Atoi(colours[strings.LastIndex(colours, ";")+1:])
	switch {
	case err != nil || background < 0 || background > 15:
		return faintOnUnknown
	case background == 7 || background > 8:
		return faintOnLight
	}
	return faintOnDark
}

const (
	faintOnUnknown = "240"
	faintOnDark    = "238"
	faintOnLight   = "251"
)
