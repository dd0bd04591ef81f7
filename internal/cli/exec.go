package cli

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/words"
)

func (a *App) execCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "exec SCENARIO -x COMMAND...",
		Short: "Run debugger commands without a screen",
		Long: `Run debugger commands without a screen: those of --script, and then those of -x.
Results go to standard output, and reports of what was done to standard error.
exec -x help lists the commands.`,
	}
	open := a.scenarioFlags(cmd)
	lines := cmd.Flags().StringArrayP("command", "x", nil, "a command; repeat it for more")
	scriptPath := cmd.Flags().String("script", "", "a file with one command on each line, or - for standard input")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *scriptPath == "" && len(*lines) == 0 {
			return errors.New("exec needs commands: give -x COMMAND or --script FILE")
		}
		script, err := a.readScript(*scriptPath)
		if err != nil {
			return err
		}
		for _, line := range *lines {
			script = append(script, command.Line{Origin: words.Quote(line), Text: line})
		}
		d, err := open(cmd.Context(), args, true)
		if err != nil {
			return err
		}
		return a.execAll(cmd.Context(), d, script)
	}
	return cmd
}

func (a *App) readScript(path string) ([]command.Line, error) {
	switch path {
	case "":
		return nil, nil
	case "-":
		content, err := io.ReadAll(io.LimitReader(a.Stdin, safefile.MaxSize))
		if err != nil {
			return nil, err
		}
		return command.DecodeScript(path, content)
	}
	return command.ReadScript(path)
}

// execAll stops at a bad command, but goes on after a failed assert, so that one run shows them all,
// and after a mistake in the protocol, so that the rounds before it can be looked at.
func (a *App) execAll(ctx context.Context, d *command.Interpreter, script []command.Line) (finding error) {
	for len(script) > 0 {
		line := script[0]
		script = script[1:]
		metered, stop := a.showMeter(ctx, "working")
		result, err := d.ExecLine(metered, line)
		output := result.Output.String()
		stop()
		if errors.Is(err, command.ErrAssertion) {
			if line.InFile() {
				err = line.Failed(err)
			}
			a.notify(err.Error())
			finding = cmp.Or(finding, errFinding)
			continue
		}
		if err != nil {
			return line.Failed(err)
		}
		a.notify(result.Notice)
		if err := cmp.Or(a.print(result.Caption), a.print(output)); err != nil {
			return err
		}
		if result.Fault {
			finding = errFault
		}
		if result.Quit {
			break
		}
		if result.Script != nil {
			script = append(result.Script, script...)
		}
	}
	return finding
}
