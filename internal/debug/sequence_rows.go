package debug

import (
	"cmp"
	"slices"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/schedule"
)

// rows turns the executions that concern a node or a token into a chart.
func (s *sequenceSearch) rows(executions []*record.Execution, changes []engine.Change) (rows []SequenceRow) {
	var repeated []int64
	for _, x := range executions {
		if x.Repeat {
			repeated = append(repeated, x.Round(0))
			continue
		}
		for _, send := range x.Sends {
			if s.concerns(x, send) {
				rows = append(rows, s.copies(x, send, s.listeners(x, send), nil)...)
			}
		}
	}
	repeating := func(c engine.Change) bool { return c.Repeat || slices.Contains(repeated, c.Place.Round(0)) }
	rows, folded := withoutRepeatedPhases(s.withChanges(rows, slices.DeleteFunc(changes, repeating)))
	if s.subject.Thread == OfNode {
		s.markWaking(rows)
	}
	return s.withFolds(rows, append(repeated, folded...))
}

// markWaking marks the message that wakes the subject, which may come after the cursor.
func (s *sequenceSearch) markWaking(rows []SequenceRow) {
	woke, _ := s.Woke(s.subject.Node)
	for i, row := range rows {
		rows[i].Woke = row.Round == woke && slices.Contains(row.Heard, s.subject.Node)
	}
}

// listeners are the nodes at which the chart shows a message's fate.
func (s *sequenceSearch) listeners(x *record.Execution, send record.Send) []int32 {
	net := s.run.WorldAt(x.Round(0)).Net
	switch {
	case s.subject.Thread == OfToken:
		if to, known := net.Index(s.run.TokenReceiver(send.Message, net.Labels[s.subject.Node])); known {
			return []int32{to}
		}
		return nil
	case send.Node == s.subject.Node:
		return net.Neighbours(send.Node)
	}
	return []int32{s.subject.Node}
}

// copies gives a row to a message's first copy, and to each that reaches a listener for the first time.
// Bystanders appear in the first row only.
func (s *sequenceSearch) copies(x *record.Execution, send record.Send, listeners, bystanders []int32) (rows []SequenceRow) {
	waiting := slices.DeleteFunc(slices.Clone(listeners), func(node int32) bool { return node == send.Node })
	for channel := range past.Copies(s.run, x, send, x.LastRound()) {
		row := SequenceRow{Round: channel.Round, Place: x.Place, Send: send, Again: rows != nil}
		for _, node := range slices.Concat(waiting, bystanders) {
			switch fate := channel.Fate(send.Node, node); {
			case fate == engine.Heard:
				row.Heard = append(row.Heard, node)
			case row.Again, fate == engine.OutOfRange && s.subject.Thread != OfToken:
			case fate == engine.Interfered:
				row.Lost = append(row.Lost, Loss{Node: node, Fate: fate, Interferer: channel.StrongestInterferer(send.Node, node)})
			default:
				row.Lost = append(row.Lost, Loss{Node: node, Fate: fate})
			}
		}
		if !row.Again || row.Heard != nil {
			rows = append(rows, row)
		}
		bystanders = nil
		waiting = slices.DeleteFunc(waiting, func(node int32) bool { return slices.Contains(row.Heard, node) })
		if len(waiting) == 0 {
			break
		}
	}
	if rows != nil {
		for i, loss := range rows[0].Lost {
			rows[0].Lost[i].ForGood = slices.Contains(waiting, loss.Node)
		}
	}
	return rows
}

// withChanges puts each change beside the transmission that caused it, or else in a row of its own, and sorts the rows.
// A minor change on hearing a folded copy is folded with it.
func (s *sequenceSearch) withChanges(rows []SequenceRow, changes []engine.Change) []SequenceRow {
	for _, change := range changes {
		sentence := change.Sentence()
		if sentence.Text == "" && (s.run.Narrates || changedFields(s.run, change) == nil) {
			continue
		}
		i := slices.IndexFunc(rows, func(row SequenceRow) bool {
			if change.Cause.Kind != nil {
				return row.Round == change.Round && row.Send.Message.From == change.Cause.From
			}
			return row.Round == change.Round && (!row.Sends() || row.Send.Node == change.Node)
		})
		switch {
		case i >= 0:
			rows[i].Changes = append(rows[i].Changes, change)
		case change.Cause.Kind == nil || sentence.Major || !s.run.Narrates:
			rows = append(rows, SequenceRow{Round: change.Round, Place: change.Place, Changes: []engine.Change{change}})
		}
	}
	for _, row := range rows {
		// Within an execution, what a sender does comes before what its listeners make of it. At its end, hearing comes first.
		rank := func(c engine.Change) int {
			if (c.Cause.Kind == nil) == (row.Round == row.Place.LastRound()) {
				return 1
			}
			return 0
		}
		slices.SortStableFunc(row.Changes, func(a, b engine.Change) int { return rank(a) - rank(b) })
	}
	slices.SortStableFunc(rows, func(a, b SequenceRow) int { return cmp.Compare(a.Round, b.Round) })
	return rows
}

// withoutRepeatedPhases drops each phase whose rows are those of the phase before, and returns a round of each.
// The engine marks a repeat only once the whole network has settled, which may be long after the subject has.
func withoutRepeatedPhases(rows []SequenceRow) (kept []SequenceRow, dropped []int64) {
	var previous []SequenceRow
	for len(rows) > 0 {
		count := 1
		for count < len(rows) && samePhase(rows[0].Place, rows[count].Place) {
			count++
		}
		if slices.EqualFunc(previous, rows[:count], repeatsRow) {
			dropped = append(dropped, rows[0].Round)
		} else {
			kept = append(kept, rows[:count]...)
		}
		previous, rows = rows[:count], rows[count:]
	}
	return kept, dropped
}

func samePhase(a, b schedule.Place) bool {
	return a.Stage == b.Stage && a.PhaseStart() == b.PhaseStart()
}

func repeatsRow(a, b SequenceRow) bool {
	sameChange := func(x, y engine.Change) bool { return x.Sentence().Text != "" && x.Sentence() == y.Sentence() }
	return a.Place.Part == b.Place.Part && a.Place.Step == b.Place.Step && a.Send == b.Send &&
		slices.Equal(a.Heard, b.Heard) && slices.Equal(a.Lost, b.Lost) && slices.EqualFunc(a.Changes, b.Changes, sameChange)
}

// withFolds adds a row for each stretch that is longer than two phases and has no row, and for repeats at the end.
func (s *sequenceSearch) withFolds(rows []SequenceRow, repeated []int64) (all []SequenceRow) {
	for i, row := range rows {
		all = append(all, row)
		stage := row.Place.Stage
		end := min(s.stage.Before(s.frame+1+framesAhead), s.run.Schedule.Rounds)
		last := i == len(rows)-1
		if !last {
			end = rows[i+1].Round - 1
		}
		fold := SequenceRow{Round: row.Round + stage.Stride(), Place: row.Place}
		fold.Fold = end - fold.Round + 1
		fold.Repeats = slices.ContainsFunc(repeated, func(round int64) bool { return round > row.Round && round <= end })
		if fold.Fold > 0 && (fold.Repeats || !last && fold.Fold > 2*row.Place.Part.Steps*stage.FrameRounds()) {
			all = append(all, fold)
		}
	}
	return all
}
