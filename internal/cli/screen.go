package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"
)

func (a *App) screenCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sinrdbg [SCENARIO]",
		Short: "A time-travel debugger for the deterministic SINR protocols of Moses and Vaya",
		Long: `A time-travel debugger for the deterministic SINR protocols of Moses and Vaya.

SCENARIO is a built-in name (see list), a generator such as
uniform:n=200,degree=12,seed=1, a scenario file, or a file of positions.
Without one, it offers short lessons beside the demo.`,
	}
	open := a.scenarioFlags(cmd)
	ascii := cmd.Flags().Bool("ascii", false, "draw with ASCII only")
	resume := cmd.Flags().Bool("resume", false, "reopen the last run, with its breakpoints and marks")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		path, pathErr := lastRunPath()
		if *resume {
			if len(args) > 0 {
				return errors.New("--resume reopens the last run, and so takes no scenario")
			}
			if _, err := os.Stat(path); pathErr != nil || errors.Is(err, fs.ErrNotExist) {
				return errors.New("there is no earlier run to resume")
			}
			args = []string{path}
		}
		d, err := open(cmd.Context(), args, true)
		if err != nil {
			return err
		}
		file := resumeFile{path: path, pathErr: pathErr}
		if *resume {
			file.holds = d.Scenario
		}
		keep := func() error {
			if err := file.keep(d); err != nil {
				return fmt.Errorf("cannot keep this run for --resume: %w", err)
			}
			return nil
		}
		return a.Screen(d, ScreenOptions{ASCII: *ascii, Welcome: len(args) == 0, Keep: keep})
	}
	return cmd
}
