package grid

import (
	"cmp"
	"image"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// outnumbered reports whether so many nodes are in sight that their glyphs would fill the map.
func (g *painter) outnumbered() bool {
	// Nodes heaped in a few cells fill nothing, and as dots they would all but vanish.
	const fewest, fewestCells, cellsPerNode = 150, 20, 4
	var nodes, sharing int
	for _, here := range g.occupied {
		nodes += here.count
		if here.count > 1 {
			sharing += here.count
		}
	}
	return nodes >= fewest && len(g.occupied) >= fewestCells && (3*sharing > nodes || nodes*cellsPerNode > g.Size())
}

// kind is how some nodes look on a crowded map. A cell has one ink, so it shows only its highest rank.
type kind struct {
	rank  int
	name  string
	glyph rune
	ink   ui.Ink
	// landmark is set if its nodes keep their glyph while they are few.
	landmark bool
}

// spreading is what is on its way through the network, if anything is.
func (g *painter) spreading() (share scene.Share, spreads bool) {
	if g.Spread != 0 {
		return scene.Share{Name: "holds it", Lacking: "lacks it", Has: func(node int32) bool { return g.Holds(node, g.Spread) }}, true
	}
	share, _ = scene.ProgressOf(g.View.Machine)
	return share, share.Lacking != ""
}

// kinds sorts the nodes by role; and while something spreads, by whether it has reached them.
func (g *painter) kinds() (kinds []kind, of []uint8) {
	share, spreads := g.spreading()
	for rank, role := range g.scene.Roles {
		landmark := role.Glyph == protocol.Star || role.Glyph == protocol.Cross
		kinds = append(kinds, kind{rank: rank, name: role.Name, glyph: rune(role.Glyph), ink: env.ColourInks[role.Colour], landmark: landmark})
	}
	of = slices.Clone(g.scene.Ranks)
	if !spreads {
		return kinds, of
	}
	lacking, having, front := uint8(len(kinds)), uint8(len(kinds)+1), uint8(len(kinds)+2)
	kinds = append(kinds,
		kind{rank: -2, name: share.Lacking, glyph: '∙', ink: ui.Dim},
		kind{rank: -1, name: share.Name, glyph: '●', ink: ui.Blue},
		kind{rank: len(kinds), name: "front", glyph: '▲', ink: ui.Strong, landmark: true})
	has := make([]bool, len(of))
	for node := range has {
		has[node] = share.Has(int32(node))
	}
	for node := range of {
		switch {
		case kinds[of[node]].glyph == rune(protocol.Cross):
		case !has[node]:
			of[node] = lacking
		case slices.ContainsFunc(g.scene.Net.Neighbours(int32(node)), func(other int32) bool { return !has[other] }):
			of[node] = front
		case !kinds[of[node]].landmark || g.Spread != 0:
			of[node] = having
		}
	}
	return kinds, of
}

// drawCrowd draws a dot for each node, so that density shows, and over those the landmarks.
func (g *painter) drawCrowd() {
	const dotsPerCell, cellsPerLandmark = 3, 3
	kinds, of := g.kinds()
	var inSight []int
	counts := make([]int, len(kinds))
	for node, at := range g.places {
		if g.Covers(at.X, at.Y) {
			inSight = append(inSight, node)
			counts[of[node]]++
		}
	}
	standsOut := func(k uint8) bool {
		return kinds[k].landmark && counts[k]*cellsPerLandmark <= min(g.Size(), len(inSight))
	}
	asGlyph := func(k uint8) bool { return g.byShape() || standsOut(k) }
	// More dots than this would fill every cell, so a sample stands for them.
	stride := 1 + len(inSight)/(dotsPerCell*len(g.occupied))
	var sample []int
	top := map[image.Point]uint8{}
	for i, node := range inSight {
		if k := of[node]; i%stride == 0 || standsOut(k) {
			sample = append(sample, node)
			if before, seen := top[g.places[node]]; !seen || kinds[k].rank > kinds[before].rank {
				top[g.places[node]] = k
			}
		}
	}
	shown := map[uint8]bool{}
	for _, node := range sample {
		at := g.places[node]
		k := top[at]
		shown[k] = true
		if x, y := g.project(g.scene.Net.Points[node]); !asGlyph(k) && of[node] == k {
			g.Dot(x, y, kinds[k].ink, 0)
		}
	}
	g.drawCrowdLinks()
	for _, here := range g.occupied {
		at := image.Pt(here.x, here.y)
		if k, has := top[at]; has && asGlyph(k) {
			g.Set(at.X, at.Y, kinds[k].glyph, kinds[k].ink)
			if kinds[k].glyph == rune(protocol.Star) && standsOut(k) {
				g.stars = append(g.stars, star{at: at, ink: kinds[k].ink})
			}
		}
	}
	var entries []kind
	for k := range shown {
		entry := kinds[k]
		if !asGlyph(k) {
			entry.glyph = '⠪'
		}
		entries = append(entries, entry)
	}
	slices.SortFunc(entries, func(a, b kind) int { return cmp.Compare(b.rank, a.rank) })
	for _, entry := range entries {
		g.explain(nodeEntry, string(entry.glyph), entry.ink, entry.name)
	}
}

// star is a ★ among the dots of a crowded map.
type star struct {
	at  image.Point
	ink ui.Ink
}

// uncoverStars draws again each ★ that an actor's word has covered, in the nearest cell that has neither.
func (g *painter) uncoverStars() {
	steps := []image.Point{{0, -1}, {0, 1}, {-1, 0}, {1, 0}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}, {-2, -1}, {2, -1}, {-2, 1}, {2, 1}, {0, -2}, {0, 2}}
	starred := map[image.Point]bool{}
	for _, s := range g.stars {
		starred[s.at] = true
	}
	for _, s := range g.stars {
		owner := g.ownerOf(s.at.X, s.at.Y)
		itself := owner >= 0 && g.places[owner] == s.at && g.scene.Role(owner).Glyph == protocol.Star
		if itself || g.Free(s.at.X, s.at.Y, 1) {
			continue
		}
		for _, step := range steps {
			if to := s.at.Add(step); g.Free(to.X, to.Y, 1) && !starred[to] {
				g.Set(to.X, to.Y, rune(protocol.Star), s.ink)
				starred[to] = true
				break
			}
		}
	}
}

// drawTrunk draws the wakings that many others came of, since a crowded map has no room for the whole wake tree.
func (g *painter) drawTrunk() {
	const branches = 60
	if g.View.Overlay.Kind != debug.WakeTreeOverlay {
		return
	}
	g.drawKind(askedEntry, "main wakings", scene.Trunk(g.View.Machine, len(g.places)/branches), g.penFor(scene.Thin), ui.Plain)
}
