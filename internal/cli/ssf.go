package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

func (a *App) ssfCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ssf --label-max N --ssf-c C",
		Short: "Describe or verify a strongly selective family",
		Args:  cobra.NoArgs,
	}
	overrides := modelFlags(cmd)
	cmd.Flags().Lookup("label-max").Usage = "N, the bound on labels (default 65536)"
	verify := cmd.Flags().Bool("verify", false, "check every subset of c labels")
	label := optionalFlag(cmd.Flags(), cmd.Flags().Int64, "label", "show this label's positions")
	cmd.RunE = func(*cobra.Command, []string) error {
		s := scenario.New("", nil)
		s.Model.Range = 1
		s.Family.LabelMax = 1 << 16
		if err := s.Override(overrides()); err != nil {
			return err
		}
		model := sinr.Model(s.Model)
		if err := model.Validate(); err != nil {
			return err
		}
		family, err := ssf.New(s.Family.LabelMax, s.Family.C)
		if err != nil {
			return err
		}
		lines := []string{describeFamily(family), describeDilution(model)}
		switch l := label(); {
		case l == nil:
			lines = append(lines, positionTable(family, 1, min(family.LabelMax, 32)))
		case *l < 1 || *l > family.LabelMax:
			return fmt.Errorf("--label is %d, but must be between 1 and %d", *l, family.LabelMax)
		default:
			lines = append(lines, positionTable(family, *l, *l))
		}
		if !*verify {
			return a.print(strings.Join(lines, "\n\n"))
		}
		result, err := family.Verify(family.C)
		if err != nil {
			return err
		}
		if result.Counterexample != nil {
			a.notify(fmt.Sprintf("NOT selective: in %v, label %d never transmits alone",
				result.Counterexample, result.Counterexample[0]))
			return errFinding
		}
		lines = append(lines, fmt.Sprintf("verified: in each of the %s subsets of %d labels, every member has a position to itself",
			words.Int(result.Subsets), family.C))
		return a.print(strings.Join(lines, "\n\n"))
	}
	return cmd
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
