package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"sinrdbg/internal/scenario/registry"
)

// parameterFlags adds a flag for each parameter of the users' protocols, and returns a function that yields those that were set.
func (a *App) parameterFlags(f *pflag.FlagSet) func() map[string]float64 {
	flags := map[string]func() *float64{}
	for _, protocol := range a.Protocols {
		for _, p := range protocol.Parameters {
			if flags[p.Name] == nil {
				flags[p.Name] = optionalFlag(f, f.Float64, p.Name, fmt.Sprintf("for %s: %s (default %v)", protocol.Name, p.Help, p.Default))
			}
		}
	}
	return func() map[string]float64 {
		values := map[string]float64{}
		for name, flag := range flags {
			if flag() != nil {
				values[name] = *flag()
			}
		}
		return values
	}
}

// yieldingFlags are newer than parameters, so a protocol's parameter of the same name keeps its flag.
var yieldingFlags = []string{"invariant", "measure", "against"}

// yieldingFlag adds one of those, which may be repeated.
func (a *App) yieldingFlag(cmd *cobra.Command, name, help string) *[]string {
	if slices.Contains(a.Protocols.ParameterNames(), name) {
		return new([]string)
	}
	return cmd.Flags().StringArray(name, nil, help)
}

// checkParameterNames refuses a parameter that has the name of a flag or a setting.
func (a *App) checkParameterNames() error {
	names := a.Protocols.ParameterNames()
	if len(names) == 0 {
		return nil
	}
	root := (&App{Protocols: registry.BuiltIn()}).Root()
	for _, name := range names {
		taken := slices.Contains([]string{"help", "version", "violations", "c"}, name)
		for _, cmd := range append(root.Commands(), root) {
			taken = taken || cmd.Flags().Lookup(name) != nil
		}
		if taken && !slices.Contains(yieldingFlags, name) {
			return fmt.Errorf("a protocol has the parameter %q, which is a name of sinrdbg's own; choose another", name)
		}
	}
	return nil
}
