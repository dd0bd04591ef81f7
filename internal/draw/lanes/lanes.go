// Package lanes is what a sequence chart looks like: a lane for each node, with time running down.
// It draws a chart in characters, and package figure draws it to a file.
package lanes

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Legend explains the glyphs of Arrows.
const Legend = "● sends, → hears, ✗ loses, ○ changes"

// Chart is a sequence chart, ready to draw.
type Chart struct {
	Title string
	// Empty says why there are no rows, if there are none.
	Empty string
	Names []string
	Rows  []Row
	// Current is the index of the last row up to the cursor, or −1.
	Current int
}

// Row is one round, or a fold of many. It has a cell for each lane.
type Row struct {
	Round int64
	// Node is the one to select on going to the row.
	Node  sim.Label
	Fold  bool
	Cells []Cell
	// Gist is the most important of the sentences in Text.
	Text, Gist string
}

// Cell is what one lane does in a row.
type Cell struct {
	Involvement Involvement
	// Changes marks a change of state, and Rises one to a role that is drawn as a star.
	Changes, Rises bool
}

// Involvement is a node's part in a transmission.
type Involvement uint8

// The parts.
const (
	None Involvement = iota
	Sends
	Hears
	Loses
)

// Sender is the lane that sends, or −1.
func (r Row) Sender() int {
	return slices.IndexFunc(r.Cells, func(cell Cell) bool { return cell.Involvement == Sends })
}

// pitch is the number of characters from one lane to the next.
func (c Chart) pitch() int {
	pitch := 4
	for _, name := range c.Names {
		pitch = max(pitch, len(name)+1)
	}
	return pitch
}

func (c Chart) roundWidth() int {
	return max(len(words.Int(c.Rows[len(c.Rows)-1].Round)), len("round"))
}

// Heading names the lanes. The chart must have rows.
func (c Chart) Heading() string {
	heading := fmt.Sprintf(" %*s ", c.roundWidth(), "round")
	for _, name := range c.Names {
		heading += fmt.Sprintf("%-*s", c.pitch(), name)
	}
	return strings.TrimRight(heading, " ")
}

// Lead is a row's round, with a pointer if the row is the current one.
func (c Chart) Lead(i int) string {
	pointer, round := " ", words.Int(c.Rows[i].Round)
	if i == c.Current {
		pointer = "▶"
	}
	if c.Rows[i].Fold {
		round = "…"
	}
	return fmt.Sprintf("%s%*s ", pointer, c.roundWidth(), round)
}

// Lifelines draws the lanes with nothing on them.
func (c Chart) Lifelines() string {
	return strings.Repeat("│"+strings.Repeat(" ", c.pitch()-1), len(c.Names)-1) + "│"
}

// Arrows draws a row across the lanes.
func (c Chart) Arrows(i int) string {
	row, pitch := c.Rows[i], c.pitch()
	if row.Fold {
		return strings.ReplaceAll(c.Lifelines(), "│", "╎")
	}
	line, sender := []rune(c.Lifelines()), row.Sender()
	for lane, cell := range row.Cells {
		if cell.Involvement != Hears && cell.Involvement != Loses {
			continue
		}
		for x := min(lane, sender)*pitch + 1; x < max(lane, sender)*pitch; x++ {
			line[x] = '─'
		}
	}
	for lane, cell := range row.Cells {
		if cell != (Cell{}) {
			line[lane*pitch] = cell.glyph()
		}
		beside, head := lane*pitch-1, '→'
		if lane < sender {
			beside, head = lane*pitch+1, '←'
		}
		switch cell.Involvement {
		case Hears:
			line[beside] = head
		case Loses:
			line[beside] = '✗'
		}
	}
	return string(line)
}

func (c Cell) glyph() rune {
	switch {
	case c.Rises:
		return '★'
	case c.Involvement == Sends:
		return '●'
	case c.Changes:
		return '○'
	}
	return '│'
}
