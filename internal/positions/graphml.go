package positions

import (
	"cmp"
	"slices"

	"sinrdbg/internal/words"
)

// graphMLNode is a node whose element is still open.
type graphMLNode struct {
	cells, drawn []cell
	// isGroup is set if it holds a graph of its own.
	isGroup bool
}

func (d *draft) readGraphML(text []byte) error {
	var t keyedTable
	var defaults []cell
	var system string
	names, fallback, groups := map[string]string{}, "", 0
	open := map[*element]graphMLNode{}
	err := walkXML(text, func(path []*element) (err error) {
		e, owner := path[len(path)-1], innermostNode(path)
		node := open[owner]
		switch name := e.Name.Local; {
		case name == "default" && within(path, "key"):
			fallback = e.content()
		case name == "key":
			key := asName(cmp.Or(e.attribute("attr.name"), e.attribute("id")))
			names[e.attribute("id")] = key
			if fallback != "" && len(defaults) < 64 && slices.Contains([]string{"node", "all", ""}, e.attribute("for")) {
				defaults = append(defaults, cell{key, fallback})
			}
			fallback = ""
		case name == "data" && directlyIn(path, "graph") && names[e.attribute("key")] == "crs":
			system = e.content()
		case owner == nil:
		case name == "data" && directlyIn(path, "node"):
			node.cells = append(node.cells, cell{cmp.Or(names[e.attribute("key")], asName(e.attribute("key"))), e.content()})
		case name == "Geometry":
			node.drawn = centre(e, "x", "y", "width", "height")
		case name == "RectD":
			node.drawn = centre(e, "X", "Y", "Width", "Height")
		case name == "graph":
			node.isGroup = true
		case name == "node":
			delete(open, e)
			if node.isGroup {
				groups++
				return nil
			}
			return t.addDrawn(e.line, slices.Concat(defaults, node.cells, []cell{{"id", e.attribute("id")}}), node.drawn)
		}
		open[owner] = node
		return nil
	})
	if err != nil {
		return err
	}
	d.noticeGroups(groups)
	return d.readGraph(&t, system)
}

func (d *draft) noticeGroups(groups int) {
	if groups > 0 {
		d.notice("skipped " + words.Count(groups, "group") + ", and took the nodes inside")
	}
}

// asName keeps an attribute called label or id from displacing the id that the format gives a node.
func asName(key string) string {
	if plain := normalise(key); plain == "label" || plain == "id" {
		return "name"
	}
	return key
}

// innermostNode is the node that the last element of a path is, or belongs to. What is in an edge belongs to none.
func innermostNode(path []*element) *element {
	for _, e := range slices.Backward(path) {
		switch e.Name.Local {
		case "node":
			return e
		case "edge":
			return nil
		}
	}
	return nil
}

// centre finds the middle of a shape, of which yEd gives a corner and the size.
func centre(e *element, x, y, width, height string) []cell {
	middle := func(corner, size string) string {
		from, ok := number(e.attribute(corner))
		if !ok {
			return e.attribute(corner)
		}
		length, _ := number(e.attribute(size))
		return formatNumber(from + length/2)
	}
	return []cell{{"x", middle(x, width)}, {"y", middle(y, height)}}
}
