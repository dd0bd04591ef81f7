package sinr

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
