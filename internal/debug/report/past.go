package report

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/progress"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// changeSentence is the protocol's wording of a change, or else names the fields that it alters.
func (l length) changeSentence(c debug.Cursor, change engine.Change) string {
	if text := change.Sentence().Text; text != "" {
		return text
	}
	var set, cleared []string
	for i, field := range c.Run().Fields {
		if !change.Alters(i) {
			continue
		}
		if _, after := change.Values(i); after.IsZero() && after.Kind != protocol.Int {
			cleared = append(cleared, field.Name)
		} else {
			set = append(set, fmt.Sprintf("%s to %s", field.Name, l.clip(inSentence(after), 30)))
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

// slotCell takes a slot's number, or 0 for no slot.
func slotCell(number int) table.Cell {
	if number == 0 {
		return table.None
	}
	return table.Int(number).As(fmt.Sprint("slot ", number))
}

// timeTable is a table whose rows begin with a round and its slot. People see the slot only if the run has slots.
type timeTable struct {
	*table.Table
	run *engine.Run
}

func newTimeTable(run *engine.Run, t *table.Table) timeTable {
	slot := table.Column{Name: "slot", DataOnly: !run.Schedule.Stages[0].InEpochs}
	t.Columns = slices.Insert(t.Columns, 0, table.Column{Name: "round", Title: "round"}, slot)
	return timeTable{t, run}
}

func (t timeTable) add(round int64, cells ...table.Cell) *table.Row {
	slot := table.None
	if place, _ := t.run.Schedule.Locate(round); round > 0 {
		slot = slotCell(place.SlotNumber())
	}
	return t.Add(slices.Concat([]table.Cell{table.Round(round), slot}, cells)...)
}

// Life gives a row to a node's waking and to each of its changes, with the line and the message behind it.
// In an endless procedure those can be hundreds of thousands, so the user may stop it.
func Life(ctx context.Context, c debug.Cursor, life debug.Life) (Document, error) {
	meter := progress.Of(ctx)
	meter.Step("wording " + words.Count(len(life.Changes), "change"))
	defer meter.Done()
	document := briefAndWhole(func(l length) Document { return l.life(ctx, c, life) })
	return document, ctx.Err()
}

func (l length) life(ctx context.Context, c debug.Cursor, life debug.Life) Document {
	label := c.Label(life.Node)
	t := newTimeTable(c.Run(), table.New("line", "change and cause").WithData("node", "from", "message"))
	add := func(round int64, line *sim.Line, text string, cause debug.Cause) {
		name, message := table.None, table.Cell{}
		if line != nil {
			name = lineCell(line)
		}
		if cause.HasMessage() {
			text, message = fmt.Sprintf("%s It heard %s.", text, l.message(cause)), table.Text(cause.Message.String())
		}
		t.add(round, name, table.Text(text), table.Node(label), table.Node(cause.Message.From), message)
	}
	if _, awake := c.Woke(life.Node); !awake {
		asleep := captionf("%d is still asleep in round %s; why not %[1]d awake says why.", label, words.Int(c.Round()))
		return slices.Concat(asleep, crashNote(c, life.Node).only(^inData), Of(t.Table))
	}
	woke := "is awake from the start."
	if life.Waking.HasMessage() {
		woke = "wakes up."
	} else if life.Waking.Round > 0 {
		woke = "is woken by a what-if."
	}
	add(life.Waking.Round, c.Run().WakeLine, fmt.Sprint(label, " ", woke), life.Waking)
	for _, change := range life.Changes {
		if ctx.Err() != nil {
			return nil
		}
		add(change.Round, change.Line, l.changeSentence(c, change), debug.Cause{Message: change.Cause})
	}
	for _, note := range crashNote(c, life.Node) {
		add(note.Target.Round, nil, note.Text, debug.Cause{})
	}
	title := captionf("History of %d up to round %s, without most phases that only repeat:", label, words.Int(c.Round()))
	return slices.Concat(title, Omitted(life.Extent, fmt.Sprint("history ", label)), Of(t.Table))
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
func Events(c debug.Cursor, log debug.FilteredLog) Document {
	t := newTimeTable(c.Run(), table.New("kind", "event").WithData("node", "peer"))
	for _, e := range log.Entries {
		t.add(e.Round, table.Text(e.Kind.Name), table.Text(e.Text), table.Node(e.Node), table.Node(e.Peer)).Fails = e.Kind == record.ClaimViolated
	}
	d := Of(t.Table)
	if len(t.Rows) == 0 {
		return append(d, captionf("There is no such event up to round %s.", words.Int(c.Round()))...)
	}
	if log.Cut {
		d.Addf("These are only the latest %s. For earlier ones, filter, go back, or write them to a file.", words.Int(int64(len(t.Rows))))
	}
	if log.Filter == (debug.EventFilter{}) && len(c.Run().Routine) > 0 {
		d = append(d, captionf("Routine events are listed only with node or kind.")...)
	}
	return d
}
