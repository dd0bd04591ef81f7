package panes

import (
	"fmt"
	"strconv"

	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// bands draws the slots' epochs over one stretch of time, so that each slot's are seen to be twice as long as the last's.
type bands struct {
	*env.Env
	stage *schedule.StageClock
	// The window has so many frames from first, and is width columns wide.
	first, frames int64
	width         int
}

// newBands takes the longest epoch around the cursor in which the first slot's epochs still have a few columns each.
func newBands(e *env.Env, width int) bands {
	const leastColumns = 5
	stage := e.View.Run().Schedule.Stages[0]
	b := bands{Env: e, stage: stage, width: width, frames: stage.Slots[0].Period}
	for _, slot := range stage.Slots {
		if int64(width)*stage.Slots[0].Period/slot.Period >= leastColumns {
			b.frames = slot.Period
		}
	}
	b.first = b.now() / b.frames * b.frames
	return b
}

func (b bands) now() int64 { return b.stage.FrameAt(min(b.View.Round(), b.stage.End)) }

func (b bands) column(frame int64) int { return int((frame - b.first) * int64(b.width) / b.frames) }

// members counts the nodes that have joined each of a slot's epochs, or are waiting to. A node joins the first to begin after it woke.
func (b bands) members(slot int) map[int64]int {
	period, counts := b.stage.Slots[slot].Period, map[int64]int{}
	for node := range int32(b.View.Net().Len()) {
		woke, awake := b.View.Woke(node)
		if !awake {
			continue
		}
		start := b.stage.FrameAt(woke) / period * period
		if b.stage.Place(slot, start).Round(0) < woke {
			start += period
		}
		counts[start]++
	}
	return counts
}

// row draws one slot. An epoch that has members begins with their number.
func (b bands) row(slot int) string {
	c, period, members := ui.NewCanvas(b.width, 1), b.stage.Slots[slot].Period, b.members(slot)
	for start := b.first / period * period; start < b.first+b.frames; start += period {
		left, right := b.column(start), min(b.column(start+period), b.width)
		fill, shade := '·', ui.Faint
		switch {
		case members[start] > 0 && start > b.now():
			fill, shade = '┄', ui.Muted
		case members[start] > 0:
			fill, shade = '━', ui.Plain
		}
		for x := max(left, 0); x < right; x++ {
			c.Set(x, 0, fill, shade)
		}
		c.Set(left, 0, '│', ui.Muted)
		if count := strconv.Itoa(members[start]); members[start] > 0 && max(left, 0)+len(count)+2 <= right {
			c.Write(max(left, 0)+2, 0, count, ui.Strong)
		}
	}
	c.Set(b.column(b.now()), 0, '┃', ui.Accent)
	return c.Lines(b.Theme)[0]
}

// lines draws so many slots from the first, under a line that says what they are.
func (b bands) lines(first, slots int) []string {
	from, to := b.stage.Before(b.first)+1, b.stage.Before(b.first+b.frames)
	heading := "nodes in each epoch"
	if full := fmt.Sprintf("%s, rounds %s to %s", heading, words.Int(from), words.Int(to)); ui.Width(full) <= b.width {
		heading = full
	}
	lines := []string{b.Theme.Paint(ui.Muted, "slot  "+heading)}
	for slot := first; slot < first+slots; slot++ {
		lines = append(lines, b.Theme.Paint(ui.Muted, fmt.Sprintf("%4d  ", slot+1))+b.row(slot))
	}
	return lines
}
