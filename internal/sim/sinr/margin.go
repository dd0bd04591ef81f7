package sinr

// SignalAt is the power of a transmission at a squared distance.
func (m Model) SignalAt(distance2 float64) float64 {
	return float64(m.EdgeSignal() * min(exactPower(m.Reach()*m.Reach()/distance2, m.Alpha/2), maxGain))
}

// Margin is the most interference through which a message carries over a squared distance.
func (m Model) Margin(distance2 float64) float64 { return m.SignalAt(distance2)/m.Beta - m.Noise }
