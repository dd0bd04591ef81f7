package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/draw/lanes"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Chart words a sequence, with a column for at most so many of its nodes. The others share one more.
func Chart(c debug.Cursor, q *debug.Sequence, most int) lanes.Chart { return brief.chart(c, q, most) }

func (l length) chart(c debug.Cursor, q *debug.Sequence, most int) lanes.Chart {
	chart := lanes.Chart{Title: chartTitle(c, q), Current: q.RowAt(c.Round())}
	if len(q.Rows) == 0 {
		chart.Empty = fmt.Sprintf("Nothing to chart for %s in rounds %s to %s.", chart.Title, words.Int(q.From), words.Int(q.To))
		if c.Pinned {
			chart.Empty += fmt.Sprintf(" Slot %d is pinned.", c.Slot+1)
		}
		return chart
	}
	shown := slices.Sorted(slices.Values(q.Nodes[:l.upTo(most, len(q.Nodes))]))
	for _, node := range shown {
		chart.Names = append(chart.Names, fmt.Sprint(c.Label(node)))
	}
	if len(shown) < len(q.Nodes) {
		chart.Names = append(chart.Names, fmt.Sprint("+", len(q.Nodes)-len(shown)))
	}
	lane := func(node int32) int {
		if i := slices.Index(shown, node); i >= 0 {
			return i
		}
		return len(shown)
	}
	for _, row := range q.Rows {
		drawn := chartRow(c.Run(), row, len(chart.Names), lane)
		sentences := l.rowSentences(c, q, row)
		drawn.Text = words.Line(strings.Join(sentences, " "))
		drawn.Gist = words.Line(gist(row, sentences))
		drawn.Node = rowNode(c, q, row)
		chart.Rows = append(chart.Rows, drawn)
	}
	return chart
}

func chartTitle(c debug.Cursor, q *debug.Sequence) string {
	title := fmt.Sprint("node ", c.Label(q.Node))
	switch {
	case q.Thread == debug.OfToken:
		title = fmt.Sprint("the token of ", c.Label(q.Node))
	case q.Thread == debug.OfElection && len(q.Rows) == 0:
		title = "an election"
	case q.Thread == debug.OfElection:
		title = fmt.Sprintf("election in %s phase %s", q.Place.Part.Name, words.Int(q.Place.Phase+1))
	}
	if len(q.Rows) > 0 && q.Place.SlotNumber() > 0 {
		title += fmt.Sprint(", slot ", q.Place.SlotNumber())
	}
	return title
}

// rowNode is the node to select on going to a row. A node's chart keeps its subject, and so stays the same chart.
func rowNode(c debug.Cursor, q *debug.Sequence, row debug.SequenceRow) sim.Label {
	switch {
	case q.Thread == debug.OfNode || row.Fold > 0:
		return c.Label(q.Node)
	case q.Thread == debug.OfToken && row.Heard != nil:
		return c.Label(row.Heard[0])
	case row.Sends():
		return c.Label(row.Send.Node)
	}
	return c.Label(row.Changes[0].Node)
}

func chartRow(run *engine.Run, row debug.SequenceRow, count int, lane func(int32) int) lanes.Row {
	drawn := lanes.Row{Round: row.Round, Fold: row.Fold > 0, Cells: make([]lanes.Cell, count)}
	for _, node := range row.Heard {
		drawn.Cells[lane(node)].Involvement = lanes.Hears
	}
	for _, loss := range row.Lost {
		drawn.Cells[lane(loss.Node)].Involvement = lanes.Loses
	}
	if row.Sends() {
		drawn.Cells[lane(row.Send.Node)].Involvement = lanes.Sends
	}
	for _, change := range row.Changes {
		cell := &drawn.Cells[lane(change.Node)]
		cell.Changes = true
		cell.Rises = cell.Rises || slices.ContainsFunc(run.Roles, func(role protocol.Role) bool { return takesStar(change, role) })
	}
	return drawn
}

func takesStar(change engine.Change, role protocol.Role) bool {
	if role.Glyph != protocol.Star || !role.When.Field.Exists() {
		return false
	}
	before, after := change.Values(role.When.Field.Index())
	return before != after && after == role.When.Value
}

func (l length) rowSentences(c debug.Cursor, q *debug.Sequence, row debug.SequenceRow) (sentences []string) {
	switch {
	case row.Repeats:
		return []string{words.Count(int(row.Fold), "round") + " with only repeats."}
	case row.Fold > 0:
		return []string{words.Count(int(row.Fold), "round") + " with nothing new."}
	case row.Sends():
		sentences = append(sentences, l.sending(c, q, row))
	}
	if row.Lost != nil {
		sentences = append(sentences, losing(c, row.Lost))
	}
	if row.Woke {
		sentences = append(sentences, fmt.Sprintf("%d wakes up.", c.Label(q.Node)))
	}
	for _, change := range row.Changes {
		sentences = append(sentences, l.changeSentence(c, change))
	}
	return sentences
}

// gist is what is sent, or else the first major change.
func gist(row debug.SequenceRow, sentences []string) string {
	major := slices.IndexFunc(row.Changes, func(c engine.Change) bool { return c.Sentence().Major })
	if major >= 0 && !row.Sends() {
		return row.Changes[major].Sentence().Text
	}
	return sentences[0]
}

func (l length) sending(c debug.Cursor, q *debug.Sequence, row debug.SequenceRow) string {
	message := row.Send.Message
	switch {
	case row.Again:
		return fmt.Sprintf("A later copy from %d reaches %s.", message.From, words.Names(c.Net().LabelsOf(row.Heard)))
	case q.Thread == debug.OfToken:
		return fmt.Sprintf("%d sends it to %d.", message.From, c.Run().TokenReceiver(message, c.Label(q.Node)))
	}
	return fmt.Sprintf("%d: %s.", message.From, strconv.Quote(l.clip(message.String(), 44)))
}

func losing(c debug.Cursor, losses []debug.Loss) string {
	var losers, forGood []int32
	for _, loss := range losses {
		losers = append(losers, loss.Node)
		if loss.ForGood {
			forGood = append(forGood, loss.Node)
		}
	}
	text := words.Names(c.Net().LabelsOf(losers)) + " lose it"
	if loss := losses[0]; len(losses) == 1 {
		reasons := map[engine.Fate]string{
			engine.Interfered: fmt.Sprintf("loses it to interference (loudest: %d)", c.Label(loss.Interferer)),
			engine.Sending:    "misses it while sending",
			engine.Withheld:   "misses it by a what-if",
			engine.OutOfRange: "is out of range",
		}
		text = fmt.Sprint(c.Label(loss.Node), " ", reasons[loss.Fate])
	}
	if forGood != nil {
		text += "; no copy reaches " + words.Names(c.Net().LabelsOf(forGood))
	}
	return text + "."
}

// Sequence gives a sequence chart as text. As a table, it names the nodes in place of drawing their lanes.
func Sequence(c debug.Cursor, q *debug.Sequence) Document {
	return briefAndWhole(func(l length) Document {
		const mostLanes = 6
		chart := l.chart(c, q, mostLanes)
		t := table.New("round", "from", "heard by", "lost by", "text").WithData("changed", "rounds")
		if chart.Empty != "" {
			return append(captionf("%s", chart.Empty), Of(t)...)
		}
		d := Text(fmt.Sprintf("Sequence: %s. %s", chart.Title, lanes.Legend))
		d.AddLine(Line{Text: chart.Heading(), Tone: Heading, InTable: true})
		for i, row := range chart.Rows {
			d.AddLine(Line{Lead: chart.Lead(i) + chart.Arrows(i) + "  ", Text: row.Text, InTable: true, Target: &Target{Round: row.Round, Node: row.Node}})
			t.Add(sequenceCells(c, q.Rows[i], row.Text)...)
		}
		return append(captionf("Sequence: %s.", chart.Title).only(inPrint), Worded(t, d)...)
	})
}

func sequenceCells(c debug.Cursor, row debug.SequenceRow, text string) []table.Cell {
	var lost, changed []sim.Label
	for _, loss := range row.Lost {
		lost = append(lost, c.Label(loss.Node))
	}
	for _, change := range row.Changes {
		changed = append(changed, c.Label(change.Node))
	}
	slices.Sort(changed)
	return []table.Cell{
		table.Round(row.Round), table.Node(row.Send.Message.From), table.Nodes(c.Net().LabelsOf(row.Heard)), table.Nodes(lost),
		table.Text(text), table.Nodes(slices.Compact(changed)), table.Int(max(row.Fold, 1)),
	}
}
