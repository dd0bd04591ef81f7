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
)

// model is the root of the screen. It only routes: input to the prompt, the dialog or the panes,
// queued commands to the worker, and the worker's outcomes back to env.
type model struct {
	env
	terminal
	workspace *workspace
	timeline  timeline
	narration narration
	displays  drawnDisplays
	prompt    prompt
	player    player
	worker    *worker
	// interrupted is set while the last key was Ctrl-C.
	interrupted bool
	options     cli.ScreenOptions
}

func newModel(interpreter *command.Interpreter, options cli.ScreenOptions) *model {
	m := &model{
		terminal: terminal{width: 80, height: 24, faint: faintByEnvironment(os.Getenv("COLORFGBG"))},
		prompt:   newPrompt(interpreter.Completer(), options),
		options:  options,
		player:   player{speed: defaultSpeed},
		worker:   newWorker(interpreter, options.Keep),
	}
	ctx, cancel := context.WithTimeout(context.Background(), firstViewTimeout)
	defer cancel()
	m.env = env{theme: m.newTheme(), ascii: options.ASCII, view: interpreter.View(ctx), focusOn: m.focusPane, ask: m.prompt.open}
	m.beginScenario()
	if options.Welcome {
		m.dialog = newWelcome()
		m.status = status{}
	}
	return m
}

// beginScenario starts with fresh panes, and says what the scenario is about and what was decided in reading it.
func (m *model) beginScenario() {
	m.workspace = newWorkspace(m.view.Run())
	m.details = nil
	m.wants = debug.DetailsRequest{}
	m.spread = 0
	lines := append([]string{m.view.Scenario.About}, m.view.Scenario.Notices...)
	if m.view.Run().Info.FromUser {
		lines = append(lines, report.Given(m.view.Run()))
	}
	m.say(strong, strings.TrimSpace(strings.Join(lines, "\n")))
	if m.view.Scenario.OpensWithLesson() {
		m.run("lesson restart")
	}
}

func (m *model) Init() tea.Cmd { return tea.Batch(tea.RequestBackgroundColor, m.worker.next(&m.env)) }

func (m *model) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	m.measure()
	m.working = m.worker.runningCommand()
	switch msg := message.(type) {
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	case tea.BackgroundColorMsg:
		m.setBackground(msg.IsDark())
		m.theme = m.newTheme()
	case tea.ColorProfileMsg:
		m.colourless = msg.Profile < colorprofile.ANSI256
		m.theme = m.newTheme()
	case tea.KeyPressMsg:
		m.press(msg)
	case tea.PasteMsg:
		m.prompt.paste(msg.Content)
	case tea.MouseMsg:
		m.point(msg)
	case outcome:
		m.finish(msg)
	case progressTick:
		cmd = m.worker.tick(msg)
	case playTick:
		m.player.tick(&m.env, m.busy())
	}
	m.wants.Thread = m.workspace.chartedThread()
	requests := m.requests
	m.requests = nil
	return m, tea.Batch(append(requests, cmd, m.worker.next(&m.env), m.player.schedule())...)
}

// quit lets waiting commands finish, but not for ever.
func (m *model) quit() {
	m.worker.quitting = true
	m.tell(tea.Tick(quitTimeout, func(time.Time) tea.Msg { return tea.Quit() }))
}

// busy reports whether a command is running or waiting.
func (m *model) busy() bool { return len(m.queue) > 0 || m.worker.runningCommand() }

func (m *model) press(msg tea.KeyPressMsg) {
	name, interrupted := msg.String(), m.interrupted
	m.interrupted = name == "ctrl+c"
	switch {
	case m.interrupted && interrupted:
		m.tell(tea.Quit)
	case m.interrupted && (m.busy() || m.prompt.active):
		m.prompt.close()
		m.worker.interrupt(&m.env)
	case m.interrupted:
		m.quit()
	case name == "ctrl+z":
		m.tell(tea.Suspend)
	case name == "esc" && m.busy() && !m.prompt.active:
		m.escape()
	case m.prompt.active:
		m.prompt.press(&m.env, msg)
	case m.dialog == nil && m.workspace.filter().press(msg):
	case name == copyKey && m.showsText():
		m.copy()
	case m.dialog == nil, m.stepsBeneath(name) && m.movesInTime(name):
		m.dispatch(name)
	case !m.dialog.press(&m.env, msg):
		m.dispatch(name)
	}
}

// dispatch carries out what the tables of panes and keys have for a key.
func (m *model) dispatch(name string) {
	if !m.busy() {
		m.status = status{}
	}
	if name == "=" {
		name = "+"
	}
	m.focusPane(name)
	for _, b := range m.activeBindings() {
		if i := slices.Index(b.keyList(), name); i >= 0 && b.act != nil {
			b.act(&m.env, 1-2*i)
			return
		}
	}
}

func (m *model) focusPane(key string) {
	if m.workspace.focusByKey(key) {
		return
	}
	for _, kind := range paneKinds() {
		if kind.key == key {
			m.say(muted, "this protocol has nothing for the "+kind.name+" pane")
		}
	}
}

func (m *model) escape() {
	switch filter := m.workspace.filter(); {
	case m.busy() || m.player.playing:
	case filter.active():
		filter.text = ""
	default:
		m.workspace.zoomed = false
	}
	m.player.playing = false
	m.worker.interrupt(&m.env)
}
