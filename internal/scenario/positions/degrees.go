package positions

import (
	"fmt"
	"math"
	"slices"
)

// mayBeDegrees notices a tiny patch, away from the origin, that would be a place on Earth.
func (d *draft) mayBeDegrees() bool {
	first := d.records[0]
	x, y := math.Abs(first.x), math.Abs(first.y)
	return len(d.records) > 1 && max(x, y) > 10 && max(x, y) <= 180 && min(x, y) <= 90 &&
		!slices.ContainsFunc(d.records, func(r record) bool { return math.Hypot(r.x-first.x, r.y-first.y) > 0.2 })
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
	for i, r := range d.records {
		sin, cos := math.Sincos(r.y * radian)
		sinAcross, cosAcross := math.Sincos(r.x*radian - longitude)
		east, north := cos*sinAcross, cos0*sin-sin0*cos*cosAcross
		scale := earthRadius
		if chord := math.Hypot(east, north); chord > 0 {
			scale *= math.Atan2(chord, sin0*sin+cos0*cos*cosAcross) / chord
		}
		// Millimetres hide the last-bit differences between processors.
		d.records[i].x, d.records[i].y = math.Round(east*scale*1e3)/1e3+0, math.Round(north*scale*1e3)/1e3+0
	}
	d.notice("latitude and longitude are projected to metres")
	return nil
}
