package report

import (
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Node shows a node's variables.
func Node(s *debug.Session, node int32) Document {
	c, table := s.Cursor, s.TableOf(node)
	net := c.Net()
	rows := []Row{
		Cells("position", fmt.Sprintf("(%v, %v), in box %v", net.Points[node].X, net.Points[node].Y, net.Box(node))),
		Cells("neighbours", words.Labels(net.LabelsOf(net.Neighbours(node)))),
	}
	for i, field := range s.Run().Fields {
		if value := c.Value(table, node, i); !value.IsZero() && c.Applies(field) {
			rows = append(rows, Cells(field.Title(), value.String()))
		}
	}
	title := strings.TrimSpace(fmt.Sprint("node ", c.Label(node), " ", words.Line(s.Scenario.Nodes[node].Name)))
	if c.Stage().InEpochs {
		slot := slices.IndexFunc(c.Stage().Slots, func(slot schedule.SlotClock) bool { return slot.Table == table })
		title += fmt.Sprint(", in slot ", slot+1)
	}
	if c.Crashed(node) {
		title += ", crashed"
	}
	return append(Text(title), Table(nil, rows)...)
}

// Inbox shows what a node has received, and then what it lost.
func Inbox(c debug.Cursor, node int32, inbox debug.Inbox) (d Document) {
	label := c.Label(node)
	if len(inbox.Heard) > 0 || inbox.Cut {
		d.Addf("Received by %d:", label)
		d = append(d, inboxTable(label, inbox.Heard)...)
	} else {
		d.Addf("%d has received nothing", label)
	}
	if len(inbox.Lost) > 0 {
		d.Addf("\nLost on the way (%d cannot know of these; beta is %v):", label, c.Net().Model.Beta)
		d = append(d, inboxTable(label, inbox.Lost)...)
	}
	return d
}

func inboxTable(listener sim.Label, entries []debug.InboxEntry) Document {
	var rows []Row
	for _, e := range entries {
		remark := e.Remark()
		if e.Slot > 0 {
			remark = fmt.Sprintf("slot %d  %s", e.Slot, remark)
		}
		from, copies := fmt.Sprint(e.Message.From), fmt.Sprint(e.Copies)
		cells := []string{words.Int(e.Round), from, e.Message.String(), e.Ratio(), copies, remark}
		rows = append(rows, Row{Cells: cells, Target: &Target{Round: e.Round, Node: listener}})
	}
	return Table([]string{"round", "from", "message", "SINR", "copies", ""}, rows)
}
