package report

import (
	"fmt"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

func (d *Document) addAt(round int64, node sim.Label, text string) {
	d.AddLine(Line{Text: text, Target: &Target{Round: round, Node: node}})
}

// addLine ends an answer with a line of a listing.
func (d *Document) addLine(lead string, line *sim.Line) {
	if line != nil {
		d.Addf("%s %s", lead, atLine(line))
	}
}

// WhyNot gives a protocol's reasons, slot by slot.
func WhyNot(c debug.Cursor, node int32, answers []debug.Answer) (d Document) {
	label := c.Label(node)
	switch d = crashNote(c, node); {
	case d != nil && len(answers) > 0:
		d.Addf("This is how it stood then:")
	case d == nil && len(answers) == 0 && !c.Stage().InEpochs:
		d.Addf("%d is still as it began in round 0.", label)
		d.addLine("It is", c.LineOf(node))
	case d == nil && len(answers) == 0:
		where := ""
		if c.Pinned {
			where = inSlot(c, c.Table())
		}
		d.Addf("%d has not taken part in anything%s yet.", label, where)
		d.addLine("It is", c.LineOf(node))
	}
	for i, answer := range answers {
		if i > 0 {
			d.Add(Plain, "")
		}
		if answer.SlotNumber > 0 {
			d.Add(Heading, fmt.Sprintf("In slot %d:", answer.SlotNumber))
		}
		if answer.Earlier > 0 {
			d.Addf("… after %s:", words.Count(answer.Earlier, "earlier step"))
		}
		for _, reason := range answer.Reasons {
			if reason.Round == 0 {
				d.Add(Plain, reason.Text)
				continue
			}
			d.addAt(reason.Round, label, fmt.Sprintf("Round %s: %s", words.Int(reason.Round), reason.Text))
		}
		d.addLine("That is", answer.Reasons[len(answer.Reasons)-1].Line)
	}
	return d
}

// WhyNotHeard says what has become of all that one node has sent, at another.
func WhyNotHeard(c debug.Cursor, r debug.LinkRecord) Document {
	return briefAndWhole(func(l length) Document { return l.whyNotHeard(c, r) })
}

func (l length) whyNotHeard(c debug.Cursor, r debug.LinkRecord) (d Document) {
	sender, listener, net := c.Label(r.From), c.Label(r.To), c.Net()
	switch {
	case r.WasHeard():
		d.addAt(r.Shown.Round, listener, fmt.Sprintf("%d has heard %d, last in round %s: %s.",
			listener, sender, words.Int(r.Shown.Round), l.quote(r.Shown.Message(r.From).String())))
		if woke, awake := c.Woke(r.To); !awake || woke > r.Shown.Round {
			d.Addf("It was asleep, and ignored that.")
		}
		d = append(d, l.inequality(r.Shown, r.From, r.To)...)
	case !net.InRange(r.From, r.To) && (r.Tries == 0 || r.Fate == engine.OutOfRange):
		d.Addf("%d cannot hear %d: they are %s apart, and the range is r = %.6g. Even with nobody else sending:",
			listener, sender, words.Float(net.Distance(r.From, r.To)), net.Model.Range)
		d = append(d, l.inequality(engine.Channel{World: c.World(), Transmitters: []int32{r.From}}, r.From, r.To)...)
	case r.Tries == 0:
		d.Addf("%d is in range of %d, but has sent nothing so far%s.", sender, listener, condition(c, r.From))
		if !c.Crashed(r.From) {
			d.addLine("It is", c.LineOf(r.From))
		}
	default:
		d.Addf("%d has sent %s, and %d has heard none.", sender, words.Count(int(r.Sent()), "time"), listener)
		d = append(d, l.nearestTry(c, r)...)
	}
	return d
}

func condition(c debug.Cursor, node int32) string {
	if c.Crashed(node) {
		return ": a what-if has crashed it"
	}
	if _, awake := c.Woke(node); !awake {
		return ": it is asleep"
	}
	return ""
}

func (l length) nearestTry(c debug.Cursor, r debug.LinkRecord) (d Document) {
	sender, listener, round := c.Label(r.From), c.Label(r.To), words.Int(r.Shown.Round)
	if r.Fate == engine.Sending {
		d.addAt(r.Shown.Round, listener, fmt.Sprintf("Round %s: %d is sending at the same time as %d, and so hears nothing.", round, listener, sender))
		if !c.Crashed(r.To) {
			d.addLine("It is", c.LineOf(r.To))
		}
		return d
	}
	d.addAt(r.Shown.Round, listener, fmt.Sprintf("Round %s is the nearest that %d comes to it, but %s:", round, sender, lossReasons[r.Fate]))
	d = append(d, l.inequality(r.Shown, r.From, r.To)...)
	return d
}

// WhyNotAwake says why no message has woken a sleeping node. Records are those of its neighbours' waking messages.
func WhyNotAwake(c debug.Cursor, node int32, records []debug.LinkRecord, pathToAwake []int32) (d Document) {
	label := c.Label(node)
	switch {
	case c.Crashed(node):
		return crashNote(c, node)
	case pathToAwake == nil:
		d.Addf("%d is asleep, and no path leads from it to a node that is awake.", label)
	case len(pathToAwake) > 2:
		path, hops := c.Net().LabelsOf(pathToAwake), len(pathToAwake)-1
		d.Addf("%d is asleep, and so are all its neighbours. The nearest node that is awake is %d, which is %d hops away by way of %s.",
			label, path[hops], hops, words.Names(path[1:hops]))
		for _, hop := range pathToAwake[1:] {
			d = append(d, crashNote(c, hop)...)
		}
	default:
		d.Addf("%d is asleep, and only a message that wakes would change that.", label)
		return append(d, briefAndWhole(func(l length) Document { return l.wakingAttempts(c, records) })...)
	}
	d.addLine("It is", c.LineOf(node))
	return d
}

func (l length) wakingAttempts(c debug.Cursor, records []debug.LinkRecord) (d Document) {
	t := table.New("neighbour", "is", "such messages sent")
	t.Name = "neighbours"
	var nearest *debug.LinkRecord
	firstAwake := int32(-1)
	for i, r := range records {
		woke, awake := c.Woke(r.From)
		row := t.Add(table.Node(c.Label(r.From)), table.Text("asleep"), table.Cell{})
		if awake {
			row.Cells[1], row.Cells[2] = table.Text("awake from round "+words.Int(woke)), table.Int(0).As("none")
			row.Target = &Target{Round: woke, Node: c.Label(r.From)}
		}
		if round, _ := crashOf(c, r.From); c.Crashed(r.From) {
			row.Cells[1] = table.Text("crashed after round " + words.Int(round))
		} else if awake && firstAwake < 0 {
			firstAwake = r.From
		}
		if r.Tries > 0 {
			row.Cells[2] = table.Int(r.Sent()).As(words.Int(r.Sent()) + ", all lost")
			row.Target.Round = r.Shown.Round
			if nearest == nil || r.Shown.SINR(r.From, r.To) > nearest.Shown.SINR(nearest.From, nearest.To) {
				nearest = &records[i]
			}
		}
	}
	d = Of(t)
	if nearest != nil {
		return append(d, l.nearestTry(c, *nearest)...)
	}
	if firstAwake < 0 {
		d.Addf("A what-if has crashed every neighbour that was awake.")
		return d
	}
	d.addLine(fmt.Sprintf("%d has sent no such message so far. It is", c.Label(firstAwake)), busiestLine(c, firstAwake))
	if c.Run().Info.FromUser {
		d.Addf("A message wakes only if its kind has Wakes set.")
	}
	return d
}

// busiestLine is a node's line in the first slot in which it takes part, or else in the slot in view.
func busiestLine(c debug.Cursor, node int32) *sim.Line {
	for slot := range c.Stage().Slots {
		if line := c.Line(slot, node); line != nil {
			return line
		}
	}
	return c.LineOf(node)
}
