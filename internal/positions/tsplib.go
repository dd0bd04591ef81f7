package positions

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var tsplibKey = regexp.MustCompile(`(?m)^\s*(NODE_COORD_SECTION|EDGE_WEIGHT_(SECTION|TYPE)|DISPLAY_DATA_SECTION)\b`)

func isTSPLIB(text []byte) bool { return tsplibKey.Match(head(text)) }

func (d *draft) readTSPLIB(text []byte) error {
	header, section, dimensionLine := map[string]string{}, "", 1
	for n, line := range lines(text) {
		key, value, _ := strings.Cut(line, ":")
		switch key = strings.TrimSpace(key); {
		case key == "EOF":
			section = key
		case strings.HasSuffix(key, "_SECTION"):
			section = key
			if section == "DISPLAY_DATA_SECTION" && len(d.records) == 0 {
				section = "NODE_COORD_SECTION"
				d.notice("the positions are those for display")
			}
		case section == "":
			header[key] = strings.TrimSpace(value)
			if key == "DIMENSION" {
				dimensionLine = n
			}
		case section == "NODE_COORD_SECTION":
			cells := strings.Fields(line)
			if len(cells) < 3 || len(cells) > 4 {
				return atLine(n, fmt.Errorf("a coordinate row has an id, x and y, but this one has %d fields", len(cells)))
			}
			d.hasZ = d.hasZ || len(cells) == 4
			if err := d.place(record{line: n, id: cells[0]}, cells[1], cells[2]); err != nil {
				return err
			}
		}
	}
	if len(d.records) == 0 {
		return atLine(dimensionLine, errors.New("this TSPLIB file has no coordinates: it lacks a NODE_COORD_SECTION, "+
			"and distances alone cannot place nodes"))
	}
	if dimension, err := strconv.Atoi(header["DIMENSION"]); err == nil && dimension != len(d.records)+d.skipped {
		return atLine(dimensionLine, fmt.Errorf("DIMENSION is %d, but there are %d coordinate rows", dimension, len(d.records)+d.skipped))
	}
	// Both give latitude first: GEOM in degrees, and GEO as degrees.minutes.
	switch header["EDGE_WEIGHT_TYPE"] {
	case "GEO":
		degrees := func(x float64) float64 { return math.Trunc(x) + (x-math.Trunc(x))*100/60 }
		for i, r := range d.records {
			d.records[i].x, d.records[i].y = degrees(r.x), degrees(r.y)
		}
		d.takeAsDegrees(true)
	case "GEOM":
		d.takeAsDegrees(true)
	}
	return nil
}
