package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/study"
	"sinrdbg/internal/words"
)

// adversaryLabelMax is the adversary's N unless one is given. With N = n the family is often round robin, where no labels collide.
const adversaryLabelMax = 65536

// describeSearch gives the settings on which a search's result depends, beside its protocol.
func describeSearch(search *study.Search, h huntRequest) string {
	family := fmt.Sprint("N = ", search.Family.LabelMax)
	if search.IsSafe() {
		family += ", a safe c for each"
	} else if !search.Family.IsNone() {
		family += fmt.Sprint(", c = ", search.Family.C)
	}
	return fmt.Sprintf("%s, %s, alpha = %v, beta = %v, epsilon = %v and seed %d", words.Count(h.nodes, "node"),
		family, search.Model.Alpha, search.Model.Beta, search.Model.Epsilon, h.runs.Seeds.First)
}

func (a *App) showTries(h huntRequest) (stop func()) {
	return a.showProgress(func() string {
		return fmt.Sprintf("tried %s of %s networks", words.Int(h.runs.Done.Load()), words.Int(h.tries))
	})
}

func (a *App) adversary(ctx context.Context, h huntRequest, choosesN bool) error {
	search, err := h.runs.NewSearch(h.nodes, h.tries)
	if err != nil {
		return err
	}
	if choosesN {
		a.notify(fmt.Sprintf("no --label-max given: using %d, so that there are labels to choose from", adversaryLabelMax))
	}
	a.notify(fmt.Sprintf("choosing labels and positions against %s, with %s", h.runs.Overrides.Protocol, describeSearch(search, h)))
	stop := a.showTries(h)
	found, effort, err := search.Adversary(ctx, h.wanted)
	stop()
	if err != nil {
		return err
	}
	if found != nil {
		return a.reportCounterexample(ctx, h, found)
	}
	wanted := "no counterexample"
	if len(h.wanted) > 0 {
		wanted += " to " + strings.Join(h.wanted, " or ")
	}
	lines := []string{
		fmt.Sprintf("%s in %s, with %s", wanted, words.Count(int(h.tries), "network"), describeSearch(search, h)),
		fmt.Sprintf("they were varied from %s, of which %s had labels chosen to drown a link",
			words.Count(int(effort.Starts), "start"), words.Int(effort.Jammed)),
	}
	switch least, collides := study.LeastToDrown(search.Family); {
	case search.Family.IsNone():
		lines = append(lines, "this protocol has no family for labels to collide in, so hunt without --adversary may do as well")
	case search.IsSafe():
		lines = append(lines, "no labels can drown one, since c is certified afresh for each network")
	case !collides:
		lines = append(lines, "no labels can drown one, since the family is round robin")
	case int64(h.nodes) < least:
		lines = append(lines, fmt.Sprintf("no labels can drown one with fewer than c + 1 = %d nodes", least))
	default:
		lines = append(lines, "that does not show that there is none: try more --nodes, more --tries or another --seed")
	}
	return a.reportNone(h, lines...)
}

// tighten raises the first of the measures.
func (a *App) tighten(ctx context.Context, h huntRequest, measures []study.Measure) error {
	search, err := h.runs.NewSearch(h.nodes, h.tries)
	if err != nil {
		return err
	}
	measure := measures[0]
	a.notify(fmt.Sprintf("tightening %s in %s, with %s", measure.Name, h.runs.Overrides.Protocol, describeSearch(search, h)))
	for _, other := range measures[1:] {
		a.notify(fmt.Sprintf("for %s, use --tighten %s", other.Says, other.Name))
	}
	stop := a.showTries(h)
	tightest, found, err := search.Tighten(ctx, measure)
	stop()
	if err != nil {
		return err
	}
	if found != nil {
		return a.reportCounterexample(ctx, h, found)
	}
	return a.reportTightest(ctx, h, measure, tightest)
}

func (a *App) reportTightest(ctx context.Context, h huntRequest, measure study.Measure, tightest *study.Tightest) error {
	reading, networks := tightest.Reading, words.Count(int(h.tries), "network")
	result := fmt.Sprintf("%s, in round %s", amount(reading.Value), words.Int(reading.Round))
	caveat := fmt.Sprintf("that is the greatest of %s; the worst case may be greater", networks)
	tightest.About = fmt.Sprintf("The greatest %s that %s found: %s.", measure.Says, tightest.Name, result)
	if !measure.IsUsers() {
		result = fmt.Sprintf("%s of %s, or %.1f%%, in round %s",
			amount(reading.Value), amount(reading.Bound), 100*reading.Share(), words.Int(reading.Round))
		caveat = fmt.Sprintf("that is the closest of %s; the worst case may be closer", networks)
		tightest.About = fmt.Sprintf("The closest that %s came to a bound of %s, on %s: %s.", tightest.Name, measure.Claim, measure.Says, result)
	}
	lines := []string{fmt.Sprintf("%s: %s", measure.Name, measure.Says), result, caveat}
	if tightest.Violated != nil {
		lines = append(lines, "other claims fail on it: "+strings.Join(tightest.Violated, ", "))
	}
	asked := &h.runs.Asked
	lines = slices.Concat(lines, againstLines(asked, nil), coverageLines(asked, "network"), guardLines(asked, nil))
	tightest.Name = "tightest " + measure.Name
	err := a.writeOpenAt(ctx, h.out, tightest.Scenario, scenario.Work{}, scenario.Mark{Name: closestMark, Round: reading.Round})
	return a.printResult(lines, h.out, err)
}

// amount keeps every digit of a count.
func amount(x float64) string {
	if x == float64(int64(x)) {
		return words.Int(int64(x))
	}
	return words.Float(x)
}
