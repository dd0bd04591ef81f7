package sinr

// Signal is the power of u's transmission where v stands.
func (n *Network) Signal(u, v int32) float64 {
	gain := exactPower(n.reach2/n.Points[u].SquaredDistance(n.Points[v]), n.Model.Alpha/2)
	return float64(n.edge * min(gain, maxGain))
}

// Interference sums the signals at to of all transmitters but from. They must
// ascend: a fixed order of addition gives the same bits on every machine.
func (n *Network) Interference(transmitters []int32, from, to int32) float64 {
	sum := 0.0
	for _, other := range transmitters {
		if other != from {
			sum += n.Signal(other, to)
		}
	}
	return sum
}

// SINR is the ratio for from's message at a listener.
func (n *Network) SINR(transmitters []int32, from, to int32) float64 {
	return n.Signal(from, to) / (n.Model.Noise + n.Interference(transmitters, from, to))
}

// Receives is the definition of reception at a listener, against which every shortcut is tested.
func (n *Network) Receives(transmitters []int32, from, to int32) bool {
	return n.InRange(from, to) && n.SINR(transmitters, from, to) >= n.Model.Beta
}
