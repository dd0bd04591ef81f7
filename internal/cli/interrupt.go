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

// signalled is the cause of a command that a signal has ended.
type signalled syscall.Signal

func (signalled) Error() string { return "interrupted" }

// status is the one that a shell reports for a program which the signal kills.
func (s signalled) status() int { return 128 + int(s) }

// untilSignal gives a context that ends at a signal to stop, with that signal as its cause.
func untilSignal() (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM, syscall.SIGQUIT)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		select {
		case received := <-signals:
			number, _ := received.(syscall.Signal)
			cancel(signalled(number))
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		signal.Stop(signals)
		cancel(nil)
	}
}

// interruptibly runs a command, and gives up on one that does not stop: it may be waiting for input,
// or be in an endless loop of a user's protocol. The screen is waited for, since it deals with those itself.
func (a *App) interruptibly(ctx context.Context, run func(context.Context) error) error {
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
