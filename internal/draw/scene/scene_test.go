package scene_test

import (
	"slices"
	"testing"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

func roles(s *scene.Scene) (names []string) {
	for node := range int32(s.Net.Len()) {
		names = append(names, s.Role(node).Name)
	}
	return names
}

func TestMarksShowTheRoundAndTheOffenders(t *testing.T) {
	m := scenariotest.At(t, scenariotest.Start(t, scenariotest.Load(t, "pair", "")), 1)
	s := scene.New(m, 0, scene.NoSelection, claims.Evidence{Nodes: []sim.Label{1, 99}})
	if s.Marks[0]&^scene.Changed != scene.Transmitting|scene.Offending || s.Marks[1] != scene.Receiving|scene.Changed {
		t.Errorf("when 2 first hears 1, the marks are %05b", s.Marks)
	}
}

func TestRolesAndEdgesComeFromTheProtocol(t *testing.T) {
	m := scenariotest.Finish(t, scenariotest.Start(t, scenariotest.Load(t, "pair", "tree-cutter")))
	s := scene.New(m, 0, scene.NoSelection, claims.Evidence{})
	if got := roles(s); !slices.Equal(got, []string{"leader", "follower"}) {
		t.Errorf("the roles are %v", got)
	}
	if len(s.Edges) != 1 || !slices.Equal(s.Edges[0].Links, []sinr.Link{{From: 1, To: 0}}) {
		t.Errorf("the edges are %+v", s.Edges)
	}
}

func TestASleepingNodeHasNoRoleOfTheProtocol(t *testing.T) {
	m := scenariotest.At(t, scenariotest.Start(t, scenariotest.Load(t, "pair", "wakeup")), 0)
	if got := roles(scene.New(m, 0, scene.NoSelection, claims.Evidence{})); got[0] == "asleep" || got[1] != "asleep" {
		t.Errorf("the roles are %v", got)
	}
}

func TestOnlyTheSelectedNodeShowsItsRoutes(t *testing.T) {
	m := scenariotest.Finish(t, scenariotest.Start(t, scenariotest.Load(t, "line:n=8", "backbone")))
	hasRoutes := func(selected int32) bool {
		edges := scene.New(m, 0, selected, claims.Evidence{}).Edges
		return slices.ContainsFunc(edges, func(e scene.Edges) bool { return e.Kind.OfSelected })
	}
	const leader = 2 // Node 3, which has a route to leader 1.
	if hasRoutes(scene.NoSelection) || !hasRoutes(leader) {
		t.Errorf("routes without a selection: %v; with a leader selected: %v", hasRoutes(scene.NoSelection), hasRoutes(leader))
	}
}
