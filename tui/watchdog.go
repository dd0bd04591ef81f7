package tui

import (
	"errors"
	"sync/atomic"
	"time"

	tea "charm.land/bubbletea/v2"
)

// ticksBeforeFrozen is how long one update or frame may take. Ticks are counted, so time spent suspended is not.
const ticksBeforeFrozen = 50

var errFrozen = errors.New("the screen froze: is there an endless loop in the protocol's Narrate, or in a Describe?")

// watched is a model whose progress another goroutine can see.
type watched struct {
	*model
	// turns is odd during an update or a frame of a user's protocol.
	turns atomic.Int64
}

func (w *watched) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	defer w.turn()()
	_, cmd := w.model.Update(msg)
	return w, cmd
}

func (w *watched) View() tea.View {
	defer w.turn()()
	return w.model.View()
}

func (w *watched) turn() (end func()) {
	if !w.Env.View.Run().Info.FromUser {
		return func() {}
	}
	w.turns.Add(1)
	return func() { w.turns.Add(1) }
}

// runWatched runs the screen, and gives it up if it freezes. A protocol's wording runs on the update loop,
// where an endless loop would leave every key and signal unread.
func runWatched(m *model, options ...tea.ProgramOption) error {
	w := &watched{model: m}
	program := tea.NewProgram(w, options...)
	done := make(chan error, 1)
	go func() {
		_, err := program.Run()
		done <- err
	}()
	ticker := time.NewTicker(tickInterval)
	defer ticker.Stop()
	var last int64
	for still := 0; still < ticksBeforeFrozen; still++ {
		select {
		case err := <-done:
			return err
		case <-ticker.C:
		}
		now := w.turns.Load()
		if now != last || now%2 == 0 {
			last, still = now, 0
		}
	}
	return errors.Join(errFrozen, program.ReleaseTerminal())
}
