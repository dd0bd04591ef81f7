package sinr

import (
	"slices"
)

// sortByPlace fills r.order and r.points, and returns the size of a group. Several groups follow the Hilbert curve.
func (r *Receiver) sortByPlace(transmitters []int32, listeners [][]int32) (size int) {
	r.order, r.points = r.order[:0], r.points[:0]
	asked := 0
	for i, node := range transmitters {
		asked += oneIf(len(listeners[i]) > 0)
		r.order = append(r.order, int32(i))
		r.points = append(r.points, r.net.Points[node])
	}
	size = r.groupSize(asked)
	if size == len(transmitters) {
		return size
	}
	r.keys = r.keys[:0]
	for i, node := range transmitters {
		r.keys = append(r.keys, int64(r.net.curve[node])<<32|int64(i))
	}
	slices.Sort(r.keys)
	for place, key := range r.keys {
		r.order[place], r.points[place] = int32(key), r.net.Points[transmitters[int32(key)]]
	}
	return size
}

// groupSize chooses how many of r.points to bound together, when so many have listeners. It affects only speed.
func (r *Receiver) groupSize(asked int) int {
	count := len(r.points)
	if asked <= fewAsked {
		return count
	}
	if count > groupThreshold {
		return groupSize
	}
	if count > 2*sparseGroupSize {
		bounds := Bounds(r.points)
		if bounds.Width()+bounds.Height() > sparseRanges*float64(count)*r.net.Model.Range {
			return sparseGroupSize
		}
	}
	return count
}

// collectLocal collects group g and then the groups close to it in r.local, and bounds the gain of the rest.
func (r *Receiver) collectLocal(g, size int) (remote interval) {
	group := func(g int) []Point { return r.points[g*size : min((g+1)*size, len(r.points))] }
	r.local, r.remote, r.size = append(r.local[:0], group(g)...), r.remote[:0], size
	scale := 1 / r.net.reach2
	for other, bounds := range r.groups {
		if other == g {
			continue
		}
		nearest := r.groups[g].nearest2(bounds) * scale
		// A group that is long for its distance has a loose bound.
		if nearest < max(4*nearRanges*nearRanges, bounds.Min.SquaredDistance(bounds.Max)*scale/16) {
			r.local = append(r.local, group(other)...)
			continue
		}
		r.remote = append(r.remote, int32(other))
		count := float64(len(group(other)))
		remote.low += count * r.table[tableIndex(r.groups[g].farthest2(bounds)*scale)].low
		remote.high += count * r.table[tableIndex(nearest)].high
	}
	return remote
}

// remoteAt bounds the gain of the remote groups at one listener, far more closely than collectLocal can for a whole group's.
func (r *Receiver) remoteAt(at Point) (sum interval) {
	// A group whose gain is below this, in all, is not worth opening.
	negligible := r.noise / 16 / float64(len(r.remote))
	for _, g := range r.remote {
		points, box := r.points[int(g)*r.size:min(int(g+1)*r.size, len(r.points))], r.groups[g]
		nearest := Point{min(max(at.X, box.Min.X), box.Max.X), min(max(at.Y, box.Min.Y), box.Max.Y)}
		if high := float64(len(points)) * (r.estimate.term(nearest, at) + r.estimate.tail); high < negligible {
			sum.high += high
		} else {
			sum = r.estimate.sum(points, at, sum)
		}
	}
	return sum
}
