package scenario_test

import (
	"fmt"
	"io/fs"
	"math"
	"reflect"
	"strings"
	"testing"

	"sinrdbg/fixtures"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

func TestEveryFixtureIsListed(t *testing.T) {
	files, err := fs.Glob(fixtures.Scenarios, "scenarios/*.toml")
	if err != nil || len(files) != len(scenario.BuiltInNames()) {
		t.Fatalf("%d files for %d names: %v", len(files), len(scenario.BuiltInNames()), err)
	}
	for _, name := range scenario.BuiltInNames() {
		s := scenariotest.Load(t, name, "")
		if scenariotest.Start(t, s); s.Name != name || s.About == "" || len(s.Notices) > 0 {
			t.Errorf("%s: name %q, about %q, notices %q", name, s.Name, s.About, s.Notices)
		}
	}
}

func TestGeneratorsGiveConnectedNetworks(t *testing.T) {
	for _, generator := range append(scenario.GeneratorNames(), "uniform:degree=2", "ring:spacing=1", "chain:ratio=30") {
		for _, n := range []int{1, 2, 3, 17, 300} {
			name, own, _ := strings.Cut(generator, ":")
			spec := fmt.Sprintf("%s:n=%d,seed=%d,%s", name, n, n, own)
			s := scenariotest.Load(t, spec, "")
			if net := scenariotest.Start(t, s).Net; net.Len() != n || net.Components != 1 || len(s.Notices) > 0 {
				t.Errorf("%s: %d nodes, notices %q", spec, net.Len(), s.Notices)
			}
		}
	}
}

func TestUniformHasItsMeanDegree(t *testing.T) {
	net := scenariotest.Start(t, scenariotest.Load(t, "uniform:n=3000,degree=15", "")).Net
	if degree := 2 * float64(net.Links()) / 3000; math.Abs(degree-15) > 0.5 {
		t.Errorf("mean degree is %v", degree)
	}
}

func TestCoincidentNodesAreSpreadWithinAThousandth(t *testing.T) {
	nodes := []scenario.Node{{Label: 100, X: 20, Y: 5}}
	for label := range sim.Label(50) {
		nodes = append(nodes, scenario.Node{Label: label + 1, X: 10, Y: 5})
	}
	net := scenariotest.Start(t, scenario.New("pile", nodes)).Net
	for u := range int32(50) {
		for v := range u {
			if d := net.Distance(u, v); d == 0 || net.Distance(u, 0) > net.Model.Range/1000 {
				t.Fatalf("nodes %d and %d are %v apart", u, v, d)
			}
		}
	}
	if net.Model.Range != 11 {
		t.Errorf("range is %v, want 1.1 times 10", net.Model.Range)
	}
}

func TestEncodingKeepsEverything(t *testing.T) {
	s := scenario.New("a \"name\"\n\x1b[2J", []scenario.Node{{Label: 1 << 32, X: 0.1 + 0.2, Y: -1e-300, Name: "ü'\\"}})
	s.Model.Range, s.Awake = math.Pi, []sim.Label{1 << 32}
	s.Work = scenario.Work{Round: 1 << 60, Breakpoints: []scenario.Breakpoint{{ID: 3, Command: `break if "a" == 'b'`, Disabled: true}}}
	encoded, err := s.Encode()
	if err != nil {
		t.Fatal(err)
	}
	if decoded, err := scenario.Decode(encoded); err != nil || !reflect.DeepEqual(decoded, s) {
		t.Errorf("%s\ndecodes to %+v, %v", encoded, decoded, err)
	}
}

func FuzzScenarioFile(f *testing.F) {
	for _, name := range []string{"pair", "gossip"} {
		content, _ := fixtures.Scenarios.ReadFile("scenarios/" + name + ".toml")
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		s, err := scenario.Decode(content)
		if err != nil {
			return
		}
		if run, err := s.Start(registry.BuiltIn(), 0); err == nil && run.Schedule.Rounds < 1 {
			t.Fatalf("the schedule has %d rounds", run.Schedule.Rounds)
		}
	})
}

func FuzzGenerator(f *testing.F) {
	f.Add("uniform:n=20,degree=4,seed=1,labels=99")
	f.Add("chain:n=9,ratio=3")
	f.Add("clusters:n=9,clusters=3")
	f.Fuzz(func(t *testing.T, spec string) {
		if _, size, _ := strings.Cut(spec, "n="); strings.Count(spec, "n=") > 1 || !strings.Contains(size[:min(len(size), 3)], ",") {
			return // large networks only make the search slow
		}
		s, err := scenario.Generate(spec)
		if err != nil {
			return
		}
		if _, err := s.Config(t.Context(), protocol.Info{}); err != nil {
			t.Fatalf("%s gives a network that is refused: %v", spec, err)
		}
	})
}
