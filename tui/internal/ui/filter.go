package ui

import (
	"fmt"
	"slices"
	"sort"
	"strings"
	"unicode"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/words"
)

// Filter narrows the rows of a pane or a menu to those that have every word of a text.
type Filter struct {
	Text   string
	Typing bool
	// kept holds the rows that matched keptFor, since matching costs a look at every row.
	kept    []int
	keptFor string
	known   bool
}

// Press takes a key while the text is being typed. The arrow keys it leaves to the rows.
func (f *Filter) Press(msg tea.KeyPressMsg) bool {
	if !f.Typing {
		return false
	}
	switch runes := []rune(f.Text); msg.String() {
	case "up", "down", "pgup", "pgdown":
		return false
	case "esc":
		*f = Filter{}
	case "enter":
		f.Typing = false
	case "backspace", "shift+backspace":
		f.Typing = len(runes) > 0
		f.Text = string(runes[:max(len(runes)-1, 0)])
	case "ctrl+w", "alt+backspace", "ctrl+backspace":
		f.Text = f.Text[:strings.LastIndex(strings.TrimRight(f.Text, " "), " ")+1]
	case "ctrl+u":
		f.Text = ""
	default:
		f.Text += words.Line(msg.Text)
	}
	return true
}

// Paste adds a text, with spaces for its line ends.
func (f *Filter) Paste(text string) {
	f.Text += words.Plain(strings.ReplaceAll(pastedSpace.Replace(text), "\n", " "))
}

// Field is the text as it is drawn while it is being typed. The cursor belongs on its last cell.
func (f *Filter) Field() string { return "/" + f.Text + "_" }

// Active reports whether the filter has a text, or is getting one.
func (f *Filter) Active() bool { return f.Typing || f.Text != "" }

// Matches takes a number for a whole word, so that 4 finds node 4 and not round 1,240.
func (f *Filter) Matches(row string) bool {
	row = strings.ToLower(row)
	for word := range strings.FieldsSeq(strings.ToLower(f.Text)) {
		found := strings.Contains(row, word)
		if found && strings.Trim(word, "0123456789") == "" {
			numbers := strings.FieldsFunc(row, func(r rune) bool { return !unicode.IsDigit(r) && r != ',' && r != '.' })
			found = slices.ContainsFunc(numbers, func(number string) bool { return strings.Trim(number, ",.") == word })
		}
		if !found {
			return false
		}
	}
	return true
}

// Unfiltered gives the place among all rows of one that the filter last kept. It is −1 if there is no such row.
func (f *Filter) Unfiltered(row int) int {
	switch {
	case !f.Active():
		return row
	case row < len(f.kept):
		return f.kept[row]
	}
	return -1
}

// Forget says that the rows have changed.
func (f *Filter) Forget() { f.known = false }

// Apply returns the sheet with only the rows that match.
func (f *Filter) Apply(all Sheet) Sheet {
	if !f.Active() {
		return all
	}
	if !f.known || f.keptFor != f.Text || len(f.kept) > 0 && f.kept[len(f.kept)-1] >= all.Count {
		f.known, f.keptFor, f.kept = true, f.Text, nil
		for i := range all.Count {
			if f.Matches(all.textOf(i)) {
				f.kept = append(f.kept, i)
			}
		}
	}
	kept, narrowed := f.kept, all
	narrowed.Count = len(kept)
	narrowed.Anchor = max(sort.SearchInts(kept, all.Anchor+1)-1, 0)
	narrowed.Row = func(i int) []string { return all.Row(kept[i]) }
	if all.Enter != nil {
		narrowed.Enter = func(i int) { all.Enter(kept[i]) }
	}
	narrowed.Empty = "No row matches. Esc clears the filter."
	narrowed.Remark = f.Remark(len(kept), all.Count)
	return narrowed
}

// Remark shows the text, and how many of all the rows it keeps.
func (f *Filter) Remark(kept, all int) string {
	if f.Typing {
		return fmt.Sprintf("%s · %d of %d · Enter keeps it", f.Field(), kept, all)
	}
	return fmt.Sprintf("/%s · %d of %d · Esc clears", f.Text, kept, all)
}
