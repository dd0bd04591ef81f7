package envtest

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/ui"
)

// Inks has a line for each ink that tells the user something, with the texts that a frame paints in it.
func Inks(theme *ui.Theme, frame string) (lines string) {
	for _, ink := range []struct {
		ui.Ink
		name string
	}{
		{ui.Good, "good"}, {ui.Caution, "caution"}, {ui.Bad, "bad"}, {ui.Accent, "accent"}, {ui.Changed, "changed"}, {ui.Chosen, "chosen"},
		{ui.Alarm, "alarm"}, {ui.Cited, "cited"}, {ui.Badge, "badge"}, {ui.Outside, "outside"}, {ui.Muted, "muted"},
	} {
		start, _, _ := strings.Cut(theme.Paint(ink.Ink, "|"), "|")
		var texts []string
		for _, rest := range strings.Split(frame, start)[1:] {
			text, _, _ := strings.Cut(rest, ansi.ResetStyle)
			texts = append(texts, strings.TrimSpace(ansi.Strip(text)))
		}
		if texts != nil {
			lines += fmt.Sprintf("  %s: %s\n", ink.name, words.Clip(strings.Join(texts, " | "), 160))
		}
	}
	return lines
}
