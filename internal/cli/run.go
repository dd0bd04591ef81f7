package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sinrdbg/internal/cli/state"
	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

func (a *App) listCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "list", Short: "List the built-in scenarios", Args: cobra.NoArgs}
	kept := cmd.Flags().Bool("kept", false, "list instead the runs that were kept for --resume")
	cmd.RunE = func(*cobra.Command, []string) error {
		if *kept {
			runs, t := state.Runs(), table.Untitled("file", "run")
			for i, description := range state.Describe(runs) {
				t.Add(table.Texts(runs[i].Path, description)...)
			}
			return a.print(t.String())
		}
		t := table.Untitled("scenario", "protocol", "size", "about")
		for _, name := range scenario.BuiltInNames() {
			s, err := scenario.Load(name, scenario.Overrides{})
			if err != nil {
				return err
			}
			t.Add(table.Texts(name, s.Protocol, fmt.Sprint("n=", len(s.Nodes)), s.About)...)
		}
		return a.print(t.String())
	}
	return cmd
}

func (a *App) runCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "run SCENARIO", Short: "Run the schedule and report on every claim"}
	open := a.scenarioFlags(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print the final state as one line of JSON")
	toEnd := cmd.Flags().Bool("to-end", false, "go on after the goal, even if the protocol stays busy")
	readInvariants := a.invariantFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		invariants, err := readInvariants()
		if err != nil {
			return err
		}
		d, err := open(cmd.Context(), args, false)
		if err != nil {
			return err
		}
		if err := a.addInvariants(cmd.Context(), d, invariants); err != nil {
			return err
		}
		ctx, stop := a.showMeter(cmd.Context(), "working")
		warnings := d.KindWarnings(ctx)
		text, err := finishRun(ctx, d, *toEnd, *asJSON)
		stop()
		a.notify(strings.Join(warnings, "\n"))
		if err == nil {
			err = cmp.Or(a.print(text), checkEvaluated(cmd.Context(), d, invariants))
		}
		if err == nil && slices.ContainsFunc(d.Claims(), func(c debug.Claim) bool { return c.Verdict == claims.Violated }) {
			return errFinding
		}
		return err
	}
	return cmd
}

// finishRun runs to the end, and returns the report.
func finishRun(ctx context.Context, d *command.Interpreter, toEnd, asJSON bool) (string, error) {
	if err := d.Finish(ctx, toEnd); err != nil {
		return "", err
	}
	if asJSON {
		return report.State(ctx, d.Session)
	}
	text, err := summary(ctx, d)
	return text + "\n\n" + report.Claims(d.Claims()).String(), err
}

// addInvariants gives a run those of the flags. Like any flag, one overrides what the file has under that name.
func (a *App) addInvariants(ctx context.Context, d *command.Interpreter, invariants []scenario.Invariant) error {
	for _, inv := range invariants {
		saved := d.Items().Invariants
		if slices.Contains(saved, inv) {
			continue
		}
		if slices.ContainsFunc(saved, func(old scenario.Invariant) bool { return old.Name == inv.Name }) {
			a.notify(fmt.Sprintf("--invariant %s takes the place of the file's", inv.Name))
			if _, err := d.Forget(ctx, inv.Name); err != nil {
				return err
			}
		}
		if err := d.AddInvariant(ctx, inv); err != nil {
			return fmt.Errorf("--invariant %s: %w", inv.Name, err)
		}
	}
	return nil
}

// checkEvaluated keeps an invariant of the flags that cannot be evaluated from passing for one that is false.
func checkEvaluated(ctx context.Context, d *command.Interpreter, given []scenario.Invariant) error {
	for _, inv := range d.Invariants {
		if !slices.ContainsFunc(given, func(flag scenario.Invariant) bool { return flag.Name == inv.Name }) {
			continue
		}
		if err := d.EvaluationError(ctx, inv); err != nil {
			return fmt.Errorf("the invariant %s cannot be evaluated: %w", inv.Name, err)
		}
	}
	return nil
}

func summary(ctx context.Context, d *command.Interpreter) (string, error) {
	m := d.Machine()
	run := m.Run()
	lines := []string{
		fmt.Sprintf("%s on %s: %s, %s, range %.6g", run.Info.Name, words.Line(d.Scenario.Name),
			words.Count(run.Net.Len(), "node"), words.Count(run.Net.Links(), "link"), run.Net.Model.Range),
	}
	if !run.Family.IsNone() {
		lines = append(lines, fmt.Sprintf("family: %s, N = %s, c = %d, z = %s",
			run.Family.Name(), words.Int(run.Family.LabelMax), run.Family.C, words.Int(run.Schedule.Z)))
	}
	if run.Info.FromUser {
		lines = append(lines, report.Given(run))
	}
	if len(run.AsPrinted) > 0 {
		lines = append(lines, "as printed: "+strings.Join(run.AsPrinted, ", "))
	}
	for _, change := range run.Interventions {
		lines = append(lines, fmt.Sprintf("what if: %v after round %s", change, words.Int(change.Round)))
	}
	lines = append(lines, fmt.Sprintf("ran %s of %s rounds", words.Int(m.Round()), words.Int(run.Schedule.Rounds)))
	if goal, met := m.Goal(); met {
		lines = append(lines, fmt.Sprintf("goal met in round %s: %s", words.Int(goal), run.Info.Goal))
	} else if run.Info.Goal != "" {
		lines = append(lines, "goal not met: it is not true that "+run.Info.Goal)
	}
	certifiable, err := d.Certifiable(ctx)
	for _, row := range certifiable {
		lines = append(lines, report.Certification(row, run.Info))
	}
	return strings.Join(lines, "\n"), err
}

func (a *App) traceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "trace SCENARIO --from A --to B [--node LABEL]",
		Short: "Print a line of JSON for each round in which someone transmits",
	}
	open := a.scenarioFlags(cmd)
	from := cmd.Flags().Int64("from", 1, "the first round")
	to := optionalFlag(cmd.Flags(), cmd.Flags().Int64, "to", "the last round (default: the end of the schedule)")
	node := optionalFlag(cmd.Flags(), cmd.Flags().Int64, "node", "only the rounds in which the node with this label sends or receives")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		d, err := open(cmd.Context(), args, false)
		if err != nil {
			return err
		}
		last := d.Machine().Run().Schedule.Rounds
		if *from < 0 || *from > last {
			return fmt.Errorf("--from is %d, but the schedule runs from round 0 to %d", *from, last)
		}
		if to() != nil {
			last = min(last, *to())
			if last < *from {
				return fmt.Errorf("--to is %d, which is before --from %d", last, *from)
			}
		}
		var only sim.Label
		if node() != nil {
			only = sim.Label(*node())
			if _, err := scenario.Find(d.Run().Net, only); err != nil {
				return fmt.Errorf("--node: %w", err)
			}
		}
		ctx, out := cmd.Context(), bufio.NewWriter(a.Stdout)
		// On a terminal the lines are the progress, and a report would break into them.
		if !isTerminal(a.Stdout) {
			var stop func()
			ctx, stop = a.showMeter(ctx, "working")
			defer stop()
		}
		return errors.Join(report.Trace(ctx, d.Run(), *from, last, only, out), out.Flush())
	}
	return cmd
}
