package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/positions"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/words"
)

// scriptLine is a command with where it came from, for errors.
type scriptLine struct{ origin, text string }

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
			script = append(script, scriptLine{origin: words.Quote(line), text: line})
		}
		d, err := open(cmd.Context(), args, true)
		if err != nil {
			return err
		}
		return a.execAll(cmd.Context(), d, script)
	}
	return cmd
}

func (a *App) readScript(path string) (script []scriptLine, err error) {
	var content []byte
	switch path {
	case "":
		return nil, nil
	case "-":
		content, err = io.ReadAll(io.LimitReader(a.Stdin, safefile.MaxSize))
	default:
		content, err = safefile.Read(path)
	}
	if err != nil {
		return nil, err
	}
	if content, _, err = positions.Text(content); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for i, line := range strings.Split(string(content), "\n") {
		script = append(script, scriptLine{origin: fmt.Sprintf("%s: line %d", path, i+1), text: line})
	}
	return script, nil
}

// execAll stops at a bad command, but goes on after a failed assert, so that one run shows them all,
// and after a mistake in the protocol, so that the rounds before it can be looked at.
func (a *App) execAll(ctx context.Context, d *command.Interpreter, script []scriptLine) (finding error) {
	for _, line := range script {
		stop := a.showRounds(d)
		result, err := d.Exec(ctx, line.text)
		stop()
		if errors.Is(err, command.ErrAssertion) {
			a.notify(err.Error())
			finding = cmp.Or(finding, errFinding)
			continue
		}
		if err != nil {
			return fmt.Errorf("%s: %w", line.origin, err)
		}
		a.notify(result.Notice)
		if err := cmp.Or(a.print(result.Caption), a.print(result.Output.String())); err != nil {
			return err
		}
		if result.Fault {
			finding = errFault
		}
		if result.Quit {
			break
		}
	}
	return finding
}
