package panes

import (
	"fmt"
	"sort"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// eventsPane lists the events near the current round. Those of later rounds are muted.
type eventsPane struct{ list }

func (p *eventsPane) Keys() []env.Binding {
	toggle := func(e *env.Env) {
		e.Wants.Routine = !e.Wants.Routine
		p.Manual = false
	}
	help := "Events: show or hide the routine ones"
	return []env.Binding{{Group: env.PaneKeys, Keys: "v", Hint: "v verbose", Help: help, Act: env.Does(toggle)}}
}

func (p *eventsPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	if e.Details == nil {
		return ui.Sheet{Empty: "Looking…"}
	}
	if len(e.Details.Log) == 0 {
		return ui.Sheet{Empty: "No event is known yet. e looks for the next."}
	}
	log := e.Details.Log
	now := e.View.Round()
	roundWidth := len(words.Int(log[len(log)-1].Round))
	anchor := max(sort.Search(len(log), func(i int) bool { return log[i].Round > now })-1, 0)
	return ui.Sheet{
		Hint:   "Enter jumps",
		Count:  len(log),
		Anchor: anchor,
		Row:    func(i int) []string { return eventRow(e, i, anchor, roundWidth, area) },
		Enter:  func(i int) { e.Jump(report.Target{Round: log[i].Round, Node: log[i].Node}) },
	}
}

// eventRow draws entry i of the log. Anchor is the last entry up to the current round.
func eventRow(e *env.Env, i, anchor, roundWidth int, area ui.Rect) []string {
	t := e.Theme
	now := e.View.Round()
	entry := e.Details.Log[i]
	pointer := " "
	shade := ui.Plain
	switch {
	case entry.Round > now:
		shade = ui.Muted
	case entry.Kind == record.ClaimViolated:
		shade = ui.Bad
	case entry.Round == now:
		shade = ui.Accent
	}
	if entry.Round == now || i == anchor && entry.Round < now {
		pointer = t.Paint(ui.Accent, "▶")
	}
	lead := pointer + ui.AlignRight(words.Int(entry.Round), roundWidth)
	text := entry.Text
	if entry.Slot > 0 && area.W > 50 {
		lead += fmt.Sprintf("  slot %-*d", len(fmt.Sprint(len(e.View.Run().Schedule.Stages[0].Slots))), entry.Slot)
	} else if entry.Slot > 0 {
		text += fmt.Sprintf(" (slot %d)", entry.Slot)
	}
	// Most events begin with a label, which would read as part of the number before it.
	lead += " │ "
	return t.Hang(lead[:len(pointer)]+t.Paint(ui.Muted, lead[len(pointer):]), shade, text, area.W)
}
