package figure

import (
	"gonum.org/v1/plot/vg"

	"sinrdbg/internal/draw/scene"
)

// Boxes returns what the labels and the nodes of a whole map cover.
func Boxes(s *scene.Scene) (labels, nodes []vg.Rectangle) {
	p, _ := newPainter("map.svg", s, MapOptions{}) // a whole map has nodes
	for _, l := range p.placeLabels().labels {
		labels = append(labels, around(l.box.Min.Add(l.box.Max).Scale(0.5), vg.Point{X: textStyle(l.size, black).Width(l.text), Y: 0.9 * l.size}.Scale(0.5)))
	}
	for _, node := range p.nodes {
		nodes = append(nodes, around(p.at(node), vg.Point{X: p.size, Y: p.size}))
	}
	return labels, nodes
}
