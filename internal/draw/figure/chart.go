package figure

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"sinrdbg/internal/words"
)

// Panel is one chart, against the number of nodes. Both its axes are logarithmic, unless Linear is set for y.
type Panel struct {
	Title, Unit string
	Linear      bool
	Series      []Series
}

// Series is one curve. A guide is a formula to compare with, drawn dashed.
type Series struct {
	Name   string
	Guide  bool
	Points plotter.XYs
	// Style numbers a colour and a glyph, from 1, for a curve that should look the same in every panel. 0 takes the next.
	Style int
}

var (
	seriesColours = []color.RGBA{blue, vermilion, green, orange, purple, black}
	seriesGlyphs  = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}}
)

// Charts draws panels one above the other.
func Charts(path string, panels []Panel) ([]byte, error) {
	plots := make([][]*plot.Plot, len(panels))
	for i, panel := range panels {
		p, err := panel.plot()
		if err != nil {
			return nil, err
		}
		plots[i] = []*plot.Plot{p}
	}
	const plotWidth, legendGap = 410, 10
	legendWidth := vg.Length(150)
	for _, row := range plots {
		legendWidth = max(legendWidth, row[0].Legend.Rectangle(draw.Canvas{}).Size().X+2*legendGap)
	}
	return render(path, plotWidth+legendWidth, 230*vg.Length(len(panels)), func(c draw.Canvas) {
		shape(c, c.Path(), white, nil, 0)
		tiles := draw.Tiles{Rows: len(panels), Cols: 1, PadTop: 8, PadBottom: 8, PadLeft: 8, PadRight: legendWidth, PadY: 16}
		for i, row := range plot.Align(plots, tiles, c) {
			p := plots[i][0]
			legend := p.Legend
			p.Legend = plot.NewLegend()
			p.Draw(row[0])
			legend.Draw(draw.Crop(row[0], row[0].Size().X+legendGap, legendWidth, 0, -20))
		}
	})
}

func (panel Panel) plot() (*plot.Plot, error) {
	p := plot.New()
	p.Title.Text = panel.Title
	p.X.Label.Text = "nodes n"
	p.Y.Label.Text = panel.Unit
	p.Legend.Top = true
	p.Legend.Left = true
	p.Legend.TextStyle.Font.Size = 9
	p.Legend.Padding = 4
	var sizes []float64
	measured, guides := 0, 0
	for _, series := range panel.Series {
		points := slices.DeleteFunc(slices.Clone(series.Points), func(p plotter.XY) bool { return p.Y <= 0 && !panel.Linear })
		if len(points) == 0 {
			continue
		}
		line, dots, err := plotter.NewLinePoints(points)
		if err != nil {
			return nil, err
		}
		for _, point := range points {
			sizes = append(sizes, point.X)
		}
		if series.Guide {
			guides++
			line.Color = grey
			line.Dashes = []vg.Length{vg.Length(guides * guides * 2), 2}
			p.Add(line)
			p.Legend.Add(series.Name, line)
			continue
		}
		measured++
		style := cmp.Or(series.Style, measured) - 1
		line.Color = seriesColours[style%len(seriesColours)]
		dots.Color = line.Color
		dots.Shape = seriesGlyphs[style%len(seriesGlyphs)]
		p.Add(line, dots)
		p.Legend.Add(series.Name, line, dots)
	}
	if len(sizes) == 0 {
		return p, nil
	}
	slices.Sort(sizes)
	p.X.Scale = plot.LogScale{}
	p.X.Min, p.X.Max = p.X.Min/1.1, p.X.Max*1.1
	p.X.Tick.Marker = spaced(ticksAt(slices.Compact(sizes), 1e6), p.X)
	if panel.Linear {
		p.Y.Min, p.Y.Max = min(p.Y.Min, 0), max(p.Y.Max, 0)+1
		return p, nil
	}
	marks := roundNumbers(p.Y.Min, p.Y.Max)
	p.Y.Scale = plot.LogScale{}
	p.Y.Min, p.Y.Max = marks[0], marks[len(marks)-1]
	powersFrom := 1e4
	if p.Y.Max > powersFrom {
		powersFrom = 100 // one notation for the whole axis
	}
	p.Y.Tick.Marker = ticksAt(marks, powersFrom)
	return p, nil
}

// roundNumbers encloses a range in powers of ten, with their doubles and fives too if it is narrow.
func roundNumbers(low, high float64) (marks []float64) {
	factors := []float64{1}
	if high < 100*low {
		factors = []float64{1, 2, 5}
	}
	for exponent := int(math.Floor(math.Log10(low))) - 1; ; exponent++ {
		for _, factor := range factors {
			mark := factor * math.Pow10(exponent)
			if mark <= low {
				marks = marks[:0]
			}
			marks = append(marks, mark)
			if mark > high {
				return marks
			}
		}
	}
}

// ticksAt writes round numbers from powersFrom on with powers of ten.
func ticksAt(values []float64, powersFrom float64) (ticks plot.ConstantTicks) {
	for _, value := range values {
		label := words.Float(value)
		if value >= 1 && value < 1e18 {
			label = words.Int(int64(value))
		}
		if power, round := asPower(value); round && value >= powersFrom {
			label = power
		}
		ticks = append(ticks, plot.Tick{Value: value, Label: label})
	}
	return ticks
}

// spaced leaves out the label of each tick that is too near the last one with a label.
func spaced(ticks plot.ConstantTicks, axis plot.Axis) plot.ConstantTicks {
	const shortestAxis, gap vg.Length = 320, 4
	free := vg.Length(math.Inf(-1))
	for i, tick := range ticks {
		at, half := shortestAxis*vg.Length(axis.Norm(tick.Value)), axis.Tick.Label.Width(tick.Label)/2
		if at-half < free {
			ticks[i].Label = ""
		} else {
			free = at + half + gap
		}
	}
	return ticks
}
