package figure

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Points closer than this share of an axis cannot be told apart, and are drawn once.
const finestShare = 1.0 / 1000

// OverRounds plots a table's columns of numbers against its RoundColumn, which it must have.
func OverRounds(path, title, subtitle string, t *table.Table) ([]byte, error) {
	curves := curvesOf(t)
	if len(curves) == 0 {
		return nil, errors.New("there is nothing to plot: apart from the round, no column has a number")
	}
	p := plot.New()
	if err := fitAxes(p, curves); err != nil {
		return nil, err
	}
	legend := plot.NewLegend()
	legend.Top, legend.Left, legend.TextStyle.Font.Size, legend.Padding = true, true, 9, 3
	for i, curve := range curves {
		colour, name := seriesColours[i%len(seriesColours)], formatOf(path).spell(words.Clip(words.Line(curve.Name), 100))
		if t.Steps {
			style := draw.LineStyle{Color: colour, Width: 1.2}
			if i > 0 {
				style.Dashes = []vg.Length{vg.Length(2 + 8/i), 2} // so that a curve shows through one that it meets
			}
			for _, points := range stepsOf(p, curve.Points) {
				p.Add(&plotter.Line{XYs: points, LineStyle: style, StepStyle: plotter.PostStep})
			}
			legend.Add(name, &plotter.Line{LineStyle: style})
			continue
		}
		glyph := draw.GlyphStyle{Color: colour, Radius: 2, Shape: seriesGlyphs[i%len(seriesGlyphs)]}
		dots := &plotter.Scatter{XYs: distinct(p, curve.Points), GlyphStyle: glyph}
		p.Add(dots)
		legend.Add(name, dots)
	}
	const width, plotHeight = 560, 280
	legendHeight := legend.Rectangle(draw.Canvas{}).Size().Y + 12
	return render(path, width, plotHeight+legendHeight+headingHeight(title), func(c draw.Canvas) {
		shape(c, c.Path(), white, nil, 0)
		drawHeading(c, title, subtitle)
		p.Draw(draw.Crop(c, margin, -margin, legendHeight, -headingHeight(title)))
		legend.Draw(draw.Crop(c, margin, 0, 0, legendHeight-4-c.Size().Y))
	})
}

// curvesOf has a curve for each column with a finite number. A row without one has NaN.
func curvesOf(t *table.Table) (curves []Series) {
	rounds := t.RoundColumn()
	for i, column := range t.Columns {
		curve, hasNumber := Series{Name: cmp.Or(column.Title, column.Name)}, false
		for _, row := range t.Rows {
			round, hasRound := row.Cell(rounds).Round()
			y, isNumber := row.Cell(i).Number()
			if !isNumber || math.IsInf(y, 0) {
				y = math.NaN()
			}
			if hasRound {
				curve.Points, hasNumber = append(curve.Points, plotter.XY{X: float64(round), Y: y}), hasNumber || !math.IsNaN(y)
			}
		}
		if hasNumber && !column.DataOnly {
			curves = append(curves, curve)
		}
	}
	return curves
}

// fitAxes makes the rounds logarithmic if most rows would otherwise crowd at the start.
func fitAxes(p *plot.Plot, curves []Series) error {
	var rounds []float64
	for _, curve := range curves {
		for _, point := range curve.Points {
			if !math.IsNaN(point.Y) {
				rounds, p.Y.Min, p.Y.Max = append(rounds, point.X), min(p.Y.Min, point.Y), max(p.Y.Max, point.Y)
			}
		}
	}
	if p.Y.Max-p.Y.Min > 1e100 || math.Abs(p.Y.Max) > 1e100 {
		return errors.New("the numbers are too large to plot")
	}
	room := cmp.Or(p.Y.Max-p.Y.Min, math.Abs(p.Y.Max), 1) / 20
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = p.Y.Min-room, p.Y.Max+room, plot.TickerFunc(evenTicks)
	slices.Sort(rounds)
	first, middle, last := rounds[0], rounds[len(rounds)/2], rounds[len(rounds)-1]
	p.X.Label.Text, p.X.Min, p.X.Max, p.X.Tick.Marker = "round", 0, max(last*1.05, 5), plot.TickerFunc(evenTicks)
	if first > 0 && last > 100*middle {
		marks := roundNumbers(first, last)
		p.X.Label.Text, p.X.Scale, p.X.Tick.Marker = "round (logarithmic)", plot.LogScale{}, ticksAt(marks, 10)
		p.X.Min, p.X.Max = marks[0], marks[len(marks)-1]
	}
	return nil
}

// evenTicks marks the multiples of a round number, at most six of them.
func evenTicks(low, high float64) (ticks []plot.Tick) {
	const most = 6
	step := math.Pow10(int(math.Floor(math.Log10((high - low) / most))))
	for _, factor := range []float64{1, 2, 5, 10} {
		if (high-low)/(step*factor) < most {
			step *= factor
			break
		}
	}
	for i := range most {
		value := (math.Ceil(low/step) + float64(i)) * step
		label := strconv.FormatFloat(value, 'g', 12, 64)
		if step >= 1 && math.Abs(value) < 1e18 || value == 0 {
			label = words.Int(int64(value))
		}
		if value <= high {
			ticks = append(ticks, plot.Tick{Value: value, Label: label})
		}
	}
	return ticks
}

func cellOf(axis *plot.Axis, value float64) int { return int(axis.Norm(value) / finestShare) }

func distinct(p *plot.Plot, points plotter.XYs) (kept plotter.XYs) {
	seen := map[[2]int]bool{}
	for _, point := range points {
		if math.IsNaN(point.Y) {
			continue
		}
		if cell := [2]int{cellOf(&p.X, point.X), cellOf(&p.Y, point.Y)}; !seen[cell] {
			seen[cell], kept = true, append(kept, point)
		}
	}
	return kept
}

// stepsOf breaks a curve where it has no value. Of points that cannot be told apart in time, it keeps the extremes and the last.
func stepsOf(p *plot.Plot, points plotter.XYs) (lines []plotter.XYs) {
	var line plotter.XYs
	for _, point := range append(points, plotter.XY{X: p.X.Max, Y: math.NaN()}) {
		switch n := len(line); {
		case math.IsNaN(point.Y) && n > 0:
			lines, line = append(lines, append(line, plotter.XY{X: point.X, Y: line[n-1].Y})), nil
		case math.IsNaN(point.Y):
		case n >= 3 && cellOf(&p.X, line[n-3].X) == cellOf(&p.X, point.X):
			a, b, c := line[n-3].Y, line[n-2].Y, line[n-1].Y
			line[n-3].Y, line[n-2].Y, line[n-1] = min(a, b, c), max(a, b, c), point
		default:
			line = append(line, point)
		}
	}
	return lines
}
