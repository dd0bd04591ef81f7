package tui

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"sinrdbg/internal/cli"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/words"
)

// prompt is the command line.
type prompt struct {
	input    textinput.Model
	active   bool
	history  []string
	remember func(line string) error
	// recalled is the entry of history in the input, or len(history) for the draft.
	recalled int
	draft    string
	// offers are the completions that Tab goes round.
	offers    []string
	completer command.Completer
}

func newPrompt(completer command.Completer, options cli.ScreenOptions) prompt {
	input := textinput.New()
	input.Prompt = ":"
	input.CharLimit = 4000
	input.KeyMap.Paste.SetEnabled(false)
	styles := input.Styles()
	styles.Focused.Prompt = lipgloss.NewStyle().Bold(true)
	styles.Cursor.Blink = false
	styles.Cursor.Color = lipgloss.Color("33")
	input.SetStyles(styles)
	input.Focus()
	return prompt{input: input, completer: completer, history: options.History, remember: options.Remember}
}

func (p *prompt) open(text string) {
	p.active = true
	p.recalled = len(p.history)
	p.offers = nil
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

func (p *prompt) complete() {
	if i := slices.Index(p.offers, p.input.Value()); i >= 0 {
		p.show(p.offers[(i+1)%len(p.offers)])
		return
	}
	p.offers = p.completer(p.input.Value())
	if len(p.offers) > 0 {
		p.show(p.offers[0])
	}
	if len(p.offers) == 1 {
		p.offers = nil // the next Tab goes on from there, as into a folder
	}
}

func (p *prompt) press(e *env, msg tea.KeyPressMsg) {
	name := msg.String()
	switch {
	case name == "tab":
		p.complete()
		return
	case name == "enter":
		p.submit(e)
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

func (p *prompt) submit(e *env) {
	line := strings.TrimSpace(p.input.Value())
	p.close()
	if line == "" {
		return
	}
	p.history = append(slices.DeleteFunc(p.history, func(old string) bool { return old == line }), line)
	if p.remember != nil {
		_ = p.remember(line) // a state folder that cannot be written is reported when there is work to keep
	}
	e.status = status{}
	e.dialog = nil
	e.run(line)
}

// paste puts text at the prompt, and never runs it or takes it for keys.
func (p *prompt) paste(text string) {
	if !p.active {
		p.open("")
		text = strings.TrimPrefix(text, ":")
	}
	p.input, _ = p.input.Update(tea.PasteMsg{Content: words.Plain(strings.Join(strings.Fields(text), " "))})
}

func (p *prompt) line(width int) string {
	p.input.SetWidth(width - 3)
	return clip(" "+p.input.View(), width)
}

// lastWord is the part of an offer that completes the word being typed.
func lastWord(offer, typed string) string {
	common := 0
	for common < min(len(offer)-1, len(typed)) && offer[common] == typed[common] {
		common++
	}
	return offer[strings.LastIndexAny(offer[:common], " (/")+1:]
}

// hints lists what Tab would offer for the word at hand.
func (p *prompt) hints(t *theme) string {
	offers := p.offers
	if offers == nil {
		offers = p.completer(p.input.Value())
	}
	hints := make([]string, len(offers))
	for i, offer := range offers {
		shade := muted
		if offer == p.input.Value() {
			shade = chosen
		}
		hints[i] = t.paint(shade, words.Line(lastWord(offer, p.input.Value())))
	}
	from := max(slices.Index(offers, p.input.Value())-2, 0)
	return " " + strings.Join(hints[from:], "  ")
}
