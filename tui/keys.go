package tui

import (
	"fmt"
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug/report"
)

// binding is a row of the table that drives the keys, the footer, the help and the docs.
// Where it has two keys, the second does the opposite, and act is told which by ±1.
type binding struct {
	group string
	key.Binding
	help string
	pane paneID
	act  func(m *model, direction int)
}

var keyNames = strings.NewReplacer("right", "→", "left", "←", "pgdown", "PgDn", "pgup", "PgUp", "down", "↓", "up", "↑",
	"shift+", "Shift-", "tab", "Tab", "enter", "Enter", "esc", "Esc", "space", "Space", "home", "Home", "end", "End")

// bind makes a row. Hint is its word in the footer, if it has one there.
func bind(group string, pane paneID, keys, hint, help string, act func(*model, int)) binding {
	return binding{group, key.NewBinding(key.WithKeys(strings.Fields(keys)...), key.WithHelp(keyNames.Replace(keys), hint)), help, pane, act}
}

func either(forward, backward string) func(*model, int) {
	return func(m *model, direction int) {
		if direction < 0 {
			m.run(backward)
		} else {
			m.run(forward)
		}
	}
}

func by(unit string) func(*model, int) { return either("step "+unit, "back "+unit) }

func does(action func(*model)) func(*model, int) { return func(m *model, _ int) { action(m) } }

func bindings() []binding {
	const time, nodes, panes, grid, general = "Time", "Nodes and slots", "Panes", "Grid", "General"
	return []binding{
		bind(time, anyPane, "right left", "step", "next or previous round", either("step", "back")),
		bind(time, anyPane, "t T", "", "next or previous transmission", by("transmission")),
		bind(time, anyPane, "e E", "event", "next or previous event", by("event")),
		bind(time, anyPane, "x X", "", "end of the next or previous execution", by("execution")),
		bind(time, anyPane, "p P", "", "end of the next or previous phase", by("phase")),
		bind(time, anyPane, "o O", "", "end of the next or previous procedure", by("procedure")),
		bind(time, anyPane, "u U", "", "end of the next or previous epoch", by("epoch")),
		bind(time, anyPane, "b", "break", "pick a breakpoint", does((*model).pickBreakpoint)),
		bind(time, anyPane, "c C", "continue", "continue, forwards or backwards", either("continue", "rev continue")),
		bind(time, anyPane, "end home", "", "end or start of the run", either("goto end", "goto start")),
		bind(time, anyPane, "g", "", "go to a round or mark", does(func(m *model) { m.prompt.open("goto ") })),
		bind(time, anyPane, "space", "play", "play or pause", does((*model).togglePlay)),
		bind(time, anyPane, "> <", "", "play faster or slower", (*model).changeSpeed),

		bind(nodes, anyPane, "n N", "", "select the next or previous node", either("select next", "select previous")),
		bind(nodes, anyPane, "w W", "", "why: follow the message that changed the node to its sender, or return", (*model).followCause),
		bind(nodes, anyPane, "] [", "", "keep the next or previous slot in view", either("slot next", "slot previous")),
		bind(nodes, anyPane, "a", "", "let the view follow the busy slot", either("slot auto", "")),

		bind(panes, anyPane, "tab shift+tab", "pane", "next or previous pane; 1 to 9, 0 and m go straight to one", (*model).cycleFocus),
		bind(panes, anyPane, "z", "", "give the pane the whole screen, or undo that", does(func(m *model) { m.zoomed = !m.zoomed })),
		bind(panes, anyPane, "down up", "", "next or previous row; on the grid, node", func(m *model, by int) { m.moveCursor(m.focus, by) }),
		bind(panes, anyPane, "pgdown pgup", "", "a page down or up", func(m *model, by int) { m.moveCursor(m.focus, by*max(m.areaOf(m.focus).h-3, 1)) }),
		bind(panes, anyPane, "enter", "", "act on the row: jump to an event or letter, explain a claim or variable, break on a line", does((*model).enter)),
		bind(panes, listingPane, "A", "algorithm", "Listing: show the next algorithm", does((*model).browse)),
		bind(panes, nodesPane, "S R", "sort", "Nodes: sort by the next column, or reverse the order", (*model).resort),
		bind(panes, eventsPane, "v", "verbose", "Events: show or hide token passes and status changes", does(func(m *model) {
			m.routine, m.worker.needsDetails, m.panes[eventsPane].roaming = !m.routine, true, false
		})),
		bind(panes, breakpointsPane, "d", "delete", "Breakpoints: delete this one", does((*model).deleteBreakpoint)),

		bind(grid, anyPane, "+ -", "", "zoom in or out", (*model).zoom),
		bind(grid, anyPane, "l h", "", "pan right or left", func(m *model, by int) { m.pan(8*by, 0) }),
		bind(grid, anyPane, "j k", "", "pan down or up", func(m *model, by int) { m.pan(0, 4*by) }),
		bind(grid, anyPane, "f", "", "keep the selected node in the centre, or stop", does(func(m *model) { m.camera.following = !m.camera.following })),
		bind(grid, anyPane, "r", "", "fit the whole network", does(func(m *model) { m.camera = camera{} })),

		bind(general, anyPane, "s", "scenario", "switch scenario", does((*model).pickScenario)),
		bind(general, anyPane, ":", "command", "type a command; Tab completes, ↑ recalls", does(func(m *model) { m.prompt.open("") })),
		bind(general, anyPane, "esc", "", "stop a search or playing, or close what is open", does((*model).escape)),
		bind(general, anyPane, "?", "help", "this help", does((*model).showHelp)),
		bind(general, anyPane, "q", "quit", "quit; --resume brings the run back", does(func(m *model) { m.worker.quitting = true })),
	}
}

func (m *model) press(msg tea.KeyPressMsg) {
	switch name := msg.String(); {
	case name == "ctrl+c" && (m.worker.commanding() || m.prompt.active):
		m.prompt.close()
		m.worker.interrupt()
	case name == "ctrl+c":
		m.worker.quitting = true
	case name == "esc" && m.worker.commanding() && !m.prompt.active:
		m.escape()
	case m.prompt.active:
		m.promptKey(msg)
	case m.dialog == nil || !m.dialog.press(m, msg):
		m.dispatch(name)
	}
}

func (m *model) dispatch(name string) {
	if !m.worker.commanding() {
		m.status = status{}
	}
	if name == "=" {
		name = "+"
	}
	for id, kind := range m.kinds {
		if kind.key == name {
			m.focusOn(paneID(id))
		}
	}
	for _, b := range m.keys {
		if i := slices.Index(b.Keys(), name); i >= 0 && (b.pane == anyPane || b.pane == m.focus) {
			b.act(m, 1-2*i)
		}
	}
}

func (m *model) escape() {
	if !m.worker.commanding() && !m.player.playing {
		m.zoomed = false
	}
	m.player.playing = false
	m.worker.interrupt()
}

// followCause follows the variable under the inspector's cursor, if the user has put it on one.
func (m *model) followCause(direction int) {
	rows := m.variables()
	switch pane := m.panes[inspectorPane]; {
	case direction < 0:
		m.run("return")
	case m.focus == inspectorPane && pane.roaming && pane.cursor < len(rows) && !rows[pane.cursor].outside:
		m.run(fmt.Sprint("follow ", m.label(m.view.Selected), " ", rows[pane.cursor].name))
	default:
		m.run("follow")
	}
}

func (m *model) showHelp() {
	var lines []string
	for i, b := range m.keys {
		if i == 0 || b.group != m.keys[i-1].group {
			lines = append(lines, "", b.group)
		}
		lines = append(lines, fmt.Sprintf("  %-14s %s", b.Help().Key, b.help))
	}
	lines = append(lines[1:], "", "On the grid",
		"  ★ leader  ● follower  ○ neutral  ■ connector  ◦ awake, not in this epoch  ∙ asleep  ✕ crashed",
		"  ◆ token, with its owner if that is another node   ² ³ ⁺ several nodes in one cell",
		"  (★7) transmits   ▸ receives   ✗ collision   ! violation   the dotted circle is the selected node's range",
		"", "The mouse selects nodes, rows and tabs, drags the grid, and jumps on the timeline. The wheel zooms and scrolls.",
		"Italics mark what only the debugger knows. :help lists the commands.")
	m.dialog = newReader("Keys", report.Text(strings.Join(lines, "\n")), false)
}
