// Package scenario turns what a user names (a built-in, a generator or a file) into a run.
package scenario

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/ssf"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Scenario fixes a run, and may carry a user's work on it. It is also the file format.
type Scenario struct {
	Format   int    `toml:"format,omitempty" comment:"A sinrdbg scenario."`
	Name     string `toml:"name,omitempty"`
	About    string `toml:"about,omitempty"`
	Protocol string `toml:"protocol"`
	// Awake and Sources are empty for the protocol's default.
	Awake   []sim.Label `toml:"awake,omitempty"`
	Sources []sim.Label `toml:"sources,omitempty"`
	// AllAwake and AllSources say that the list was given as all, and so takes in any node that is added.
	AllAwake   bool `toml:"all_awake,omitempty"`
	AllSources bool `toml:"all_sources,omitempty"`
	// Starter, unless 0, takes the place of the lowest label in those defaults, so that edits leave them with their node.
	Starter   sim.Label `toml:"starter,omitempty"`
	AsPrinted []string  `toml:"as_printed,omitempty"`
	// Seed fixes the coins of a protocol that has any. Nil means DefaultSeed.
	Seed   *int64 `toml:"seed,omitempty"`
	Nodes  []Node `toml:"nodes,inline,multiline"`
	Model  Model  `toml:"model"`
	Family Family `toml:"ssf"`
	// Parameters holds those of users' protocols. Starting adds the defaults.
	Parameters map[string]float64 `toml:"parameters,omitempty"`
	Lesson     Lesson             `toml:"lesson,omitempty"`
	Work       Work               `toml:"work,omitempty"`

	// Source is what the user named to get the scenario.
	Source string `toml:"-"`
	// Notices lists what was decided on the user's behalf, or deserves a warning.
	Notices []string `toml:"-"`
	// Overridden is set when flags have made the run differ from the one that Source stands for.
	Overridden bool `toml:"-"`
	// AsRead is the scenario file that Source names, before any flag. It is nil for any other source.
	AsRead *Scenario `toml:"-"`
	// sourcesGiven is set when a flag named the sources.
	sourcesGiven bool
	// flags are the overrides so far, for reading the source again.
	flags *flagList
}

// Node is a station. Name is what its file called it, if that was not a label.
type Node struct {
	Label sim.Label `toml:"label"`
	X     float64   `toml:"x"`
	Y     float64   `toml:"y"`
	Name  string    `toml:"name,omitempty"`
}

// Model is sinr.Model, with a range of 0 for one that is still to be chosen.
type Model struct {
	Alpha   float64 `toml:"alpha"`
	Beta    float64 `toml:"beta"`
	Epsilon float64 `toml:"epsilon"`
	Noise   float64 `toml:"noise"`
	Range   float64 `toml:"range"`
}

// New returns a scenario with the default parameters and no range yet.
func New(name string, nodes []Node) *Scenario {
	s := &Scenario{
		Format:   formatVersion,
		Name:     name,
		Protocol: registry.Default(),
		Nodes:    nodes,
		Model:    Model(sinr.DefaultModel()),
		Family:   Family{C: DefaultC},
	}
	s.Model.Range = 0
	return s
}

func (s *Scenario) notice(text string) {
	if !slices.Contains(s.Notices, text) {
		s.Notices = append(s.Notices, text)
	}
}

// Points lists the nodes' positions.
func (s *Scenario) Points() []sinr.Point {
	points := make([]sinr.Point, len(s.Nodes))
	for i, node := range s.Nodes {
		points[i] = sinr.Point{X: node.X, Y: node.Y}
	}
	return points
}

// Start completes the scenario, adding to its notices, and returns its run at round 0.
func (s *Scenario) Start(known registry.Registry, budget int64) (*engine.Run, error) {
	return s.StartContext(context.Background(), known, budget)
}

// StartContext is Start with a context for the search for a safe c.
func (s *Scenario) StartContext(ctx context.Context, known registry.Registry, budget int64) (_ *engine.Run, err error) {
	defer engine.CatchAtStart(&err) // a user's premises run here
	p, err := known.Find(s.Protocol)
	if err != nil {
		return nil, err
	}
	if err := s.checkParameterNames(p.Info, known); err != nil {
		return nil, err
	}
	config, err := s.Config(ctx, p.Info)
	if err != nil {
		return nil, err
	}
	if !p.CanWake && len(config.Awake) < len(s.Nodes) {
		return nil, fmt.Errorf("protocol %s needs every node awake from the start", s.Protocol)
	}
	config.Budget = budget
	run, err := p.Start(config)
	if err == nil && len(s.AsPrinted) > 0 && len(run.Idle(s.AsPrinted)) == len(s.AsPrinted) {
		s.notice("--as-printed has no effect, since " + s.Protocol + " runs no such line")
	}
	return run, err
}

// Config completes the scenario for a protocol, adding to its notices, and checks it.
func (s *Scenario) Config(ctx context.Context, info protocol.Info) (config engine.Config, err error) {
	if config.Net, err = s.network(); err != nil {
		return config, err
	}
	for _, premise := range info.Premises {
		if !premise.Met(config.Net) {
			s.notice("warning: " + premise.Warning)
		}
	}
	if s.sourcesGiven && !info.HasSources {
		s.notice("--sources has no effect, since " + info.Name + " has no sources")
	}
	if config.Family, err = s.family(ctx, config.Net, info); err != nil {
		return config, err
	}
	if config.Seed, config.Parameters, err = s.ownSettings(info); err != nil {
		return config, err
	}
	for _, name := range s.AsPrinted {
		if !slices.Contains(registry.Variants(), name) {
			return config, words.Unknown("printed line", name, append(registry.Variants(), "all"))
		}
	}
	config.AsPrinted = s.AsPrinted
	awake, sourceLabels := s.starters(info)
	if config.Awake, err = choose(config.Net, "awake", awake); err != nil {
		return config, err
	}
	sources, err := choose(config.Net, "sources", sourceLabels)
	config.Sources = sim.SetOf(config.Net.LabelsOf(sources)...)
	if err == nil && info.StartsAsleep && info.OneSource && !slices.ContainsFunc(config.Net.LabelsOf(config.Awake), config.Sources.Has) {
		s.notice("warning: no source is awake at the start")
	}
	return config, err
}

// starters fills in the protocol's defaults for who is awake and who is a source. An empty list stands for everyone.
func (s *Scenario) starters(info protocol.Info) (awake, sources []sim.Label) {
	awake, sources = s.Awake, s.Sources
	if info.StartsAsleep && info.OneSource && len(sources) == 0 {
		sources = awake
	}
	if info.OneSource && len(sources) == 0 {
		sources = []sim.Label{s.starter()}
	}
	if info.StartsAsleep && info.OneSource && len(awake) == 0 {
		awake = sources
	}
	if info.StartsAsleep && len(awake) == 0 {
		awake = []sim.Label{s.starter()}
	}
	return awake, sources
}

func (s *Scenario) starter() sim.Label { return cmp.Or(s.Starter, slices.Min(s.labels())) }

func choose(net *sinr.Network, what string, labels []sim.Label) ([]int32, error) {
	if len(labels) == 0 {
		return net.Everyone(), nil
	}
	var nodes []int32
	for _, label := range labels {
		node, err := Find(net, label)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", what, err)
		}
		nodes = append(nodes, node)
	}
	slices.Sort(nodes)
	return slices.Compact(nodes), nil
}

// Find is net.Index, with an error that names the nearest label.
func Find(net *sinr.Network, label sim.Label) (int32, error) {
	if node, ok := net.Index(label); ok {
		return node, nil
	}
	node, _ := slices.BinarySearch(net.Labels, label)
	if node == net.Len() || node > 0 && label-net.Labels[node-1] <= net.Labels[node]-label {
		node--
	}
	return 0, &MissingNode{Label: label, Nearest: net.Labels[node]}
}

// MissingNode is the error for a label that a network does not have.
type MissingNode struct{ Label, Nearest sim.Label }

func (m *MissingNode) Error() string {
	return fmt.Sprintf("there is no node %d; the nearest label is %d", m.Label, m.Nearest)
}

func (s *Scenario) network() (*sinr.Network, error) {
	if err := s.checkNodes(); err != nil {
		return nil, err
	}
	if s.Model.Range == 0 {
		s.chooseRange()
	}
	if err := sinr.Model(s.Model).Validate(); err != nil {
		return nil, err
	}
	s.spreadCoincident()
	net, err := sinr.NewNetwork(sinr.Model(s.Model), s.labels(), s.Points())
	if err != nil {
		return nil, err
	}
	if net.Components > 1 {
		s.notice(fmt.Sprintf("warning: at range %v the network has %d components; range %s would connect it",
			s.Model.Range, net.Components, roundUp(sinr.ConnectingRange(net.Points))))
	}
	return net, nil
}

// roundUp gives six digits, and never less than the range that they stand for.
func roundUp(x float64) string {
	text := strconv.FormatFloat(x, 'g', 6, 64)
	shown, _ := strconv.ParseFloat(text, 64)
	if shown < x*(1-1e-10) {
		return strconv.FormatFloat(shown+math.Pow(10, math.Floor(math.Log10(x))-5), 'g', 6, 64)
	}
	return text
}

func (s *Scenario) checkNodes() error {
	if len(s.Nodes) == 0 {
		return errors.New("there are no nodes")
	}
	if len(s.Nodes) > sinr.MaxNodes {
		return fmt.Errorf("there are %d nodes, and the limit is %d", len(s.Nodes), sinr.MaxNodes)
	}
	slices.SortStableFunc(s.Nodes, func(a, b Node) int { return cmp.Compare(a.Label, b.Label) })
	for i, node := range s.Nodes {
		switch {
		case node.Label < 1 || int64(node.Label) > ssf.MaxLabel:
			return fmt.Errorf("label %d is not between 1 and %d", node.Label, ssf.MaxLabel)
		case i > 0 && node.Label == s.Nodes[i-1].Label:
			return fmt.Errorf("duplicate label %d", node.Label)
		case !(math.Abs(node.X) < 1e100 && math.Abs(node.Y) < 1e100):
			return fmt.Errorf("node %d is at (%v, %v), but coordinates must be finite and below 1e100", node.Label, node.X, node.Y)
		}
	}
	return nil
}

func (s *Scenario) chooseRange() {
	connecting := sinr.ConnectingRange(s.Points())
	if connecting == 0 {
		s.Model.Range = 1
		s.notice("no range given, and no two points differ: using range 1")
		return
	}
	s.Model.Range = 1.1 * connecting
	s.notice(fmt.Sprintf("no range given: using %.6g, which is 1.1 times the connecting range %.6g; --range overrides it",
		s.Model.Range, connecting))
	s.warnOfOutlier(connecting)
}

// spreadCoincident leaves the lowest label at each shared point where it is, and moves the others to a lattice beside it.
func (s *Scenario) spreadCoincident() {
	points := s.Points()
	size := make(map[sinr.Point]int, len(points))
	placed := map[sinr.Point]int{}
	for _, p := range points {
		size[p]++
	}
	moved := 0
	for i, p := range points {
		if size[p] == 1 {
			continue
		}
		side := int(math.Ceil(math.Sqrt(float64(size[p]))))
		k := placed[p]
		placed[p]++
		if k > 0 {
			step := s.Model.Range / 1500 / float64(side)
			s.Nodes[i].X += float64(float64(k%side) * step)
			s.Nodes[i].Y += float64(float64(k/side) * step)
			moved++
		}
	}
	if moved > 0 {
		s.notice(fmt.Sprintf("spread %s that shared a point with another, by less than r/1000", words.Count(moved, "node")))
	}
}
