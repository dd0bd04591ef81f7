package protocol

import (
	"sinrdbg/sim"
)

var (
	glyphs  = []Glyph{sim.Disc: Disc, sim.Ring: Ring, sim.Square: Square, sim.Triangle: Triangle, sim.Star: Star}
	colours = []Colour{sim.Grey: Grey, sim.Blue: Blue, sim.Green: Green, sim.Orange: Orange, sim.Purple: Purple}
)

// addUnlisted adds a variable that is none of the description's fields, so that only its reference leads to it.
// All the fields must be there by then.
func (u *userPart[S]) addUnlisted(d *Description, field sim.Field[S]) FieldRef {
	u.unlisted = append(u.unlisted, Field[S]{Field: field})
	return FieldRef{number: len(d.Fields) + len(u.unlisted)}
}

// addAppearance puts a user's looks and edges on top of those that a description has.
// It returns what they read, to be checked like the user's fields.
func (u *userPart[S]) addAppearance(d *Description, p sim.Protocol[S], g guard[S]) (read []sim.Field[S]) {
	add := func(field sim.Field[S]) FieldRef {
		read = append(read, g.fields([]sim.Field[S]{field})...)
		return u.addUnlisted(d, g.shown(read[len(read)-1]))
	}
	for _, look := range p.Looks {
		when := look.When
		if when == nil {
			when = func(*S) bool { return true }
		}
		field := add(sim.Field[S]{Name: "When of the look " + look.Name, Bool: when})
		d.Roles = append(d.Roles, Role{Name: look.Name, Glyph: glyphs[look.Shape], Colour: colours[look.Colour], When: field.IsTrue()})
	}
	for _, edge := range p.Edges {
		field := add(sim.Field[S]{Name: "To of the edge " + edge.Name, List: edge.To})
		d.Edges = append(d.Edges, Edge{Name: edge.Name, Colour: colours[edge.Colour], Field: field, Links: toLabels, OnTop: true})
	}
	return read
}

func toLabels(self sim.Label, value Value, link func(from, to sim.Label)) {
	for other := range value.List.All() {
		link(self, other)
	}
}
