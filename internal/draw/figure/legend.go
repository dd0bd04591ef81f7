package figure

import (
	"fmt"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func (p *painter) legendRows() int { return (len(p.legend) + legendColumns - 1) / legendColumns }

func (p *painter) drawLegend(c draw.Canvas) {
	const size vg.Length = 3.5
	top := p.origin.Y - margin - 4
	for i, l := range p.legend {
		at := vg.Point{
			X: margin + 10 + vg.Length(i%legendColumns)*(pageWidth-2*margin)/legendColumns,
			Y: top - vg.Length(i/legendColumns)*legendRowHeight,
		}
		if l.isLink {
			reach := vg.Point{X: 13}
			l.draw(c, at.Sub(reach), at.Add(reach), size)
		} else {
			l.draw(c, at, at, size)
		}
		name := p.format.spell(l.name)
		c.FillText(fitted(textStyle(9, black), name, (pageWidth-2*margin)/legendColumns-30), at.Add(vg.Point{X: 16}), name)
	}
	note := fmt.Sprintf("The pivotal grid has side r/√2, with r = %.6g.", p.Net.Model.Range)
	if step := p.gridStep(); step > 1 {
		note += fmt.Sprintf(" One line in %d is drawn.", step)
	}
	drawFitted(c, textStyle(8, grey), top-vg.Length(p.legendRows())*legendRowHeight, note+p.omissions())
}
