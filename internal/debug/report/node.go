package report

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Node shows a node's variables, and its traffic under the names that those leave free.
func Node(s *debug.Session, node int32, traffic engine.Traffic) Document {
	c, variables := s.Cursor, s.TableOf(node)
	net := c.Net()
	t := table.Untitled("variable", "value")
	t.Add(table.Text("position"), table.Text(fmt.Sprintf("(%v, %v), in box %v", net.Points[node].X, net.Points[node].Y, net.Box(node))))
	t.Add(table.Text("neighbours"), table.Nodes(net.LabelsOf(net.Neighbours(node))))
	for i, field := range s.Run().Fields {
		if value := c.Value(variables, node, i); !value.IsZero() && c.Applies(field) {
			t.Add(table.Text(field.Name).As(field.Title()), debug.FieldCell(value))
		}
	}
	counts := []int64{traffic.Sent, traffic.Received, traffic.Lost}
	for i, name := range []string{"sent", "received", "lost"} {
		if !s.Run().Field(name).Exists() {
			t.Add(table.Text(name), table.Int(counts[i]))
		}
	}
	title := strings.TrimSpace(fmt.Sprint("node ", c.Label(node), " ", words.Line(s.Scenario.Nodes[node].Name)))
	if c.Stage().InEpochs {
		slot := slices.IndexFunc(c.Stage().Slots, func(slot schedule.SlotClock) bool { return slot.Table == variables })
		title += fmt.Sprint(", in slot ", slot+1)
	}
	if c.Crashed(node) {
		title += ", crashed"
	}
	return append(captionf("%s", title), Of(t)...)
}

// Inbox shows what a node has received, and then what it lost.
func Inbox(c debug.Cursor, node int32, inbox debug.Inbox) Document {
	label := c.Label(node)
	d := captionf("%d has received nothing", label)
	if len(inbox.Heard) > 0 || inbox.Cut {
		d = captionf("Received by %d:", label)
	}
	d = append(d, inboxTable("received", label, inbox.Heard)...)
	if len(inbox.Lost) > 0 {
		d = append(d, captionf("\nLost on the way (%d cannot know of these; beta is %v):", label, c.Net().Model.Beta)...)
	}
	return append(d, inboxTable("lost", label, inbox.Lost)...)
}

func inboxTable(name string, listener sim.Label, entries []debug.InboxEntry) Document {
	t := &table.Table{Name: name, Columns: []table.Column{
		{Name: "round", Title: "round"}, {Name: "from", Title: "from"}, {Name: "message", Title: "message"},
		{Name: "sinr", Title: "SINR"}, {Name: "copies", Title: "copies"},
		{Name: "slot", DataOnly: !slices.ContainsFunc(entries, func(e debug.InboxEntry) bool { return e.Slot > 0 })}, {Name: "remark"},
	}}
	for _, e := range entries {
		ratio := table.Cell{}.As(e.Ratio())
		if e.SINR != 0 {
			ratio = table.Real(e.SINR)
		}
		row := t.Add(table.Round(e.Round), table.Node(e.Message.From), table.Text(e.Message.String()), ratio,
			table.Int(e.Copies), slotCell(e.Slot), table.Text(e.Remark()))
		row.Target = &Target{Round: e.Round, Node: listener}
	}
	return Of(t)
}
