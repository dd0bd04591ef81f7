package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"sinrdbg/internal/cli/state"
	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
)

func flagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		return words.Unknown("flag", "--"+unknown.GetSpecifiedName(), names)
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok && invalid.GetFlag().Value.Type() != "bool" {
		kind := "a whole number"
		switch invalid.GetFlag().Value.Type() {
		case "float64":
			kind = "a number"
		case new(numbers).Type():
			kind = "one or more numbers, separated by commas"
		}
		return fmt.Errorf("--%s is %s, but must be %s", invalid.GetFlag().Name, words.Quote(invalid.GetValue()), kind)
	}
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}

// optionalFlag returns a function that yields a flag's value, or nil if the flag was left out.
func optionalFlag[T int64 | float64 | string](
	flags *pflag.FlagSet, define func(string, T, string) *T, name, help string,
) func() *T {
	var zero T
	value := define(name, zero, help)
	return func() *T {
		if !flags.Changed(name) {
			return nil
		}
		return value
	}
}

// complete offers fixed choices for a flag. Registering fails only for a flag that does not exist.
func complete(cmd *cobra.Command, flag string, choices func() []string) {
	offer := func(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
		return choices(), cobra.ShellCompDirectiveNoFileComp
	}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, offer))
}

// modelFlags adds the flags of the SINR inequality and the family.
func modelFlags(cmd *cobra.Command) func() scenario.Overrides {
	f := cmd.Flags()
	model := sinr.DefaultModel()
	alpha := optionalFlag(f, f.Float64, "alpha", fmt.Sprintf("path loss exponent (default %v)", model.Alpha))
	beta := optionalFlag(f, f.Float64, "beta", fmt.Sprintf("SINR threshold (default %v)", model.Beta))
	epsilon := optionalFlag(f, f.Float64, "epsilon", fmt.Sprintf("sensitivity; 0 gives strong devices (default %v)", model.Epsilon))
	labelMax := optionalFlag(f, f.Int64, "label-max", "N, the bound on labels (default: the largest label)")
	c := optionalFlag(f, f.String, "ssf-c",
		fmt.Sprintf("selectivity c of the family; safe, for the least that is certified; or paper (default %d)", scenario.DefaultC))
	complete(cmd, "ssf-c", func() []string { return []string{"safe", "paper"} })
	return func() scenario.Overrides {
		return scenario.Overrides{Alpha: alpha(), Beta: beta(), Epsilon: epsilon(), LabelMax: labelMax(), C: c()}
	}
}

// overrideFlags adds the flags that change a scenario.
func (a *App) overrideFlags(cmd *cobra.Command) func() scenario.Overrides {
	f := cmd.Flags()
	model := modelFlags(cmd)
	protocol := f.String("protocol", "", "one of "+strings.Join(a.Protocols.Names(), ", ")+" (default "+registry.Default()+")")
	radioRange := optionalFlag(f, f.Float64, "range",
		"transmission range r (default: the file's, or 1.1 times the connecting range)")
	noise := optionalFlag(f, f.Float64, "noise", fmt.Sprintf("ambient noise (default %v)", sinr.DefaultModel().Noise))
	awake := optionalFlag(f, f.String, "awake", "labels awake at the start, or all; the others must be woken first")
	sources := optionalFlag(f, f.String, "sources", "labels that have a message to broadcast, or all")
	printed := optionalFlag(f, f.String, "as-printed",
		"lines to run as the paper prints them: "+strings.Join(registry.Variants(), ", ")+", all or none")
	parameters := a.parameterFlags(f)
	complete(cmd, "protocol", func() []string { return a.Protocols.Names() })
	complete(cmd, "as-printed", func() []string { return append(registry.Variants(), "all", "none") })
	return func() scenario.Overrides {
		o := model()
		o.Protocol = *protocol
		o.Range = radioRange()
		o.Noise = noise()
		o.Awake = awake()
		o.Sources = sources()
		o.AsPrinted = printed()
		o.Parameters = parameters()
		return o
	}
}

func seedFlag(cmd *cobra.Command) func() *int64 {
	help := fmt.Sprintf("the seed of the coins, for a protocol that tosses any (default %d)", scenario.DefaultSeed)
	return optionalFlag(cmd.Flags(), cmd.Flags().Int64, "seed", help)
}

// opener opens the scenario that a command's arguments name. It keeps history only if rewinds is set.
type opener func(ctx context.Context, args []string, rewinds bool) (*command.Interpreter, error)

// scenarioFlags makes a command take a scenario.
func (a *App) scenarioFlags(cmd *cobra.Command) opener {
	return a.openingFlags(cmd, a.overrideFlags(cmd))
}

// openingFlags is scenarioFlags for a command that has the flags that change a scenario already.
func (a *App) openingFlags(cmd *cobra.Command, overrides func() scenario.Overrides) opener {
	columns := cmd.Flags().String("columns", "", "columns of a position file: X,Y, ID,X,Y or roles such as lat=2,lon=3, by name or number from 1")
	seed := seedFlag(cmd)
	memory := cmd.Flags().Int64("memory", engine.DefaultBudget>>20, "memory for history, in MiB")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if len(args) > 1 && !cmd.HasParent() {
			return words.Unknown("command", args[0], subcommands(cmd))
		}
		if len(args) > 1 {
			return fmt.Errorf("%s takes one scenario, but was given %d arguments", cmd.Name(), len(args))
		}
		return nil
	}
	cmd.ValidArgsFunction = func(_ *cobra.Command, args []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
		names := slices.Concat(scenario.BuiltInNames(), scenario.GeneratorNames())
		names = slices.DeleteFunc(names, func(name string) bool { return len(args) > 0 || !strings.HasPrefix(name, prefix) })
		return names, cobra.ShellCompDirectiveDefault
	}
	return func(ctx context.Context, args []string, rewinds bool) (*command.Interpreter, error) {
		if *memory < 1 || *memory > 1<<30 {
			return nil, fmt.Errorf("--memory is %d, but must be between 1 and 2^30 MiB", *memory)
		}
		o := overrides()
		o.Columns, o.Seed = *columns, seed()
		options := debug.Options{Protocols: a.Protocols}
		if rewinds {
			options.Budget = *memory << 20
		}
		ctx, stop := a.showMeter(ctx, "opening the scenario")
		s, err := scenario.Load(cmp.Or(strings.Join(args, ""), scenario.BuiltInNames()[0]), o)
		var d *command.Interpreter
		if err == nil {
			d, err = command.New(ctx, s, options)
		}
		if stop(); err != nil {
			return nil, err
		}
		d.Rescue = state.Rescue
		for _, notice := range s.Notices {
			a.notify(words.Line(s.Source + ": " + notice))
		}
		return d, nil
	}
}

func subcommands(root *cobra.Command) (names []string) {
	for _, cmd := range root.Commands() {
		if !cmd.Hidden {
			names = append(names, cmd.Name())
		}
	}
	return names
}
