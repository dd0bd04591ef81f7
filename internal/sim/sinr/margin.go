package sinr

// SignalAt is the power of a transmission at a squared distance.
func (m Model) SignalAt(distance2 float64) float64 {
	return float64(m.EdgeSignal() * min(exactPower(m.Reach()*m.Reach()/distance2, m.Alpha/2), maxGain))
}

// Margin is the most interference through which a message carries over a squared distance.
func (m Model) Margin(distance2 float64) float64 { return m.SignalAt(distance2)/m.Beta - m.Noise }

// WithThreshold returns the network with the same links and signals, in which reception takes another SINR than β.
func (n *Network) WithThreshold(ratio float64) *Network {
	other := *n
	// With ε = 0, a Receiver does not take for granted that a lone transmitter is heard.
	other.Model.Beta, other.Model.Epsilon = ratio, 0
	return &other
}
