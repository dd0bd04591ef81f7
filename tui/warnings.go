package tui

import (
	"slices"
	"strings"

	"sinrdbg/tui/internal/ui"
)

// sayWarnings adds to the status what the last job has found in a user's code.
func (m *model) sayWarnings() {
	for _, warning := range m.Env.View.Run().Info.Warnings.List() {
		if !slices.Contains(m.warned, warning) {
			m.warned = append(m.warned, warning)
			m.Say(ui.Caution, strings.TrimSpace(warning+"\n"+m.Status.Text))
		}
	}
}
