package figure

import (
	"fmt"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
)

// Beyond these counts, labels and names would only hide the picture.
const mostLabels, mostNames = 150, 40

func (p *painter) drawLabels(c draw.Canvas) {
	if len(p.nodes) > mostLabels {
		return
	}
	size := max(2*p.size, 5)
	owners := p.tokenOwners()
	taken := p.linkAngles()
	for _, node := range p.nodes {
		text := fmt.Sprint(p.Net.Labels[node])
		if int(node) < len(p.names) && p.names[node] != "" && len(p.nodes) <= mostNames {
			text += " " + words.Clip(p.names[node], 24)
		}
		if owned := owners[node]; owned != "" {
			c.FillText(textStyle(0.8*size, black), p.at(node).Add(vg.Point{X: 2.5 * p.size, Y: -1.5 * p.size}), owned)
			taken[node] = append(taken[node], -math.Pi/4, -math.Pi/8)
		}
		gap := 1.3 * p.size
		if p.Role(node).Glyph == protocol.Star || p.Marks[node]&(scene.Transmitting|scene.Offending) != 0 {
			gap = 2.1 * p.size
		}
		style := textStyle(size, black)
		style.XAlign = draw.XCenter
		sin, cos := math.Sincos(clearestAngle(taken[node]))
		sideways := vg.Length(max(min(2*cos, 1), -1)) * style.Width(text) / 2
		c.FillText(style, p.at(node).Add(vg.Point{X: vg.Length(cos)*gap + sideways, Y: vg.Length(sin) * (gap + size/2)}), text)
	}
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

// clearestAngle is the upper right if that is clear enough, and otherwise the clearest of the eight directions.
func clearestAngle(taken []float64) (best float64) {
	widest := -1.0
	for eighth := range 8 {
		direction := float64(eighth+1) * math.Pi / 4
		room := math.Pi / 3
		for _, angle := range taken {
			room = min(room, math.Abs(math.Remainder(direction-angle, 2*math.Pi)))
		}
		if room > widest {
			best, widest = direction, room
		}
	}
	return best
}
