package tui

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
)

// timeline is the bar under the panes. Where there is room, a row above it names the procedures.
type timeline struct {
	timeScale
	// top is the screen's row at which it was last drawn.
	top int
}

// summaryWidth is the room at the right for the verdicts and the key to the landmarks.
const summaryWidth = 22

func (t *timeline) lines(e *env, width, rows int) []string {
	t.timeScale = newTimeScale(e.view, width-summaryWidth-2)
	bar, key := t.bar(e)
	lines := []string{
		" " + t.names(e) + alignRight(clip(key, summaryWidth), summaryWidth),
		" " + bar + alignRight(clip(verdictCounts(e), summaryWidth), summaryWidth),
	}
	return lines[len(lines)-rows:]
}

// bar returns the bar, and a key to the landmarks that are on it.
func (t *timeline) bar(e *env) (bar, key string) {
	c := newCanvas(t.width, 1)
	t.draw(c)
	for i, landmark := range e.view.Run().AllLandmarks() {
		shade, found := colourInks[landmark.Colour], false
		for _, s := range t.stretches {
			if s.landmarks>>i&1 == 1 {
				c.set(t.columnOf(s.to), 0, landmark.Glyph, shade)
				found = true
			}
		}
		if found {
			key += " " + e.theme.paint(shade, string(landmark.Glyph)) + " " + e.theme.paint(muted, landmark.Name)
		}
	}
	for _, mark := range e.view.Marks {
		c.set(t.columnOf(mark.Round), 0, '⚑', purpleInk)
	}
	for _, claim := range e.view.Claims {
		if claim.Verdict == claims.Violated {
			c.set(t.columnOf(claim.Round), 0, '✗', bad)
		}
	}
	c.set(t.columnOf(e.view.Round()), 0, '┃', changed)
	return c.lines(e.theme)[0], key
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

func (t *timeline) names(e *env) string {
	c, round := newCanvas(t.width, 1), max(e.view.Round(), 1)
	for _, s := range sections(e.view.Run().Schedule) {
		start, end, shade := t.columnOf(s.from+1), t.columnOf(s.to), muted
		if round > s.from && round <= s.to {
			shade = strong
		}
		c.set(start, 0, '│', faint)
		c.write(start+1, 0, shortName(words.Line(s.name), end-start-1), shade)
	}
	return c.lines(e.theme)[0]
}

// shortName fits a hyphenated name into some room. It drops its first words, and then cuts what is left.
func shortName(name string, room int) string {
	const fewest = 3
	parts := strings.Split(name, "-")
	for len(parts) > 2 && widthOf(strings.Join(parts, "-")) > room {
		parts = parts[1:]
	}
	name = strings.Join(parts, "-")
	switch {
	case widthOf(name) != utf8.RuneCountInString(name):
		return "" // a canvas has one cell for each character
	case widthOf(name) <= room:
		return name
	case room < fewest:
		return ""
	case len(parts) == 2 && len(parts[0]) <= 4:
		return clip(parts[1], room)
	}
	return clip(name, room)
}

func verdictCounts(e *env) string {
	var counts [claims.Violated + 1]int
	for _, claim := range e.view.Claims {
		counts[claim.Verdict]++
	}
	summary := e.theme.paint(muted, " claims")
	for _, verdict := range []claims.Verdict{claims.Holds, claims.Violated, claims.PremiseUnmet, claims.Pending} {
		if counts[verdict] > 0 || verdict == claims.Holds {
			summary += " " + e.theme.paint(verdictInks[verdict], fmt.Sprint(verdictGlyphs[verdict], counts[verdict]))
		}
	}
	return summary
}
