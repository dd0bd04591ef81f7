package cli

import (
	"fmt"
	"os"
	"sync"
	"time"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/words"
)

// showProgress reports a long job on standard error until stop is called: in place on a terminal, and otherwise in a line now and then.
func (a *App) showProgress(status func() string) (stop func()) {
	interval, format, erase := 2*time.Second, "%s\n", ""
	if file, ok := a.Stderr.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			interval, format, erase = time.Second/2, "\r\x1b[K%s", "\r\x1b[K"
		}
	}
	done := make(chan struct{})
	var reporter sync.WaitGroup
	reporter.Go(func() {
		for shown := ""; ; shown = erase {
			select {
			case <-done:
				_, _ = fmt.Fprint(a.Stderr, shown)
				return
			case <-time.After(interval):
				_, _ = fmt.Fprintf(a.Stderr, format, status())
			}
		}
	})
	return func() {
		close(done)
		reporter.Wait()
	}
}

func (a *App) showRounds(d *command.Interpreter) (stop func()) {
	return a.showProgress(func() string {
		round, rounds := d.Progress()
		return fmt.Sprintf("at round %s of %s; Ctrl-C stops", words.Int(round), words.Int(rounds))
	})
}
