package ui

import (
	"strings"

	tea "charm.land/bubbletea/v2"
)

// Search opens the prompt to look through the history, from the latest line back.
func (p *Prompt) Search() {
	if !p.Active {
		p.Open("")
	}
	p.search = Filter{Typing: true}
	p.draft, p.recalled = p.input.Value(), len(p.history)
}

// find recalls the latest line before an entry that has the text sought. If there is none, the last one found stays.
func (p *Prompt) find(before int) {
	for i := before - 1; i >= 0; i-- {
		if p.hasSought(p.history[i]) {
			p.recalled = i
			p.show(p.history[i])
			return
		}
	}
}

func (p *Prompt) hasSought(line string) bool {
	return strings.Contains(strings.ToLower(line), strings.ToLower(p.search.Text))
}

func (p *Prompt) found() bool { return p.recalled < len(p.history) && p.hasSought(p.input.Value()) }

// pressInSearch reports whether the search took a key. Any other ends it, and acts on the line that was found.
func (p *Prompt) pressInSearch(msg tea.KeyPressMsg) bool {
	switch name := msg.String(); {
	case name == "ctrl+r":
		p.find(p.recalled)
	case name == "esc" || name == "ctrl+g" || name == "enter" && !p.found():
		p.Open(p.draft)
	case msg.Text != "" || name == "space" || name == "ctrl+w" || name == "ctrl+u" || strings.HasSuffix(name, "backspace"):
		p.search.Press(msg)
		p.search.Typing = true
		p.find(len(p.history))
	default:
		p.search = Filter{}
		return name == "tab"
	}
	return true
}

// searchLine shows the text sought and the line found, and gives the cursor's column.
func (p *Prompt) searchLine(width int) (line string, cursor int) {
	lead, found := " search history: "+p.search.Text, ""
	if p.found() {
		found = ":" + p.input.Value()
	} else if p.search.Text != "" {
		found = "no line has that"
	}
	return Clip(lead+"   "+found, width), min(Width(lead), width-1)
}
