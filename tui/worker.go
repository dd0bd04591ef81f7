package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"sync"
	"time"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/sim/progress"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

const (
	tickInterval = 100 * time.Millisecond
	// ticksBeforeQuit is how long a command may still run once the user has asked to quit.
	ticksBeforeQuit = 5
	// ticksBeforeStuck is how long a job may ignore being cancelled before the user is told.
	ticksBeforeStuck = 20
	// quitTimeout is when the program ends even though a job has not.
	quitTimeout = 2 * time.Second
	// firstViewTimeout bounds the displays of a saved run, which are evaluated before any key can stop them.
	firstViewTimeout = time.Second
	// Beyond this size, exploring ahead would get in the way.
	mostNodesExplored = 20_000
)

// worker owns the interpreter, and runs one job at a time off the update loop.
// Queued commands come first. Background jobs fill the gaps, and give way to them.
type worker struct {
	interpreter *command.Interpreter
	keep        func() error
	// launch turns a job into a Bubble Tea command, which also restores the terminal if the job panics.
	launch func(context.Context, func(context.Context) outcome) tea.Cmd
	// busy is held during a job, so that the program can wait for the last one.
	busy sync.Mutex

	// patience is how long a command waits for the worksheet.
	patience time.Duration

	script   script
	running  *job
	quitting bool
	// marked is set while the grid may have the marks of a worksheet.
	marked bool
	// The background jobs that are due.
	needsDetails, needsKeeping, explored, reviewed bool
}

type job struct {
	// counts marks the job that counts traffic.
	counts bool
	cancel context.CancelFunc
	// command is empty for a background job.
	command string
	ticks   int
	meter   *progress.Meter
	// cancelled is set once the job has been told to stop, and overdue counts the ticks since.
	cancelled bool
	overdue   int
	// keeps marks the job that saves the work, which is worth waiting for.
	keeps bool
	// answers is the question of a background job for the worksheet.
	answers question
	// stuckAt is the place in the protocol's code at which an overdue job was found.
	stuckAt string
}

// outcome is what a job sends back.
type outcome struct {
	command string
	// line is the command with its origin, which only a line of a script has.
	line     command.Line
	result   command.Result
	err      error
	view     *debug.View
	complete command.Completer
	details  *debug.Details
	// sheet is the open worksheet after the job, if it was worked out in time.
	sheet *answer
	// live is the result of the open dialog's command after a move.
	live                                  *command.Result
	kept, explored, reviewed, changedWork bool
}

type progressTick struct{ job *job }

func newWorker(interpreter *command.Interpreter, keep func() error) *worker {
	interpreter.DrawsTracks = true
	w := &worker{interpreter: interpreter, keep: keep, patience: sheetPatience}
	w.launch = func(ctx context.Context, do func(context.Context) outcome) tea.Cmd {
		return func() tea.Msg {
			w.busy.Lock()
			defer w.busy.Unlock()
			return do(ctx)
		}
	}
	return w
}

func (w *worker) runningCommand() bool { return w.running != nil && w.running.command != "" }

// isSlow reports whether the running command has taken long enough to show its progress.
func (w *worker) isSlow() bool { return w.runningCommand() && w.running.ticks > 0 }

func (w *worker) progressLine(t *ui.Theme) string {
	working := fmt.Sprintf("%c working, Esc stops", `|/-\`[w.running.ticks%4])
	place := ""
	for _, part := range []string{w.running.meter.Elapsed(), w.running.meter.Place()} {
		if part != "" {
			place += " · " + part
		}
	}
	return fmt.Sprintf(" %s%s · %s", t.Paint(ui.Accent, working), place, words.Line(w.running.command))
}

// interrupt drops the waiting commands, and cancels the running job.
func (w *worker) interrupt(e *env.Env) {
	e.Queue, w.script.waiting = nil, nil
	if !w.runningCommand() {
		w.script = script{}
	}
	if w.running != nil {
		w.running.cancel()
		w.running.cancelled = w.running.cancelled || w.runningCommand()
	}
}

// isStuck reports whether a job goes on although it was told to stop. Only a protocol's own code can do that.
func (w *worker) isStuck() bool { return w.running != nil && w.running.overdue > ticksBeforeStuck }

func (w *worker) stuckText() string {
	round := w.running.meter.Round()
	return fmt.Sprintf("the protocol's code does not return, after round %s (%s): is there an endless loop? q leaves, and your work is kept",
		words.Int(round), cmp.Or(w.running.stuckAt, "place unknown"))
}

func (w *worker) tick(msg progressTick) tea.Cmd {
	if msg.job != w.running {
		return nil
	}
	msg.job.ticks++
	if msg.job.cancelled {
		msg.job.overdue++
	}
	if w.isStuck() && msg.job.stuckAt == "" {
		msg.job.stuckAt = protocol.RunningPlace()
	}
	if w.quitting && msg.job.ticks > ticksBeforeQuit {
		w.running.cancel()
	}
	return tea.Tick(tickInterval, func(time.Time) tea.Msg { return msg })
}

// next starts the next job, if none is running.
func (w *worker) next(e *env.Env, sheet *worksheet) tea.Cmd {
	var open, due question
	if sheet != nil {
		open, w.marked = sheet.question, true
	}
	if sheet != nil && sheet.stale {
		due = open
	}
	needsUnmarking := w.marked && sheet == nil
	if w.running != nil {
		wanted := len(e.Queue) > 0 || w.quitting || w.running.answers != due || needsUnmarking
		return w.giveWay(wanted || w.running.counts && !w.isTrafficDue(e))
	}
	w.script.takePaste(&e.Queue)
	switch {
	case w.needsKeeping && !w.script.putsOffKeeping():
		// This comes first, since the next command might never end.
		cmd := w.start("", func(context.Context) outcome { return outcome{err: w.keep(), kept: true} })
		w.running.keeps, w.script.keptAt = true, time.Now()
		return cmd
	case len(w.script.waiting) > 0:
		line := w.script.take()
		return w.start(line.Text, w.carryOut(line, liveCommand(e.Dialog), open))
	case len(e.Queue) > 0:
		line := e.Queue.Take()
		return w.start(line, w.carryOut(command.Line{Text: line}, liveCommand(e.Dialog), open))
	case w.quitting:
		return tea.Quit
	case needsUnmarking:
		w.marked = false
		return w.start("", w.unmark)
	case due != question{}:
		cmd := w.start("", w.catchUp(due))
		w.running.answers = due
		return cmd
	}
	return w.nextInBackground(e)
}

// nextInBackground starts the most urgent job that no command has asked for.
func (w *worker) nextInBackground(e *env.Env) tea.Cmd {
	switch {
	case w.needsDetails || e.Details == nil || e.Details.Request != e.Wants:
		return w.start("", w.lookUp(e.Wants))
	case hasDueTracks(e.View):
		return w.start("", w.extendTracks)
	case w.isTrafficDue(e):
		cmd := w.start("", w.countTraffic(*e.Details))
		w.running.counts = true
		return cmd
	case !w.explored && e.View.Net().Len() <= mostNodesExplored:
		return w.start("", w.explore)
	case w.explored && !w.reviewed:
		return w.start("", func(ctx context.Context) outcome { return outcome{reviewed: w.interpreter.Review(ctx)} })
	}
	return nil
}

// giveWay cancels a background job if the worker is wanted for another.
func (w *worker) giveWay(wanted bool) tea.Cmd {
	if w.runningCommand() || w.running.cancelled || w.running.keeps || !wanted {
		return nil
	}
	w.running.cancel()
	w.running.cancelled = true
	tick := progressTick{w.running}
	return tea.Tick(tickInterval, func(time.Time) tea.Msg { return tick })
}

func (w *worker) start(line string, do func(context.Context) outcome) tea.Cmd {
	ctx, cancel := context.WithCancel(context.Background())
	w.running = &job{cancel: cancel, command: line}
	ctx, w.running.meter = progress.Start(ctx)
	if line == "" {
		return w.launch(ctx, do)
	}
	tick := progressTick{w.running}
	return tea.Batch(w.launch(ctx, do), tea.Tick(tickInterval, func(time.Time) tea.Msg { return tick }))
}

func (w *worker) carryOut(line command.Line, live string, open question) func(context.Context) outcome {
	return func(ctx context.Context) outcome {
		o := outcome{command: line.Text, line: line}
		before := w.interpreter.Work().Made()
		o.result, o.err = w.interpreter.ExecLine(ctx, line)
		o.changedWork = o.result.Opened || o.result.Rerun || !reflect.DeepEqual(before, w.interpreter.Work().Made())
		if o.err == nil && o.result.Moved && !o.result.Lesson && live != "" {
			if again, err := w.interpreter.Exec(ctx, live); err == nil {
				o.live = &again
			}
		}
		if o.err == nil && open != (question{}) && o.result.Explanation == nil && !o.result.Lesson && !o.result.Opened {
			o.sheet = w.answerSoon(ctx, open, o.result.Moved)
		}
		if !errors.Is(o.err, context.Canceled) {
			o.view = w.interpreter.View(ctx)
			o.complete = w.interpreter.Completer()
		}
		return o
	}
}

func (w *worker) lookUp(request debug.DetailsRequest) func(context.Context) outcome {
	return func(ctx context.Context) (o outcome) {
		o.details, o.err = w.interpreter.Details(ctx, request)
		return o
	}
}

// isTrafficDue reports whether the details lack only the traffic.
func (w *worker) isTrafficDue(e *env.Env) bool {
	return e.WantsTraffic && e.Details != nil && e.Details.Request == e.Wants && e.Details.Traffic == nil
}

func (w *worker) countTraffic(details debug.Details) func(context.Context) outcome {
	return func(ctx context.Context) (o outcome) {
		o.details, o.err = w.interpreter.WithTraffic(ctx, details)
		return o
	}
}

func (w *worker) explore(ctx context.Context) (o outcome) {
	o.explored = w.interpreter.Explore(ctx)
	if o.explored {
		o.view = w.interpreter.View(ctx)
	}
	return o
}

// done notes which background jobs an outcome has completed or made due.
func (w *worker) done(o outcome) {
	w.running.cancel()
	w.running = nil
	w.needsKeeping = w.needsKeeping && !o.kept || o.changedWork
	w.needsDetails = w.needsDetails && o.details == nil || o.view != nil
	w.explored = w.explored || o.explored
	w.reviewed = w.reviewed || o.reviewed
	w.quitting = w.quitting || o.result.Quit
}

// stop cancels the running job, and reports whether it ended. One that is stuck in a user's protocol never will.
func (w *worker) stop() bool {
	patience := 300 * time.Millisecond
	if w.running != nil {
		w.running.cancel()
		if w.running.keeps {
			patience = time.Minute
		}
	}
	for deadline := time.Now().Add(patience); !w.busy.TryLock(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}
