// Package progress lets long work tell whoever waits for it how far it has come.
// The meter travels in the context that also stops the work, so whatever can be stopped can report.
package progress

import (
	"context"
	"fmt"
	"sync"
	"time"

	"sinrdbg/internal/words"
)

// Meter is the state of one piece of work. Any goroutine may use it, and a nil one ignores what it is told.
type Meter struct {
	began time.Time

	mu          sync.Mutex
	round, last int64
	step        string
}

type key struct{}

// Start returns a new meter, and a context that carries it.
func Start(ctx context.Context) (context.Context, *Meter) {
	m := &Meter{began: time.Now()}
	return context.WithValue(ctx, key{}, m), m
}

// Of returns a context's meter, or nil.
func Of(ctx context.Context) *Meter {
	m, _ := ctx.Value(key{}).(*Meter)
	return m
}

// Reach notes the round that is being played, in a run with a last round.
func (m *Meter) Reach(round, last int64) {
	if m != nil {
		m.mu.Lock()
		m.round, m.last = round, last
		m.mu.Unlock()
	}
}

// Step names work that is not counted in rounds. It is shown in their place, until Done.
func (m *Meter) Step(text string) {
	if m != nil {
		m.mu.Lock()
		m.step, m.round = text, 0
		m.mu.Unlock()
	}
}

// Done ends a step.
func (m *Meter) Done() { m.Step("") }

// Round is the round last reached, or 0.
func (m *Meter) Round() int64 {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.round
}

// Place says where the work is, or is empty if it has not said.
func (m *Meter) Place() string {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.step != "" || m.round == 0 {
		return m.step
	}
	return fmt.Sprintf("at round %s of %s", words.Int(m.round), words.Int(m.last))
}

// Elapsed is the time since Start, in whole seconds, or is empty in the first.
func (m *Meter) Elapsed() string {
	if seconds := int64(time.Since(m.began).Seconds()); seconds > 0 {
		return words.Int(seconds) + " s"
	}
	return ""
}
