package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// mostLinks is how many links a worksheet works the SINR inequality out for.
const mostLinks = 120

// receptions works out again, from the definition of reception, whether links carried their message in an execution.
// A link that did gets a row for the first round in which it did. One that did not gets a row for every try.
func (w worksheet) receptions(x *record.Execution, links []sinr.Link) {
	model := w.Net.Model
	w.Notef("A node that is not sending receives a message from distance d ≤ r = %.6g "+
		"if SINR = signal / (noise + interference) ≥ β = %v.", model.Range, model.Beta)
	w.Notef("The signal is P/d^α, with P = %.6g and α = %v. The interference sums that over the other senders. The noise is %v.",
		model.Power(), model.Alpha, model.Noise)
	rows := w.Table("from", "to", "d", "round", "signal", "interference", "SINR", "other senders, at distance")
	for _, link := range links[:min(len(links), mostLinks)] {
		missed := x.Misses(link.From, link.To)
		for _, position := range w.checker.setup.Family.Positions(int64(w.label(link.From))) {
			senders := w.sendersAt(x, position)
			strongEnough := !slices.Contains(senders, link.To) && w.Net.Receives(senders, link.From, link.To)
			if missed || strongEnough {
				rows.Row(!missed, w.receptionCells(link, x.Round(position), senders, missed)...)
			}
			if strongEnough && !missed {
				break
			}
		}
	}
	if len(links) > mostLinks {
		w.Notef("These are the first %d of %s. For any other, use why heard.", mostLinks, words.Count(len(links), "link"))
	}
}

func (w worksheet) sendersAt(x *record.Execution, position int64) (senders []int32) {
	for _, send := range x.Sends {
		if w.checker.setup.Family.Selects(int64(w.label(send.Node)), position) {
			senders = append(senders, send.Node)
		}
	}
	return senders
}

func (w worksheet) receptionCells(link sinr.Link, round int64, senders []int32, missed bool) []table.Cell {
	from, to, net := link.From, link.To, w.Net
	cells := []table.Cell{w.nodeCell(from), w.nodeCell(to), table.Real(net.Distance(from, to)), table.Round(round)}
	if slices.Contains(senders, to) {
		return append(cells, table.Cell{}, table.Cell{}, tickCell(false), table.Text(fmt.Sprintf("%d is sending itself", w.label(to))))
	}
	ratio, beta := net.SINR(senders, from, to), net.Model.Beta
	outcome := fmt.Sprintf("%s ≥ %v ✓", beside(ratio, beta), beta)
	switch {
	case !net.Receives(senders, from, to):
		outcome = fmt.Sprintf("%s < %v ✗", beside(ratio, beta), beta)
	case missed:
		outcome = beside(ratio, beta) + ", but a what-if withheld it ✗"
	}
	return append(cells, table.Real(net.Signal(from, to)), table.Real(net.Interference(senders, from, to)),
		table.Real(ratio).As(outcome), table.Text(w.interferers(senders, link)))
}

// interferers lists the nearest other senders one by one, and sums up the rest.
func (w worksheet) interferers(senders []int32, link sinr.Link) string {
	const most = 8
	others := keep(senders, func(u int32) bool { return u != link.From })
	slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(w.Net.Distance(a, link.To), w.Net.Distance(b, link.To)) })
	var listed []string
	for _, u := range others[:min(len(others), most)] {
		listed = append(listed, fmt.Sprintf("%d at %s", w.label(u), words.Float(w.Net.Distance(u, link.To))))
	}
	if len(others) > most {
		rest := w.Net.Interference(others[most:], link.From, link.To)
		listed = append(listed, fmt.Sprintf("%d more adding %s", len(others)-most, words.Float(rest)))
	}
	return cmp.Or(strings.Join(listed, ", "), "none")
}
