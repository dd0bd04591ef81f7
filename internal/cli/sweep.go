package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/study"
	"sinrdbg/internal/words"
)

func parseList[T int | int64 | float64](text string, parse func(string) (T, error)) (list []T, err error) {
	for word := range strings.SplitSeq(text, ",") {
		item, err := parse(strings.TrimSpace(word))
		if err != nil {
			return nil, err
		}
		list = append(list, item)
	}
	slices.Sort(list)
	return slices.Compact(list), nil
}

func parseSize(word string) (int, error) {
	n, err := strconv.Atoi(word)
	if err != nil || n < 1 || n > sinr.MaxNodes {
		return 0, fmt.Errorf("--nodes has %s, but each size must be between 1 and %d", words.Quote(word), sinr.MaxNodes)
	}
	return n, nil
}

// names is a flag that may be repeated, or given several values with commas.
type names []string

func (n *names) String() string { return strings.Join(*n, ",") }
func (n *names) Type() string   { return "strings" }

func (n *names) Set(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		if name = strings.TrimSpace(name); name != "" && !slices.Contains(*n, name) {
			*n = append(*n, name)
		}
	}
	return nil
}

// listFlag turns a flag for one name into one for several.
func listFlag(flag *pflag.Flag) *names {
	list := new(names)
	flag.Value, flag.Usage = list, strings.Replace(flag.Usage, "one of", "one or more, separated by commas, of", 1)
	return list
}

func (a *App) sweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep --nodes N,N,... --seeds A..B",
		Short: "Measure rounds, message sizes and the least workable c over many networks",
	}
	newStudy := a.studyFlags(cmd, "1..3")
	cmd.Flags().Lookup("ssf-c").Usage = "values of c, which may be safe or paper, separated by commas (default 8)"
	protocols := listFlag(cmd.Flags().Lookup("protocol"))
	readParameters := a.parameterLists(cmd)
	nodes := cmd.Flags().String("nodes", "16,32,64,128", "the sizes, separated by commas")
	tablePath := cmd.Flags().StringP("output", "o", "", "the CSV file to write (default: standard output)")
	plotPath := cmd.Flags().String("plot", "",
		"the .svg, .pdf, .png or .tex file to draw (default: the CSV's name, or sweep, with .svg)")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		runs, err := newStudy()
		if err != nil {
			return err
		}
		readParameters(runs)
		sizes, badSize := parseList(*nodes, parseSize)
		cs, badC := parseList(*cmp.Or(runs.Overrides.C, new(strconv.Itoa(scenario.DefaultC))), scenario.ParseC)
		table, plot, badPath := sweepOutputs(cmd, *tablePath, *plotPath)
		if err := cmp.Or(badSize, badC, badPath); err != nil {
			return err
		}
		runs.Overrides.C = nil
		if *protocols, err = a.protocolsToSweep(runs, *protocols); err != nil {
			return err
		}
		passes, err := runs.Passes(*protocols)
		if err != nil {
			return err
		}
		if err := cmp.Or(checkColumns(runs.Measures), checkQuestions(cmd.Context(), runs, *protocols, slices.Max(sizes))); err != nil {
			return err
		}
		stop := a.showProgress(func() string {
			return fmt.Sprintf("ran %s of %s networks", words.Int(runs.Done.Load()), words.Int(int64(passes*len(sizes))*runs.Seeds.Len()))
		})
		samples, err := runs.Sweep(cmd.Context(), *protocols, sizes, cs)
		stop()
		if err != nil {
			return err
		}
		a.notify(strings.Join(append(coverageLines(&runs.Asked, "run"), guardLines(&runs.Asked, nil)...), "\n"))
		a.notify(sizesLine(samples))
		err = a.reportSweep(samples, runs.Measures, table, plot)
		// A sweep over c is meant to break the protocol's claims, so only an invariant makes a finding.
		breaksInvariant := func(s study.Sample) bool { return slices.ContainsFunc(s.Violated, runs.HasInvariant) }
		if err == nil && slices.ContainsFunc(samples, breaksInvariant) {
			return errFinding
		}
		return err
	}
	return cmd
}

// protocolsToSweep is those that were named, or else the default, or another if only that has the measures.
func (a *App) protocolsToSweep(runs *study.Study, named []string) ([]string, error) {
	lacks := func(m study.Measure) bool { return !m.IsUsers() && !runs.HasMeasure(registry.Default(), m) }
	switch {
	case len(named) > 0:
		return named, nil
	case !slices.ContainsFunc(runs.Measures, lacks):
		return []string{registry.Default()}, nil
	}
	err := a.chooseProtocol(runs, nil)
	return []string{runs.Overrides.Protocol}, err
}

// sizesLine is empty unless the table has a column for each procedure.
func sizesLine(samples []study.Sample) string {
	var items []string
	for _, size := range study.SizesByProcedure(samples) {
		items = append(items, words.Line(size.Procedure)+" "+words.Int(size.Bits))
	}
	if items == nil {
		return ""
	}
	return "the largest message of each procedure, in bits: " + strings.Join(items, ", ")
}

func checkColumns(measures []study.Measure) error {
	columns := study.Columns(measures)
	for i, name := range columns {
		if slices.Index(columns, name) < i {
			return fmt.Errorf("--measure: the table already has a column %s; choose another name", name)
		}
	}
	return nil
}

// reportSweep writes the table and the plot, each whatever becomes of the other. A table that is in no file is printed.
func (a *App) reportSweep(samples []study.Sample, measures []study.Measure, table, plot output) error {
	content, err := study.CSV(samples, measures)
	if err != nil {
		return err
	}
	var written []string
	if table.path != "" {
		if err = safefile.Write(table.path, content, table.ours); err == nil {
			written = append(written, table.path)
		}
	}
	if written == nil {
		_, printErr := a.Stdout.Write(content)
		err = errors.Join(err, printErr)
	}
	plotErr := plot.write(figure.Charts(plot.path, study.Panels(samples, measures)))
	if plotErr == nil {
		written = slices.Insert(written, 0, plot.path)
	}
	if written != nil {
		a.notify("wrote " + strings.Join(written, " and "))
	}
	return errors.Join(err, plotErr)
}

func sweepOutputs(cmd *cobra.Command, tablePath, plotPath string) (table, plot output, err error) {
	if figure.CheckName(tablePath) == nil {
		return table, plot, fmt.Errorf("-o names the CSV file; for %s, use --plot", tablePath)
	}
	if tablePath != "" {
		table, err = checkOutput(cmd, "-o", tablePath, study.IsSweep)
	}
	plotPath = cmp.Or(plotPath, cmp.Or(strings.TrimSuffix(tablePath, filepath.Ext(tablePath)), "sweep")+".svg")
	if err = cmp.Or(err, figure.CheckName(plotPath)); err == nil {
		plot, err = checkOutput(cmd, "--plot", plotPath, figure.IsOurs)
	}
	return table, plot, err
}
