package tui

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"sinrdbg/internal/words"
)

// prompt is the command line.
type prompt struct {
	input   textinput.Model
	active  bool
	history []string
	// recalled is the entry of history in the input, or len(history) for the draft.
	recalled int
	draft    string
	// offers are the completions that Tab goes round.
	offers []string
}

func newPrompt() prompt {
	input := textinput.New()
	input.Prompt, input.CharLimit = ":", 4000
	input.KeyMap.Paste.SetEnabled(false)
	styles := input.Styles()
	styles.Focused.Prompt, styles.Cursor.Blink, styles.Cursor.Color = lipgloss.NewStyle().Bold(true), false, lipgloss.Color("33")
	input.SetStyles(styles)
	input.Focus()
	return prompt{input: input}
}

func (p *prompt) open(text string) {
	p.active, p.recalled, p.offers = true, len(p.history), nil
	p.show(text)
}

func (p *prompt) close() { p.active = false }

func (p *prompt) show(text string) {
	p.input.SetValue(text)
	p.input.CursorEnd()
}

func (p *prompt) recall(by int) {
	if p.recalled == len(p.history) {
		p.draft = p.input.Value()
	}
	p.recalled = max(min(p.recalled+by, len(p.history)), 0)
	p.show(append(slices.Clip(p.history), p.draft)[p.recalled])
}

func (p *prompt) complete(offer func(string) []string) {
	if i := slices.Index(p.offers, p.input.Value()); i >= 0 {
		p.show(p.offers[(i+1)%len(p.offers)])
		return
	}
	if p.offers = offer(p.input.Value()); len(p.offers) > 0 {
		p.show(p.offers[0])
	}
}

func (m *model) promptKey(msg tea.KeyPressMsg) {
	p := &m.prompt
	switch name := msg.String(); {
	case name == "tab":
		p.complete(m.complete)
		return
	case name == "enter":
		m.submit()
	case name == "esc" || name == "backspace" && p.input.Value() == "":
		p.close()
	case name == "up":
		p.recall(-1)
	case name == "down":
		p.recall(+1)
	default:
		p.input, _ = p.input.Update(msg)
	}
	p.offers = nil
}

func (m *model) submit() {
	p := &m.prompt
	line := strings.TrimSpace(p.input.Value())
	if p.close(); line == "" {
		return
	}
	p.history = append(slices.DeleteFunc(p.history, func(old string) bool { return old == line }), line)
	m.status, m.dialog = status{}, nil
	m.run(line)
}

// paste puts text at the prompt, and never runs it or takes it for keys.
func (m *model) paste(text string) {
	if !m.prompt.active {
		m.prompt.open("")
		text = strings.TrimPrefix(text, ":")
	}
	m.prompt.input, _ = m.prompt.input.Update(tea.PasteMsg{Content: words.Plain(strings.Join(strings.Fields(text), " "))})
}

// promptHints lists what Tab would offer for the word at hand.
func (m *model) promptHints() string {
	p := &m.prompt
	offers := p.offers
	if offers == nil {
		offers = m.complete(p.input.Value())
	}
	hints := make([]string, len(offers))
	for i, offer := range offers {
		shade := muted
		if offer == p.input.Value() {
			shade = chosen
		}
		hints[i] = m.theme.paint(shade, words.Line(offer[strings.LastIndexAny(offer, " .(")+1:]))
	}
	from := max(slices.Index(offers, p.input.Value())-2, 0)
	return " " + strings.Join(hints[from:], "  ")
}
