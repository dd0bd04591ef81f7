package tui

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// timeline is the bar under the panes. Where there is room, a row above it names the procedures.
type timeline struct {
	timeScale
	// top is the screen's row at which it was last drawn.
	top int
}

// summaryWidth is the room at the right for the verdicts and the key to the landmarks.
const summaryWidth = 22

func (t *timeline) lines(e *env.Env, width, rows int) []string {
	t.timeScale = newTimeScale(e.View, width-summaryWidth-2)
	bar, key := t.bar(e)
	lines := []string{
		" " + t.names(e) + ui.AlignRight(ui.Clip(key, summaryWidth), summaryWidth),
		" " + bar + ui.AlignRight(ui.Clip(verdictCounts(e), summaryWidth), summaryWidth),
	}
	lines = lines[len(lines)-rows:]
	if shown := margins(e); shown != "" && !marginsFitHeader(e, width) {
		// They take the place of the key, or with a single row that of the verdicts.
		shown = strings.ReplaceAll(shown, "  ", " ")
		room := max(width-1-max(ui.Width(shown), summaryWidth), 0)
		lines[0] = ansi.Truncate(lines[0], room, "") + ui.AlignRight(shown, summaryWidth)
	}
	return lines
}

// bar returns the bar, and a key to the landmarks that are on it.
func (t *timeline) bar(e *env.Env) (bar, key string) {
	c := ui.NewCanvas(t.Width, 1)
	var kinds []landmarkColumns
	for i, landmark := range e.View.Run().AllLandmarks() {
		if columns := t.LandmarkColumns(i); len(columns) > 0 {
			shade := env.ColourInks[landmark.Colour]
			kinds = append(kinds, landmarkColumns{glyph: landmark.Glyph, ink: shade, columns: columns})
			key += " " + e.Theme.Paint(shade, string(landmark.Glyph)) + " " + e.Theme.Paint(ui.Muted, landmark.Name)
		}
	}
	t.drawWithLandmarks(c, kinds)
	for _, mark := range e.View.Marks {
		c.Set(t.ColumnOf(mark.Round), 0, '⚑', ui.Accent)
	}
	for _, claim := range e.View.Claims {
		if claim.Verdict == claims.Violated {
			c.Set(t.ColumnOf(claim.Round), 0, '✗', ui.Bad)
		}
	}
	c.Set(t.ColumnOf(e.View.Round()), 0, '┃', ui.Accent)
	return c.Lines(e.Theme)[0], key
}

// landmarkColumns are the columns, in order, that have one kind of landmark.
type landmarkColumns struct {
	glyph   rune
	ink     ui.Ink
	columns []int
}

// drawWithLandmarks gives a glyph to a landmark that stands apart. Where they come thick, the bars take their colour
// and only a few give way to a glyph, so the activity still shows. A column with two kinds shows the rarer.
func (t *timeline) drawWithLandmarks(c *ui.Canvas, kinds []landmarkColumns) {
	const apart, reminder = 3, 12 // columns
	slices.SortStableFunc(kinds, func(a, b landmarkColumns) int { return len(b.columns) - len(a.columns) })
	tints := map[int]ui.Ink{}
	for _, kind := range kinds {
		for _, x := range kind.columns {
			tints[x] = kind.ink
		}
	}
	t.draw(c, tints)
	for _, kind := range kinds {
		previous, lastGlyph := -apart, 0
		for _, x := range kind.columns {
			if tints[x] != kind.ink {
				continue
			}
			if x-previous >= apart || x-lastGlyph >= reminder {
				c.Set(x, 0, kind.glyph, kind.ink)
				lastGlyph = x
			}
			previous = x
		}
	}
}

// section is a named part of the schedule: the rounds after from, up to to.
type section struct {
	name     string
	from, to int64
}

// sections are the procedures, or a whole stage where several run at once.
func sections(clock *schedule.Schedule) (all []section) {
	for _, stage := range clock.Stages {
		if len(stage.Slots) > 1 || stage.InEpochs {
			all = append(all, section{name: stage.Name, from: stage.Start, to: stage.End})
			continue
		}
		for _, part := range stage.Slots[0].Parts {
			all = append(all, section{name: part.Name, from: stage.Before(part.First), to: stage.Before(part.First + part.Phases*part.Steps)})
		}
	}
	return all
}

func (t *timeline) names(e *env.Env) string {
	c, round := ui.NewCanvas(t.Width, 1), max(e.View.Round(), 1)
	for _, s := range sections(e.View.Run().Schedule) {
		start, end, shade := t.ColumnOf(s.from), t.ColumnOf(s.to), ui.Muted
		if round > s.from && round <= s.to {
			shade = ui.Strong
		}
		c.Set(start, 0, '│', ui.Faint)
		c.Write(start+1, 0, shortName(words.Line(s.name), end-start-1), shade)
	}
	return c.Lines(e.Theme)[0]
}

// shortName fits a hyphenated name into some room. It drops its first words, and then cuts what is left.
func shortName(name string, room int) string {
	const fewest = 3
	parts := strings.Split(name, "-")
	for len(parts) > 2 && ui.Width(strings.Join(parts, "-")) > room {
		parts = parts[1:]
	}
	name = strings.Join(parts, "-")
	switch {
	case ui.Width(name) != utf8.RuneCountInString(name):
		return "" // a canvas has one cell for each character
	case ui.Width(name) <= room:
		return name
	case room < fewest:
		return ""
	case len(parts) == 2 && len(parts[0]) <= 4:
		return ui.Clip(parts[1], room)
	}
	return ui.Clip(name, room)
}

func verdictCounts(e *env.Env) string {
	var counts [claims.Violated + 1]int
	for _, claim := range e.View.Claims {
		counts[claim.Verdict]++
	}
	summary := e.Theme.Paint(ui.Muted, " claims")
	for _, verdict := range []claims.Verdict{claims.Holds, claims.Violated, claims.PremiseUnmet, claims.Pending} {
		if counts[verdict] > 0 || verdict == claims.Holds {
			summary += " " + e.Theme.Paint(env.VerdictInks[verdict], fmt.Sprint(env.VerdictGlyphs[verdict], counts[verdict]))
		}
	}
	return summary
}
