package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"sinrdbg/internal/debug/workspace"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/study"
	"sinrdbg/internal/words"
)

// anyClaim is the name by which --claim wants them all.
const anyClaim = "any"

// invariantFlag adds --invariant.
func (a *App) invariantFlag(cmd *cobra.Command) func() ([]scenario.Invariant, error) {
	texts := a.yieldingFlag(cmd, "invariant", "a claim of your own, as 'NAME EXPR [at MOMENT]'; may be repeated")
	return func() (invariants []scenario.Invariant, err error) {
		for _, text := range *texts {
			name, source := splitName(text)
			switch err := workspace.CheckName(name); {
			case source == "":
				return nil, fmt.Errorf("--invariant is %s, but must be a name and then an expression, as in 'mine awake > 0'", words.Quote(text))
			case err != nil:
				return nil, fmt.Errorf("--invariant: %w", err)
			case name == anyClaim || strings.Contains(name, ","):
				return nil, fmt.Errorf("--invariant %s: choose another name, since --claim could not name this one", name)
			case slices.ContainsFunc(invariants, func(inv scenario.Invariant) bool { return inv.Name == name }):
				return nil, fmt.Errorf("--invariant %s is given twice", name)
			}
			invariants = append(invariants, scenario.Invariant{Name: name, Expression: source})
		}
		return invariants, nil
	}
}

// measureFlag adds --measure. Its result gives a study the measures.
func (a *App) measureFlag(cmd *cobra.Command) func(*study.Study) error {
	texts := a.yieldingFlag(cmd, "measure",
		"a number whose greatest value is wanted, as 'NAME EXPR [at MOMENT]', or a protocol's by its name; may be repeated")
	return func(runs *study.Study) error {
		for _, text := range *texts {
			measures, err := a.readMeasure(runs, text)
			if err != nil {
				return fmt.Errorf("--measure: %w", err)
			}
			for _, m := range measures {
				if runs.HasInvariant(m.Name) || slices.ContainsFunc(runs.Measures, func(other study.Measure) bool { return other.Name == m.Name }) {
					return fmt.Errorf("--measure: the name %s is given twice", m.Name)
				}
				runs.Measures = append(runs.Measures, m)
			}
		}
		return nil
	}
}

// readMeasure reads a definition, or else a name that any protocol gives to some measures.
func (a *App) readMeasure(runs *study.Study, text string) ([]study.Measure, error) {
	all := &study.Study{Protocols: a.Protocols, Overrides: scenario.Overrides{Parameters: runs.Overrides.Parameters}}
	name, source := splitName(text)
	found, err := all.FindMeasures(strings.TrimSpace(text))
	switch {
	case err == nil:
		return found, nil
	case source == "":
		return nil, fmt.Errorf("%w\none of your own is 'NAME EXPR [at MOMENT]'", err)
	case slices.Contains(all.BoundNames(), name):
		return nil, fmt.Errorf("%s is the name of a protocol's own measure or claim; choose another", name)
	}
	return []study.Measure{{Measure: claims.Measure{Name: name, Says: words.Line(source)}, Source: source}}, workspace.CheckName(name)
}

func splitName(text string) (name, rest string) {
	text = strings.TrimSpace(text)
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

// checkQuestions reports a mistake in an invariant or a measure before a search of networks of up to n nodes begins.
func checkQuestions(ctx context.Context, runs *study.Study, protocols []string, n int) error {
	for _, m := range runs.Measures {
		has := func(protocol string) bool { return runs.HasMeasure(protocol, m) }
		if !m.IsUsers() && !slices.ContainsFunc(protocols, has) {
			return fmt.Errorf("%s is not measured in %s; leave out --protocol to get one in which it is", m.Name, strings.Join(protocols, " or "))
		}
	}
	for _, protocol := range protocols {
		if err := runs.CheckQuestions(ctx, protocol, n); err != nil {
			return err
		}
	}
	return nil
}

// coverageLines say how often each invariant was judged and each measure had a value. The noun is what was counted.
func coverageLines(asked *study.Asked, noun string) (lines []string) {
	lines = slices.Clone(asked.KindWarnings)
	invariants, measures := asked.Coverage()
	for i, c := range invariants {
		name, runs := asked.Invariants[i].Name, words.Count(int(c.Runs), noun)
		text := fmt.Sprintf("%s was judged in %s of %s, in %s", name, words.Int(c.Answered), runs, words.Count(int(c.Cases), "case"))
		switch {
		case c.Answered == 0 && c.Inapplicable < c.Runs:
			text = fmt.Sprintf("%s was never judged in %s: its moment never came, so this says nothing about it", name, runs)
		case c.Answered == 0:
			text = fmt.Sprintf("%s was never judged in %s, so this says nothing about it", name, runs)
		case c.Violated > 0:
			text += ", and is violated in " + words.Count(int(c.Violated), noun)
		}
		lines = append(append(lines, words.Line(text)), inapplicableLine(name, c, noun)...)
	}
	for i, c := range measures {
		name, runs := asked.Measures[i].Name, words.Count(int(c.Runs), noun)
		text := fmt.Sprintf("%s had a value in %s of %s; the greatest was %s", name, words.Int(c.Answered), runs, amount(c.Greatest.Value))
		if c.Answered == 0 {
			text = fmt.Sprintf("%s never had a value in %s", name, runs)
		} else if c.Network != "" {
			text += fmt.Sprintf(", in round %s of %s", words.Int(c.Greatest.Round), c.Network)
		}
		lines = append(append(lines, words.Line(text)), inapplicableLine(name, c, noun)...)
	}
	return lines
}

func inapplicableLine(name string, c study.Coverage, noun string) []string {
	if c.Inapplicable == 0 {
		return nil
	}
	return []string{words.Line(fmt.Sprintf("%s does not apply to %s; in one, %s", name, words.Count(int(c.Inapplicable), noun), c.Reason))}
}
