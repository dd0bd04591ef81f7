package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"sinrdbg/internal/sim/progress"
)

// showProgress reports a long job on standard error until stop is called, after the seconds that it has taken:
// in place on a terminal, and otherwise in a line now and then.
func (a *App) showProgress(status func() string) (stop func()) {
	interval := 2 * time.Second
	format := "%.0f s: %s\n"
	erase := ""
	if isTerminal(a.Stderr) {
		interval = time.Second / 2
		erase = "\r\x1b[K"
		format = erase + "%.0f s: %s"
	}
	done, began := make(chan struct{}), time.Now()
	var reporter sync.WaitGroup
	reporter.Go(func() {
		atEnd := ""
		for {
			select {
			case <-done:
				_, _ = fmt.Fprint(a.Stderr, atEnd)
				return
			case <-time.After(interval):
				_, _ = fmt.Fprintf(a.Stderr, format, time.Since(began).Seconds(), status())
				atEnd = erase
			}
		}
	})
	return func() {
		close(done)
		reporter.Wait()
	}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// showMeter is showProgress for work that reports through the context that it returns.
func (a *App) showMeter(ctx context.Context, doing string) (_ context.Context, stop func()) {
	ctx, meter := progress.Start(ctx)
	return ctx, a.showProgress(func() string { return cmp.Or(meter.Place(), doing) + "; Ctrl-C stops" })
}
