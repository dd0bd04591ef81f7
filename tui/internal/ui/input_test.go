package ui

import (
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"
)

func presses(keys string) (all []tea.KeyPressMsg) {
	special := map[string]rune{
		"up": tea.KeyUp, "down": tea.KeyDown, "enter": tea.KeyEnter, "esc": tea.KeyEscape, "tab": tea.KeyTab, "backspace": tea.KeyBackspace,
	}
	for key := range strings.FieldsSeq(keys) {
		if code, ok := special[key]; ok {
			all = append(all, tea.KeyPressMsg{Code: code})
		} else {
			all = append(all, tea.KeyPressMsg{Code: []rune(key)[0], Text: key})
		}
	}
	return all
}

func drain(q *Queue) string {
	var lines []string
	for len(*q) > 0 {
		lines = append(lines, q.Take())
	}
	return strings.Join(lines, "; ")
}

func TestTheQueueJoinsOnlyNeighbours(t *testing.T) {
	var q Queue
	q.add("step")
	for _, line := range []string{"step", "step", "back", "step"} {
		q.AddCounted(line)
	}
	q.ReplaceLast("place ", "1")
	q.ReplaceLast("place ", "2")
	if got := drain(&q); got != "step; step 2; back; step; place 2" {
		t.Errorf("the commands are %q", got)
	}
}

func TestThePromptRecallsAndCompletes(t *testing.T) {
	complete := func(line string) []string {
		return slices.DeleteFunc([]string{"back", "break", "step"}, func(c string) bool { return !strings.HasPrefix(c, line) })
	}
	for keys, want := range map[string]string{
		"up": "new", "up up": "old", "up up up": "old", "up up down": "new", "x up down": "x", "x down": "x",
		"b tab": "back", "b tab tab": "break", "b tab tab tab": "back", "s tab": "step", "x tab": "x",
		"x y backspace": "x", "x esc": "", "backspace x": "", "": "",
	} {
		var c Context
		var remembered string
		p := NewPrompt(complete, []string{"old", "new"}, func(line string) error { remembered = line; return nil })
		p.Open("")
		for _, key := range presses(keys + " enter") {
			if p.Active {
				p.Press(&c, key)
			}
		}
		if got := drain(&c.Queue); got != want || remembered != want || p.Active {
			t.Errorf("%q runs %q and remembers %q, want %q", keys, got, remembered, want)
		}
	}
}

func openMenu() (*Context, *Menu) {
	m := &Menu{}
	for _, name := range []string{"one", "two", "three"} {
		m.Options = append(m.Options, Option{Name: name, Choose: Runs(name)})
	}
	return &Context{Theme: NewTheme(Dark, false), Dialog: m}, m
}

func TestAMenuChoosesByKeys(t *testing.T) {
	for keys, want := range map[string]string{
		"enter": "one", "down enter": "two", "j j k enter": "two", "up enter": "three", "down down down enter": "one",
		"down / t enter": "two", "/ t down enter": "three", "/ t h backspace enter": "two", "/ t esc enter": "one", "esc": "",
		"end enter": "three", "end home enter": "one", "pgdown enter": "two", "end pgdown pgup enter": "two", "/ t end enter": "three",
	} {
		c, m := openMenu()
		for _, key := range presses(keys) {
			m.Press(c, key)
		}
		if got := drain(&c.Queue); got != want || c.Dialog != nil {
			t.Errorf("%q chooses %q, want %q and a closed menu", keys, got, want)
		}
	}
}

func TestAMenuChoosesTheOptionThatIsClicked(t *testing.T) {
	c, m := openMenu()
	lines, area := m.Draw(c, Rect{W: 100, H: 30})
	y := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(ansi.Strip(line), "two") })
	m.Point(c, tea.MouseClickMsg{X: area.X + 2, Y: area.Y + y, Button: tea.MouseLeft})
	c.Dialog = m
	m.Point(c, tea.MouseClickMsg{X: area.X - 1, Y: area.Y + y, Button: tea.MouseLeft})
	if got := drain(&c.Queue); got != "two" || c.Dialog != nil {
		t.Errorf("a click on two and one outside choose %q, and leave %v open", got, c.Dialog)
	}
}

func TestAFilterNeedsEveryWordAndWholeNumbers(t *testing.T) {
	const row = "Node 12 WINS in round 1,240, at 0.5."
	for text, want := range map[string]bool{
		"": true, "wins NODE": true, "wins loses": false, "12": true, "1": false, "240": false, "5": false, "1,240": true, "in": true,
	} {
		if got := (&Filter{Text: text}).Matches(row); got != want {
			t.Errorf("%q matches: %v", text, got)
		}
	}
}

func TestTheWheelMovesAMenusCursor(t *testing.T) {
	c, m := openMenu()
	m.Point(c, tea.MouseWheelMsg{Button: tea.MouseWheelDown})
	if m.Cursor != 1 {
		t.Errorf("the cursor is on row %d", m.Cursor)
	}
}

func TestALineThatIsRunAgainMovesToTheEndOfTheHistory(t *testing.T) {
	p := NewPrompt(nil, []string{"a", "b"}, nil)
	p.Open("a")
	p.submit(new(Context))
	if !slices.Equal(p.history, []string{"b", "a"}) {
		t.Errorf("the history is %q", p.history)
	}
}
