package sinr

const (
	// A matrix takes two bytes for each pair of nodes, so mostInMatrix limits it to 32 MiB.
	mostInMatrix = 4096
	// The gains in range are kept too, in at most 4 MiB, for each node with up to mostSignalsKept neighbours.
	mostSignalsKept = 128
	// A gain of 1 is matrixUnit, so that the sum of rowsAtOnce entries still fits 16 bits.
	rowsAtOnce = 8
	matrixUnit = 1<<16/rowsAtOnce - 1
)

// gainMatrix holds each node's estimated gain at every node beyond its range, rounded down.
// Four entries share a word, so that one addition serves four listeners.
type gainMatrix struct {
	net      *Network
	estimate *estimator
	// A row is nil until its node first transmits.
	rows [][]uint64
	zero []uint64
	// signals has each node's gain at its neighbours, or nil until that is needed.
	signals [][]float64
	// sums has the last round's totals in 32 bits each: listeners 4i and 4i+2 in sums[i][0], and 4i+1 and 4i+3 in sums[i][1].
	sums [][2]uint64
}

func newGainMatrix(net *Network, estimate *estimator) *gainMatrix {
	words := (net.Len() + 3) / 4
	return &gainMatrix{
		net: net, estimate: estimate,
		rows: make([][]uint64, net.Len()), signals: make([][]float64, net.Len()), zero: make([]uint64, words), sums: make([][2]uint64, words),
	}
}

func (m *gainMatrix) row(node int32) []uint64 {
	if m.rows[node] == nil {
		row, origin := make([]uint64, len(m.zero)), m.net.Points[node]
		for to, at := range m.net.Points {
			row[to/4] |= uint64(int32(min(m.estimate.term(origin, at), 1)*matrixUnit)) << (to % 4 * 16)
		}
		for _, to := range m.net.Neighbours(node) {
			row[to/4] &^= 0xffff << (to % 4 * 16)
		}
		m.rows[node] = row
	}
	return m.rows[node]
}

func (m *gainMatrix) signalsOf(node int32) []float64 {
	if m.signals[node] == nil {
		m.signals[node] = m.estimate.appendTerms(make([]float64, 0, m.net.Degree(node)), m.net, node, m.net.Neighbours(node))
	}
	return m.signals[node]
}

// transmit adds up the rows of a round's transmitters.
func (m *gainMatrix) transmit(transmitters []int32) {
	clear(m.sums)
	for first := 0; first < len(transmitters); first += rowsAtOnce {
		var rows [rowsAtOnce][]uint64
		for i := range rows {
			rows[i] = m.zero
			if first+i < len(transmitters) {
				rows[i] = m.row(transmitters[first+i])
			}
		}
		addRows(m.sums, &rows)
	}
}

func addRows(sums [][2]uint64, rows *[rowsAtOnce][]uint64) {
	const alternate = 0x0000ffff_0000ffff
	n := len(sums)
	a, b, c, d, e, f, g, h := rows[0][:n], rows[1][:n], rows[2][:n], rows[3][:n], rows[4][:n], rows[5][:n], rows[6][:n], rows[7][:n]
	for i := range sums {
		word := a[i] + b[i] + c[i] + d[i] + e[i] + f[i] + g[i] + h[i]
		sums[i][0] += word & alternate
		sums[i][1] += word >> 16 & alternate
	}
}

// total is the sum at a listener. Rounding has taken less than 1/matrixUnit from it for each transmitter.
func (m *gainMatrix) total(to int32) float64 {
	return float64(uint32(m.sums[to>>2][to&1]>>(to&2*16))) * (1.0 / matrixUnit)
}
