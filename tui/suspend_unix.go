//go:build unix

package tui

import (
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	tea "charm.land/bubbletea/v2"
)

// suspend stands in for tea.Suspend, which waits for ever where there is no job control: the system then discards the stop.
func suspend() tea.Cmd {
	return tea.Exec(suspension{}, func(err error) tea.Msg { return resumed{err} })
}

// suspension is run while the terminal is handed back.
type suspension struct{}

func (suspension) SetStdin(io.Reader)  {}
func (suspension) SetStdout(io.Writer) {}
func (suspension) SetStderr(io.Writer) {}

func (suspension) Run() error {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	if err := syscall.Kill(0, syscall.SIGTSTP); err != nil {
		return err
	}
	// Several short waits, since the time spent stopped uses one up.
	for range 5 {
		select {
		case <-continued:
			return nil
		case <-time.After(40 * time.Millisecond):
		}
	}
	return errNoJobControl
}
