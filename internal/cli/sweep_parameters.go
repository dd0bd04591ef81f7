package cli

import (
	"strconv"

	"github.com/spf13/cobra"

	"sinrdbg/internal/study"
)

// numbers is a flag with one or more values, separated by commas.
type numbers []float64

func (n *numbers) String() string { return "" }
func (n *numbers) Type() string   { return "floats" }

func (n *numbers) Set(text string) (err error) {
	*n, err = parseList(text, func(word string) (float64, error) { return strconv.ParseFloat(word, 64) })
	return err
}

// parameterLists lets the flag of each parameter take several values. Its result gives a study those that were set.
func (a *App) parameterLists(cmd *cobra.Command) func(*study.Study) {
	names := a.Protocols.ParameterNames()
	lists := make([]numbers, len(names))
	for i, name := range names {
		flag := cmd.Flags().Lookup(name)
		flag.Value, flag.DefValue, flag.Usage = &lists[i], "", flag.Usage+"; one or more values, separated by commas"
	}
	return func(runs *study.Study) {
		for i, values := range lists {
			if len(values) > 0 {
				runs.Overrides.Parameters[names[i]] = values[0]
			}
			if len(values) > 1 {
				runs.Swept = append(runs.Swept, study.Swept{Name: names[i], Values: values})
			}
		}
	}
}
