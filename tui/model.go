package tui

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// model routes messages. It never touches the debugger, but draws from the views that the worker sends back.
type model struct {
	theme         *theme
	faint         string
	colourless    bool
	ascii         bool
	width, height int
	kinds         [paneCount]paneKind
	keys          []binding

	worker   *worker
	view     *debug.View
	details  *debug.Details
	complete command.Completer
	status   status
	player   player

	focus   paneID
	zoomed  bool
	panes   [paneCount]scroller
	fronted int
	// targets are the clickable words of the last frame.
	targets []target
	choices
	timeline timeline
	picture  gridPicture

	prompt prompt
	// dialog, if set, covers the panes and takes the keys.
	dialog dialog
}

// choices are the user's settings that belong to one scenario.
type choices struct {
	camera camera
	order  nodeOrder
	// browsed is the listing to show in place of the running one.
	browsed *sim.Listing
	// message is the source of the message whose spread the map shows, or 0.
	message sim.Label
	// routine makes the event log show token passes and status changes too.
	routine bool
}

// status is the line above the footer. It may grow upwards over the panes.
type status struct {
	text string
	ink  ink
}

func newModel(d *command.Interpreter, ascii bool, keep func() error) *model {
	m := &model{theme: newTheme(faintOnUnknown, false), faint: faintOnUnknown, ascii: ascii, width: 80, height: 24, kinds: paneKinds(), keys: bindings(),
		worker: newWorker(d, keep), view: d.View(), complete: d.Completer(), player: player{speed: defaultSpeed}, prompt: newPrompt()}
	m.greet()
	return m
}

// greet says what a newly opened scenario is about, and what was decided in reading it.
func (m *model) greet() {
	m.choices, m.details, m.focus = choices{}, nil, mapPane
	lines := append([]string{m.view.Scenario.About}, m.view.Scenario.Notices...)
	m.status = status{strings.TrimSpace(words.Plain(strings.Join(lines, "\n"))), strong}
}

func (m *model) Init() tea.Cmd { return tea.Batch(tea.RequestBackgroundColor, m.work()) }

func (m *model) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	switch msg := message.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	case tea.BackgroundColorMsg:
		if m.faint = faintOnLight; msg.IsDark() {
			m.faint = faintOnDark
		}
		m.theme = newTheme(m.faint, m.colourless)
	case tea.ColorProfileMsg:
		m.colourless = msg.Profile < colorprofile.ANSI256
		m.theme = newTheme(m.faint, m.colourless)
	case tea.KeyPressMsg:
		m.press(msg)
	case tea.PasteMsg:
		m.paste(msg.Content)
	case tea.MouseMsg:
		m.point(msg)
	case outcome:
		m.finish(msg)
	case progressTick:
		cmd = m.worker.tick(msg)
	case playTick:
		m.beat(msg)
	}
	return m, tea.Batch(cmd, m.work(), m.schedulePlay())
}

// available lists the panes that the run has something for.
func (m *model) available() (panes []paneID) {
	run := m.view.Run()
	for id := range paneCount {
		if (id != slotsPane || len(run.Statuses) > 0) && (id != messagesPane || run.Broadcast.Exists()) {
			panes = append(panes, id)
		}
	}
	return panes
}

func (m *model) layout() layout {
	return arrange(m.width, m.height, len(m.displayLines()), m.available(), m.zoomed)
}

// front is the pane that a region shows: the focused one, or else the one that was shown last.
func (m *model) front(p region) paneID {
	if slices.Contains(p.tabs, m.focus) {
		return m.focus
	}
	return slices.MaxFunc(p.tabs, func(a, b paneID) int { return m.panes[a].shown - m.panes[b].shown })
}

func (m *model) areaOf(id paneID) rect {
	regions := m.layout().regions
	return regions[max(slices.IndexFunc(regions, func(p region) bool { return slices.Contains(p.tabs, id) }), 0)].inside()
}

func (m *model) content(id paneID) sheet {
	if id == mapPane {
		return sheet{}
	}
	content := m.kinds[id].content(m, max(m.areaOf(id).w, 20))
	m.panes[id].settle(content)
	return content
}

func (m *model) focusOn(id paneID) {
	if !slices.Contains(m.available(), id) {
		m.status = status{"this protocol has nothing for the " + m.kinds[id].name + " pane", muted}
		return
	}
	m.fronted++
	m.focus, m.panes[id].shown = id, m.fronted
}

func (m *model) cycleFocus(by int) {
	panes := m.available()
	m.focusOn(panes[(slices.Index(panes, m.focus)+by+len(panes))%len(panes)])
}

// moveCursor moves in a pane's rows. On the map, it moves the selection.
func (m *model) moveCursor(id paneID, by int) {
	if id == mapPane {
		m.run(map[bool]string{true: "select next", false: "select previous"}[by > 0])
		return
	}
	content := m.content(id)
	m.chooseRow(id, content, m.panes[id].cursor+by)
}

func (m *model) chooseRow(id paneID, content sheet, row int) {
	pane := &m.panes[id]
	pane.cursor, pane.roaming = row, true
	if pane.settle(content); content.picks && content.count > 0 {
		content.enter(pane.cursor)
	}
}

func (m *model) enter() {
	if m.focus == mapPane {
		m.focusOn(inspectorPane)
	} else if content := m.content(m.focus); content.enter != nil && content.count > 0 {
		content.enter(m.panes[m.focus].cursor)
	}
}

func (m *model) label(node int32) sim.Label { return m.view.Net().Labels[node] }
