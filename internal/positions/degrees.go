package positions

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// mayBeDegrees notices a small patch, away from the origin, that would be a place on Earth.
func (d *draft) mayBeDegrees() bool {
	first := d.records[0]
	x, y := math.Abs(first.x), math.Abs(first.y)
	radius := 0.2
	if math.Round(x*1e3)/1e3 != x && math.Round(y*1e3)/1e3 != y {
		radius = 5 // with so many decimals, even a country
	}
	return len(d.records) > 1 && max(x, y) > 10 && max(x, y) <= 180 && min(x, y) <= 90 &&
		!slices.ContainsFunc(d.records, func(r record) bool { return math.Hypot(r.x-first.x, r.y-first.y) > radius })
}

// project maps degrees to metres, keeping distances and bearings from the centre true.
func (d *draft) project() error {
	const earthRadius, radian = 6_371_008.8, math.Pi / 180
	var sumX, sumY, sumZ float64
	for _, r := range d.records {
		if math.Abs(r.y) > 90 || math.Abs(r.x) > 360 {
			return atLine(r.line, fmt.Errorf("latitude %v and longitude %v are not a place on Earth", r.y, r.x))
		}
		sumX += math.Cos(r.y*radian) * math.Cos(r.x*radian)
		sumY += math.Cos(r.y*radian) * math.Sin(r.x*radian)
		sumZ += math.Sin(r.y * radian)
	}
	longitude := math.Atan2(sumY, sumX)
	sin0, cos0 := math.Sincos(math.Atan2(sumZ, math.Hypot(sumX, sumY)))
	stretch := 1.0
	for i, r := range d.records {
		sin, cos := math.Sincos(r.y * radian)
		sinAcross, cosAcross := math.Sincos(r.x*radian - longitude)
		east, north := cos*sinAcross, cos0*sin-sin0*cos*cosAcross
		scale := earthRadius
		if chord := math.Hypot(east, north); chord > 0 {
			// This is also how much a short distance at right angles to the centre's direction grows.
			factor := math.Atan2(chord, sin0*sin+cos0*cos*cosAcross) / chord
			scale, stretch = scale*factor, max(stretch, factor)
		}
		// Millimetres hide the last-bit differences between processors.
		d.records[i].x, d.records[i].y = math.Round(east*scale*1e3)/1e3+0, math.Round(north*scale*1e3)/1e3+0
	}
	d.notice("latitude and longitude are projected to metres")
	if stretch > 1.02 {
		d.notice(fmt.Sprintf("warning: the nodes cover so much of the Earth that the projection stretches distances by up to %.1f%%",
			100*(stretch-1)))
	}
	return nil
}

// degreeSystem matches a coordinate reference system in which x is longitude and y latitude.
var degreeSystem = regexp.MustCompile(`(?i)epsg:4326\b|proj=longlat`)

// readGraph reads a graph's nodes in the reference system that it names, as those of OSMnx do.
func (d *draft) readGraph(t *keyedTable, system string) error {
	err := d.readKeyed(t)
	d.geographic = d.geographic || d.columns == "" && degreeSystem.MatchString(system)
	return err
}

func (d *draft) takeAsDegrees(latitudeFirst bool) {
	d.geographic = true
	for i, r := range d.records {
		if latitudeFirst {
			d.records[i].x, d.records[i].y = r.y, r.x
		}
	}
}

// usableDegreeFlags leaves out a flag that would put a node beyond a pole.
func (d *draft) usableDegreeFlags() (values []string) {
	for i, value := range d.degreeFlags {
		if !slices.ContainsFunc(d.records, func(r record) bool { return math.Abs([]float64{r.x, r.y}[i]) > 90 }) {
			values = append(values, value)
		}
	}
	return values
}

func (d *draft) noticeDegrees() {
	var flags []string
	for _, value := range d.usableDegreeFlags() {
		flags = append(flags, asFlag(value))
	}
	if len(flags) > 0 {
		d.notice("the coordinates are taken as they are; if they are degrees, say " + strings.Join(flags, " or "))
	}
}
