package tui

import (
	"context"
	"os"
	"slices"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/panes"
	"sinrdbg/tui/internal/ui"
)

// model is the root of the screen. It only routes: input to the prompt, the dialog or the panes,
// queued commands to the worker, and the worker's outcomes back to env.
type model struct {
	env.Env
	terminal
	panes     *tabSet
	timeline  timeline
	narration narration
	displays  drawnDisplays
	tracks    drawnDisplays
	prompt    ui.Prompt
	keyboard  keyboard
	player    player
	worker    *worker
	// interrupted is set while the last key was Ctrl-C.
	interrupted bool
	options     cli.ScreenOptions
	// warned lists the warnings about a user's code that have been shown.
	warned []string
}

func newModel(interpreter *command.Interpreter, options cli.ScreenOptions) *model {
	m := &model{
		terminal: terminal{width: 80, height: 24, colours: colorprofile.ANSI256, background: backgroundByEnvironment(os.Getenv("COLORFGBG"))},
		prompt:   ui.NewPrompt(interpreter.Completer(), options.History, options.Remember),
		options:  options,
		player:   player{speed: defaultSpeed},
		worker:   newWorker(interpreter, options.Keep),
	}
	ctx, cancel := context.WithTimeout(context.Background(), firstViewTimeout)
	defer cancel()
	m.Env = env.Env{View: interpreter.View(ctx)}
	m.Context = ui.Context{Theme: m.newTheme(), ASCII: options.ASCII, FocusOn: m.focusPane, Ask: m.prompt.Open, Beside: m.besideGrid}
	m.prompt.Usage = command.Usage
	m.OpenSheet = func(claim string) { m.panes.openSheet(question{claim: claim, kind: debug.HereCase}) }
	m.beginScenario()
	if options.Welcome {
		m.Dialog = newWelcome()
		m.Status = ui.Status{}
	}
	return m
}

// beginScenario starts with fresh panes, and says what the scenario is about and what was decided in reading it.
func (m *model) beginScenario() {
	m.panes = newTabSet(m.Env.View.Run())
	m.Details = nil
	m.Wants = debug.DetailsRequest{}
	m.Spread = 0
	lines := append([]string{m.Env.View.Scenario.About}, m.Env.View.Scenario.Notices...)
	if m.Env.View.Run().Info.FromUser {
		lines = append(lines, report.Given(m.Env.View.Run()))
	}
	m.Say(ui.Strong, strings.TrimSpace(strings.Join(lines, "\n")))
	if m.Env.View.Scenario.OpensWithLesson() {
		m.Run("lesson restart")
	}
	if work := m.Env.View.Scenario.Work; work.Sheet != "" && work.Round == m.Env.View.Round() {
		m.panes.openSheet(question{claim: work.Sheet, kind: debug.ViolatedCase})
	}
}

func (m *model) Init() tea.Cmd {
	return tea.Batch(tea.RequestBackgroundColor, m.worker.next(&m.Env, m.panes.sheet))
}

func (m *model) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	m.measure()
	m.Working = m.worker.runningCommand()
	switch msg := message.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	case tea.BackgroundColorMsg:
		m.setBackground(msg.IsDark())
		m.Theme = m.newTheme()
	case tea.ColorProfileMsg:
		m.colours = msg.Profile
		m.Theme = m.newTheme()
	case tea.KeyPressMsg:
		m.press(msg)
	case tea.PasteMsg:
		m.paste(msg.Content)
	case tea.MouseMsg:
		m.pointOnTop(msg)
	case resumed:
		if msg.err != nil {
			m.Say(ui.Caution, msg.err.Error())
		}
	case outcome:
		if msg.line.Origin != "" || msg.result.Script != nil {
			m.finishLine(msg)
		} else {
			m.finish(msg)
		}
		m.sayWarnings()
	case progressTick:
		cmd = m.worker.tick(msg)
	case playTick:
		m.player.tick(&m.Env, m.busy())
	}
	m.Wants.Thread, m.WantsTraffic = m.panes.chartedThread(), m.panes.showsTraffic()
	requests := m.Requests
	m.Requests = nil
	return m, tea.Batch(append(requests, cmd, m.worker.next(&m.Env, m.panes.sheet), m.player.schedule())...)
}

// quit lets waiting commands finish, but not for ever.
func (m *model) quit() {
	m.worker.quitting = true
	m.Tell(tea.Tick(quitTimeout, func(time.Time) tea.Msg { return tea.Quit() }))
}

// busy reports whether a command is running or waiting.
func (m *model) busy() bool {
	return len(m.Queue) > 0 || len(m.worker.script.waiting) > 0 || m.worker.runningCommand()
}

func (m *model) press(msg tea.KeyPressMsg) {
	typed, bound := m.keyboard.read(msg)
	name, interrupted := bound.String(), m.interrupted
	m.interrupted = name == "ctrl+c"
	switch {
	case m.interrupted && interrupted:
		m.Tell(tea.Quit)
	case m.interrupted:
		m.stopOrQuit()
	case name == "ctrl+z":
		m.Tell(suspend())
	case name == "ctrl+l":
		m.Tell(tea.Batch(tea.ClearScreen, tea.RequestWindowSize))
	case name == "esc" && m.busy() && !m.prompt.Active:
		m.escape()
	case !m.pressOnTop(typed, bound):
		m.dispatch(name)
	}
}

// stopOrQuit stops whatever is running or being typed, and quits only if nothing is.
func (m *model) stopOrQuit() {
	switch {
	case m.busy() || m.player.playing || m.prompt.Active:
		m.prompt.Close()
		m.player.playing = false
		m.worker.interrupt(&m.Env)
	case m.topFilter().Typing:
		esc := tea.KeyPressMsg{Code: tea.KeyEscape}
		m.pressOnTop(esc, esc)
	default:
		m.quit()
	}
}

// dispatch carries out what the tables of panes and keys have for a key.
func (m *model) dispatch(name string) {
	if !m.busy() {
		m.Status = ui.Status{}
	}
	if name == "=" {
		name = "+"
	}
	m.focusPane(name)
	for _, b := range m.activeBindings() {
		if slices.Contains(b.KeyList(), name) && b.Act != nil {
			m.act(b, name)
			return
		}
	}
}

// act carries out a binding for one of its keys.
func (m *model) act(b env.Binding, key string) {
	b.Act(&m.Env, 1-2*slices.Index(b.KeyList(), key))
	// A menu that a pane opens is about the run, so it leaves the map in sight.
	if menu, ok := m.Dialog.(*ui.Menu); ok && b.Group != env.GeneralKeys {
		menu.Aside = true
	}
}

func (m *model) focusPane(key string) {
	if m.panes.focusByKey(key) {
		return
	}
	for _, kind := range panes.Kinds() {
		if kind.Key == key {
			m.Say(ui.Muted, "this protocol has nothing for the "+kind.Name+" pane")
		}
	}
}

func (m *model) escape() {
	switch filter := m.panes.filter(); {
	case m.busy() || m.player.playing:
	case filter.Active():
		filter.Text = ""
	case m.panes.zoomed:
		m.panes.zoomed = false
	default:
		m.panes.closeSheet()
	}
	m.player.playing = false
	m.worker.interrupt(&m.Env)
}
