package positions

import "slices"

func (d *draft) readGraphML(text []byte, columns string) error {
	var t keyedTable
	names, fallback := map[string]string{}, ""
	var defaults, cells []cell
	err := walkXML(text, func(path []*element) error {
		switch e := path[len(path)-1]; {
		case e.Name.Local == "default" && within(path, "key"):
			fallback = e.content()
		case e.Name.Local == "key":
			name := e.attribute("attr.name")
			names[e.attribute("id")] = name
			if fallback != "" && e.attribute("for") == "node" {
				defaults = append(defaults, cell{name, fallback})
			}
			fallback = ""
		case e.Name.Local == "data" && within(path, "node") && !within(path, "edge"):
			name := e.attribute("key")
			if names[name] != "" {
				name = names[name]
			}
			cells = append(cells, cell{name, e.content()})
		case e.Name.Local == "Geometry" && within(path, "node"):
			cells = append(cells, cell{"x", e.attribute("x")}, cell{"y", e.attribute("y")})
		case e.Name.Local == "node":
			// The element's own id is the id; a label attribute is only a name.
			for i := range cells {
				if key := normalise(cells[i].key); key == "label" || key == "id" {
					cells[i].key = "name"
				}
			}
			err := t.add(e.line, slices.Concat(defaults, cells, []cell{{"id", e.attribute("id")}}))
			cells = cells[:0]
			return err
		}
		return nil
	})
	if err != nil {
		return err
	}
	d.notice("read as GraphML")
	return d.readKeyed(&t, columns)
}
