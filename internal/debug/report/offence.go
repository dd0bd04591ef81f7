package report

import (
	"fmt"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/words"
)

// Offence says what went wrong at the cursor, which has just moved there.
func Offence(c debug.Cursor, o debug.Offence) string {
	if o.Prevented != nil {
		return prevented(c, *o.Prevented)
	}
	label, message := c.Label(o.Node), o.Message.Message
	quoted := fmt.Sprintf("%s from %d", words.Quote(message.String()), message.From)
	var text string
	switch {
	case o.Change != nil && o.Field != debug.AnyField:
		before, after := o.Change.Values(o.Field)
		text = fmt.Sprintf("here %s of %d changes from %s to %s",
			c.Run().Fields[o.Field].Name, label, words.Line(before.String()), words.Line(after.String()))
	case o.Change != nil:
		text = fmt.Sprintf("this is the last step before the violation that changes %d%s", label, inSlot(c, o.Change.Place.Table()))
	case message.From == label:
		text = fmt.Sprintf("here %d sends %s", label, words.Quote(message.String()))
	case o.Message.Loss != "":
		text = fmt.Sprintf("here %s does not reach %d: %s", quoted, label, o.Message.Loss)
	case o.Field != debug.AnyField:
		text = fmt.Sprintf("here %d receives %s, and should have changed its variable %s", label, quoted, c.Run().Fields[o.Field].Name)
	default:
		text = fmt.Sprintf("here %d receives %s, and should have acted on it", label, quoted)
	}
	if o.Line != nil {
		text += ", at " + lineNumber(o.Line)
	}
	if round, crashes := crashOf(c, o.Node); crashes {
		text += fmt.Sprintf("; a what-if crashes %d after round %s", label, words.Int(round))
	}
	return text
}

func prevented(c debug.Cursor, p debug.Prevented) string {
	without := "it"
	if p.Followed {
		without = "it and the later what-ifs"
	}
	text := fmt.Sprintf("the what-if %s prevented this message: without %s, %d sends %s here",
		p.WhatIf, without, p.Message.From, words.Quote(p.Message.String()))
	switch {
	case p.Wakes:
		return fmt.Sprintf("%s, and wakes %d", text, c.Label(p.To))
	case p.To >= 0:
		return fmt.Sprintf("%s, and %d hears it", text, c.Label(p.To))
	}
	return text
}
