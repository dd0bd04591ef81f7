package cli

import (
	"errors"
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"sinrdbg/internal/cli/state"
	"sinrdbg/internal/words"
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
	ascii := cmd.Flags().Bool("ascii", false, "draw with ASCII only; the default where the locale is not UTF-8")
	resume := cmd.Flags().Bool("resume", false, "reopen the last run that has work on it; list --kept shows them all")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var kept []state.Run
		if *resume {
			kept = state.Runs()
			switch {
			case len(args) > 0:
				return errors.New("--resume reopens the last run, and so takes no scenario")
			case len(kept) == 0:
				return errors.New("there is no earlier run to resume")
			}
			args = []string{kept[0].Path}
		}
		d, err := open(cmd.Context(), args, true)
		if err != nil && len(kept) > 1 {
			err = fmt.Errorf("%w\nsinrdbg list --kept shows the other runs", err)
		}
		if err != nil {
			return err
		}
		if len(kept) > 1 {
			d.Scenario.Notices = append(d.Scenario.Notices, fmt.Sprintf("s offers %s too", words.Count(len(kept)-1, "earlier run")))
		}
		var store state.Store
		keep := func() error {
			if err := store.Keep(d.Workspaces, d.Workspace); err != nil {
				return fmt.Errorf("cannot keep this run for --resume: %w", err)
			}
			return nil
		}
		if !cmd.Flags().Changed("ascii") {
			*ascii = !showsUnicode(runtime.GOOS, os.Getenv)
		}
		d.Asks = true
		a.onScreen.Store(true)
		return a.Screen(cmd.Context(), d, ScreenOptions{
			ASCII:    *ascii,
			Welcome:  len(args) == 0,
			Keep:     keep,
			Kept:     state.Runs,
			History:  state.History(),
			Remember: state.Remember,
		})
	}
	return cmd
}
