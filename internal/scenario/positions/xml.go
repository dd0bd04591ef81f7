package positions

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

// element is an XML element as it closes. Its children are gone by then.
type element struct {
	xml.StartElement
	line int
	text []byte
}

func (e *element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e *element) content() string { return strings.TrimSpace(string(e.text)) }

// walkXML calls closed for each element as it ends, with the path of elements down to it.
func walkXML(text []byte, closed func(path []*element) error) error {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	// Text has decoded the file already, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	var path []*element
	for {
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		if errors.Is(err, io.EOF) {
			return nil
		} else if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return atLine(syntax.Line, errors.New("the XML is broken: "+syntax.Msg))
		} else if err != nil {
			return atLine(line, err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			path = append(path, &element{StartElement: t.Copy(), line: line})
			if len(path) > maxDepth {
				return atLine(line, fmt.Errorf("elements are nested more than %d deep", maxDepth))
			}
		case xml.CharData:
			if len(path) > 0 && len(path[len(path)-1].text) < 4096 {
				path[len(path)-1].text = append(path[len(path)-1].text, bytes.TrimSpace(t)...)
			}
		case xml.EndElement:
			if err := closed(path); err != nil {
				return err
			}
			path = path[:len(path)-1]
		}
	}
}

func within(path []*element, name string) bool {
	return slices.ContainsFunc(path[:len(path)-1], func(e *element) bool { return e.Name.Local == name })
}

func (d *draft) readXML(text []byte, columns string) error {
	root := ""
	found := errors.New("found")
	if err := walkXML(text, func(path []*element) error {
		root = path[0].Name.Local
		return found
	}); !errors.Is(err, found) {
		return err
	}
	switch root {
	case "simconf":
		return d.readFixed("Cooja", d.readCooja, text, columns)
	case "graphml":
		return d.readGraphML(text, columns)
	}
	return atLine(1, fmt.Errorf("the XML has the root %s, but only Cooja's simconf and GraphML are known", words.Quote(root)))
}

func (d *draft) readCooja(text []byte) error {
	var id, x, y string
	return walkXML(text, func(path []*element) error {
		e := path[len(path)-1]
		if !within(path, "simulation") {
			return nil // plugins mention motes by number
		}
		switch name, inConfig := e.Name.Local, within(path, "interface_config"); {
		case name == "transmitting_range":
			value, ok := number(e.content())
			if !ok || !(value > 0 && value < 1e100) {
				return atLine(e.line, fmt.Errorf("transmitting_range is %s, but must be a positive number", words.Quote(e.content())))
			}
			d.Range = value
			d.notice(fmt.Sprintf("the file's transmitting range is %v", value))
		case inConfig && name == "id":
			id = e.content()
		case inConfig && name == "x":
			x = e.content()
		case inConfig && name == "y":
			y = e.content()
		case inConfig && name == "z":
			d.hasZ = true
		case inConfig && name == "pos":
			x, y, d.hasZ = e.attribute("x"), e.attribute("y"), d.hasZ || e.attribute("z") != ""
		case name == "mote" && !within(path, "radiomedium"):
			err := d.place(record{line: e.line, id: id}, x, y)
			id, x, y = "", "", ""
			return err
		}
		return nil
	})
}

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
