package tui

import (
	"fmt"
	"sort"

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
	if e.details == nil || len(e.details.Log) == 0 {
		return sheet{empty: "There is no event near this round. e and E go to the next and the previous."}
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
		enter: func(i int) {
			e.runf("goto %d", log[i].Round)
			if log[i].Node != 0 {
				e.runf("select %d", log[i].Node)
			}
		},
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
	lead := pointer + alignRight(words.Int(entry.Round), roundWidth) + " "
	if entry.Slot > 0 && area.w > 50 {
		lead += fmt.Sprintf(" slot %-2d ", entry.Slot)
	} else if entry.Slot > 0 {
		lead += fmt.Sprintf("s%d ", entry.Slot)
	}
	return t.hang(lead[:len(pointer)]+t.paint(muted, lead[len(pointer):]), shade, entry.Text, area.w)
}
