package tui

import (
	"strings"
	"unicode"

	tea "charm.land/bubbletea/v2"
)

// usKeys gives, for a letter of the usual Cyrillic and Greek layouts, what the same key types on the US layout.
var usKeys = func() map[rune]rune {
	keys := map[rune]rune{}
	for _, row := range [][2]string{
		{"йцукенгшщзхъфывапролджэячсмитьбюіїєў", "qwertyuiop[]asdfghjkl;'zxcvbnm,.s]'o"},
		{"ЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮІЇЄЎ", `QWERTYUIOP{}ASDFGHJKL:"ZXCVBNM<>S}"O`},
		{"ςερτυθιοπασδφγηξκλζχψωβνμ", "wertyuiopasdfghjklzxcvbnm"},
		{"΅ΕΡΤΥΘΙΟΠΑΣΔΦΓΗΞΚΛΖΧΨΩΒΝΜ", "WERTYUIOPASDFGHJKLZXCVBNM"},
	} {
		for i, letter := range []rune(row[0]) {
			keys[letter] = rune(row[1][i])
		}
	}
	return keys
}()

// controlKeys are the keys that share a byte with Ctrl and a character. Terminals differ in which of the two they report.
var controlKeys = map[rune]rune{'h': tea.KeyBackspace, 'i': tea.KeyTab, 'j': tea.KeyEnter, 'm': tea.KeyEnter, '[': tea.KeyEscape}

// keyboard reads keys by their place on layouts that have no Latin letters.
type keyboard struct {
	// greek is set while the last letter was Greek. That layout has its semicolon in the place of q.
	greek bool
}

// read gives a key as a text field takes it, and as a binding does. They differ only for a key that types text.
func (k *keyboard) read(msg tea.KeyPressMsg) (typed, bound tea.KeyPressMsg) {
	character := msg.Code
	if text := []rune(msg.Text); len(text) == 1 {
		character = text[0]
	}
	if unicode.IsLetter(character) {
		k.greek = unicode.Is(unicode.Greek, character)
	}
	us, known := usKeys[character]
	switch foreign := character > unicode.MaxASCII && !unicode.Is(unicode.Latin, character); {
	case foreign && msg.Text == "" && msg.BaseCode != 0:
		us, known = msg.BaseCode, true
	case character == ';' && k.greek:
		us, known = 'q', true
	}
	// A Latin layout, such as Dvorak, goes by its letters and not by their places.
	msg.BaseCode = 0
	bound = msg
	if known {
		bound.Code = unicode.ToLower(us)
		bound.Text = strings.Map(func(rune) rune { return us }, msg.Text)
	}
	if code, shared := controlKeys[bound.Code]; shared && bound.Mod&^(tea.ModCapsLock|tea.ModNumLock) == tea.ModCtrl {
		bound = tea.KeyPressMsg{Code: code}
	}
	if msg.Text == "" {
		return bound, bound
	}
	return msg, bound
}
