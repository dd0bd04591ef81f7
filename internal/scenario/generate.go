package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Generator makes connected placements for range 1.
type Generator struct {
	Name    string
	Summary string
	// Own holds the generator's own parameter, if it has one.
	Own Parameter
	// Size is a hard generator's default n, which is enough for its case.
	Size int
	// An ordinary generator only places nodes. A hard one builds them with their labels, by default from up to labelMax.
	place    func(n int, own float64, random *rand.Rand) ([]sinr.Point, error)
	build    func(request) ([]Node, error)
	labelMax int
	// roundRobin is set where the case lies in the order of turns, which collisions would shuffle.
	roundRobin bool
}

// Parameter is a number with a default and bounds.
type Parameter struct {
	Name               string
	Default, Low, High float64
}

// Generators lists them all. Each also takes n, seed and labels.
func Generators() []Generator { return append(ordinaryGenerators(), hardGenerators()...) }

func ordinaryGenerators() []Generator {
	spacing := Parameter{Name: "spacing", Default: 0.8, Low: 1e-3, High: 1e3}
	degree := Parameter{Name: "degree", Default: 12, Low: 1, High: sinr.MaxNodes}
	count := Parameter{Name: "clusters", Default: 4, Low: 1, High: sinr.MaxNodes}
	ratio := Parameter{Name: "ratio", Default: 2, Low: 1.01, High: 100}
	return []Generator{
		{Name: "uniform", Summary: "uniform in a square, with a given mean degree", Own: degree, place: uniform},
		{Name: "line", Summary: "evenly spaced on a line", Own: spacing, place: line},
		{Name: "grid", Summary: "a square lattice", Own: spacing, place: grid},
		{Name: "ring", Summary: "evenly spaced on a circle", Own: spacing, place: ring},
		{Name: "clusters", Summary: "dense clusters, each just in reach of another", Own: count, place: clusters},
		{Name: "box", Summary: "everyone in one box of the pivotal grid", place: box},
		{Name: "chain", Summary: "a line whose gaps grow exponentially", Own: ratio, place: chain},
	}
}

// GeneratorNames lists the generators' names.
func GeneratorNames() []string { return namesOf(Generators()) }

// OrdinaryGenerators names those that draw labels at random. Seeds take them in turn, so the list must stay as it is.
func OrdinaryGenerators() []string { return namesOf(ordinaryGenerators()) }

func namesOf(generators []Generator) (names []string) {
	for _, g := range generators {
		names = append(names, g.Name)
	}
	return names
}

// Generate builds the scenario for a spec such as uniform:n=200,degree=12,seed=1.
func Generate(spec string) (*Scenario, error) {
	name, arguments, _ := strings.Cut(spec, ":")
	i := slices.Index(GeneratorNames(), name)
	if i < 0 {
		return nil, words.Unknown("generator", name, GeneratorNames())
	}
	g := Generators()[i]
	given, err := g.parse(arguments)
	if err != nil {
		return nil, fmt.Errorf("generator %s: %w", name, err)
	}
	value := func(key string, fallback float64) float64 {
		if x, ok := given[key]; ok {
			return x
		}
		return fallback
	}
	n := int(value("n", float64(cmp.Or(g.Size, 24))))
	labelMax := int64(value("labels", float64(max(n, g.labelMax))))
	if labelMax < int64(n) {
		return nil, fmt.Errorf("generator %s: labels is %d, which is too few for %d nodes", name, labelMax, n)
	}
	random := rand.New(rand.NewPCG(uint64(value("seed", 1)), 0x51a4))
	_, seeded := given["seed"]
	nodes, err := g.nodes(request{n: n, labelMax: labelMax, own: value(g.Own.Name, g.Own.Default), random: random}, seeded)
	if err != nil {
		return nil, fmt.Errorf("generator %s: %w", name, err)
	}
	s := New(spec, nodes)
	switch {
	case g.roundRobin:
		s.Family.C = labelMax
	case g.Own.Name == "c":
		s.Family.C = int64(value("c", DefaultC))
	}
	s.Model.Range = 1
	if labelMax > int64(n) {
		s.Family.LabelMax = labelMax
	}
	return s, nil
}

func (g Generator) nodes(r request, seeded bool) ([]Node, error) {
	if g.build != nil {
		return g.build(r)
	}
	points, err := g.place(r.n, r.own, r.random)
	if err != nil {
		return nil, err
	}
	labels := drawLabels(r.n, r.labelMax, seeded || r.labelMax > int64(r.n), r.random)
	nodes := make([]Node, r.n)
	for i, p := range points {
		nodes[i] = Node{Label: labels[i], X: roundCoordinate(p.X), Y: roundCoordinate(p.Y)}
	}
	return nodes, nil
}

func (g Generator) parse(arguments string) (map[string]float64, error) {
	known := map[string]Parameter{
		"n":      {Low: 1, High: sinr.MaxNodes},
		"seed":   {High: 1 << 53},
		"labels": {Low: 1, High: float64(ssf.MaxLabel)},
	}
	if g.Own.Name != "" {
		known[g.Own.Name] = g.Own
	}
	given := map[string]float64{}
	for argument := range strings.FieldsFuncSeq(arguments, func(r rune) bool { return r == ',' }) {
		key, text, _ := strings.Cut(strings.TrimSpace(argument), "=")
		parameter, ok := known[key]
		if !ok {
			return nil, words.Unknown("parameter", key, slices.Sorted(maps.Keys(known)))
		}
		x, err := strconv.ParseFloat(text, 64)
		if err != nil || !(x >= parameter.Low && x <= parameter.High) {
			return nil, fmt.Errorf("%s is %s, but must be a number between %s and %s",
				key, words.Quote(text), plain(parameter.Low), plain(parameter.High))
		}
		whole := key != g.Own.Name || slices.Contains([]string{"clusters", "stars", "c"}, key)
		if whole && x != math.Trunc(x) {
			return nil, fmt.Errorf("%s is %v, but must be a whole number", key, x)
		}
		given[key] = x
	}
	return given, nil
}

func plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// roundCoordinate keeps nine decimals, which also hides the last-bit differences between processors.
func roundCoordinate(x float64) float64 { return math.Round(x*1e9)/1e9 + 0 }

// drawLabels takes the first n labels of a Fisher-Yates shuffle of 1…labelMax, storing only the entries that moved.
func drawLabels(n int, labelMax int64, shuffled bool, random *rand.Rand) []sim.Label {
	labels := make([]sim.Label, n)
	swapped := map[int64]int64{}
	at := func(i int64) int64 {
		if j, ok := swapped[i]; ok {
			return j
		}
		return i
	}
	for i := range int64(n) {
		j := i
		if shuffled {
			j += random.Int64N(labelMax - i)
		}
		labels[i] = sim.Label(at(j) + 1)
		swapped[j] = at(i)
	}
	return labels
}

func placeEach(n int, at func(i int) sinr.Point) []sinr.Point {
	points := make([]sinr.Point, n)
	for i := range points {
		points[i] = at(i)
	}
	return points
}

func line(n int, spacing float64, _ *rand.Rand) ([]sinr.Point, error) {
	return placeEach(n, func(i int) sinr.Point { return sinr.Point{X: float64(i) * spacing} }), nil
}

func grid(n int, spacing float64, _ *rand.Rand) ([]sinr.Point, error) {
	side := int(math.Ceil(math.Sqrt(float64(n))))
	return placeEach(n, func(i int) sinr.Point {
		return sinr.Point{X: float64(i%side) * spacing, Y: float64(i/side) * spacing}
	}), nil
}

func ring(n int, spacing float64, _ *rand.Rand) ([]sinr.Point, error) {
	// Slightly under the spacing, so that rounding cannot break a ring of spacing 1.
	radius := spacing * (1 - 1e-8) / 2 / math.Sin(math.Pi/float64(max(n, 2)))
	return placeEach(n, func(i int) sinr.Point {
		return polar(sinr.Point{X: radius, Y: radius}, radius, float64(i)/float64(n))
	}), nil
}

func polar(centre sinr.Point, radius, turns float64) sinr.Point {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return sinr.Point{X: centre.X + radius*cos, Y: centre.Y + radius*sin}
}

func inDisc(centre sinr.Point, radius float64, random *rand.Rand) sinr.Point {
	return polar(centre, radius*math.Sqrt(random.Float64()), random.Float64())
}

func box(n int, _ float64, random *rand.Rand) ([]sinr.Point, error) {
	return placeEach(n, func(int) sinr.Point {
		return sinr.Point{X: 0.7 * random.Float64(), Y: 0.7 * random.Float64()}
	}), nil
}

// chain starts again from the smallest gap once a gap would exceed the range.
func chain(n int, ratio float64, _ *rand.Rand) ([]sinr.Point, error) {
	const largest, smallest = 0.9, 1e-6
	steps := max(min(n-1, int(math.Log(largest/smallest)/math.Log(ratio))), 1)
	x := 0.0
	return placeEach(n, func(i int) sinr.Point {
		if i > 0 {
			x += largest * math.Pow(ratio, float64((i-1)%steps+1-steps))
		}
		return sinr.Point{X: x}
	}), nil
}

// clusters puts a node at each centre, and each centre within range of the one before.
func clusters(n int, count float64, random *rand.Rand) ([]sinr.Point, error) {
	centres := []sinr.Point{{}}
	heading := 0.0
	for len(centres) < min(int(count), n) {
		heading += (random.Float64() - 0.5) / 2.5
		centres = append(centres, polar(centres[len(centres)-1], 0.99, heading))
	}
	return placeEach(n, func(i int) sinr.Point {
		if i < len(centres) {
			return centres[i]
		}
		return inDisc(centres[i%len(centres)], 0.25, random)
	}), nil
}

// uniform moves any node outside the largest component to a random place in range of a member.
func uniform(n int, degree float64, random *rand.Rand) ([]sinr.Point, error) {
	side := sideFor(n, degree)
	points := placeEach(n, func(int) sinr.Point {
		return sinr.Point{X: roundCoordinate(side * random.Float64()), Y: roundCoordinate(side * random.Float64())}
	})
	net, err := sinr.NewNetwork(sinr.DefaultModel(), drawLabels(n, int64(n), false, nil), points)
	if err != nil || net.Components == 1 {
		return points, err
	}
	joined := slices.MaxFunc(net.ConnectedSets(net.Everyone()), func(a, b []int32) int { return len(a) - len(b) })
	largest := len(joined)
	for node := range int32(n) {
		if _, inside := slices.BinarySearch(joined[:largest], node); !inside {
			p := inDisc(points[joined[random.IntN(len(joined))]], 0.99, random)
			// Reflecting into the square keeps the point in range of that member.
			points[node] = sinr.Point{X: side - math.Abs(side-math.Abs(p.X)), Y: side - math.Abs(side-math.Abs(p.Y))}
			joined = append(joined, node)
		}
	}
	return points, nil
}

// sideFor is the side of the square in which n uniform nodes have a mean degree, edge effects included.
func sideFor(n int, degree float64) float64 {
	low, high := 1.0, 1e4
	for range 50 {
		side := (low + high) / 2
		// This is the probability that two uniform points in the square are within distance 1.
		linked := (math.Pi - (8.0/3-0.5/side)/side) / side / side
		if linked*float64(n-1) > degree {
			low = side
		} else {
			high = side
		}
	}
	return math.Round(low*1e3) / 1e3
}
