package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/words"
)

// showProgress reports a long job on standard error until stop is called:
// in place on a terminal, and otherwise in a line now and then.
func (a *App) showProgress(status func() string) (stop func()) {
	interval := 2 * time.Second
	format := "%s\n"
	erase := ""
	if isTerminal(a.Stderr) {
		interval = time.Second / 2
		erase = "\r\x1b[K"
		format = erase + "%s"
	}
	done := make(chan struct{})
	var reporter sync.WaitGroup
	reporter.Go(func() {
		atEnd := ""
		for {
			select {
			case <-done:
				_, _ = fmt.Fprint(a.Stderr, atEnd)
				return
			case <-time.After(interval):
				_, _ = fmt.Fprintf(a.Stderr, format, status())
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

func (a *App) showRounds(d *command.Interpreter) (stop func()) {
	return a.showProgress(func() string {
		round, rounds := d.Progress()
		return fmt.Sprintf("at round %s of %s; Ctrl-C stops", words.Int(round), words.Int(rounds))
	})
}
