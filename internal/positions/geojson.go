package positions

import (
	"math"
	"regexp"
	"slices"
)

// features lists what a GeoJSON value holds. A bare geometry counts as a feature.
func features(v value) (list []value) {
	switch {
	case v.member("geometry").kind == '{' && isGeometry(v.member("geometry")), v.member("type").text == "Feature":
		return []value{v}
	case isGeometry(v):
		v.key = "geometry"
		return []value{{kind: '{', line: v.line, items: []value{v}}}
	case v.kind == '{':
		v = v.member("features")
	}
	for _, item := range v.items {
		list = append(list, features(item)...)
	}
	return list
}

var geometryTypes = regexp.MustCompile(`^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$`)

func isGeometry(v value) bool {
	return geometryTypes.MatchString(v.member("type").text) && (v.member("coordinates").kind == '[' || v.member("geometries").kind == '[')
}

func pointsOf(geometry value) (points []value) {
	switch geometry.member("type").text {
	case "Point":
		return []value{geometry.member("coordinates")}
	case "MultiPoint":
		return geometry.member("coordinates").items
	}
	for _, part := range geometry.member("geometries").items {
		points = append(points, pointsOf(part)...)
	}
	return points
}

// readGeoJSON takes positions from the geometry. Properties that look like coordinates count only if --columns asks.
func (d *draft) readGeoJSON(list []value, crs value) error {
	x, y := "longitude", "latitude"
	switch code := projectedCode(crs); {
	case code != "":
		x, y = "x", "y"
		d.notice("the file's crs is EPSG:" + code + ", so the coordinates are taken as they are; --columns lon=x,lat=y reads them as degrees")
	case slices.ContainsFunc(list, isProjected):
		x, y = "x", "y"
		d.notice("the coordinates are too large for degrees, and are taken as they are")
	}
	var t keyedTable
	shapes := 0
	for _, feature := range list {
		points := pointsOf(feature.member("geometry"))
		if len(points) == 0 {
			shapes++
		}
		feature.items = slices.DeleteFunc(slices.Clone(feature.items), func(v value) bool { return v.key == "geometry" })
		cells, err := flatten(feature)
		if err != nil {
			return err
		}
		cells = slices.DeleteFunc(cells, func(c cell) bool {
			return !mentions(d.columns, c.key) && (t.roleOf(c.key).isCoordinate() || isPositionKey(c.key))
		})
		for _, point := range points {
			if err := t.add(feature.line, slices.Concat(axes(point, x, y, "z"), cells)); err != nil {
				return err
			}
		}
	}
	return d.readPoints(&t, shapes)
}

// projectedCodes are EPSG's for Web Mercator, the UTM zones and some national grids. Other systems are told by their numbers' size.
var projectedCodes = regexp.MustCompile(`(?i)EPSG:[\d.]*:?\b(3857|900913|3395|3035|2056|2154|27700|28992|32[67]\d\d|258[2-3]\d|269[0-2]\d)$`)

// projectedCode is the code in a crs member that names a system in metres, or else empty.
func projectedCode(crs value) string {
	if match := projectedCodes.FindStringSubmatch(crs.member("properties").member("name").text); match != nil {
		return match[1]
	}
	return ""
}

// isProjected recognises the metres of a national grid, which older GeoJSON allowed.
func isProjected(feature value) bool {
	return slices.ContainsFunc(pointsOf(feature.member("geometry")), func(point value) bool {
		return slices.ContainsFunc(axes(point, "x", "y"), func(c cell) bool {
			size, _ := number(c.text)
			return math.Abs(size) > 360
		})
	})
}
