package report

import (
	"cmp"
	"fmt"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
)

// Message words the message of a cause, with its sender.
func Message(cause debug.Cause) string { return brief.message(cause) }

func (l length) message(cause debug.Cause) string {
	return fmt.Sprintf("%s from %d", l.quote(cause.Message.String()), cause.Message.From)
}

// inSentence gives a list its brackets even if it is put into words, which would otherwise run into the sentence's own.
func inSentence(value protocol.Value) string {
	if value.List.Len() > 0 && value.Text != "" {
		return "[" + value.Text + "]"
	}
	return value.String()
}

// inSlot names the slot that has a table, where a node has a state in each.
func inSlot(c debug.Cursor, table int) string {
	for _, stage := range c.Run().Schedule.Stages {
		for i, slot := range stage.Slots {
			if stage.InEpochs && slot.Table == table {
				return fmt.Sprint(" in slot ", i+1)
			}
		}
	}
	return ""
}

// Why says when, at which line and on which message a variable came by its value.
func Why(c debug.Cursor, o debug.Provenance) Document {
	return briefAndWhole(func(l length) Document { return l.why(c, o) })
}

func (l length) why(c debug.Cursor, o debug.Provenance) (d Document) {
	if o.Field == debug.Awake {
		d = Text(fmt.Sprint(c.Label(o.Node), " ", l.waking(c, o)))
		if o.Cause.Round > 0 {
			d[0].Target = &Target{Round: o.Cause.Round, Node: c.Label(o.Node)}
		}
		if o.Cause.HasMessage() {
			d[len(d)-1].Target = &Target{Round: o.Cause.Round, Node: o.Cause.Message.From}
		}
		return d
	}
	field, label := c.Run().Fields[o.Field], c.Label(o.Node)
	name := cmp.Or(o.Name, field.Name)
	if !o.Changed {
		value := words.Line(inSentence(c.Value(o.Table, o.Node, o.Field)))
		d.Addf("%s of %d is %s, and has not changed%s since round 0", name, label, value, inSlot(c, o.Table))
		return d
	}
	before, after := o.Change.Values(o.Field)
	d.Addf("%s of %d changed from %s to %s", name, label, words.Line(inSentence(before)), words.Line(inSentence(after)))
	d.Addf("in %s", Place(c.Run(), o.Change.Round))
	d[len(d)-1].Target = &Target{Round: o.Change.Round, Node: label}
	switch {
	case o.Change.Line != nil:
		d.Addf("%s", atLine(o.Change.Line))
	case c.Run().Info.FromUser:
		d.Addf("in an action or rule that has no Line")
	default:
		d.Addf("while tidying up between executions")
	}
	switch {
	case o.Change.Cause.Kind != nil:
		d.Addf("on hearing %s", l.message(o.Cause))
	case field.WhileAsleep != "":
		d.Addf("because the schedule had come that far")
	case o.Cause.HasMessage():
		d.Addf("by its own computation, having heard %s in round %s", l.message(o.Cause), words.Int(o.Cause.Round))
	default:
		d.Addf("by its own computation, with no message behind it")
	}
	if o.Change.Cause.Kind != nil || o.Cause.HasMessage() && field.WhileAsleep == "" {
		d[len(d)-1].Target = &Target{Round: o.Cause.Round, Node: o.Cause.Message.From}
	}
	return d
}

func (l length) waking(c debug.Cursor, o debug.Provenance) string {
	switch _, awake := c.Woke(o.Node); {
	case !awake:
		return "is asleep: no message that would wake it has reached it"
	case o.Cause.HasMessage():
		place := Place(c.Run(), o.Cause.Round)
		if line := c.Run().WakeLine; line != nil {
			place += "\n" + atLine(line)
		}
		return fmt.Sprintf("woke in %s\non hearing %s", place, l.message(o.Cause))
	case o.Cause.Round > 0:
		return "was woken by a what-if in " + Place(c.Run(), o.Cause.Round)
	}
	return "has been awake since round 0"
}
