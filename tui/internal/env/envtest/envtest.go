// Package envtest tests a pane by transcripts, with a real debugger but no screen around it.
package envtest

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/acceptance/golden"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/sim"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// bench is a pane with all that it needs, and the transcript so far.
type bench struct {
	env.Env
	t           *testing.T
	create      func() env.Pane
	pane        env.Pane
	area        ui.Rect
	interpreter *command.Interpreter
	out         strings.Builder
}

// Transcript plays the lines of a file that begin with "> ", and expects the rest of the file to be what they lead to.
// Such a line has steps with "; " between them, which step lists. The pane is shown after it, unless it ends with " ...".
func Transcript(t *testing.T, path string, create func() env.Pane) {
	t.Helper()
	b := &bench{t: t, create: create}
	for line := range strings.SplitSeq(golden.Read(t, path), "\n") {
		steps, isInput := strings.CutPrefix(line, "> ")
		if !isInput {
			continue
		}
		b.note("%s", line)
		steps, unseen := strings.CutSuffix(steps, " ...")
		for step := range strings.SplitSeq(steps, "; ") {
			b.step(step)
			b.settle()
		}
		if !unseen {
			b.show()
		}
	}
	golden.Expect(t, path, b.out.String())
}

func (b *bench) note(format string, args ...any) { fmt.Fprintf(&b.out, format+"\n", args...) }

func (b *bench) step(step string) {
	verb, rest, _ := strings.Cut(step, " ")
	first, second, _ := strings.Cut(rest, " ")
	x, _ := strconv.Atoi(first)
	y, _ := strconv.Atoi(second)
	switch verb {
	case "open":
		b.open(first, second)
	case "do":
		b.exec(rest)
	case "size":
		b.area = ui.Rect{W: x, H: y}
	case "zoom":
		b.Zoomed = !b.Zoomed
	case "ascii":
		b.ASCII, b.Theme = true, ui.NewTheme(ui.Dark, true)
	case "spread":
		b.Spread = sim.Label(x)
	case "key":
		for key := range strings.FieldsSeq(rest) {
			b.press(key)
		}
	case "filter":
		b.pane.(env.Filterable).RowFilter().Text = rest
	case "move":
		b.pane.Move(&b.Env, b.area, x)
	case "enter":
		b.pane.Enter(&b.Env, b.area)
	case "wheel":
		b.pane.Wheel(&b.Env, b.area, x)
	case "click":
		b.pane.Click(&b.Env, b.area, x, y, true)
	case "drag":
		b.pane.(env.Draggable).Drag(&b.Env, x, y)
	case "drop":
		b.pane.(env.Draggable).Drop(&b.Env)
	default:
		b.t.Fatalf("%q is no step", step)
	}
}

func (b *bench) open(source, protocol string) {
	b.interpreter = scenariotest.Open(b.t, scenariotest.Load(b.t, source, protocol))
	b.pane, b.area = b.create(), ui.Rect{W: 60, H: 12}
	b.Env = env.Env{View: b.interpreter.View(b.t.Context()), Context: ui.Context{
		Theme:   ui.NewTheme(ui.Dark, false),
		FocusOn: func(key string) { b.note("focuses on pane %s", key) },
		Ask:     func(start string) { b.note("asks %q", start) },
	}}
}

func (b *bench) press(key string) {
	for _, binding := range b.pane.Keys() {
		if i := slices.Index(binding.KeyList(), key); i >= 0 {
			binding.Act(&b.Env, 1-2*i)
			return
		}
	}
	b.t.Fatalf("the pane has no key %s", key)
}

func (b *bench) exec(line string) {
	if _, err := b.interpreter.Exec(b.t.Context(), line); err != nil {
		b.t.Fatalf("%s: %v", line, err)
	}
	before := b.View
	b.View = b.interpreter.View(b.t.Context())
	if b.View.Round() != before.Round() || b.View.Selected != before.Selected {
		b.pane.Moved()
	}
}

// settle does what the worker would, and draws a frame.
func (b *bench) settle() {
	for len(b.Queue) > 0 {
		line := b.Queue.Take()
		b.note("runs %s", line)
		b.exec(line)
	}
	if b.Status.Text != "" {
		b.note("says %s", b.Status.Text)
		b.Status = ui.Status{}
	}
	if p, ok := b.pane.(env.Charting); ok {
		b.Wants.Thread = p.Charted()
	}
	var err error
	if b.Details, err = b.interpreter.Details(b.t.Context(), b.Wants); err != nil {
		b.t.Fatal(err)
	}
	if _, counts := b.pane.(env.Counting); counts {
		if b.Details, err = b.interpreter.WithTraffic(b.t.Context(), *b.Details); err != nil {
			b.t.Fatal(err)
		}
	}
	b.pane.Draw(&b.Env, b.area, true)
}

// show draws the pane as if another had the focus, since the cursor would hide its row's inks.
func (b *bench) show() {
	p := b.pane.Draw(&b.Env, b.area, false)
	frame := strings.Join(b.Theme.Box(p.Title, p.Remark, p.Lines, ui.Rect{W: b.area.W + 2, H: b.area.H + 2}, false), "\n")
	b.note("%s\n%s", ansi.Strip(frame), Inks(b.Theme, frame))
}
