package study

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/plotter"

	"sinrdbg/internal/draw/figure"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
)

// Sample is one run of a sweep.
type Sample struct {
	Protocol, Network string
	N                 int
	Seed, LabelMax    int64
	// C is as it was asked for, and may exceed LabelMax.
	C, Z      int64
	MaxDegree int
	// Goal is −1 if it was not met, and LeastC is 0 if the protocol has no dilution claim that could be judged.
	Goal, Rounds, MessageBits, LeastC int64
	Dilution                          string
	Violated                          []string
}

func standing(m *engine.Machine, claim string) claims.Standing {
	if i := m.Ledger().Index(claim); i >= 0 {
		return m.Ledger().Standings[i]
	}
	return claims.Standing{}
}

// Sweep runs every size, seed and c, in that order of rows.
func (s *Study) Sweep(ctx context.Context, sizes []int, cs []int64) ([]Sample, error) {
	const mostRuns = 1_000_000
	if s.Seeds.Len() > mostRuns/int64(len(sizes)*len(cs)) {
		return nil, fmt.Errorf("the sweep has more than %d runs, which is the limit", mostRuns)
	}
	rows := make([][]Sample, int64(len(sizes))*s.Seeds.Len())
	_, err := s.lowest(int64(len(rows)), func(i int64) (_ bool, err error) {
		rows[i], err = s.sample(ctx, sizes[i/s.Seeds.Len()], s.Seeds.First+i%s.Seeds.Len(), cs)
		s.Done.Add(1)
		return false, err
	})
	return slices.Concat(rows...), err
}

func (s *Study) sample(ctx context.Context, n int, seed int64, cs []int64) (samples []Sample, err error) {
	network, err := s.network(n, seed)
	if err != nil {
		return nil, err
	}
	leastC, err := s.leastC(ctx, network)
	if err != nil {
		return nil, err
	}
	for _, c := range cs {
		network.Family.C = c
		m, err := s.finish(ctx, network)
		if err != nil {
			return nil, err
		}
		run := m.Run()
		sample := Sample{
			Protocol:    run.Info.Name,
			Network:     network.Name,
			N:           n,
			Seed:        seed,
			LabelMax:    run.Family.LabelMax,
			C:           c,
			Z:           run.Schedule.Z,
			MaxDegree:   run.Net.MaxDegree,
			Goal:        -1,
			Rounds:      run.Schedule.Rounds,
			LeastC:      leastC,
			MessageBits: int64(standing(m, run.SizeClaim).Closeness),
			Dilution:    standing(m, run.DeliveryClaim).Verdict.String(),
		}
		if goal, met := m.Goal(); met {
			sample.Goal = goal
		}
		for i, claim := range run.Claims {
			if m.Ledger().Standings[i].Verdict == claims.Violated {
				sample.Violated = append(sample.Violated, claim.ID)
			}
		}
		samples = append(samples, sample)
	}
	return samples, nil
}

// leastC tries c = 1, 2, … It ends, because round robin has no interference.
func (s *Study) leastC(ctx context.Context, network *scenario.Scenario) (int64, error) {
	for c := int64(1); ; c++ {
		network.Family.C = c
		m, err := s.finish(ctx, network)
		if err != nil {
			return 0, err
		}
		verdict := standing(m, m.Run().DeliveryClaim).Verdict
		if verdict == claims.Holds {
			return c, nil
		}
		if verdict != claims.Violated || c >= m.Run().Family.LabelMax {
			return 0, nil
		}
	}
}

func (s Sample) lgN() float64       { return math.Log2(float64(s.LabelMax)) }
func (s Sample) nLgN() float64      { return float64(s.N) * s.lgN() }
func (s Sample) nLgNLgn() float64   { return s.nLgN() * math.Log2(float64(s.N)) }
func (s Sample) degreeLgN() float64 { return float64(s.MaxDegree) * s.lgN() }

const csvHeader = "protocol,network,n,seed,label_max,c,z,max_degree,goal_round,rounds_scheduled," +
	"n_lg_N,n_lg_N_lg_n,largest_message_bits,max_degree_lg_N,dilution,least_c,violated"

// IsSweep reports whether a file's content is a sweep's CSV.
func IsSweep(content []byte) bool {
	return bytes.HasPrefix(content, []byte("protocol,network,n,seed,"))
}

// CSV is the table of a sweep.
func CSV(samples []Sample) ([]byte, error) {
	whole := func(n int64, present bool) string {
		if !present {
			return ""
		}
		return strconv.FormatInt(n, 10)
	}
	decimal := func(x float64) string { return strconv.FormatFloat(x, 'f', 1, 64) }
	records := [][]string{strings.Split(csvHeader, ",")}
	for _, s := range samples {
		records = append(records, []string{
			escapeFormula(s.Protocol), escapeFormula(s.Network), strconv.Itoa(s.N), whole(s.Seed, true),
			whole(s.LabelMax, true), whole(min(s.C, s.LabelMax), true), whole(s.Z, true), strconv.Itoa(s.MaxDegree),
			whole(s.Goal, s.Goal >= 0), whole(s.Rounds, true), decimal(s.nLgN()), decimal(s.nLgNLgn()),
			whole(s.MessageBits, s.MessageBits > 0), decimal(s.degreeLgN()),
			s.Dilution, whole(s.LeastC, s.LeastC > 0), escapeFormula(strings.Join(s.Violated, " ")),
		})
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(records)
	return out.Bytes(), err
}

// escapeFormula keeps a spreadsheet from taking text for a formula.
func escapeFormula(text string) string {
	if text != "" && strings.ContainsAny(text[:1], "=+-@\t\r") {
		return "'" + text
	}
	return text
}

// Panels are the charts of a sweep. Each point is a mean over the seeds.
func Panels(samples []Sample, cs []int64) []figure.Panel {
	curve := func(name string, c int64, of func(Sample) float64) figure.Series {
		sums, counts := map[int]float64{}, map[int]float64{}
		var sizes []int
		for _, s := range samples {
			if s.C == c && of(s) > 0 {
				sizes = append(sizes, s.N)
				sums[s.N] += of(s)
				counts[s.N]++
			}
		}
		slices.Sort(sizes)
		series := figure.Series{Name: name}
		for _, n := range slices.Compact(sizes) {
			series.Points = append(series.Points, plotter.XY{X: float64(n), Y: sums[n] / counts[n]})
		}
		return series
	}
	guide := func(name string, of func(Sample) float64) figure.Series {
		series := curve(name, cs[0], of)
		series.Guide = true
		return series
	}
	rounds := figure.Panel{Title: "Rounds of " + samples[0].Protocol + " (means over seeds)", Unit: "rounds"}
	sizes := figure.Panel{Title: "Largest message", Unit: "bits"}
	for _, c := range cs {
		suffix := fmt.Sprint(", c = ", c)
		if c > samples[len(samples)-1].LabelMax {
			suffix = ", c = N"
		}
		rounds.Series = append(rounds.Series,
			curve("scheduled"+suffix, c, func(s Sample) float64 { return float64(s.Rounds) }),
			curve("to the goal"+suffix, c, func(s Sample) float64 { return float64(s.Goal) }))
		sizes.Series = append(sizes.Series, curve("largest"+suffix, c, func(s Sample) float64 { return float64(s.MessageBits) }))
	}
	rounds.Series = append(rounds.Series, guide("n lg N", Sample.nLgN), guide("n lg N lg n", Sample.nLgNLgn))
	sizes.Series = append(sizes.Series, guide("max degree x lg N", Sample.degreeLgN))
	least := figure.Panel{Title: "Least c at which dilution held", Unit: "c", Linear: true,
		Series: []figure.Series{curve("least c", cs[0], func(s Sample) float64 { return float64(s.LeastC) })}}
	return []figure.Panel{rounds, sizes, least}
}
