package figure

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/sinr"
)

const (
	pageWidth       vg.Length = 480
	margin          vg.Length = 20
	titleHeight     vg.Length = 40
	legendRowHeight vg.Length = 16
	legendColumns             = 4
)

// tokenOffset is where a token lies from its holder, in sizes of a node.
var tokenOffset = vg.Point{X: 1.5, Y: -1.5}

// painter draws a scene, and notes which symbols it used, for the legend.
type painter struct {
	*scene.Scene
	names  []string
	format format
	// steady leaves room around every node for any symbol, so that labels can keep their places from round to round.
	steady    bool
	labelling labelling
	// region is what is drawn, and nodes are those in it.
	region Region
	nodes  []int32
	scale  float64
	origin vg.Point
	size   vg.Length
	// legend has the layers, and in a series of frames those of the others too.
	layers, legend []layer
	mapHeight      vg.Length
}

// layer is one symbol with all the places at which it appears.
type layer struct {
	name  string
	links []sinr.Link
	// draw gets the same point twice for a symbol that marks a node.
	draw   func(c draw.Canvas, from, to vg.Point, size vg.Length)
	isLink bool
}

// MapOptions say how to lay a map out.
type MapOptions struct {
	// Without a title, the figure begins with the map.
	Title, Subtitle string
	// Names holds each node's display name, if any.
	Names []string
	// Region, if set, is all that is drawn.
	Region *Region
}

// Map draws a round in the format that path's extension names.
func Map(path string, s *scene.Scene, options MapOptions) ([]byte, error) {
	p, err := newPainter(path, s, options)
	if err != nil {
		return nil, err
	}
	height := p.arrange(p.layers, 0) + headingHeight(options.Title)
	p.labelling = p.placeLabels()
	return render(path, pageWidth, height, func(c draw.Canvas) { p.paint(c, options.Title, options.Subtitle) })
}

func newPainter(path string, s *scene.Scene, options MapOptions) (*painter, error) {
	whole := wholeMap(s.Net)
	p := &painter{Scene: s, names: options.Names, format: formatOf(path), region: whole}
	if options.Region != nil {
		p.region = options.Region.intersect(whole)
	}
	p.nodes = slices.DeleteFunc(slices.Clone(s.Net.Everyone()), func(node int32) bool { return !p.shows(node) })
	if len(p.nodes) == 0 {
		return nil, fmt.Errorf("those boxes hold no node; the map goes from box %v to box %v", whole.Low, whole.High)
	}
	p.measure()
	p.collect()
	return p, nil
}

// arrange puts the map above a legend, with some more room below that, and returns the height of it all.
func (p *painter) arrange(legend []layer, below vg.Length) vg.Length {
	p.legend = legend
	p.origin.Y = below + margin + legendRowHeight*vg.Length(p.legendRows()+1) + margin/2
	return p.origin.Y + p.mapHeight
}

func (p *painter) paint(c draw.Canvas, title, subtitle string) {
	shape(c, c.Path(), white, nil, 0)
	drawHeading(c, title, subtitle)
	p.drawGrid(c)
	p.drawLeaders(c)
	for _, l := range p.layers {
		for _, link := range l.links {
			from, to := p.ends(link)
			l.draw(c, from, to, p.size)
		}
	}
	p.drawLabels(c)
	p.drawLegend(c)
}

func (p *painter) frame() vg.Rectangle {
	return vg.Rectangle{Min: p.corner(p.region.Low.X, p.region.Low.Y), Max: p.corner(p.region.High.X+1, p.region.High.Y+1)}
}

func (p *painter) shows(node int32) bool { return p.region.holds(p.Net.Box(node)) }

// ends are those of a link, cut at the map's frame. At least one of its nodes is shown.
func (p *painter) ends(link sinr.Link) (from, to vg.Point) {
	frame := p.frame()
	from, to = p.at(link.From), p.at(link.To)
	if p.shows(link.From) {
		return from, cutAt(frame, from, to)
	}
	return cutAt(frame, to, from), to
}

func (p *painter) measure() {
	model := p.Net.Model
	columns, rows := float64(p.region.High.X-p.region.Low.X+1), float64(p.region.High.Y-p.region.Low.Y+1)
	edge := max(margin, numberWidth(p.region.Low.Y, p.region.High.Y)+6)
	side := math.Min(float64(pageWidth-2*edge)/columns, 400/rows)
	p.scale = side / model.BoxSide()
	p.mapHeight = vg.Length(side * rows)
	p.origin.X = (pageWidth - vg.Length(side*columns)) / 2
	p.size = vg.Length(math.Max(0.6, math.Min(4.5, side*math.Sqrt(float64(p.Net.Boxes())/float64(p.Net.Len()))/7)))
}

// numberWidth is that of the widest number of a box in a range.
func numberWidth(low, high int64) vg.Length {
	style := textStyle(7, grey)
	return max(style.Width(strconv.FormatInt(low, 10)), style.Width(strconv.FormatInt(high, 10)))
}

func (p *painter) place(at sinr.Point) vg.Point {
	side := p.Net.Model.BoxSide()
	return p.origin.Add(vg.Point{
		X: vg.Length((at.X - float64(p.region.Low.X)*side) * p.scale),
		Y: vg.Length((at.Y - float64(p.region.Low.Y)*side) * p.scale),
	})
}

func (p *painter) at(node int32) vg.Point { return p.place(p.Net.Points[node]) }

func (p *painter) corner(x, y int64) vg.Point {
	return p.place(sinr.Point{X: float64(x) * p.Net.Model.BoxSide(), Y: float64(y) * p.Net.Model.BoxSide()})
}

// gridStep keeps lines at least six points apart.
func (p *painter) gridStep() int64 { return int64(math.Ceil(6 / (p.scale * p.Net.Model.BoxSide()))) }

func (p *painter) drawGrid(c draw.Canvas) {
	fill := func(boxes []sinr.Box, shade color.Color) {
		for _, box := range boxes {
			if p.region.holds(box) {
				shape(c, vg.Rectangle{Min: p.corner(box.X, box.Y), Max: p.corner(box.X+1, box.Y+1)}.Path(), shade, nil, 0)
			}
		}
	}
	fill(p.Boxes, paleRed)
	fill(p.CitedBoxes, paleBlue)
	style := draw.LineStyle{Color: lightGrey, Width: 0.5}
	numbers := textStyle(7, grey)
	numbers.XAlign = draw.XCenter
	low, high := p.corner(p.region.Low.X, p.region.Low.Y), p.corner(p.region.High.X+1, p.region.High.Y+1)
	side := vg.Length(p.scale * p.Net.Model.BoxSide())
	stride := int64((numberWidth(p.region.Low.X, p.region.High.X)+4)/side) + 1
	for x := p.region.Low.X; x <= p.region.High.X; x += p.gridStep() {
		at := p.corner(x, 0).X
		c.StrokeLine2(style, at, low.Y, at, high.Y)
		if side > 12 && (x-p.region.Low.X)%stride == 0 {
			c.FillText(numbers, vg.Point{X: at + side/2, Y: low.Y - 6}, strconv.FormatInt(x, 10))
		}
	}
	numbers.XAlign = draw.XRight
	for y := p.region.Low.Y; y <= p.region.High.Y; y += p.gridStep() {
		at := p.corner(0, y).Y
		c.StrokeLine2(style, low.X, at, high.X, at)
		if side > 12 {
			c.FillText(numbers, vg.Point{X: low.X - 4, Y: at + side/2}, strconv.FormatInt(y, 10))
		}
	}
	shape(c, vg.Rectangle{Min: low, Max: high}.Path(), nil, lightGrey, 0.5)
}

func (p *painter) collect() {
	link := func(name string, links []sinr.Link, draw func(draw.Canvas, vg.Point, vg.Point, vg.Length)) {
		links = slices.DeleteFunc(slices.Clone(links), func(l sinr.Link) bool { return !p.shows(l.From) && !p.shows(l.To) })
		if len(links) > 0 {
			p.layers = append(p.layers, layer{name: name, links: links, draw: draw, isLink: true})
		}
	}
	mark := func(name string, has func(node int32) bool, symbol func(draw.Canvas, vg.Point, vg.Length)) {
		l := layer{name: name, draw: func(c draw.Canvas, at, _ vg.Point, size vg.Length) { symbol(c, at, size) }}
		for _, node := range p.nodes {
			if has(node) {
				l.links = append(l.links, sinr.Link{From: node, To: node})
			}
		}
		if len(l.links) > 0 {
			p.layers = append(p.layers, l)
		}
	}
	marked := func(m scene.Mark) func(int32) bool { return func(node int32) bool { return p.Marks[node]&m != 0 } }
	withFate := func(fate engine.Fate) (links []sinr.Link) {
		for _, r := range p.Receptions {
			if r.Fate == fate {
				links = append(links, sinr.Link{From: r.From, To: r.To})
			}
		}
		return links
	}
	// Thin edges go on top, where thick ones cannot hide them.
	var below, onTop []scene.Edges
	for _, edges := range p.Edges {
		if edges.Kind.OnTop {
			onTop = append(onTop, edges)
		} else {
			below = slices.Insert(below, 0, edges)
		}
	}
	for _, edges := range slices.Concat(below, onTop) {
		link(edges.Kind.Name, edges.Links, func(c draw.Canvas, a, b vg.Point, size vg.Length) {
			style := draw.LineStyle{Color: hues[edges.Kind.Colour], Width: size / 6}
			switch edges.Stroke {
			case scene.Thick, scene.Faulty:
				style.Width = size / 2
			case scene.Dashed:
				style.Dashes = []vg.Length{size, size / 2}
			case scene.Directed:
				style.Width = size / 5
				arrow(c, style, a, b, 1.4*size)
				return
			case scene.Thin:
			}
			c.StrokeLine2(style, a.X, a.Y, b.X, b.Y)
		})
	}
	link("lost to interference", withFate(engine.Interfered), func(c draw.Canvas, a, b vg.Point, size vg.Length) {
		arrow(c, draw.LineStyle{Color: vermilion, Width: size / 5, Dashes: []vg.Length{size / 2, size / 2}}, a, b, 1.4*size)
	})
	link("delivery", withFate(engine.Heard), func(c draw.Canvas, a, b vg.Point, size vg.Length) {
		arrow(c, draw.LineStyle{Color: green, Width: size / 4}, a, b, 1.4*size)
	})
	for rank, role := range p.Roles {
		hasRole := func(node int32) bool { return int(p.Ranks[node]) == rank }
		mark(role.Name, hasRole, func(c draw.Canvas, at vg.Point, size vg.Length) { drawRole(c, role, at, size) })
	}
	mark("transmitting", marked(scene.Transmitting), func(c draw.Canvas, at vg.Point, size vg.Length) {
		shape(c, disc(at, 1.8*size), nil, green, size/4)
	})
	mark("violation", marked(scene.Offending), func(c draw.Canvas, at vg.Point, size vg.Length) {
		shape(c, outline(polygon(at, 2.6*size, 3, 1)), nil, vermilion, size/4)
	})
	mark("in the worksheet", marked(scene.Cited), func(c draw.Canvas, at vg.Point, size vg.Length) {
		shape(c, outline(polygon(at, 2.4*size, 4, 1)), nil, blue, size/5)
	})
	owners := p.tokenOwners()
	hasToken := func(node int32) bool { return owners[node] != "" }
	mark("token [owner]", hasToken, func(c draw.Canvas, at vg.Point, size vg.Length) {
		shape(c, outline(polygon(at.Add(tokenOffset.Scale(size)), 0.75*size, 4, 1)), black, nil, 0)
	})
}

func (p *painter) tokenOwners() map[int32]string {
	owners := map[int32]string{}
	for _, token := range p.Tokens {
		owners[token.At] += fmt.Sprintf("[%d]", token.Owner)
	}
	return owners
}

func drawRole(c draw.Canvas, role protocol.Role, at vg.Point, size vg.Length) {
	hue := hues[role.Colour]
	switch role.Glyph {
	case protocol.Star:
		shape(c, outline(polygon(at, 1.6*size, 10, 0.45)), hue, black, size/9)
	case protocol.Square:
		half := vg.Point{X: size, Y: size}.Scale(0.85)
		shape(c, vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}.Path(), hue, black, size/9)
	case protocol.Triangle:
		shape(c, outline(polygon(at, 1.3*size, 3, 1)), hue, black, size/9)
	case protocol.Disc:
		shape(c, disc(at, 0.85*size), hue, nil, 0)
	case protocol.Ring:
		shape(c, disc(at, 0.8*size), white, hue, size/5)
	case protocol.SmallRing:
		shape(c, disc(at, 0.65*size), grey, nil, 0)
	case protocol.Cross:
		cross(c, at, 0.8*size, hue)
	default:
		shape(c, disc(at, 0.5*size), white, grey, size/7)
	}
}
