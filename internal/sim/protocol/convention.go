package protocol

// applyConvention fills in a description from the names of a user's fields, as package sim promises.
// It is the only code outside package protocols that gives a field's name a meaning.
func (d *Description) applyConvention(startsAsleep, hasLooks bool) {
	role := d.fieldOfKind("type", Text)
	leader := d.fieldOfKind("leader", Int)
	d.Roles = []Role{
		{Name: "neutral", Glyph: Ring},
		{Name: "follower", Glyph: Disc, Colour: Blue, When: role.Is("follower")},
		{Name: "leader", Glyph: Star, Colour: Orange, When: role.Is("leader")},
	}
	switch {
	case role.Exists():
	case hasLooks && startsAsleep:
		d.Roles = []Role{{Name: "awake", Glyph: Ring}}
	case hasLooks:
		d.Roles = d.Roles[:1]
	case startsAsleep:
		d.Roles[0] = Role{Name: "awake", Glyph: Disc, Colour: Blue}
	}
	d.Counts = []Count{
		{Name: "leaders", Help: "how many are leaders", Noun: "leader", When: role.Is("leader"), PerBox: true},
		{Name: "followers", Help: "how many are followers", Noun: "follower", When: role.Is("follower")},
	}
	d.Edges = []Edge{{Name: "tree edge", Colour: Grey, Field: leader, Links: ToLabel}}
	d.Tokens = d.fieldOfKind("tokens", List)
	d.NodeJSON = d.conventionalJSON()

	// Released checksums cover these first, if the protocol has them, and then every field.
	first := []string{"status", "type", "leader", "children", "tokens", "passing", "backbone", "connectors", "view", "messages"}
	for _, name := range first {
		field := d.Field(name)
		if field.Exists() {
			d.Checksummed = append(d.Checksummed, field)
		}
	}
	for _, field := range d.Fields {
		d.tabulate(field.Name, field.Kind)
	}
}

// tabulate gives a user's field its part in the checksum, and a column if its kind suits one.
func (d *Description) tabulate(name string, kind Kind) {
	d.Checksummed = append(d.Checksummed, d.Field(name))
	if kind == Int || kind == List {
		d.Columns = append(d.Columns, Column{Name: name, Field: d.Field(name)})
	}
}

// fieldOfKind ignores a field that has a conventional name but another type.
func (d *Description) fieldOfKind(name string, kind Kind) FieldRef {
	field := d.Field(name)
	if !field.Exists() || d.Fields[field.Index()].Kind != kind {
		return FieldRef{}
	}
	return field
}

// conventionalJSON has the five keys that scripts find in every node, and then the protocol's other fields.
// A field with one of those five names supplies that key, whatever its type.
func (d *Description) conventionalJSON() []Property {
	properties := []Property{
		{Name: "type", Default: Value{Kind: Text, Text: "neutral"}},
		{Name: "leader", Default: Value{Kind: Int}},
		{Name: "children", Default: Value{Kind: List}},
		{Name: "backbone", Default: Value{Kind: Bool}},
		{Name: "messages", Default: Value{Kind: Int}},
	}
	listed := map[string]bool{}
	for i, property := range properties {
		properties[i].Field = d.Field(property.Name)
		listed[property.Name] = true
	}
	for _, field := range d.Fields {
		if !listed[field.Name] {
			properties = append(properties, Property{Name: field.Name, Field: d.Field(field.Name)})
		}
	}
	return properties
}
