package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
)

// Beyond these counts, labels and names would only hide the picture.
const mostLabels, mostNames = 150, 40

const smallestLabel vg.Length = 4

// label is a text in its place. If it is not beside its node, a line leads there.
type label struct {
	text   string
	size   vg.Length
	box    vg.Rectangle
	node   int32
	isAway bool
}

// labelling places texts so that none covers a node or another text.
type labelling struct {
	size   vg.Length
	labels []label
	taken  []vg.Rectangle
	// away counts the labels with a line, and missing those for which there is no room.
	away, missing int
}

// placeLabels uses the largest type in which every label fits, and most are beside their nodes.
func (p *painter) placeLabels() (l labelling) {
	if len(p.nodes) > mostLabels {
		return l
	}
	angles := p.linkAngles()
	for size := max(2*p.size, 5); size >= smallestLabel; size *= 0.88 {
		l = labelling{size: size, taken: p.symbolBoxes()}
		for _, node := range p.nodes {
			p.placeLabel(&l, node, p.labelText(node), size, clearestFirst(angles[node]))
		}
		if !p.steady {
			l = p.withOwners(l)
		}
		if l.missing == 0 && l.away <= len(p.nodes)/5 {
			break
		}
	}
	return l
}

// withOwners adds the owners of the tokens that each node holds.
func (p *painter) withOwners(l labelling) labelling {
	if l.size == 0 {
		return l
	}
	l.labels, l.taken = slices.Clip(l.labels), slices.Clip(l.taken)
	owners := p.tokenOwners()
	for _, node := range p.nodes {
		if owners[node] != "" {
			p.placeLabel(&l, node, owners[node], 0.8*l.size, clearestFirst([]float64{math.Pi / 4, math.Pi / 2, 3 * math.Pi / 4, math.Pi, -3 * math.Pi / 4}))
		}
	}
	return l
}

func (p *painter) labelText(node int32) string {
	const longestName, longestSpelling = 24, 64
	text := fmt.Sprint(p.Net.Labels[node])
	if int(node) >= len(p.names) || p.names[node] == "" || len(p.nodes) > mostNames {
		return text
	}
	for most := longestName; ; most-- {
		if name := p.format.spell(words.Clip(p.names[node], most)); len([]rune(name)) <= longestSpelling {
			return text + " " + name
		}
	}
}

// reach is how far a node's symbols extend from its centre.
func (p *painter) reach(node int32) vg.Length {
	switch {
	case p.Marks[node]&(scene.Offending|scene.Cited) != 0:
		return 2.1 * p.size
	case p.steady || p.Role(node).Glyph == protocol.Star || p.Marks[node]&scene.Transmitting != 0:
		return 1.6 * p.size
	}
	return p.size
}

func around(centre, half vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

func (p *painter) symbolBoxes() (boxes []vg.Rectangle) {
	owners, unit := p.tokenOwners(), vg.Point{X: 1, Y: 1}
	for _, node := range p.nodes {
		boxes = append(boxes, around(p.at(node), unit.Scale(p.reach(node))))
		if p.steady || owners[node] != "" {
			boxes = append(boxes, around(p.at(node).Add(tokenOffset.Scale(p.size)), unit.Scale(0.7*p.size)))
		}
	}
	return boxes
}

// placeLabel tries each direction beside the node, and then further and further out.
func (p *painter) placeLabel(l *labelling, node int32, text string, size vg.Length, directions []float64) {
	const rings = 10
	half := vg.Point{X: textStyle(size, black).Width(text)/2 + size/6, Y: size / 2}
	// The numbers of the boxes are to the left and below.
	room := vg.Rectangle{Min: p.frame().Min.Sub(vg.Point{X: 2, Y: 2}), Max: vg.Point{X: pageWidth, Y: p.frame().Max.Y + 6}}
	for ring := range rings {
		gap := 1.01*p.reach(node) + vg.Length(ring*(ring+3))*size/8
		for _, direction := range directions {
			sin, cos := math.Sincos(direction)
			outwards := vg.Point{X: vg.Length(math.Round(cos)) * (gap + half.X), Y: vg.Length(math.Round(sin)) * (gap + half.Y)}
			box := around(p.at(node).Add(outwards), half)
			box = around(p.at(node).Add(outwards).Add(vg.Point{X: max(room.Min.X-box.Min.X, 0) + min(room.Max.X-box.Max.X, 0)}), half)
			if box.Min.Y < room.Min.Y || box.Max.Y > room.Max.Y || slices.ContainsFunc(l.taken, func(r vg.Rectangle) bool { return overlap(r, box) }) {
				continue
			}
			l.labels = append(l.labels, label{text: text, size: size, box: box, node: node, isAway: ring > 0})
			l.taken = append(l.taken, box)
			if ring > 0 {
				l.away++
			}
			return
		}
	}
	l.missing++
}

// drawLeaders comes before the nodes, which cover the lines' ends.
func (p *painter) drawLeaders(c draw.Canvas) {
	for _, l := range p.labelling.labels {
		if from := p.at(l.node); l.isAway {
			c.StrokeLine2(draw.LineStyle{Color: grey, Width: 0.3}, from.X, from.Y,
				min(max(from.X, l.box.Min.X), l.box.Max.X), min(max(from.Y, l.box.Min.Y), l.box.Max.Y))
		}
	}
}

func (p *painter) drawLabels(c draw.Canvas) {
	for _, l := range p.labelling.labels {
		style := textStyle(l.size, black)
		style.XAlign = draw.XCenter
		c.FillText(style, l.box.Min.Add(l.box.Max).Scale(0.5), l.text)
	}
}

// omissions says which texts the map lacks.
func (p *painter) omissions() (note string) {
	hasName := func(node int32) bool { return int(node) < len(p.names) && p.names[node] != "" }
	switch {
	case len(p.nodes) > mostLabels:
		return fmt.Sprintf(" Labels are left out above %d nodes.", mostLabels)
	case len(p.nodes) > mostNames && slices.ContainsFunc(p.nodes, hasName):
		note = fmt.Sprintf(" Names are left out above %d nodes.", mostNames)
	}
	if p.labelling.missing > 0 {
		note += fmt.Sprintf(" There is no room for %s.", words.Count(p.labelling.missing, "label"))
	}
	return note
}

// linkAngles lists the directions in which lines leave each node.
func (p *painter) linkAngles() map[int32][]float64 {
	taken := map[int32][]float64{}
	for _, l := range p.layers {
		for _, link := range l.links {
			if l.isLink {
				along := p.at(link.To).Sub(p.at(link.From))
				angle := math.Atan2(float64(along.Y), float64(along.X))
				taken[link.From] = append(taken[link.From], angle)
				taken[link.To] = append(taken[link.To], angle+math.Pi)
			}
		}
	}
	return taken
}

// clearestFirst orders the eight directions. Among those that are clear enough, the upper right comes first.
func clearestFirst(taken []float64) (directions []float64) {
	room := map[float64]float64{}
	for eighth := range 8 {
		direction := float64(eighth+1) * math.Pi / 4
		directions, room[direction] = append(directions, direction), math.Pi/3
		for _, angle := range taken {
			room[direction] = min(room[direction], math.Abs(math.Remainder(direction-angle, 2*math.Pi)))
		}
	}
	slices.SortStableFunc(directions, func(a, b float64) int { return cmp.Compare(room[b], room[a]) })
	return directions
}
