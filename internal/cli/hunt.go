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
	"github.com/spf13/pflag"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/study"
	"sinrdbg/internal/words"
)

// studyFlags adds the flags that hunt and sweep share.
func (a *App) studyFlags(cmd *cobra.Command, defaultSeeds string) func() (*study.Study, error) {
	overrides := a.overrideFlags(cmd)
	cmd.Args = cobra.NoArgs
	seeds := cmd.Flags().String("seeds", defaultSeeds, "the seeds, as A..B")
	generators := cmd.Flags().StringArray("generator", []string{"uniform"},
		"a generator such as uniform:degree=8, or all for the ordinary ones, or hard; repeat it, and the seeds take them in turn")
	readJobs := jobsFlag(cmd)
	cmd.Flags().Bool("force", false, "replace an output file that sinrdbg did not write")
	readInvariants, readMeasures := a.invariantFlag(cmd), a.measureFlag(cmd)
	complete(cmd, "generator", func() []string { return append(scenario.GeneratorNames(), "all", "hard") })
	return func() (runs *study.Study, err error) {
		runs = &study.Study{
			Protocols:  a.Protocols,
			Overrides:  overrides(),
			Generators: expandGenerators(*generators),
		}
		if runs.Jobs, err = readJobs(); err != nil {
			return nil, err
		}
		if runs.Invariants, err = readInvariants(); err != nil {
			return nil, err
		}
		runs.Seeds, err = study.ParseSeeds(*seeds)
		return runs, cmp.Or(err, readMeasures(runs))
	}
}

func jobsFlag(cmd *cobra.Command) func() (int, error) {
	jobs := cmd.Flags().Int("jobs", 0, "networks to run at once (default: one for each core)")
	return func() (int, error) {
		if *jobs < 0 || *jobs > 1024 {
			return 0, fmt.Errorf("--jobs is %d, but must be between 1 and 1024", *jobs)
		}
		return cmp.Or(*jobs, runtime.GOMAXPROCS(0)), nil
	}
}

// expandGenerators spells out all and hard. All stands in for any ordinary generator that is given beside it.
func expandGenerators(given []string) (specs []string) {
	all := slices.Contains(given, "all")
	if all {
		specs = scenario.OrdinaryGenerators()
	}
	for _, spec := range given {
		switch {
		case spec == "hard":
			specs = append(specs, scenario.HardGenerators()...)
		case !all || isHard(spec):
			specs = append(specs, spec)
		}
	}
	return specs
}

func isHard(spec string) bool {
	name, _, _ := strings.Cut(spec, ":")
	return slices.Contains(scenario.HardGenerators(), name)
}

// hardSeeds is the default number of seeds where hard generators choose the sizes. Their networks are larger, and more alike.
const hardSeeds = 120

// huntRequest is what the flags of hunt ask for.
type huntRequest struct {
	runs   *study.Study
	nodes  int
	wanted study.Wanted
	tries  int64
	out    output
}

func (a *App) huntCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "hunt [--adversary | --tighten CLAIM] --nodes N -o FILE",
		Short: "Search for a counterexample and shrink it, or for the network closest to a bound",
		Long: `Run one network for each seed until a claim fails, shrink that network, and write
it as a scenario that opens at the violation. The lowest failing seed always wins,
whatever the number of cores. --awake and --sources count from the lowest label.

--adversary chooses labels and positions against the protocol instead, and --tighten
looks for the network that comes closest to a claim's bound. Both run --tries
networks, and their result follows from one seed.

--invariant adds a claim of your own, and --measure a number for --tighten to drive up.
With --against, a network counts only if that protocol passes on it.`,
	}
	newStudy := a.studyFlags(cmd, "1..10000")
	f := cmd.Flags()
	readClaims, readAgainst := a.claimFlag(cmd), a.againstFlag(cmd)
	nodes := f.Int("nodes", 30, "the number of nodes; without it, each hard generator takes enough for its case")
	path := f.StringP("output", "o", "", "the scenario file to write (default counterexample.toml, or tightest.toml)")
	adversary := f.Bool("adversary", false, "choose labels and positions against the protocol")
	bound := f.String("tighten", "", "come close to the bound of this claim, statement of the paper or measure; or drive up a --measure")
	tries := f.Int64("tries", 10000, "the networks that --adversary or --tighten may run")
	seed := f.Int64("seed", 1, "one seed, in place of --seeds")
	complete(cmd, "tighten", (&study.Study{Protocols: a.Protocols}).BoundNames)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		tightens := f.Changed("tighten")
		if err := checkHuntFlags(f, *adversary, *seed); err != nil {
			return err
		}
		runs, err := newStudy()
		if err != nil {
			return err
		}
		if f.Changed("seed") {
			runs.Seeds = study.Seeds{First: *seed, Last: *seed}
		}
		if (tightens || *adversary) && !f.Changed("generator") {
			runs.Generators = scenario.OrdinaryGenerators()
		}
		if *adversary && runs.Overrides.LabelMax == nil {
			runs.Overrides.LabelMax = new(int64(adversaryLabelMax))
		}
		h := huntRequest{runs: runs, nodes: *nodes, tries: *tries}
		if !tightens && !*adversary {
			h.useOwnSizes(f)
		}
		if h.wanted, err = readClaims(runs); err != nil {
			return err
		}
		file := "counterexample.toml"
		var measures []study.Measure
		if tightens {
			if measures, err = runs.FindMeasures(*bound); err != nil {
				return err
			}
			if file = "tightest.toml"; !measures[0].IsUsers() {
				h.wanted = study.Wanted{measures[0].Claim}
			}
		}
		if f.Changed("output") {
			file = *path
		}
		if err := a.chooseProtocol(runs, h.wanted); err != nil {
			return err
		}
		if runs.Against, err = readAgainst(runs); err != nil {
			return err
		}
		if err := checkQuestions(cmd.Context(), runs, []string{runs.Overrides.Protocol}, h.nodes); err != nil {
			return err
		}
		if h.out, err = checkScenarioOutput(cmd, file); err != nil {
			return err
		}
		switch {
		case tightens:
			return a.tighten(cmd.Context(), h, measures)
		case *adversary:
			return a.adversary(cmd.Context(), h, !f.Changed("label-max"))
		}
		return a.hunt(cmd.Context(), h)
	}
	return cmd
}

// useOwnSizes leaves the size to the generators, if all are hard ones and the flags give none.
func (h *huntRequest) useOwnSizes(f *pflag.FlagSet) {
	ordinary := func(spec string) bool { return !isHard(spec) }
	if f.Changed("nodes") || slices.ContainsFunc(h.runs.Generators, ordinary) {
		return
	}
	h.nodes = study.OwnSizes
	if !f.Changed("seed") && !f.Changed("seeds") {
		h.runs.Seeds.Last = hardSeeds
	}
}

// checkHuntFlags refuses a flag that another would make idle.
func checkHuntFlags(f *pflag.FlagSet, adversary bool, seed int64) error {
	tightens := f.Changed("tighten")
	switch {
	case tightens && adversary:
		return errors.New("--tighten and --adversary are different searches; give one")
	case tightens && f.Changed("claim"):
		return errors.New("--tighten names its own claim; leave out --claim")
	case f.Changed("tries") && !tightens && !adversary:
		return errors.New("--tries needs --adversary or --tighten; otherwise --seeds says how many networks to run")
	case f.Changed("seed") && f.Changed("seeds"):
		return errors.New("give --seed or --seeds, and not both")
	case seed < 0 || seed >= 1<<53:
		return fmt.Errorf("--seed is %d, but must be at least 0 and below 2^53", seed)
	}
	return nil
}

func (a *App) hunt(ctx context.Context, h huntRequest) error {
	runs := h.runs
	size := "each generator's own size"
	if h.nodes != study.OwnSizes {
		size = words.Count(h.nodes, "node")
	}
	a.notify(fmt.Sprintf("hunting in %s, with %s and seeds %d..%d", runs.Overrides.Protocol, size, runs.Seeds.First, runs.Seeds.Last))
	stop := a.showProgress(func() string {
		return fmt.Sprintf("tried %s of %s networks", words.Int(runs.Done.Load()), words.Int(runs.Seeds.Len()))
	})
	found, err := runs.Hunt(ctx, h.nodes, h.wanted)
	stop()
	if err != nil {
		return err
	}
	if found == nil {
		return a.reportNone(h, "no counterexample in "+words.Count(int(runs.Seeds.Len()), "network"))
	}
	return a.reportCounterexample(ctx, h, found)
}

// reportNone ends a search that found nothing, and names the claims that it could not have broken.
func (a *App) reportNone(h huntRequest, lines ...string) error {
	ids, err := h.runs.Unjudged()
	if err != nil {
		return err
	}
	ids = slices.DeleteFunc(ids, func(id string) bool { return !h.wanted.Has(id) })
	asked := &h.runs.Asked
	lines = slices.Concat(lines, againstLines(asked, nil), metLines(asked), coverageLines(asked, "network"))
	return a.print(strings.Join(slices.Concat(lines, neverJudged(ids), linesNotRun(h.runs), guardLines(asked, nil)), "\n"))
}

// linesNotRun keeps a pass from being taken for one of printed lines that the protocol does not have.
func linesNotRun(runs *study.Study) []string {
	idle := runs.NotRun(runs.Overrides.Protocol)
	if len(idle) == 0 {
		return nil
	}
	text := fmt.Sprintf("not tried as printed, since %s does not run them: %s", runs.Overrides.Protocol, strings.Join(idle, ", "))
	for _, protocol := range slices.Backward(runs.Protocols.Names()) {
		if len(runs.NotRun(protocol)) == 0 {
			return []string{words.Line(text + "; --protocol " + protocol + " does")}
		}
	}
	return []string{words.Line(text)}
}

// writeCounterexample writes a scenario that opens on the worksheet of the violation, with the user's invariants.
func (a *App) writeCounterexample(ctx context.Context, out output, found *study.Counterexample) error {
	work := scenario.Work{Invariants: found.Invariants, Sheet: found.Claim}
	return a.writeOpenAt(ctx, out, found.Scenario, work, scenario.Mark{Name: violationMark, Round: found.Round})
}

// writeOpenAt writes a scenario with some work, which opens at a mark.
func (a *App) writeOpenAt(ctx context.Context, out output, network *scenario.Scenario, work scenario.Work, mark scenario.Mark) error {
	work.Round, work.Marks = mark.Round, []scenario.Mark{mark}
	network.Work = work
	d, err := command.New(ctx, network, debug.Options{Protocols: a.Protocols})
	if err != nil {
		return err
	}
	file := d.File()
	file.Work.Sheet = work.Sheet
	return out.write(file.Encode())
}
