package tui

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
)

const (
	tickInterval = 100 * time.Millisecond
	// patience is how long a command may still run once the user has asked to quit.
	patience = 5
	// Beyond these sizes, exploring ahead and saving after each change would get in the way.
	mostNodesExplored, mostNodesKept = 20_000, 5_000
)

// worker owns the debugger, and runs one job at a time off the update loop.
// Commands queue up, so that holding a key loses no step; background jobs fill the gaps, and give way to them.
type worker struct {
	debugger *command.Interpreter
	keep     func() error
	// launch turns a job into a Bubble Tea command, which also restores the terminal if the job panics.
	launch func(context.Context, func(context.Context) outcome) tea.Cmd
	// busy is held during a job, so that the program can wait for the last one.
	busy sync.Mutex

	queue    []order
	running  *job
	quitting bool
	// The background jobs that are due.
	needsDetails, needsKeeping, explored bool
}

// order is a command, to be carried out some number of times in one go.
type order struct {
	line  string
	count int
}

type job struct {
	cancel context.CancelFunc
	// command is empty for a background job.
	command string
	ticks   int
}

// outcome is what a job sends back.
type outcome struct {
	command string
	result  command.Result
	err     error
	view    *debug.View
	details *debug.Details
	// live is the open worksheet's text after a move.
	live           report.Document
	complete       command.Completer
	kept, explored bool
}

type progressTick struct{ job *job }

func (m *model) run(line string) {
	w := m.worker
	if last := len(w.queue) - 1; last >= 0 && w.queue[last].line == line && (line == "step" || line == "back") {
		w.queue[last].count++
	} else {
		w.queue = append(w.queue, order{line, 1})
	}
}

// commanding reports whether a command is running or waiting.
func (w *worker) commanding() bool {
	return len(w.queue) > 0 || w.running != nil && w.running.command != ""
}

func (w *worker) interrupt() {
	if w.queue = nil; w.running != nil {
		w.running.cancel()
	}
}

func (w *worker) tick(msg progressTick) tea.Cmd {
	if msg.job != w.running {
		return nil
	}
	if msg.job.ticks++; w.quitting && msg.job.ticks > patience && !strings.HasPrefix(msg.job.command, "save") {
		w.interrupt()
	}
	return tea.Tick(tickInterval, func(time.Time) tea.Msg { return msg })
}

// work starts the next job, if none is running.
func (m *model) work() tea.Cmd {
	w, d := m.worker, m.worker.debugger
	if w.running != nil {
		if w.running.command == "" && (len(w.queue) > 0 || w.quitting) {
			w.running.cancel()
		}
		return nil
	}
	switch routine := m.routine; {
	case len(w.queue) > 0:
		next := w.queue[0]
		if w.queue = w.queue[1:]; next.count > 1 {
			next.line = fmt.Sprint(next.line, " ", next.count)
		}
		return w.start(next.line, carryOut(d, next.line, m.liveCommand()))
	case w.quitting:
		return tea.Quit
	case w.needsDetails || m.details == nil:
		return w.start("", func(ctx context.Context) (o outcome) {
			o.details, o.err = d.Details(ctx, routine)
			return o
		})
	case w.needsKeeping:
		return w.start("", func(context.Context) outcome { return outcome{err: w.keep(), kept: true} })
	case !w.explored && m.view.Net().Len() <= mostNodesExplored:
		return w.start("", func(ctx context.Context) (o outcome) {
			if o.explored = d.Explore(ctx); o.explored {
				o.view = d.View()
			}
			return o
		})
	}
	return nil
}

func carryOut(d *command.Interpreter, line, live string) func(context.Context) outcome {
	return func(ctx context.Context) outcome {
		o := outcome{command: line}
		if o.result, o.err = d.Exec(ctx, line); o.err == nil && o.result.Moved && live != "" {
			again, _ := d.Exec(ctx, live)
			o.live = again.Output
		}
		if !errors.Is(o.err, context.Canceled) {
			o.view, o.complete = d.View(), d.Completer()
		}
		return o
	}
}

func (w *worker) start(command string, do func(context.Context) outcome) tea.Cmd {
	ctx, cancel := context.WithCancel(context.Background())
	w.running = &job{cancel: cancel, command: command}
	if command == "" {
		return w.launch(ctx, do)
	}
	return tea.Batch(w.launch(ctx, do), w.tick(progressTick{w.running}))
}

func newWorker(d *command.Interpreter, keep func() error) *worker {
	w := &worker{debugger: d, keep: keep}
	w.launch = func(ctx context.Context, do func(context.Context) outcome) tea.Cmd {
		return func() tea.Msg {
			w.busy.Lock()
			defer w.busy.Unlock()
			return do(ctx)
		}
	}
	return w
}

func (m *model) finish(o outcome) {
	w := m.worker
	w.running.cancel()
	w.running = nil
	if o.view != nil {
		m.adopt(o.view)
	}
	if o.complete != nil {
		m.complete = o.complete
	}
	if o.details != nil {
		m.details, w.needsDetails = o.details, false
	}
	w.explored, w.needsKeeping = w.explored || o.explored, w.needsKeeping && !o.kept
	if o.command != "" {
		m.report(o)
	} else if o.err != nil && !errors.Is(o.err, context.Canceled) {
		m.status = status{words.Plain(o.err.Error()), bad}
	}
}

func (m *model) adopt(view *debug.View) {
	if view.Round() != m.view.Round() || view.Selected != m.view.Selected && !m.worker.commanding() {
		for id := range m.panes {
			// Where the user is choosing among breakpoints, claims or messages, a step must not lose the place.
			m.panes[id].roaming = m.panes[id].roaming && (paneID(id) == claimsPane || paneID(id) >= breakpointsPane)
		}
		m.browsed = nil
	}
	if view.Run() != m.view.Run() {
		m.worker.explored, m.details = false, nil
	}
	m.view, m.worker.needsDetails = view, true
}

// report shows what a command had to say.
func (m *model) report(o outcome) {
	r := o.result
	if o.err != nil || r.Moved && r.Stop != "" {
		m.player.playing = false
	}
	m.worker.quitting = m.worker.quitting || r.Quit
	m.worker.needsKeeping = m.worker.needsKeeping || o.err == nil && !r.Moved && r.Notice != "" && m.view.Net().Len() <= mostNodesKept
	switch confirm, asks := errors.AsType[*command.ConfirmError](o.err); {
	case asks:
		m.dialog = newQuestion(confirm)
	case errors.Is(o.err, context.Canceled):
		m.status = status{"stopped; the cursor has not moved", changed}
	case o.err != nil:
		m.status = status{words.Plain(o.err.Error()), bad}
	case r.Opened:
		m.greet()
	case r.Moved:
		if m.status = (status{words.Plain(r.Stop), changed}); o.live != nil {
			m.refreshReader(o.live)
		}
	case len(r.Output) > 1 || widthOf(r.Output.String()) > m.width-2:
		m.status, m.dialog = status{words.Plain(r.Notice), plain}, newReader(o.command, r.Output, r.Live)
	default:
		m.status = status{words.Plain(strings.TrimSpace(r.Output.String() + " " + r.Notice + r.Aside)), strong}
	}
}
