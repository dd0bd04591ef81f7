package debug

import (
	"slices"
	"strings"
	"unicode"
)

// Complete returns the lines to which the last word of a line could be completed.
func (d *Debugger) Complete(line string) (lines []string) {
	start := strings.LastIndexFunc(line, func(r rune) bool {
		return r < unicode.MaxASCII && !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-'
	}) + 1
	before := strings.Fields(line[:start])
	if len(before) > 1 && before[0] == "rev" {
		before = before[1:]
	}
	choices := commandNames()
	if len(before) > 0 {
		command, err := findCommand(before[0])
		if choices = nil; err == nil && command.offer != nil {
			choices = command.offer(d, before[1:])
		}
	}
	for _, choice := range choices {
		if strings.HasPrefix(choice, line[start:]) {
			lines = append(lines, line[:start]+choice)
		}
	}
	return lines
}

func offerExpression(d *Debugger, before []string) []string {
	if len(before) > 0 && strings.HasSuffix(before[len(before)-1], ".") {
		return d.scope.Members()
	}
	return d.scope.Names()
}

func offerBreak(d *Debugger, before []string) []string {
	switch {
	case len(before) == 0:
		return append(d.eventNames(), "round", "line", "if")
	case slices.Contains(before, "if"):
		return offerExpression(d, before)
	case len(before) == 1 && before[0] == "line":
		return d.listingNames()
	}
	return []string{"node", "if"}
}

func offerWhy(d *Debugger, before []string) []string {
	switch {
	case len(before) == 0:
		return []string{"heard"}
	case before[0] == "heard":
		return nil
	}
	return d.fieldNames()
}

func offerSetting(_ *Debugger, before []string) []string {
	if len(before) == 0 {
		return settings
	}
	return []string{"stop", "pass"}
}

func (d *Debugger) listingNames() (names []string) {
	for _, listing := range d.run().Listings.All {
		names = append(names, strings.ToLower(listing.Name))
	}
	return names
}
