package sinr

import "math"

// closeness bounds β/SINR from above, given the most gain of the other transmitters and the least of the sender.
func (r *Receiver) closeness(others, signal float64) float64 {
	return r.net.Model.Beta * (1 + margin) * (r.noise + others) / signal
}

// faintestGain is a node's gain at its farthest neighbour. Unlike the tables it is exact, which
// matters on a lattice, where all links are equally long and differ only by a faint interference.
func (r *Receiver) faintestGain(node int32) float64 {
	if r.faintest[node] == 0 {
		points, farthest := r.net.Points, 0.0
		for _, to := range r.net.Neighbours(node) {
			farthest = max(farthest, points[node].SquaredDistance(points[to]))
		}
		r.faintest[node] = min(exactPower(r.net.reach2/farthest, r.net.Model.Alpha/2), maxGain)
	}
	return r.faintest[node]
}

// Room is how far a sender's bound on β/SINR may drift, with its receptions sure to stand and the bound still close.
// The drift allowed is a share of what interference adds to the bound.
func (r *Receiver) Room(sender int32, closeness float64) float64 {
	const share = 0.25
	return min(1-margin-closeness, share*(closeness-r.closeness(0, r.faintestGain(sender))))
}

// Disturbance is the most that another transmitter adds to β/SINR at any neighbour of a sender. It is infinite for a near one.
func (r *Receiver) Disturbance(sender, other int32) float64 {
	i := tableIndex(r.net.Points[sender].SquaredDistance(r.net.Points[other]) / r.net.reach2)
	if i < firstFar {
		return math.Inf(1)
	}
	return r.net.Model.Beta * (1 + margin) * r.table[i].high / r.faintestGain(sender)
}
