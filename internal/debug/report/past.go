package report

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// changeSentence is the protocol's wording of a change, or else names the fields that it alters.
func changeSentence(c debug.Cursor, change engine.Change) string {
	if text := change.Sentence().Text; text != "" {
		return text
	}
	var set, cleared []string
	for i, field := range c.Run().Fields {
		switch before, after := change.Values(i); {
		case before == after:
		case after.IsZero() && after.Kind != protocol.Int:
			cleared = append(cleared, field.Name)
		default:
			set = append(set, fmt.Sprintf("%s to %s", field.Name, words.Clip(inSentence(after), 30)))
		}
	}
	var clauses []string
	if set != nil {
		clauses = append(clauses, "sets "+strings.Join(set, ", "))
	}
	if cleared != nil {
		clauses = append(clauses, "clears "+strings.Join(cleared, ", "))
	}
	return fmt.Sprintf("%d %s.", c.Label(change.Node), strings.Join(clauses, " and "))
}

// timeTable lays out rows that each have a target, after their round and, if the run has slots, their slot.
func timeTable(run *engine.Run, columns []string, rows []Row) Document {
	hasSlots := run.Schedule.Stages[0].InEpochs
	for i, row := range rows {
		lead := []string{words.Int(row.Target.Round)}
		switch place, _ := run.Schedule.Locate(row.Target.Round); {
		case hasSlots && place.SlotNumber() > 0 && row.Target.Round > 0:
			lead = append(lead, fmt.Sprint("slot ", place.SlotNumber()))
		case hasSlots:
			lead = append(lead, "-")
		}
		rows[i].Cells = slices.Concat(lead, row.Cells)
	}
	if hasSlots {
		columns = slices.Insert(columns, 0, "")
	}
	return Table(slices.Insert(columns, 0, "round"), rows)
}

func lineCell(line *sim.Line) string {
	if line == nil {
		return "-"
	}
	return protocol.LineName(line)
}

// Life gives a row to a node's waking and to each of its changes, with the line and the message behind it.
func Life(c debug.Cursor, life debug.Life) (d Document) {
	label := c.Label(life.Node)
	if _, awake := c.Woke(life.Node); !awake {
		d.Addf("%d is still asleep in round %s; why not %[1]d awake says why.", label, words.Int(c.Round()))
		return append(d, crashNote(c, life.Node)...)
	}
	woke := fmt.Sprintf("%d is awake from the start.", label)
	if life.Waking.HasMessage() {
		woke = fmt.Sprintf("%d wakes up. It heard %s.", label, Message(life.Waking))
	} else if life.Waking.Round > 0 {
		woke = fmt.Sprintf("%d is woken by a what-if.", label)
	}
	waking := &Target{Round: life.Waking.Round, Node: label}
	rows := []Row{{Cells: []string{lineCell(c.Run().WakeLine), woke}, Target: waking}}
	for _, change := range life.Changes {
		text := changeSentence(c, change)
		if cause := (debug.Cause{Message: change.Cause}); cause.HasMessage() {
			text += fmt.Sprintf(" It heard %s.", Message(cause))
		}
		rows = append(rows, Row{Cells: []string{lineCell(change.Line), text}, Target: &Target{Round: change.Round, Node: label}})
	}
	for _, note := range crashNote(c, life.Node) {
		rows = append(rows, Row{Cells: []string{lineCell(nil), note.Text}, Target: note.Target})
	}
	d.Addf("History of %d up to round %s, without most phases that only repeat:", label, words.Int(c.Round()))
	d = append(d, Omitted(life.Extent, fmt.Sprint("history ", label))...)
	return append(d, timeTable(c.Run(), []string{"line", "change and cause"}, rows)...)
}

// Omitted says which slots the answer to a command leaves out, if any.
func Omitted(extent debug.Extent, command string) (d Document) {
	if len(extent.Omitted) == 0 {
		return nil
	}
	var numbers []string
	for _, slot := range extent.Omitted {
		numbers = append(numbers, fmt.Sprint(slot))
	}
	others := "slot " + numbers[0]
	if last := len(numbers) - 1; last > 0 {
		others = "slots " + strings.Join(numbers[:last], ", ") + " and " + numbers[last]
	}
	d.Addf("This is slot %d only, as the network is large; %s all adds %s.", extent.Slot, command, others)
	return d
}

// Events lists a filtered log, and says what it leaves out.
func Events(c debug.Cursor, log debug.FilteredLog) (d Document) {
	var rows []Row
	for _, entry := range log.Entries {
		target := &Target{Round: entry.Round, Node: entry.Node}
		tone := failingUnless(entry.Kind != record.ClaimViolated)
		rows = append(rows, Row{Cells: []string{entry.Kind.Name, entry.Text}, Tone: tone, Target: target})
	}
	if rows == nil {
		d.Addf("There is no such event up to round %s.", words.Int(c.Round()))
		return d
	}
	d = timeTable(c.Run(), []string{"kind", "event"}, rows)
	if log.Cut {
		d.Addf("These are only the latest %s. For earlier ones, filter or go back.", words.Int(int64(len(rows))))
	}
	if log.Filter == (debug.EventFilter{}) && len(c.Run().Routine) > 0 {
		d.Addf("Routine events are listed only with node or kind.")
	}
	return d
}
