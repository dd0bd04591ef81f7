package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"sinrdbg/internal/sim/engine"
)

// grace is how long a command may take to stop by itself once it has been interrupted.
const grace = 80 * time.Millisecond

// interruptibly runs a command, and gives up on one that does not stop: it may be waiting for input,
// or be in an endless loop of a user's protocol. The screen is waited for, since it deals with those itself.
func (a *App) interruptibly(run func(context.Context) error) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	done := make(chan error, 1)
	go func() {
		err := engine.ErrGoexit // stands unless run returns
		defer func() {
			if cause := recover(); cause != nil {
				panic(cause)
			}
			done <- err
		}()
		err = run(ctx)
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	if a.onScreen.Load() {
		return <-done
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
		return context.Canceled
	}
}
