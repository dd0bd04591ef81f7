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

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/words"
)

// Sample is one run of a sweep.
type Sample struct {
	Protocol, Network string
	N                 int
	Seed, LabelMax    int64
	// C is as it was asked for, and may exceed LabelMax. It is 0 for a protocol without a family.
	C, Z int64
	// Safe says that C was chosen as the least that is certified.
	Safe      bool
	MaxDegree int
	// Goal is −1 if it was not met, and LeastC is 0 if the protocol has no dilution claim that could be judged.
	Goal, Rounds, MessageBits, LeastC int64
	Dilution                          string
	Violated                          []string
	// Readings has one for each of the study's measures, which is nil if that had no value.
	Readings []*claims.Reading
	// Settings has the values of the protocol's swept parameters.
	Settings []Setting
	// Sizes has the largest message of each procedure. Replaces names the one that a user's protocol takes the place of.
	Sizes    []claims.Size
	Replaces string
}

func standing(m *engine.Machine, claim string) claims.Standing {
	if i := m.Ledger().Index(claim); i >= 0 {
		return m.Ledger().Standings[i]
	}
	return claims.Standing{}
}

// Sweep runs every protocol, parameter value, size, seed and c, in that order of rows. The protocols get the same networks.
func (s *Study) Sweep(ctx context.Context, protocols []string, sizes []int, cs []int64) (all []Sample, err error) {
	if _, err := s.Passes(protocols); err != nil {
		return nil, err
	}
	for _, name := range protocols {
		s.Overrides.Protocol = name
		combinations, err := s.settingsOf(name)
		if err != nil {
			return nil, err
		}
		if s.Seeds.Len() > mostRuns/int64(len(combinations)*len(sizes)*len(cs)) {
			return nil, errTooManyRuns
		}
		for _, settings := range combinations {
			samples, err := s.sweepOne(ctx, settings, sizes, cs)
			if err != nil {
				return nil, err
			}
			all = append(all, samples...)
		}
	}
	return all, nil
}

const mostRuns = 1_000_000

var errTooManyRuns = fmt.Errorf("the sweep has more than %d runs, which is the limit", mostRuns)

func (s *Study) sweepOne(ctx context.Context, settings []Setting, sizes []int, cs []int64) ([]Sample, error) {
	for _, setting := range settings {
		s.Overrides.Parameters[setting.Name] = setting.Value
	}
	rows := make([][]Sample, int64(len(sizes))*s.Seeds.Len())
	_, err := s.lowest(int64(len(rows)), func(i int64) (_ bool, err error) {
		rows[i], err = s.sample(ctx, sizes[i/s.Seeds.Len()], s.Seeds.First+i%s.Seeds.Len(), cs, i)
		s.Done.Add(1)
		return false, err
	})
	samples := slices.Concat(rows...)
	for i := range samples {
		samples[i].Settings = settings
	}
	if err != nil && settings != nil && ctx.Err() == nil {
		err = fmt.Errorf("with %s: %w", strings.Join(Sample{Settings: settings}.settingNames(), ", "), err)
	}
	return samples, err
}

func (s *Study) sample(ctx context.Context, n int, seed int64, cs []int64, order int64) (samples []Sample, err error) {
	network, err := s.network(n, seed)
	if err != nil {
		return nil, err
	}
	leastC, err := s.leastC(ctx, network)
	if err != nil {
		return nil, err
	}
	for _, c := range cs {
		network.Family.Choose(c)
		o, err := s.finish(ctx, network, s.Questions, errand{number: order})
		if err != nil {
			return nil, err
		}
		s.count(o, network.Name, order)
		m, run := o.Machine, o.Run()
		sample := Sample{
			Protocol:  run.Info.Name,
			Network:   network.Name,
			N:         n,
			Seed:      seed,
			LabelMax:  run.Family.LabelMax,
			C:         network.Family.C,
			Safe:      network.Family.Safe,
			Z:         run.Schedule.Z,
			MaxDegree: run.Net.MaxDegree,
			Goal:      -1,
			Rounds:    run.Schedule.Rounds,
			LeastC:    leastC,
			Violated:  o.violated(),
			Sizes:     m.Ledger().Sizes(),
			Replaces:  run.Info.Replaces,
		}
		for _, size := range sample.Sizes {
			sample.MessageBits = max(sample.MessageBits, size.Bits)
		}
		if hasDeliveryClaim(run) {
			sample.Dilution = standing(m, run.DeliveryClaim).Verdict.String()
		}
		if goal, met := m.Goal(); met {
			sample.Goal = goal
		}
		for _, a := range o.measures {
			sample.Readings = append(sample.Readings, a.reading)
		}
		if run.Family.IsNone() {
			sample.C, sample.Safe = 0, false
			return []Sample{sample}, nil
		}
		samples = append(samples, sample)
	}
	return samples, nil
}

func hasDeliveryClaim(run *engine.Run) bool {
	return slices.Contains(run.ClaimIDs(), run.DeliveryClaim)
}

// leastC tries c = 1, 2, … It ends, because round robin has no interference.
func (s *Study) leastC(ctx context.Context, network *scenario.Scenario) (int64, error) {
	if run, err := s.sampleRun(network.Protocol); err != nil || !hasDeliveryClaim(run) {
		return 0, err
	}
	for c := int64(1); ; c++ {
		network.Family.C = c
		o, err := s.finish(ctx, network, Questions{}, errand{number: unsampled, wanted: noClaim})
		if err != nil {
			return 0, err
		}
		verdict := standing(o.Machine, o.Run().DeliveryClaim).Verdict
		if verdict == claims.Holds {
			return c, nil
		}
		if verdict != claims.Violated || c >= o.Run().Family.LabelMax {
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

// Columns names those of a sweep's table. A protocol's measure has a second, for its bound.
func Columns(measures []Measure) []string {
	columns := strings.Split(csvHeader, ",")
	for _, m := range measures {
		if columns = append(columns, escapeFormula(m.Name)); !m.IsUsers() {
			columns = append(columns, escapeFormula(m.Name+"_bound"))
		}
	}
	return columns
}

func (s Sample) measured(measures []Measure) (cells []string) {
	for i, m := range measures {
		value, bound := "", ""
		if r := s.Readings[i]; r != nil {
			value, bound = strconv.FormatFloat(r.Value, 'f', -1, 64), strconv.FormatFloat(r.Bound, 'f', -1, 64)
		}
		if cells = append(cells, value); !m.IsUsers() {
			cells = append(cells, bound)
		}
	}
	return cells
}

// column is one that only a sweep with a user's protocol has. Those come last.
type column struct {
	name string
	cell func(Sample) string
}

func usersColumns(samples []Sample) (columns []column) {
	for _, s := range samples {
		for _, setting := range s.Settings {
			name := "parameter_" + setting.Name
			if slices.ContainsFunc(columns, func(c column) bool { return c.name == name }) {
				continue
			}
			columns = append(columns, column{name: name, cell: func(s Sample) string { return s.valueOf(setting.Name) }})
		}
	}
	for _, size := range SizesByProcedure(samples) {
		cell := func(s Sample) string { return whole(s.bitsIn(size.Procedure), s.bitsIn(size.Procedure) > 0) }
		columns = append(columns, column{name: "bits_" + strings.ToLower(words.Line(size.Procedure)), cell: cell})
	}
	return columns
}

func whole(n int64, present bool) string {
	if !present {
		return ""
	}
	return strconv.FormatInt(n, 10)
}

// CSV is the table of a sweep.
func CSV(samples []Sample, measures []Measure) ([]byte, error) {
	decimal := func(x float64) string { return strconv.FormatFloat(x, 'f', 1, 64) }
	records := [][]string{Columns(measures)}
	for _, s := range samples {
		records = append(records, append([]string{
			escapeFormula(s.Protocol), escapeFormula(s.Network), strconv.Itoa(s.N), whole(s.Seed, true),
			whole(s.LabelMax, true), whole(min(s.C, s.LabelMax), s.C > 0), whole(s.Z, true), strconv.Itoa(s.MaxDegree),
			whole(s.Goal, s.Goal >= 0), whole(s.Rounds, true), decimal(s.nLgN()), decimal(s.nLgNLgn()),
			whole(s.MessageBits, s.MessageBits > 0), decimal(s.degreeLgN()),
			s.Dilution, whole(s.LeastC, s.LeastC > 0), escapeFormula(strings.Join(s.Violated, " ")),
		}, s.measured(measures)...))
	}
	for _, c := range usersColumns(samples) {
		records[0] = append(records[0], c.name)
		for i, s := range samples {
			records[i+1] = append(records[i+1], c.cell(s))
		}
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
