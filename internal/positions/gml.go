package positions

import (
	"errors"
	"html"
	"regexp"
	"slices"
	"strings"
)

// gmlStart matches a graph's opening, after such keys as Creator and Version.
var gmlStart = regexp.MustCompile(`^(?:\w+\s+(?:"[^"]*"|[\d.]+)\s+)*graph\s*\[`)

func isGML(text []byte) bool { return gmlStart.Match(head(afterComments(text))) }

// gmlList reads keys and their values, up to a closing bracket or, at depth 0, the end. It drops edges.
func (s *scanner) gmlList(depth int) (value, error) {
	list := value{kind: '{', line: s.line}
	if depth > maxDepth {
		return list, s.fail(errTooDeep)
	}
	for {
		s.skipSpace("#")
		switch {
		case s.atEnd() && depth == 0, depth > 0 && s.take("]"):
			return list, nil
		case s.atEnd():
			return list, s.fail(errors.New("the GML ends too early"))
		}
		key := s.word(" \t\n[]\"")
		s.skipSpace("#")
		item, err := value{line: s.line}, error(nil)
		switch {
		case key == "":
			return list, s.unexpected()
		case s.take("["):
			item, err = s.gmlList(depth + 1)
		case s.take(`"`):
			item.text = html.UnescapeString(s.word(`"`))
			s.take(`"`)
		default:
			item.text = s.word(" \t\n[]")
		}
		if err != nil {
			return list, err
		}
		if key != "edge" {
			item.key = key
			list.items = append(list.items, item)
		}
		if len(list.items) > maxRows {
			return list, s.fail(errTooMany)
		}
	}
}

func (d *draft) readGML(text []byte) error {
	root, err := newScanner(text).gmlList(0)
	if err != nil {
		return err
	}
	var t keyedTable
	groups := 0
	for _, node := range root.member("graph").items {
		switch {
		case node.key != "node":
		case node.member("isGroup").text == "1":
			groups++
		default:
			graphics := node.member("graphics")
			drawn := slices.Concat(gmlPoint(graphics), gmlPoint(graphics.member("center")))
			if err := t.addDrawn(node.line, gmlCells(node), drawn); err != nil {
				return err
			}
		}
	}
	d.noticeGroups(groups)
	return d.readGraph(&t, root.member("graph").member("crs").text)
}

func gmlPoint(v value) []cell {
	if v.member("x").text == "" && v.member("y").text == "" {
		return nil
	}
	return []cell{{"x", v.member("x").text}, {"y", v.member("y").text}}
}

func gmlCells(node value) (cells []cell) {
	var repeated value // NetworkX writes a list by repeating its key
	for _, v := range node.items {
		switch isPosition := isPositionKey(v.key); {
		case isPosition && v.kind != 0:
			cells = append(cells, gmlPoint(v)...)
		case isPosition && isNumber(v.text) && !strings.Contains(v.text, ","):
			repeated.items = append(repeated.items, v)
		case v.key == "id":
			cells = append(cells, cell{v.key, v.text})
		case v.kind == 0:
			cells = append(cells, cell{asName(v.key), v.text})
		}
	}
	if len(repeated.items) > 1 {
		cells = append(cells, axes(repeated, "x", "y", "z")...)
	}
	return cells
}
