package tui

import (
	"fmt"
	"slices"
	"sort"
	"strings"
	"unicode"

	tea "charm.land/bubbletea/v2"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/words"
)

// filter narrows the rows of a pane or a menu to those that have every word of a text.
type filter struct {
	text   string
	typing bool
	// kept holds the rows that matched for one subject, since matching costs a look at every row.
	kept    []int
	subject filterSubject
}

type filterSubject struct {
	view    *debug.View
	details *debug.Details
	text    string
}

// filterable is a pane whose rows can be filtered.
type filterable interface{ rowFilter() *filter }

// press takes a key while the text is being typed. The arrow keys it leaves to the rows.
func (f *filter) press(msg tea.KeyPressMsg) bool {
	if !f.typing {
		return false
	}
	switch runes := []rune(f.text); msg.String() {
	case "up", "down", "pgup", "pgdown":
		return false
	case "esc":
		*f = filter{}
	case "enter":
		f.typing = false
	case "backspace":
		f.typing = len(runes) > 0
		f.text = string(runes[:max(len(runes)-1, 0)])
	default:
		f.text += words.Line(msg.Text)
	}
	return true
}

func (f *filter) active() bool { return f.typing || f.text != "" }

// matches takes a number for a whole word, so that 4 finds node 4 and not round 1,240.
func (f *filter) matches(row string) bool {
	row = strings.ToLower(row)
	for word := range strings.FieldsSeq(strings.ToLower(f.text)) {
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

// apply returns the sheet with only the rows that match.
func (f *filter) apply(e *env, all sheet) sheet {
	if !f.active() {
		return all
	}
	subject := filterSubject{view: e.view, details: e.details, text: f.text}
	if subject != f.subject || len(f.kept) > 0 && f.kept[len(f.kept)-1] >= all.count {
		f.subject, f.kept = subject, nil
		for i := range all.count {
			if f.matches(all.textOf(i)) {
				f.kept = append(f.kept, i)
			}
		}
	}
	kept, narrowed := f.kept, all
	narrowed.count = len(kept)
	narrowed.anchor = max(sort.SearchInts(kept, all.anchor+1)-1, 0)
	narrowed.row = func(i int) []string { return all.row(kept[i]) }
	if all.enter != nil {
		narrowed.enter = func(i int) { all.enter(kept[i]) }
	}
	narrowed.empty = "No row matches. Esc clears the filter."
	narrowed.remark = fmt.Sprintf("/%s · %d of %d · Esc clears", f.text, len(kept), all.count)
	if f.typing {
		narrowed.remark = fmt.Sprintf("/%s_ · %d of %d · Enter keeps it", f.text, len(kept), all.count)
	}
	return narrowed
}
