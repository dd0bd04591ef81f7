package sinr

import "slices"

// leafSize is the most transmitters in a leaf of a Crowd's tree.
const leafSize = 8

// Crowd decides receptions exactly as Network.Receives does, for a round with very many transmitters. It keeps them in a
// tree of rectangles, so that one listener costs about the logarithm of their number. It is not safe for concurrent use.
type Crowd struct {
	r *Receiver
	// nodes and points follow the curve. The rectangle of tree[i] holds those of tree[2i] and tree[2i+1], which halve its points.
	nodes  []int32
	points []Point
	tree   []Rect
	// ascending is empty until an exact sum needs it.
	ascending []int32
}

// NewCrowd returns a crowd for one network, with no transmitters yet.
func NewCrowd(net *Network) *Crowd { return &Crowd{r: NewReceiver(net)} }

// AlongCurve lists every node, so that those that are close in the list lie close together.
func (n *Network) AlongCurve() []int32 {
	nodes := make([]int32, n.Len())
	for node, rank := range n.curve {
		nodes[rank] = int32(node)
	}
	return nodes
}

// Transmit starts a round with at least one transmitter. Any order is right, and that of AlongCurve is fast.
func (c *Crowd) Transmit(transmitters []int32) {
	for _, node := range c.nodes {
		c.r.transmitting[node] = false
	}
	c.nodes, c.points, c.ascending = append(c.nodes[:0], transmitters...), c.points[:0], c.ascending[:0]
	for _, node := range transmitters {
		c.r.transmitting[node] = true
		c.points = append(c.points, c.r.net.Points[node])
	}
	size := 4*len(transmitters)/leafSize + 2
	c.tree = slices.Grow(c.tree[:0], size)[:size]
	c.build(1, c.points)
}

func (c *Crowd) build(i int, points []Point) Rect {
	if len(points) <= leafSize {
		c.tree[i] = Bounds(points)
	} else {
		a, b := c.build(2*i, points[:len(points)/2]), c.build(2*i+1, points[len(points)/2:])
		c.tree[i] = Bounds([]Point{a.Min, a.Max, b.Min, b.Max})
	}
	return c.tree[i]
}

// Hears reports whether a neighbour receives the transmitter with an index.
func (c *Crowd) Hears(index int, to int32) bool {
	if c.r.transmitting[to] {
		return false
	}
	net := c.r.net
	q := query{Crowd: c, own: index, at: net.Points[to]}
	signal := c.r.gain(c.points[index:index+1], q.at)
	for _, share := range [...]float64{1.0 / 8, 1.0 / 128, 1.0 / 4096} {
		q.negligible = share * (signal/net.Model.Beta - c.r.noise)
		if received, sure := c.r.decide(interval{signal, signal}, q.bound(1, 0, len(c.points), interval{})); sure {
			return received
		}
	}
	if len(c.ascending) == 0 {
		c.ascending = append(c.ascending, c.nodes...)
		slices.Sort(c.ascending)
	}
	return net.Receives(c.ascending, c.nodes[index], to)
}

// query bounds the gain at a point of all transmitters but one. It opens a rectangle unless that is negligible.
type query struct {
	*Crowd
	own        int
	at         Point
	negligible float64
}

// bound adds to sum the gain of points[first:end], whose rectangle is tree[i].
func (q *query) bound(i, first, end int, sum interval) interval {
	e, box, count := q.r.estimate, q.tree[i], float64(end-first)
	hasOwn := first <= q.own && q.own < end
	if !hasOwn {
		nearest := Point{min(max(q.at.X, box.Min.X), box.Max.X), min(max(q.at.Y, box.Min.Y), box.Max.Y)}
		if high := count * (e.term(nearest, q.at) + e.tail); high < q.negligible {
			return interval{sum.low, sum.high + high}
		}
	}
	switch middle := first + (end-first)/2; {
	case end-first > leafSize:
		return q.bound(2*i+1, middle, end, q.bound(2*i, first, middle, sum))
	case hasOwn:
		return sum.plus(q.r.gain(q.points[first:q.own], q.at) + q.r.gain(q.points[q.own+1:end], q.at))
	}
	return sum.plus(q.r.gain(q.points[first:end], q.at))
}
