package tui

import tea "charm.land/bubbletea/v2"

// dialog covers the panes. It closes by clearing env.dialog.
type dialog interface {
	// press reports whether the dialog took the key.
	press(e *env, msg tea.KeyPressMsg) bool
	point(e *env, msg tea.MouseMsg)
	// draw returns the dialog's lines, and where they go.
	draw(e *env, within rect) ([]string, rect)
}
