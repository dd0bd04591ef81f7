package protocol

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// given is the sim.Given of one node, or without a label the sim.Common of all.
type given struct {
	info  *Info
	setup *Setup
	label sim.Label
}

// nodeGiven is a given that lasts for one call of Start. Kept in a global, it would answer for the wrong node.
type nodeGiven struct {
	given
	over bool
}

func (g *nodeGiven) own() given {
	if g.over {
		panic("a Given answers only during Start; keep what the node needs in its state")
	}
	return g.given
}

func (g *nodeGiven) Label() sim.Label            { return g.own().Label() }
func (g *nodeGiven) Coins() sim.Coins            { return g.own().Coins() }
func (g *nodeGiven) IsSource() bool              { return g.own().IsSource() }
func (g *nodeGiven) Coordinates() (x, y float64) { return g.own().Coordinates() }
func (g *nodeGiven) Neighbours() sim.Set         { return g.own().Neighbours() }

func (g given) Count() int          { return g.setup.Count }
func (g given) LabelMax() sim.Label { return sim.Label(g.setup.Family.LabelMax) }
func (g given) Label() sim.Label    { return g.label }

// Coins are refused unless the state has a place for them, since only then is the seed shown and varied.
func (g given) Coins() sim.Coins {
	if !g.info.HasCoins {
		panic("Coins needs a field of the type sim.Coins in the state, even if only Start tosses them")
	}
	return sim.NewCoins(g.setup.Seed, g.label)
}

func (g given) Parameter(name string) float64 {
	value, declared := g.setup.Parameters[name]
	if !declared {
		panic(fmt.Sprintf("there is no parameter %q in the protocol's Parameters", name))
	}
	return value
}

func (g given) IsSource() bool {
	if !g.info.HasSources {
		panic("IsSource needs HasSources: true in the protocol")
	}
	return g.setup.Sources.Has(g.label)
}

// known gives the network to a protocol that has declared a piece of knowledge.
func (g given) known(knowledge sim.Knowledge, name string) network {
	if g.info.Knows&knowledge == 0 {
		panic(fmt.Sprintf("a node is not given its %s unless the protocol has Knows: sim.Knows%[1]s", name))
	}
	return network{g.setup.Net}
}

func (g given) MaxDegree() int   { return g.known(sim.KnowsMaxDegree, "MaxDegree").net.MaxDegree }
func (g given) Model() sim.Model { return g.known(sim.KnowsModel, "Model").Model() }

func (g given) Coordinates() (x, y float64) {
	return g.known(sim.KnowsCoordinates, "Coordinates").Coordinates(g.label)
}

func (g given) Neighbours() sim.Set {
	return sim.SetOf(g.known(sim.KnowsNeighbours, "Neighbours").Neighbours(g.label)...)
}

// Knowledge lists in words all that a node is given at the start.
func (i Info) Knowledge() []string {
	known := []string{"its label", "n", "N"}
	for bit, name := range []string{"its coordinates", "its neighbours", "Δ", "the model's constants"} {
		if i.Knows&(1<<bit) != 0 {
			known = append(known, name)
		}
	}
	if i.HasSources {
		known = append(known, "whether it is a source")
	}
	if i.HasTies {
		known = append(known, "its ties")
	}
	return known
}

// network is the sim.Network that a user's premise is given.
type network struct{ net *sinr.Network }

func (n network) Labels() []sim.Label { return slices.Clone(n.net.Labels) }
func (n network) Connected() bool     { return n.net.Components == 1 }
func (n network) Model() sim.Model    { return sim.Model(n.net.Model) }

func (n network) Neighbours(label sim.Label) []sim.Label {
	node, ok := n.net.Index(label)
	if !ok {
		return nil
	}
	return n.net.LabelsOf(n.net.Neighbours(node))
}

func (n network) Coordinates(label sim.Label) (x, y float64) {
	node, ok := n.net.Index(label)
	if !ok {
		panic(fmt.Sprint("there is no node ", label))
	}
	return n.net.Points[node].X, n.net.Points[node].Y
}
