package proof

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// worksheet is a claims.Worksheet with the tables that several claims share.
type worksheet struct {
	*claims.Worksheet
	slotCheck
}

func number[T int | int32 | int64 | sim.Label](n T) string { return strconv.FormatInt(int64(n), 10) }

func coordinate(x float64) string { return strconv.FormatFloat(x, 'g', 7, 64) }

func tick(holds bool) string {
	if holds {
		return "✓"
	}
	return "✗"
}

// atMost writes a comparison of whole numbers with its outcome.
func atMost[T int | int64](value, bound T) string {
	sign := "≤"
	if value > bound {
		sign = ">"
	}
	return fmt.Sprintf("%s %s %s %s", words.Int(int64(value)), sign, words.Int(int64(bound)), tick(value <= bound))
}

// beside gives a value to four digits, or to as many more as it takes to tell it from a bound that it is not on.
func beside(value, bound float64) string {
	text := words.Float(value)
	for digits := 5; text == words.Float(bound) && math.Abs(value-bound) > 1e-9*bound; digits++ {
		text = strconv.FormatFloat(value, 'g', digits, 64)
	}
	return text
}

// withinRange compares the distance between two nodes with r.
func (w worksheet) withinRange(u, v int32) string {
	sign := "≤"
	if !w.Net.InRange(u, v) {
		sign = ">"
	}
	return fmt.Sprintf("%s %s r", beside(w.Net.Distance(u, v), w.Net.Model.Range), sign)
}

// at is a node's position.
func (w worksheet) at(u int32) string {
	return fmt.Sprintf("(%s, %s)", coordinate(w.Net.Points[u].X), coordinate(w.Net.Points[u].Y))
}

// path writes a path, and then the length of each hop.
func (w worksheet) path(nodes []int32) string {
	var labels, lengths []string
	for i, u := range nodes {
		labels = append(labels, w.name(u))
		if i > 0 {
			lengths = append(lengths, beside(w.Net.Distance(nodes[i-1], u), w.Net.Model.Range))
		}
	}
	return strings.TrimSuffix(fmt.Sprintf("%s (%s)", strings.Join(labels, " → "), strings.Join(lengths, ", ")), " ()")
}

func (w worksheet) noteRange() { w.Notef("The range is r = %.6g.", w.Net.Model.Range) }

func (w worksheet) noteBoxes() {
	w.Notef("r = %.6g, so a box has side r/√2 = %.6g. Dividing by that and rounding down gives the box.",
		w.Net.Model.Range, w.Net.Model.BoxSide())
}

// epochPremise says whether a Wakeup slot's estimate is large enough for the set.
func (w worksheet) epochPremise(set group) {
	if !w.inEpoch(set) {
		return
	}
	fits := claims.Condition{Text: "a set of at most " + words.Count(int(w.estimate()), "node"), Met: !w.oversized(set)}
	w.Conditions = append(w.Conditions, fits)
	met := "so the premise is met"
	if w.oversized(set) {
		met = "so the premise is NOT met"
	}
	w.Notef("The set has %s and slot %d's estimate is %d, %s.", words.Count(len(set.nodes), "node"), w.SlotNumber(), w.estimate(), met)
}

// boxColumns are the columns that boxCells fills.
var boxColumns = []string{"x", "y", "x/side", "y/side", "box"}

// boxCells works out a node's box.
func (w worksheet) boxCells(u int32) []table.Cell {
	p, side := w.Net.Points[u], w.Net.Model.BoxSide()
	return []table.Cell{
		table.Real(p.X).As(coordinate(p.X)), table.Real(p.Y).As(coordinate(p.Y)),
		table.Real(p.X / side).As(quotient(p.X / side)), table.Real(p.Y / side).As(quotient(p.Y / side)), w.boxCell(u),
	}
}

// places works out the box of each of some nodes. Noun is what one of them is called.
func (w worksheet) places(noun string, nodes []int32) {
	rows := w.Table(append([]string{noun}, boxColumns...)...)
	for _, u := range nodes {
		rows.Row(true, append([]table.Cell{w.nodeCell(u)}, w.boxCells(u)...)...)
	}
}

// nearestOther is the one of some nodes that is nearest to u, apart from u itself.
func (w worksheet) nearestOther(u int32, nodes []int32) (nearest int32, found bool) {
	w.Poll()
	for _, v := range nodes {
		if v != u && (!found || w.Net.Distance(u, v) < w.Net.Distance(u, nearest)) {
			nearest, found = v, true
		}
	}
	return nearest, found
}

// quotient gives two decimals, or more where rounding would carry it into the next box.
func quotient(x float64) string {
	for decimals := 2; ; decimals++ {
		text := strconv.FormatFloat(x, 'f', decimals, 64)
		shown, _ := strconv.ParseFloat(text, 64)
		if math.Floor(shown) == math.Floor(x) {
			return text
		}
	}
}

// onePerBox checks that no box has two of the nodes. Noun is what one of them is called.
func (w worksheet) onePerBox(nodes []int32, noun string) {
	w.noteBoxes()
	rows := w.Table(slices.Concat([]string{noun}, boxColumns, []string{noun + "s in it"})...)
	for _, box := range w.byBox(nodes) {
		for _, u := range box {
			rows.Row(len(box) <= 1, slices.Concat([]table.Cell{w.nodeCell(u)}, w.boxCells(u), []table.Cell{boundCell(len(box), 1)})...)
		}
	}
}
