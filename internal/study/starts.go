package study

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/sinr"
)

// start is a random layout to climb from: one of a generator's, or a wheel.
func (s *Search) start(random *rand.Rand) (layout, error) {
	l := s.wheel(random)
	if random.IntN(2) == 0 || !l.sound() {
		var err error
		if l, err = s.generated(random); err != nil {
			return nil, err
		}
	}
	labels := make(layout, 0, len(l))
	for range l {
		labels = append(labels, station{label: labels.unusedLabel(1, s.Family.LabelMax, s.Family.LabelMax, random)})
	}
	// Labels that rise or fall along a line, or from hub to rim, give the long chains that random ones do not.
	if direction := random.IntN(3) - 1; direction != 0 {
		slices.SortFunc(labels, func(a, b station) int { return direction * (int(a.label) - int(b.label)) })
	}
	for i := range l {
		l[i].label = labels[i].label
		l[i].asleep = s.choosesAwake && i > 0
	}
	// Half of the time, the hub or the end of the line gets the lowest label, whatever the others have.
	if random.IntN(2) == 0 {
		lowest := slices.MinFunc(l, func(a, b station) int { return int(a.label) - int(b.label) }).label
		i := slices.IndexFunc(l, func(node station) bool { return node.label == lowest })
		l[0].label, l[i].label = lowest, l[0].label
	}
	return l, nil
}

func (s *Search) generated(random *rand.Rand) (layout, error) {
	spec := s.study.spec(s.size(), random.Int64N(1<<32))
	network, err := scenario.Generate(spec)
	if err != nil {
		return nil, err
	}
	l := make(layout, s.size())
	for i, p := range network.Points() {
		l[i].Point = p
	}
	if !l.sound() {
		return nil, fmt.Errorf("%s is not connected, so the search cannot start from it", spec)
	}
	return l, nil
}

// wheel has a hub and equal spokes, along which many far nodes bear on one place. The generators have no such shape.
// The stations run from the hub outwards. Those that are left over trail from the end of the last spoke.
func (s *Search) wheel(random *rand.Rand) layout {
	n := s.size()
	length := 2 + random.IntN(3)
	spokes := 1 + random.IntN(max(min((n-1)/length, 6*length), 1))
	inner, step := 0.1+0.89*random.Float64(), 0.99-0.3*random.Float64()*random.Float64()
	turned := random.Float64()
	side := 1 / math.Sqrt2
	hub := snap(sinr.Point{X: side / 2, Y: side / 2})
	l := layout{{Point: hub}}
	for i := range n - 1 {
		spoke, depth := i%spokes, i/spokes
		if depth >= length {
			spoke, depth = spokes-1, length+i-spokes*length
		}
		sin, cos := math.Sincos(2 * math.Pi * (turned + float64(spoke)/float64(spokes)))
		l = append(l, station{Point: along(hub, sinr.Point{X: cos, Y: sin}, inner+float64(step*float64(depth)))})
	}
	return l
}
