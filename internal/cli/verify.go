package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"sinrdbg/internal/scenario/unitdisk"
	"sinrdbg/internal/study"
	"sinrdbg/internal/words"
)

const (
	needsRoundRobin = "it uses round robin on the labels 1 to n, since with interference no placement stands for another"
	modelIsMoot     = "with round robin nothing interferes, so the graph alone decides who hears whom"
)

// fixedByVerify are the scenario flags that verify refuses, each with its reason.
var fixedByVerify = []struct{ flag, reason string }{
	{flag: "ssf-c", reason: needsRoundRobin},
	{flag: "label-max", reason: needsRoundRobin},
	{flag: "alpha", reason: modelIsMoot},
	{flag: "beta", reason: modelIsMoot},
	{flag: "epsilon", reason: modelIsMoot},
	{flag: "noise", reason: modelIsMoot},
	{flag: "range", reason: "its placements have their graphs at range 1"},
	{flag: "awake", reason: "it tries every awake set if the protocol starts asleep, and otherwise wakes everyone"},
	{flag: "sources", reason: "it chooses the sources itself"},
}

// verifyJob is a verification with what the command line asks of it.
type verifyJob struct {
	*study.Verification
	nodes int
	// claims lists those that count.
	claims []string
	json   bool
	out    output
	// notRun is for the summary.
	notRun []string
}

func (a *App) verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify --nodes N",
		Short: "Run every small connected network, under every labelling",
		Long: `Run every connected unit disk graph of 1 to N nodes that has a known placement, under
every distinct labelling, with round robin. A protocol that starts asleep gets every
non-empty awake set too. The counterexample with the fewest nodes, and then the fewest
links, is written as a scenario that opens at the violation.
With --against, a network counts as failed only if that protocol passes on it.`,
		Args: cobra.NoArgs,
	}
	newJob := a.verifyFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		job, err := newJob()
		if err != nil {
			return err
		}
		if err := job.CheckQuestions(cmd.Context(), job.nodes); err != nil {
			return err
		}
		return a.verify(cmd.Context(), job)
	}
	return cmd
}

func (a *App) verifyFlags(cmd *cobra.Command) func() (*verifyJob, error) {
	f := cmd.Flags()
	overrides := a.overrideFlags(cmd)
	for _, fixed := range fixedByVerify {
		f.Lookup(fixed.flag).Hidden = true
	}
	nodes := f.Int("nodes", 5, fmt.Sprintf("the largest number of nodes, up to %d", unitdisk.MaxNodes))
	readClaims, readInvariants := a.claimFlag(cmd), a.invariantFlag(cmd)
	readAgainst := a.againstFlag(cmd)
	shard := f.String("shard", "1/1", "I/N runs the I-th of N even parts, to share the work between machines")
	seed := seedFlag(cmd)
	jobs := f.Int("jobs", 0, "networks to run at once (default: one for each core)")
	json := f.Bool("json", false, "print a line of JSON for each size")
	path := f.StringP("output", "o", "counterexample.toml", "the scenario file to write, if a network fails")
	f.Bool("force", false, "replace an output file that sinrdbg did not write")
	return func() (job *verifyJob, err error) {
		if err := refuseFixedFlags(cmd); err != nil {
			return nil, err
		}
		if *nodes < 1 || *nodes > unitdisk.MaxNodes {
			return nil, fmt.Errorf("--nodes is %d, but must be between 1 and %d, the largest size with placements; "+
				"hunt samples larger networks", *nodes, unitdisk.MaxNodes)
		}
		if *jobs < 0 || *jobs > 1024 {
			return nil, fmt.Errorf("--jobs is %d, but must be between 1 and 1024", *jobs)
		}
		job = &verifyJob{nodes: *nodes, json: *json}
		job.Verification = &study.Verification{Protocols: a.Protocols, Jobs: cmp.Or(*jobs, runtime.GOMAXPROCS(0))}
		job.Seed, job.Parameters = seed(), overrides().Parameters
		if job.Shard, err = study.ParseShard(*shard); err != nil {
			return nil, err
		}
		runs := &study.Study{Protocols: a.Protocols, Overrides: overrides()}
		if runs.Invariants, err = readInvariants(); err != nil {
			return nil, err
		}
		if job.Wanted, err = readClaims(runs); err != nil {
			return nil, err
		}
		if err := a.chooseWhatToVerify(job, runs); err != nil {
			return nil, err
		}
		if job.Against, err = readAgainst(runs); err != nil {
			return nil, err
		}
		job.out, err = checkScenarioOutput(cmd, *path)
		return job, err
	}
}

func refuseFixedFlags(cmd *cobra.Command) error {
	for _, fixed := range fixedByVerify {
		flag := cmd.Flags().Lookup(fixed.flag)
		isRoundRobin := flag.Name == "ssf-c" && flag.Value.String() == "paper"
		if flag.Changed && !isRoundRobin {
			return fmt.Errorf("verify takes no --%s: %s", fixed.flag, fixed.reason)
		}
	}
	return nil
}

// chooseWhatToVerify settles the protocol and the claims, as hunt does.
func (a *App) chooseWhatToVerify(job *verifyJob, runs *study.Study) error {
	if err := a.chooseProtocol(runs, job.Wanted); err != nil {
		return err
	}
	job.Protocol, job.Questions = runs.Overrides.Protocol, runs.Questions
	job.AsPrinted, job.notRun = runs.Overrides.AsPrinted, linesNotRun(runs)
	ids, err := runs.ClaimsOf(job.Protocol)
	job.claims = slices.DeleteFunc(append(ids, job.InvariantNames()...), func(id string) bool { return !job.Wanted.Has(id) })
	return err
}

func (a *App) verify(ctx context.Context, job *verifyJob) error {
	var tallies []*study.Tally
	var smallest *study.Counterexample
	var writeErr error
	for n := 1; n <= job.nodes; n++ {
		stop := a.showProgress(func() string {
			return fmt.Sprintf("tried %s of %s networks of %s", words.Int(job.Done.Load()), words.Int(job.Total.Load()), words.Count(n, "node"))
		})
		tally, err := job.Size(ctx, n)
		stop()
		if faulty, ok := errors.AsType[*study.FaultyNetwork](err); ok && smallest == nil {
			if err := job.out.write(faulty.Encode()); err != nil {
				return errors.Join(faulty, err)
			}
			a.notify("wrote " + words.Line(job.out.path))
		}
		if err != nil {
			return err
		}
		tallies = append(tallies, tally)
		if err := a.printTally(job, tally); err != nil {
			return err
		}
		if smallest != nil || tally.Smallest == nil {
			continue
		}
		// It is written at once, so that an interruption in a larger size does not lose it.
		smallest = tally.Smallest
		if writeErr = a.writeSmallest(ctx, job, smallest); writeErr != nil {
			a.notify("sinrdbg: " + writeErr.Error())
		} else {
			a.notify("wrote " + words.Line(job.out.path))
		}
	}
	summary := strings.Join(verifySummary(job, tallies), "\n")
	var err error
	if job.json {
		a.notify(summary)
	} else {
		err = a.print("\n" + summary)
	}
	if writeErr != nil {
		return cmp.Or(err, fmt.Errorf("%s was not written", job.out.path))
	}
	if smallest != nil {
		return cmp.Or(err, errFinding)
	}
	return err
}

func (a *App) writeSmallest(ctx context.Context, job *verifyJob, found *study.Counterexample) error {
	found.Name = found.Claim + " counterexample"
	found.About = fmt.Sprintf("The smallest that verify found. %s is violated: %s.", found.Claim, found.Evidence) + passesToo(&job.Asked)
	return a.writeCounterexample(ctx, job.out, found)
}
