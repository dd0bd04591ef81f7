package tui

import (
	"fmt"
	"sort"

	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
)

// eventsPane lists the events near the current round. Those of later rounds are muted.
type eventsPane struct{ list }

func newEventsPane() pane {
	p := new(eventsPane)
	p.source = p
	return p
}

func (p *eventsPane) keys() []binding {
	toggle := func(e *env) {
		e.wants.Routine = !e.wants.Routine
		p.manual = false
	}
	help := "Events: show or hide the routine ones"
	return []binding{{group: paneKeys, keys: "v", hint: "v verbose", help: help, act: does(toggle)}}
}

func (p *eventsPane) sheet(e *env, area rect) sheet {
	if e.details == nil {
		return sheet{empty: "Looking…"}
	}
	if len(e.details.Log) == 0 {
		return sheet{empty: "No event is known yet. e looks for the next."}
	}
	log := e.details.Log
	now := e.view.Round()
	roundWidth := len(words.Int(log[len(log)-1].Round))
	anchor := max(sort.Search(len(log), func(i int) bool { return log[i].Round > now })-1, 0)
	return sheet{
		remark: "Enter jumps",
		count:  len(log),
		anchor: anchor,
		row:    func(i int) []string { return eventRow(e, i, anchor, roundWidth, area) },
		enter:  func(i int) { e.jump(report.Target{Round: log[i].Round, Node: log[i].Node}) },
	}
}

// eventRow draws entry i of the log. Anchor is the last entry up to the current round.
func eventRow(e *env, i, anchor, roundWidth int, area rect) []string {
	t := e.theme
	now := e.view.Round()
	entry := e.details.Log[i]
	pointer := " "
	shade := plain
	switch {
	case entry.Round > now:
		shade = muted
	case entry.Kind == record.ClaimViolated:
		shade = bad
	case entry.Round == now:
		shade = changed
	}
	if entry.Round == now || i == anchor && entry.Round < now {
		pointer = t.paint(changed, "▶")
	}
	lead := pointer + alignRight(words.Int(entry.Round), roundWidth)
	text := entry.Text
	if entry.Slot > 0 && area.w > 50 {
		lead += fmt.Sprintf("  slot %-*d", len(fmt.Sprint(len(e.view.Run().Schedule.Stages[0].Slots))), entry.Slot)
	} else if entry.Slot > 0 {
		text += fmt.Sprintf(" (slot %d)", entry.Slot)
	}
	// Most events begin with a label, which would read as part of the number before it.
	lead += " │ "
	return t.hang(lead[:len(pointer)]+t.paint(muted, lead[len(pointer):]), shade, text, area.w)
}
