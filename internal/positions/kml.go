package positions

import (
	"cmp"
	"fmt"
	"strings"

	"sinrdbg/internal/words"
)

func (d *draft) readKML(text []byte) error {
	var t keyedTable
	var points [][]string
	name, shapes := "", 0
	err := walkXML(text, func(path []*element) error {
		e := path[len(path)-1]
		switch {
		case e.Name.Local == "name" && directlyIn(path, "Placemark"):
			name = e.content()
		case e.Name.Local == "coordinates" && directlyIn(path, "Point") && within(path, "Placemark"):
			point := strings.Split(cmp.Or(e.content(), ","), ",")
			if len(point) < 2 || len(point) > 3 {
				return atLine(e.line, fmt.Errorf("a point is longitude,latitude, but this one is %s", words.Quote(e.content())))
			}
			points = append(points, point)
		case e.Name.Local == "Placemark":
			if len(points) == 0 {
				shapes++
			}
			for _, point := range points {
				if err := t.add(e.line, []cell{{"name", name}, {"longitude", point[0]}, {"latitude", point[1]}}); err != nil {
					return err
				}
			}
			name, points = "", nil
		}
		return nil
	})
	if err != nil {
		return err
	}
	return d.readPoints(&t, shapes)
}

// readPoints reads the points of a map, which may have held other shapes too.
func (d *draft) readPoints(t *keyedTable, shapes int) error {
	if len(t.records) == 0 {
		return atLine(1, fmt.Errorf("only points are taken for nodes, and the map has none, but %s", words.Count(shapes, "other feature")))
	}
	if shapes > 0 {
		d.notice(fmt.Sprintf("only points are taken: skipped %s", words.Count(shapes, "other feature")))
	}
	t.looseIDs = true
	return d.readKeyed(t)
}
