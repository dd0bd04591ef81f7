package study

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"

	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/words"
)

// group is the samples of one protocol at one c, and one value of each swept parameter.
type group struct {
	// name has what tells the group from the others.
	name    string
	samples []Sample
	// style is as in figure.Series.
	style int
}

func groupsOf(samples []Sample) (groups []group, protocols []string) {
	index := map[[2]string]int{}
	for _, s := range samples {
		if !slices.Contains(protocols, s.Protocol) {
			protocols = append(protocols, s.Protocol)
		}
	}
	for _, s := range samples {
		key := [2]string{s.variant(), fmt.Sprint(s.C)}
		if s.Safe {
			key[1] = "safe"
		}
		if _, known := index[key]; !known {
			index[key] = len(groups)
			groups = append(groups, group{})
		}
		g := &groups[index[key]]
		g.samples = append(g.samples, s)
		// The last sample has the most labels.
		var parts []string
		if len(protocols) > 1 {
			parts = []string{s.Protocol}
			g.style = 1 + index[key]
		}
		parts = append(parts, s.settingNames()...)
		switch {
		case s.Safe:
			parts = append(parts, "safe c")
		case s.C > s.LabelMax:
			parts = append(parts, "c = N")
		case s.C > 0:
			parts = append(parts, fmt.Sprint("c = ", s.C))
		}
		g.name = strings.Join(parts, ", ")
	}
	return groups, protocols
}

// curve has the mean over the seeds for each size. A run without a value, which is one of 0, is left out.
func (g group) curve(name string, of func(Sample) float64) figure.Series {
	return g.only(func(s Sample) bool { return of(s) > 0 }).means(name, of)
}

func (g group) only(keep func(Sample) bool) group {
	g.samples = slices.DeleteFunc(slices.Clone(g.samples), func(s Sample) bool { return !keep(s) })
	return g
}

func (g group) means(name string, of func(Sample) float64) figure.Series {
	sums, counts := map[int]float64{}, map[int]float64{}
	for _, s := range g.samples {
		sums[s.N] += of(s)
		counts[s.N]++
	}
	series := figure.Series{Name: strings.Trim(name+", "+g.name, ", "), Style: g.style}
	for _, n := range slices.Sorted(maps.Keys(sums)) {
		series.Points = append(series.Points, plotter.XY{X: float64(n), Y: sums[n] / counts[n]})
	}
	return series
}

func (g group) guide(name string, of func(Sample) float64) figure.Series {
	series := g.curve("", of)
	series.Name, series.Guide = name, true
	return series
}

// toGoal says in its name how many runs it leaves out, since those flatter the mean.
func (g group) toGoal(name string) figure.Series {
	met := g.only(func(s Sample) bool { return s.Goal >= 0 })
	series := met.means(name, func(s Sample) float64 { return float64(s.Goal) })
	if missed := len(g.samples) - len(met.samples); missed > 0 {
		series.Name += fmt.Sprintf(" (%d missed it)", missed)
	}
	return series
}

// Panels are the charts of a sweep. Several protocols are compared by their rounds to the goal.
func Panels(samples []Sample, measures []Measure) []figure.Panel {
	groups, protocols := groupsOf(samples)
	rounds := figure.Panel{Title: "Rounds of " + protocols[0] + " (means over seeds)", Unit: "rounds"}
	sizes := figure.Panel{Title: "Largest message", Unit: "bits"}
	least := figure.Panel{Title: "Least c at which dilution held", Unit: "c", Linear: true}
	for i, g := range groups {
		scheduled := g.curve("scheduled", func(s Sample) float64 { return float64(s.Rounds) })
		switch toGoal := g.toGoal(""); {
		case len(protocols) == 1:
			rounds.Series = append(rounds.Series, scheduled, g.toGoal("to the goal"))
		case len(toGoal.Points) > 0:
			rounds.Series = append(rounds.Series, toGoal)
		default:
			rounds.Series = append(rounds.Series, scheduled)
		}
		sizes.Series = append(sizes.Series, g.curve("largest", func(s Sample) float64 { return float64(s.MessageBits) }))
		if variant := g.samples[0].variant(); i == 0 || groups[i-1].samples[0].variant() != variant {
			g.name = variant
			least.Series = append(least.Series, g.curve("", func(s Sample) float64 { return float64(s.LeastC) }))
		}
	}
	if len(protocols) > 1 {
		rounds.Title = "Rounds to the goal (means over seeds)"
	}
	rounds.Series = append(rounds.Series, groups[0].guide("n lg N", Sample.nLgN), groups[0].guide("n lg N lg n", Sample.nLgNLgn))
	sizes.Series = append(sizes.Series, groups[0].guide("max degree x lg N", Sample.degreeLgN))
	panels := []figure.Panel{rounds}
	for _, panel := range []figure.Panel{sizes, procedureSizes(samples, groups), least} {
		if slices.ContainsFunc(panel.Series, func(s figure.Series) bool { return !s.Guide && len(s.Points) > 0 }) {
			panels = append(panels, panel)
		}
	}
	for i, measure := range measures {
		if panel := measurePanel(groups, i, measure); len(panel.Series) > 0 {
			panels = append(panels, panel)
		}
	}
	return panels
}

// measurePanel draws the runs' readings of the measure with an index: for each size their greatest, and of one group also their mean.
func measurePanel(groups []group, index int, measure Measure) figure.Panel {
	panel := figure.Panel{Title: measure.Name + ": " + words.Clip(measure.Says, 60), Unit: words.Clip(measure.Name, 30), Linear: true}
	value := func(s Sample) float64 { return s.Readings[index].Value }
	for _, g := range groups {
		if g = g.only(func(s Sample) bool { return s.Readings[index] != nil }); len(g.samples) == 0 {
			continue
		}
		if panel.Series = append(panel.Series, g.greatest("greatest", value)); len(groups) == 1 {
			panel.Series = append(panel.Series, g.means("mean", value))
		}
	}
	return panel
}

// greatest is means with the greatest value in place of the mean.
func (g group) greatest(name string, of func(Sample) float64) figure.Series {
	series := g.means(name, of)
	for i, point := range series.Points {
		sized := g.only(func(s Sample) bool { return float64(s.N) == point.X })
		series.Points[i].Y = of(slices.MaxFunc(sized.samples, func(a, b Sample) int { return cmp.Compare(of(a), of(b)) }))
	}
	return series
}
