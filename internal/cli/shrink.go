package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/study"
	"sinrdbg/internal/words"
)

func (a *App) shrinkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "shrink SCENARIO -o FILE",
		Short: "Reduce a network on which a claim fails to a small part that still fails",
		Long: `Run a scenario, take the first claim or invariant that fails, and remove nodes, lower
labels and round positions for as long as that one still fails. Write the result as a
scenario that opens at the violation. Ctrl-C writes the smallest so far.`,
	}
	open := a.scenarioFlags(cmd)
	readClaims, readInvariants, readJobs := a.claimFlag(cmd), a.invariantFlag(cmd), jobsFlag(cmd)
	readAgainst := a.againstFlag(cmd)
	path := cmd.Flags().StringP("output", "o", "shrunk.toml", "the scenario file to write")
	cmd.Flags().Bool("force", false, "replace an output file that sinrdbg did not write")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return errors.New("shrink needs a scenario: a file, a built-in name or a generator")
		}
		ctx, h := cmd.Context(), huntRequest{runs: &study.Study{Protocols: a.Protocols}}
		jobs, badJobs := readJobs()
		invariants, badInvariant := readInvariants()
		out, badPath := checkScenarioOutput(cmd, *path)
		if err := cmp.Or(badJobs, badInvariant, badPath); err != nil {
			return err
		}
		if force, _ := cmd.Flags().GetBool("force"); !force && sameFile(args[0], *path) {
			return fmt.Errorf("%s is the network to be shrunk; -o names another file, and --force replaces it", words.Line(*path))
		}
		d, err := open(ctx, args, false)
		if err != nil {
			return err
		}
		if err := a.addInvariants(ctx, d, invariants); err != nil {
			return err
		}
		file := d.File()
		if len(file.Work.Branches) > 0 {
			a.notify("its what-ifs are left out: only the network is shrunk")
		}
		network := file.Clone()
		network.Name, network.Work = args[0], scenario.Work{}
		h.out, h.runs.Jobs, h.runs.Invariants = out, jobs, d.Items().Invariants
		h.runs.Overrides = scenario.Overrides{Protocol: network.Protocol, Parameters: network.Parameters}
		if h.wanted, err = readClaims(h.runs); err != nil {
			return err
		}
		h.runs.Overrides.AsPrinted = new(strings.Join(network.AsPrinted, ","))
		if h.runs.Against, err = readAgainst(h.runs); err != nil {
			return err
		}
		return a.shrink(ctx, h, network)
	}
	return cmd
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

func (a *App) shrink(ctx context.Context, h huntRequest, network *scenario.Scenario) error {
	metered, stop := a.showMeter(ctx, "running the whole network")
	found, violated, err := h.runs.Failure(metered, network, h.wanted)
	stop()
	switch {
	case err != nil:
		return err
	case found != nil:
		return a.reportShrunk(ctx, h, found, words.Line(network.Name), nil)
	case violated != nil:
		return fmt.Errorf("%s does not violate %s, but does violate %s",
			words.Line(network.Name), strings.Join(h.wanted, " or "), strings.Join(violated, ", "))
	}
	return fmt.Errorf("%s violates no claim of %s, so there is nothing to shrink", words.Line(network.Name), network.Protocol)
}

// reportCounterexample ends a search that has found one.
func (a *App) reportCounterexample(ctx context.Context, h huntRequest, found *study.Counterexample) error {
	notes := slices.Concat(againstLines(&h.runs.Asked, found), guardLines(&h.runs.Asked, found))
	return a.reportShrunk(ctx, h, found, fmt.Sprint("seed ", found.Seed), notes)
}

// reportShrunk shrinks a counterexample, writes it and says so. If shrinking is cut short, the smallest so far stands.
func (a *App) reportShrunk(ctx context.Context, h huntRequest, found *study.Counterexample, subject string, notes []string) error {
	origin, size, runsBefore := found.Name, len(found.Nodes), h.runs.Done.Load()
	a.notify(words.Line(fmt.Sprintf("%s violates %s; shrinking it", origin, found.Claim)))
	var smallest atomic.Pointer[study.Counterexample]
	smallest.Store(found)
	stop := a.showProgress(func() string {
		return fmt.Sprintf("shrunk to %d of %s, after %s; Ctrl-C keeps that",
			len(smallest.Load().Nodes), words.Count(size, "node"), words.Count(int(h.runs.Done.Load()-runsBefore), "run"))
	})
	found, shrinkErr := h.runs.Shrink(ctx, found, smallest.Store)
	stop()
	if shrinkErr != nil {
		found = smallest.Load()
	}
	found.Name = found.Claim + " counterexample"
	found.About = fmt.Sprintf("Shrunk from %s. %s is violated: %s.", origin, found.Claim, found.Evidence) + passesToo(&h.runs.Asked)
	err := a.writeCounterexample(context.WithoutCancel(ctx), h.out, found)
	lines := []string{
		fmt.Sprintf("%s violates %s; shrunk from %d to %s", subject, found.Claim, size, words.Count(len(found.Nodes), "node")),
		fmt.Sprintf("round %s: %s", words.Int(found.Round), found.Evidence),
	}
	if h.runs.Against != nil {
		lines = append(lines, h.runs.Against.String()+" passes on it")
	}
	return cmp.Or(a.printResult(append(lines, notes...), h.out, err), shrinkErr, errFinding)
}
