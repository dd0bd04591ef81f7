package tui

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// helpTopics is all that the help can show.
type helpTopics struct {
	// first is the page about the focused pane, and keys has every key.
	first, keys   []helpSection
	screen, terms helpSection
}

// mainKeys are enough to get about. The tables of bindings have the rest.
var mainKeys = []helpEntry{
	{name: "→ ←", text: "next or previous round"},
	{name: "e x p", text: "next event, execution or phase; capitals go back"},
	{name: "b c", text: "pick a breakpoint; continue to it"},
	{name: "w y", text: "why did the node change? Why not?"},
	{name: sheetKey, text: "check a claim here, in a worksheet"},
	{name: "s", text: "the course, and other scenarios"},
}

func (m *model) showHelp() {
	var h helpTopics
	focus := m.panes.focus
	own := helpSection{title: focus.Name, entries: m.describePane(focus)}
	for _, b := range focus.Keys() {
		if b.Help != "" {
			own.entries = append(own.entries, helpEntry{name: m.KeyNames(b.Names()), text: strings.TrimPrefix(b.Help, focus.Name+": ")})
		}
	}
	h.first = []helpSection{own}
	if !m.panes.editing() {
		anywhere := helpSection{title: "In any pane"}
		for _, entry := range mainKeys {
			anywhere.entries = append(anywhere.entries, helpEntry{name: m.KeyNames(entry.name), text: entry.text})
		}
		h.first = append(h.first, anywhere)
	}
	h.keys, h.screen, h.terms = m.keySections(), m.screenSection(), termSection(m.Env.View)
	m.Dialog = &help{topics: h, subject: func() ui.Rect { return m.panes.areaOf(m.panes.focus) }}
}

func (m *model) keySections() (sections []helpSection) {
	for _, b := range m.allBindings() {
		if len(sections) == 0 || sections[len(sections)-1].title != b.Group {
			sections = append(sections, helpSection{title: b.Group})
		}
		last := &sections[len(sections)-1]
		last.entries = append(last.entries, helpEntry{name: m.KeyNames(b.Names()), text: b.Help, also: b.Keys + " " + b.Hint})
	}
	return sections
}

// screenSection has every pane under its key, and all their glyphs.
func (m *model) screenSection() helpSection {
	section := helpSection{title: "On the screen"}
	for _, t := range m.panes.tabs {
		for _, entry := range m.describePane(t) {
			if entry.name == "" {
				entry.name, entry.also = t.Key+" "+t.Name, "pane"
			} else {
				entry.text = t.Name + ": " + entry.text
			}
			section.entries = append(section.entries, entry)
		}
	}
	section.entries = append(section.entries, aroundThePanes...)
	return section
}

func termSection(v *debug.View) helpSection {
	section := helpSection{title: "Terms"}
	for _, term := range slices.Concat(debug.Terms, v.Run().Terms) {
		section.entries = append(section.entries, helpEntry{name: words.Line(term.Name), text: words.Line(term.Means), also: strings.Join(term.Also, " ")})
	}
	return section
}

// find puts the entries that have the text for a name before those that only mention it.
func (h helpTopics) find(text string) []helpSection {
	keys, commands := helpSection{title: "Keys"}, helpSection{title: "Commands"}
	for _, section := range h.keys {
		for _, entry := range section.entries {
			if section.title == env.EditingKeys || section.title == env.SheetKeys {
				entry.text = section.title + ": " + entry.text
			}
			keys.entries = append(keys.entries, entry)
		}
	}
	for _, c := range command.Search(text) {
		commands.entries = append(commands.entries, helpEntry{name: ":" + c.Usage, text: c.Help})
	}
	found := []helpSection{{title: "By that name"}}
	for _, section := range []helpSection{h.terms, keys, commands, h.screen} {
		mentions := helpSection{title: section.title}
		for _, entry := range section.entries {
			if entry.isNamed(text) {
				found[0].entries = append(found[0].entries, entry)
			} else if entry.mentions(text) {
				mentions.entries = append(mentions.entries, entry)
			}
		}
		found = append(found, mentions)
	}
	// The terms are long, so those that only mention the text come last.
	found = append(slices.Delete(slices.Clone(found), 1, 2), found[1])
	if found = slices.DeleteFunc(found, func(s helpSection) bool { return s.entries == nil }); len(found) == 0 {
		return []helpSection{{title: "Nothing found", entries: []helpEntry{{text: fmt.Sprintf("No key, command or term mentions %q.", text)}}}}
	}
	return found
}

// isNamed minds the case of a single letter, since that is a key.
func (e helpEntry) isNamed(text string) bool {
	text = strings.TrimSpace(text)
	if usage, isCommand := strings.CutPrefix(e.name, ":"); isCommand && usage != "" {
		return strings.EqualFold(strings.Fields(usage)[0], text)
	}
	if ui.Width(text) == 1 {
		return slices.Contains(strings.Fields(e.name+" "+strings.Join(e.items, " ")), text)
	}
	return slices.ContainsFunc(append(strings.Fields(e.name), e.name), func(name string) bool { return strings.EqualFold(name, text) })
}

// mentions reports whether each word of a text begins one of the entry's.
func (e helpEntry) mentions(text string) bool {
	split := func(text string) []string {
		return strings.FieldsFunc(strings.ToLower(ui.ToASCII(text)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	}
	own, wanted := split(e.name+" "+e.text+" "+e.also), split(text)
	return len(wanted) > 0 && !slices.ContainsFunc(wanted, func(word string) bool {
		return !slices.ContainsFunc(own, func(has string) bool { return strings.HasPrefix(has, word) })
	})
}
