package figure

import (
	"gonum.org/v1/plot/vg"

	"sinrdbg/internal/sim/sinr"
)

// Region is the rectangle of boxes between two corners, both included.
type Region struct{ Low, High sinr.Box }

func (p Region) holds(box sinr.Box) bool {
	return p.Low.X <= box.X && box.X <= p.High.X && p.Low.Y <= box.Y && box.Y <= p.High.Y
}

func (p Region) intersect(other Region) Region {
	return Region{
		Low:  sinr.Box{X: max(p.Low.X, other.Low.X), Y: max(p.Low.Y, other.Low.Y)},
		High: sinr.Box{X: min(p.High.X, other.High.X), Y: min(p.High.Y, other.High.Y)},
	}
}

// wholeMap is the part that holds every node, with some room for labels.
func wholeMap(net *sinr.Network) Region {
	bounds := sinr.Bounds(net.Points)
	pad := net.Model.BoxSide() / 6
	return Region{
		Low:  net.Model.BoxOf(sinr.Point{X: bounds.Min.X - pad/2, Y: bounds.Min.Y - pad/2}),
		High: net.Model.BoxOf(sinr.Point{X: bounds.Max.X + pad, Y: bounds.Max.Y + pad}),
	}
}

// cutAt moves the end of a line back to where the line leaves a frame. The start is inside the frame.
func cutAt(frame vg.Rectangle, start, end vg.Point) vg.Point {
	along := end.Sub(start)
	share := vg.Length(1)
	if x := max(min(end.X, frame.Max.X), frame.Min.X); x != end.X && along.X != 0 {
		share = (x - start.X) / along.X
	}
	if y := max(min(end.Y, frame.Max.Y), frame.Min.Y); y != end.Y && along.Y != 0 {
		share = min(share, (y-start.Y)/along.Y)
	}
	return start.Add(along.Scale(share))
}
