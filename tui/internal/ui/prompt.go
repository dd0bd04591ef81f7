package ui

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"sinrdbg/internal/words"
)

// Prompt is the command line.
type Prompt struct {
	input    textinput.Model
	Active   bool
	history  []string
	remember func(line string) error
	// recalled is the entry of history in the input, or len(history) for the draft.
	recalled int
	draft    string
	// offers are the completions that Tab goes round.
	offers    []string
	Completer func(line string) []string
	// Usage, if set, describes the command that a line begins with.
	Usage func(line string) (usage, help string)
	// described is set while Tab goes round commands that were found by their description.
	described bool
	// search is the text that Ctrl-R looks for in the history.
	search Filter
}

// NewPrompt makes a closed prompt. Remember, if set, is told each line that is run.
func NewPrompt(completer func(line string) []string, history []string, remember func(line string) error) Prompt {
	input := textinput.New()
	input.Prompt = ":"
	input.CharLimit = 4000
	input.KeyMap.Paste.SetEnabled(false)
	styles := input.Styles()
	styles.Focused.Prompt = lipgloss.NewStyle().Bold(true)
	input.SetStyles(styles)
	input.SetVirtualCursor(false)
	input.Focus()
	return Prompt{input: input, Completer: completer, history: history, remember: remember}
}

// Open starts with a text.
func (p *Prompt) Open(text string) {
	p.Active = true
	p.recalled = len(p.history)
	p.offers, p.search = nil, Filter{}
	p.show(text)
}

// Close runs nothing.
func (p *Prompt) Close() { p.Active = false }

func (p *Prompt) show(text string) {
	p.input.SetValue(text)
	p.input.CursorEnd()
}

func (p *Prompt) recall(by int) {
	if p.recalled == len(p.history) {
		p.draft = p.input.Value()
	}
	p.recalled = max(min(p.recalled+by, len(p.history)), 0)
	p.show(append(slices.Clip(p.history), p.draft)[p.recalled])
}

// lookUp also reports whether the offers would replace the line, and not lengthen it.
func (p *Prompt) lookUp() (offers []string, described bool) {
	typed := p.input.Value()
	offers = p.Completer(typed)
	return offers, len(offers) > 0 && !strings.Contains(offers[0], " ") && !strings.HasPrefix(offers[0], typed)
}

func (p *Prompt) complete() {
	if i := slices.Index(p.offers, p.input.Value()); i >= 0 {
		p.show(p.offers[(i+1)%len(p.offers)])
		return
	}
	p.offers, p.described = p.lookUp()
	if len(p.offers) > 0 {
		p.show(p.offers[0])
	}
	if len(p.offers) == 1 {
		p.offers = nil // the next Tab goes on from there, as into a folder
	}
}

// Press takes a key while the prompt is open.
func (p *Prompt) Press(c *Context, msg tea.KeyPressMsg) {
	if p.search.Typing && p.pressInSearch(msg) {
		return
	}
	name := msg.String()
	switch {
	case name == "ctrl+r":
		p.Search()
	case name == "tab":
		p.complete()
		return
	case name == "enter":
		p.submit(c)
	case name == "esc" || name == "backspace" && p.input.Value() == "":
		p.Close()
	case name == "up":
		p.recall(-1)
	case name == "down":
		p.recall(+1)
	default:
		p.input, _ = p.input.Update(msg)
	}
	p.offers = nil
}

func (p *Prompt) submit(c *Context) {
	line := strings.TrimSpace(p.input.Value())
	p.Close()
	if line == "" {
		return
	}
	p.addToHistory(line)
	c.Status = Status{}
	c.Dialog = nil
	c.Run(line)
}

func (p *Prompt) addToHistory(line string) {
	p.history = append(slices.DeleteFunc(p.history, func(old string) bool { return old == line }), line)
	if p.remember != nil {
		_ = p.remember(line) // a state folder that cannot be written is reported when there is work to keep
	}
}

var pastedSpace = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", " ", "\u00a0", " ")

// Paste puts text at the cursor, and never takes it for keys. The lines that it ends are run, and the rest stays.
func (p *Prompt) Paste(c *Context, text string) {
	if !p.Active {
		p.Open("")
		c.Status = Status{}
	}
	if p.search.Typing {
		p.search.Paste(text)
		p.find(len(p.history))
		return
	}
	typed, at := []rune(p.input.Value()), p.input.Position()
	lines := strings.Split(string(typed[:at])+words.Plain(pastedSpace.Replace(text)), "\n")
	for i := range lines {
		lines[i] = strings.TrimPrefix(lines[i], ":")
	}
	ended, rest := lines[:len(lines)-1], lines[len(lines)-1]
	for _, line := range ended {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			p.addToHistory(line)
		}
	}
	p.offers = nil
	p.input.SetValue(rest + string(typed[at:]))
	p.input.SetCursor(utf8.RuneCountInString(rest))
	if len(ended) > 0 {
		c.Status, c.Dialog = Status{}, nil
		c.Queue = append(c.Queue, queuedCommand{line: strings.Join(ended, "\n"), pasted: true})
		p.Active, p.recalled = strings.TrimSpace(p.input.Value()) != "", len(p.history)
	}
}

// Line draws the input, and gives the cursor's column.
func (p *Prompt) Line(width int) (line string, cursor int) {
	if p.search.Typing {
		return p.searchLine(width)
	}
	p.input.SetWidth(width - 3)
	p.input.SetCursor(p.input.Position()) // scrolls to suit the width
	return Clip(" "+p.input.View(), width), 1 + p.input.Cursor().X
}

// lastWord is the part of an offer that completes the word being typed.
func lastWord(offer, typed string) string {
	common := 0
	for common < min(len(offer)-1, len(typed)) && offer[common] == typed[common] {
		common++
	}
	return offer[strings.LastIndexAny(offer[:common], " (/")+1:]
}

// Hints lists what Tab would offer for the word at hand, and then the usage of the command that is typed or offered.
func (p *Prompt) Hints(t *Theme) string {
	const mostDescribed = 4
	if p.search.Typing {
		hints := []Binding[*Context]{{Hint: "Ctrl-R earlier"}, {Hint: "Enter run"}, {Hint: "Tab edit"}, {Hint: "Esc cancel"}}
		return KeyHints(t, hints, math.MaxInt16)
	}
	line, offers, described := p.input.Value(), p.offers, p.described
	if offers == nil {
		offers, described = p.lookUp()
	}
	chosen := slices.Index(offers, line)
	var hints []string
	for i, offer := range offers {
		shade := Muted
		if i == chosen {
			shade = Chosen
		}
		hints = append(hints, t.Paint(shade, words.Line(lastWord(offer, line))))
	}
	hints = hints[max(chosen-2, 0):]
	if described && len(hints) > mostDescribed {
		hints = append(hints[:mostDescribed], t.Paint(Muted, "…"))
	}
	if described {
		hints = slices.Insert(hints, 0, t.Paint(Accent, "Tab"))
	}
	if described && chosen < 0 {
		line = offers[0]
	}
	if p.Usage != nil {
		if usage, help := p.Usage(line); usage != "" {
			hints = append(hints, t.Paint(Strong, ":"+usage), t.Paint(Muted, help))
		}
	}
	return " " + strings.Join(hints, "  ")
}
