package figure

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"sinrdbg/internal/draw/lanes"
	"sinrdbg/internal/words"
)

// The measures of a sequence chart.
const (
	chartMargin, chartHead vg.Length = 14, 52
	chartRow, chartType    vg.Length = 17, 9
	chartMark              vg.Length = 3
)

// sequenceLayout places a chart's parts.
type sequenceLayout struct {
	lanes.Chart
	// left is the first lane's place, and top that of the lanes' names.
	left, pitch, top vg.Length
}

func (l sequenceLayout) at(lane, row int) vg.Point {
	return vg.Point{X: l.left + l.pitch*vg.Length(lane), Y: l.top - chartRow*vg.Length(row+1)}
}

// Sequence draws a sequence chart, which must have rows.
func Sequence(path string, chart lanes.Chart) ([]byte, error) {
	plain, heading := textStyle(chartType, black), textStyle(12, black)
	spell := formatOf(path).spell
	l := sequenceLayout{Chart: chart, pitch: 36}
	for _, name := range chart.Names {
		l.pitch = max(l.pitch, plain.Width(name)+10)
	}
	var widestText vg.Length
	for _, row := range chart.Rows {
		l.left = max(l.left, chartMargin+plain.Width(words.Int(row.Round))+l.pitch/2)
		widestText = max(widestText, plain.Width(spell(row.Text)))
	}
	l.left = max(l.left, chartMargin+plain.Width("round")+l.pitch/2)
	height := chartHead + chartRow*vg.Length(len(chart.Rows)) + 2*chartMargin
	l.top = height - chartHead
	const legend = "A dot sends, an arrow is heard, a cross is lost, and a ring or a star is a change."
	// The fonts of an SVG viewer may be wider than ours.
	width := max(l.at(len(chart.Names), 0).X+widestText, heading.Width(spell(chart.Title)), plain.Width(legend))*1.1 + chartMargin
	return render(path, width, height, func(c draw.Canvas) {
		shape(c, c.Path(), white, nil, 0)
		c.FillText(heading, vg.Point{X: chartMargin, Y: height - chartMargin}, chart.Title)
		c.FillText(textStyle(chartType, grey), vg.Point{X: chartMargin, Y: height - chartMargin - chartRow}, legend)
		l.drawLanes(c)
		for i := range chart.Rows {
			l.drawRow(c, i)
		}
	})
}

func (l sequenceLayout) drawRound(c draw.Canvas, row int, round string) {
	style := textStyle(chartType, grey)
	style.XAlign = text.XRight
	c.FillText(style, l.at(0, row).Sub(vg.Point{X: l.pitch / 2}), round)
}

func (l sequenceLayout) drawLanes(c draw.Canvas) {
	centred := textStyle(chartType, black)
	centred.XAlign = text.XCenter
	l.drawRound(c, -1, "round")
	for lane, name := range l.Names {
		c.FillText(centred, l.at(lane, -1), name)
		for i, row := range l.Rows {
			style, at := draw.LineStyle{Color: grey, Width: 0.5}, l.at(lane, i)
			if row.Fold {
				style.Dashes = []vg.Length{1, 2}
			}
			c.StrokeLine2(style, at.X, at.Y-chartRow/2, at.X, at.Y+chartRow/2)
		}
	}
}

func (l sequenceLayout) drawRow(c draw.Canvas, i int) {
	row, shade := l.Rows[i], grey
	if !row.Fold {
		shade = black
		l.drawRound(c, i, words.Int(row.Round))
	}
	c.FillText(textStyle(chartType, shade), l.at(len(l.Names), i).Sub(vg.Point{X: l.pitch / 2}), row.Text)
	from, line := l.at(row.Sender(), i), draw.LineStyle{Color: blue, Width: 0.8}
	for lane, cell := range row.Cells {
		switch to := l.at(lane, i); cell.Involvement {
		case lanes.Hears:
			arrow(c, line, from, to, 1.5*chartMark)
		case lanes.Loses:
			c.StrokeLine2(line, from.X, from.Y, to.X, to.Y)
		}
	}
	for lane, cell := range row.Cells {
		switch at := l.at(lane, i); {
		case cell.Involvement == lanes.Loses:
			cross(c, at, chartMark, vermilion)
		case cell.Rises:
			shape(c, outline(polygon(at, 2*chartMark, 10, 0.45)), orange, black, 0.4)
		case cell.Involvement == lanes.Sends:
			shape(c, disc(at, chartMark), blue, nil, 0)
		case cell.Changes:
			shape(c, disc(at, chartMark), white, black, 0.8)
		}
	}
}
