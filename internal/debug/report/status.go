package report

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Slots is the status table: a row for each slot, or outside epochs for each procedure.
func Slots(rows []debug.StatusRow) *table.Table {
	t := table.New("slot", "guess", "epoch", "procedure", "progress", "asleep", "waiting", "running", "done", "largest set").WithData("phase", "phases")
	for _, row := range rows {
		var slot, epoch table.Cell
		place := row.Place
		if place.Stage.InEpochs && row.Name == place.Part.Name {
			slot, epoch = table.Int(place.SlotNumber()), table.Int(place.Epoch)
		}
		largest := table.Int(row.LargestSet)
		if row.Oversized() {
			largest = largest.As(fmt.Sprintf("%v > %s", largest, words.Int(row.Guess())))
		}
		t.Add(slot, table.Int(row.Guess()), epoch, table.Text(row.Name), table.Real(row.Done).As(fmt.Sprintf("%d%%", int(100*row.Done))),
			table.Int(row.Asleep), table.Int(row.Waiting), table.Int(row.Running), table.Int(row.Finished), largest,
			table.Int(place.Phase+1), table.Int(place.Part.Phases))
	}
	return t
}

// Tokens is the table of the tokens in the slot in view, by owner.
func Tokens(c debug.Cursor) *table.Table {
	t, tokens := table.New("owner", "holder", "next", "box"), c.Tokens(c.Slot)
	slices.SortStableFunc(tokens, func(a, b engine.Token) int { return cmp.Compare(a.Owner, b.Owner) })
	for _, token := range tokens {
		t.Add(table.Node(token.Owner), table.Node(c.Label(token.At)), table.Node(token.Next), table.Box(c.Net().Box(token.At)))
	}
	return t
}

// TokensHere is Tokens with a caption that says where they are, or that there are none.
func TokensHere(c debug.Cursor) Document {
	t, where := Tokens(c), "in round "+words.Int(c.Round())
	if c.Stage().InEpochs {
		where = fmt.Sprintf("in slot %d, %s", c.Slot+1, where)
	}
	return append(captionf("%s %s.", words.Count(len(t.Rows), "token"), where), Of(t)...)
}
