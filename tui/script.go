package tui

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/ui"
)

// script is the lines of a sourced file or a paste. They run before any queued command, each as if it had been typed.
// What a later line would hide is gathered, and shown at the end.
type script struct {
	waiting []command.Line
	// answers holds the output of as many lines as answered counts, and lastAnswered says whether the latest line is one.
	answers      report.Document
	answered     int
	lastAnswered bool
	// findings are the failed asserts and the protocol's faults. As in exec, they do not stop the script.
	findings []string
	// keptAt is when the work was last kept for --resume, since the script began.
	keptAt time.Time
}

// putsOffKeeping saves a long file from having all the work written out after each line. Its lines can be run again, unlike a paste's.
func (s *script) putsOffKeeping() bool {
	return len(s.waiting) > 0 && s.waiting[0].InFile() && time.Since(s.keptAt) < time.Second
}

// takePaste begins on the lines of a paste, if their turn has come.
func (s *script) takePaste(queue *ui.Queue) {
	for len(s.waiting) == 0 && queue.NextIsPasted() {
		s.waiting = command.Lines("paste", queue.Take())
	}
}

func (s *script) take() command.Line {
	next := s.waiting[0]
	s.waiting = s.waiting[1:]
	return next
}

// note takes in what a line has done. An error drops the rest, and is given the line's place.
func (s *script) note(o *outcome) {
	r := o.result
	if s.lastAnswered = len(r.Output) > 0 && !r.Moved && !r.Lesson && r.Explanation == nil; s.lastAnswered {
		s.answers.Add(report.Plain, ":"+words.Line(o.command))
		s.answers = append(s.answers, r.Output...)
		s.answered++
	}
	if o.err != nil && o.line.Origin != "" {
		o.err = o.line.Failed(o.err)
	}
	switch {
	case errors.Is(o.err, command.ErrAssertion):
		s.findings = append(s.findings, o.err.Error())
	case o.err != nil:
		s.waiting, s.findings = nil, append(s.findings, stopText(o.err))
	case r.Fault:
		s.findings = append(s.findings, o.line.Origin+": "+r.Stop)
	case r.Quit:
		s.waiting = nil
	case r.Script != nil:
		s.waiting = slices.Concat(r.Script, s.waiting)
	}
}

func stopText(err error) string {
	if errors.Is(err, context.Canceled) {
		return strings.TrimSuffix(err.Error(), context.Canceled.Error()) + "stopped; the lines before it have run"
	}
	return err.Error()
}

// finishLine is finish for a line of a script, or the source that begins one.
func (m *model) finishLine(o outcome) {
	s := &m.worker.script
	stopped := m.worker.running.cancelled
	s.note(&o)
	if stopped {
		s.waiting = nil
	}
	m.finish(o)
	if len(s.waiting) > 0 {
		return
	}
	if _, asks := m.Dialog.(*confirmation); !asks && (s.answered > 1 || s.answered == 1 && !s.lastAnswered) {
		m.Dialog = newReader(&m.Env, "Answers", s.answers, false)
		if s.lastAnswered {
			m.Say(ui.Plain, o.result.Notice)
		}
	}
	if len(s.findings) > 0 {
		// The status has room for only a few, and the last may be what stopped the script.
		const most = 3
		if more := len(s.findings) - most; more > 1 {
			s.findings = slices.Replace(s.findings, most-1, most-1+more, "and "+words.Count(more, "more failure"))
		}
		m.Say(ui.Bad, strings.Join(s.findings, "\n"))
	}
	*s = script{}
}
