package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

func (a *App) ssfCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ssf [SCENARIO]",
		Short: "Describe or verify a strongly selective family, or certify it for a scenario",
	}
	overrides := a.overrideFlags(cmd)
	open := a.openingFlags(cmd, overrides)
	cmd.Flags().Lookup("label-max").Usage = "N, the bound on labels (default: the scenario's, or 65536)"
	verify := cmd.Flags().Bool("verify", false, "check every subset of c labels")
	label := optionalFlag(cmd.Flags(), cmd.Flags().Int64, "label", "show this label's positions")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var about familyReport
		var err error
		if len(args) > 0 {
			about, err = a.certify(cmd.Context(), open, args)
		} else {
			about, err = familyAlone(cmd, overrides())
		}
		if err != nil {
			return err
		}
		family, lines := about.family, []string{describeFamily(about.family), about.text}
		switch l := label(); {
		case l == nil && len(args) > 0:
		case l == nil:
			lines = append(lines, positionTable(family, 1, min(family.LabelMax, 32)))
		case *l < 1 || *l > family.LabelMax:
			return fmt.Errorf("--label is %d, but must be between 1 and %d", *l, family.LabelMax)
		default:
			lines = append(lines, positionTable(family, *l, *l))
		}
		if *verify {
			verified, err := a.verifyFamily(family)
			if err != nil {
				return err
			}
			lines = append(lines, verified)
		}
		if err = a.print(strings.Join(lines, "\n\n")); err == nil && about.losesLink {
			return errFinding
		}
		return err
	}
	return cmd
}

// familyReport is a family with what there is to say of it.
type familyReport struct {
	family    ssf.Family
	text      string
	losesLink bool
}

func familyAlone(cmd *cobra.Command, overrides scenario.Overrides) (about familyReport, err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains([]string{"alpha", "beta", "epsilon", "label-max", "ssf-c", "label", "verify"}, flag.Name) {
			err = fmt.Errorf("--%s needs a scenario; name one, as in: ssf SCENARIO", flag.Name)
		}
	})
	s := scenario.New("", nil)
	s.Model.Range = 1
	s.Family.LabelMax = 1 << 16
	if err = cmp.Or(err, s.Override(overrides), sinr.Model(s.Model).Validate()); err != nil {
		return about, err
	}
	if s.Family.Safe {
		return about, errors.New("a safe c depends on the network; name one, as in: ssf SCENARIO --ssf-c safe")
	}
	about.text = describeDilution(sinr.Model(s.Model))
	about.family, err = ssf.New(s.Family.LabelMax, s.Family.C)
	return about, err
}

func (a *App) verifyFamily(family ssf.Family) (string, error) {
	stop := a.showProgress(func() string { return "checking every subset; Ctrl-C stops" })
	result, err := family.Verify(family.C)
	stop()
	if err != nil {
		return "", err
	}
	if result.Counterexample != nil {
		a.notify(fmt.Sprintf("NOT selective: in %v, label %d never transmits alone",
			result.Counterexample, result.Counterexample[0]))
		return "", errFinding
	}
	return fmt.Sprintf("verified: in each of the %s subsets of %d labels, every member has a position to itself",
		words.Int(result.Subsets), family.C), nil
}

func describeFamily(f ssf.Family) string {
	text := fmt.Sprintf("%s family for N = %d, c = %d\nlength z = %d", f.Name(), f.LabelMax, f.C, f.Length())
	if f.Digits > 1 {
		text += fmt.Sprintf(": L = %d blocks of q = %d, from polynomials with m = %d coefficients", f.Blocks, f.Width, f.Digits)
	}
	return text
}

func describeDilution(model sinr.Model) string {
	text := fmt.Sprintf("For alpha = %v, beta = %v, epsilon = %v and k = %d:\n", model.Alpha, model.Beta, model.Epsilon, ssf.PaperK)
	d, ok := ssf.DilutionDistance(model.Alpha, model.Beta, model.Epsilon)
	if !ok {
		return text + "there is no dilution distance d below 2^52, and so no value for the paper's c; " +
			"Lemma 1 needs alpha > 2 and epsilon > 0"
	}
	text += fmt.Sprintf("dilution distance d = %d\n", d)
	return text + fmt.Sprintf("the paper's c = k^2 (2d+1)^2 = %v, for which the shortest family is round robin", ssf.PaperC(d))
}

func positionTable(f ssf.Family, first, last int64) string {
	t := table.New("label", "transmits at positions (from 1)")
	for label := first; label <= last; label++ {
		var positions []sim.Label
		for _, position := range f.Positions(label) {
			positions = append(positions, sim.Label(position+1))
		}
		t.Add(table.Texts(fmt.Sprint(label), words.Labels(positions))...)
	}
	if first != last && last < f.LabelMax {
		t.Add(table.Texts("...", "--label shows any other")...)
	}
	return t.String()
}
