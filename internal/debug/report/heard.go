package report

import (
	"cmp"
	"fmt"
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

var lossReasons = map[engine.Fate]string{
	engine.Interfered: "interference drowns it",
	engine.Withheld:   "a what-if withholds it",
	engine.OutOfRange: "it is out of range",
}

// Heard says whether a link carries a message in the cursor's round and why, and when else in the execution it does.
func Heard(c debug.Cursor, link sinr.Link, attempts []debug.Attempt) (d Document) {
	channel, from, to := c.Channel(), link.From, link.To
	sender, listener, round := c.Label(from), c.Label(to), words.Int(c.Round())
	denial := fmt.Sprintf("%d does not hear %d in round %s", listener, sender, round)
	switch fate := channel.Fate(from, to); {
	case c.Crashed(from):
		d.Addf("%s: a what-if has crashed %d.", denial, sender)
	case c.Crashed(to):
		d.Addf("%s: a what-if has crashed %d.", denial, listener)
	case !channel.Transmits(from):
		d.Addf("%s: %d is silent.", denial, sender)
	case channel.Transmits(to):
		d.Addf("%s: %d is transmitting, and so hears nothing.", denial, listener)
	case fate == engine.Heard:
		d.Addf("%d hears %d in round %s: %s.", listener, sender, round, words.Quote(channel.Message(from).String()))
		d.AddTable(nil, inequality(channel, from, to))
	default:
		d.Addf("%s: %s.", denial, lossReasons[fate])
		d.AddTable(nil, inequality(channel, from, to))
	}
	return append(d, attemptsOf(sender, listener, attempts)...)
}

// inequality writes out every term, so that it can be checked with a calculator.
func inequality(channel engine.Channel, from, to int32) []Row {
	const shown = 20
	net := channel.World.Net
	model, signal, ratio := net.Model, net.Signal(from, to), channel.SINR(from, to)
	power := fmt.Sprintf("= (1+epsilon) beta noise r^alpha, with r = %.6g, alpha = %v", model.Range, model.Alpha)
	rows := []Row{
		Cells("power P", words.Float(model.Power()), power),
		Cells("distance d", words.Float(net.Distance(from, to)), ""),
		Cells("signal", words.Float(signal), "= P / d^alpha"),
		Cells("noise", words.Float(model.Noise), ""),
	}
	others := slices.DeleteFunc(slices.Clone(channel.Transmitters), func(u int32) bool { return u == from })
	slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(net.Distance(a, to), net.Distance(b, to)) })
	for _, other := range others[:min(len(others), shown)] {
		distance := "at distance " + words.Float(net.Distance(other, to))
		rows = append(rows, Cells(fmt.Sprint("  from ", net.Labels[other]), words.Float(net.Signal(other, to)), distance))
	}
	if len(others) > shown {
		rest := net.Interference(others[shown:], from, to)
		rows = append(rows, Cells(fmt.Sprintf("  from %d more", len(others)-shown), words.Float(rest), ""))
	}
	interference := net.Interference(channel.Transmitters, from, to)
	edge := "(1+epsilon) beta noise = " + words.Float(model.EdgeSignal())
	return append(rows,
		Cells("interference", words.Float(interference), "from "+words.Count(len(others), "other transmitter")),
		comparison("SINR", ratio, "signal / (noise + interference)", fmt.Sprint("beta = ", model.Beta), ratio >= model.Beta),
		comparison("weak device", signal, "signal", edge, net.InRange(from, to)))
}

func comparison(name string, value float64, formula, bound string, passes bool) Row {
	outcome := fmt.Sprintf("= %s >= %s: passes", formula, bound)
	if !passes {
		outcome = fmt.Sprintf("= %s < %s: FAILS", formula, bound)
	}
	return Row{Cells: []string{name, words.Float(value), outcome}, Tone: failingUnless(passes)}
}

func attemptsOf(sender, listener sim.Label, attempts []debug.Attempt) (d Document) {
	if len(attempts) == 0 {
		d.Addf("%d sends nothing in this execution.", sender)
		return d
	}
	var sent, heard []string
	for _, attempt := range attempts {
		sent = append(sent, fmt.Sprint(attempt.Position+1))
		if attempt.Heard {
			heard = append(heard, fmt.Sprintf("%d (round %s)", attempt.Position+1, words.Int(attempt.Round)))
		}
	}
	if len(heard) == 0 {
		heard = []string{"none of them"}
	}
	d.Addf("In this execution %d sends at positions %s.", sender, words.Some(sent))
	d.Addf("It gets through to %d at %s.", listener, words.Some(heard))
	return d
}
