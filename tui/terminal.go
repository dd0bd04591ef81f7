package tui

// terminal is what the terminal has told us about itself.
type terminal struct {
	width, height int
	// faint is the colour that barely stands out from the background.
	faint      string
	colourless bool
}

func (t *terminal) setBackground(dark bool) {
	t.faint = faintOnLight
	if dark {
		t.faint = faintOnDark
	}
}

func (t *terminal) newTheme() *theme { return newTheme(t.faint, t.colourless) }

func (t *terminal) tooSmall() bool { return t.width < smallestWidth || t.height < smallestHeight }
