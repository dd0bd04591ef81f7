package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

var lossReasons = map[engine.Fate]string{
	engine.Interfered: "interference drowns it",
	engine.Withheld:   "a what-if withholds it",
	engine.OutOfRange: "it is out of range",
}

// Heard says whether a link carries a message in the cursor's round and why, and when else in the execution it does.
func Heard(c debug.Cursor, link sinr.Link, attempts []debug.Attempt) Document {
	return briefAndWhole(func(l length) Document { return l.heard(c, link, attempts) })
}

func (l length) heard(c debug.Cursor, link sinr.Link, attempts []debug.Attempt) (d Document) {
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
		d.Addf("%d hears %d in round %s: %s.", listener, sender, round, l.quote(channel.Message(from).String()))
		d = append(d, l.inequality(channel, from, to)...)
	default:
		d.Addf("%s: %s.", denial, lossReasons[fate])
		d = append(d, l.inequality(channel, from, to)...)
	}
	return append(d, l.attemptsOf(sender, listener, attempts)...)
}

// inequality writes out every term, so that it can be checked with a calculator.
func (l length) inequality(channel engine.Channel, from, to int32) Document {
	const mostInterferers = 20
	net := channel.World.Net
	model, signal, ratio := net.Model, net.Signal(from, to), channel.SINR(from, to)
	t := table.Untitled("term", "value", "working")
	t.Name = "inequality"
	add := func(term string, value float64, working string) *table.Row {
		return t.Add(table.Text(term), table.Real(value), table.Text(working).As("= "+working))
	}
	note := func(term string, value float64, remark string) {
		t.Add(table.Text(strings.TrimSpace(term)).As(term), table.Real(value), table.Text(remark))
	}
	compare := func(term string, value float64, formula, bound string, passes bool) {
		format := "%s >= %s: passes"
		if !passes {
			format = "%s < %s: FAILS"
		}
		add(term, value, fmt.Sprintf(format, formula, bound)).Fails = !passes
	}
	add("power P", model.Power(), fmt.Sprintf("(1+epsilon) beta noise r^alpha, with r = %.6g, alpha = %v", model.Range, model.Alpha))
	note("distance d", net.Distance(from, to), "")
	add("signal", signal, "P / d^alpha")
	note("noise", model.Noise, "")
	others := slices.DeleteFunc(slices.Clone(channel.Transmitters), func(u int32) bool { return u == from })
	slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(net.Distance(a, to), net.Distance(b, to)) })
	shown := l.upTo(mostInterferers, len(others))
	for _, other := range others[:shown] {
		note(fmt.Sprint("  from ", net.Labels[other]), net.Signal(other, to), "at distance "+words.Float(net.Distance(other, to)))
	}
	if len(others) > shown {
		note(fmt.Sprintf("  from %d more", len(others)-shown), net.Interference(others[shown:], from, to), "")
	}
	note("interference", net.Interference(channel.Transmitters, from, to), "from "+words.Count(len(others), "other transmitter"))
	compare("SINR", ratio, "signal / (noise + interference)", fmt.Sprint("beta = ", model.Beta), ratio >= model.Beta)
	compare("weak device", signal, "signal", "(1+epsilon) beta noise = "+words.Float(model.EdgeSignal()), net.InRange(from, to))
	return Of(t)
}

func (l length) attemptsOf(sender, listener sim.Label, attempts []debug.Attempt) (d Document) {
	if len(attempts) == 0 {
		d.Addf("%d sends nothing in this execution.", sender)
		return d
	}
	var sent, heard, rounds []string
	for _, attempt := range attempts {
		sent = append(sent, fmt.Sprint(attempt.Position+1))
		if attempt.Heard {
			heard, rounds = append(heard, fmt.Sprint(attempt.Position+1)), append(rounds, words.Int(attempt.Round))
		}
	}
	d.Addf("In this execution %d sends at %s.", sender, l.listed("position", sent))
	switch {
	case heard == nil:
		d.Addf("It never gets through to %d.", listener)
	case len(heard) == len(sent):
		d.Addf("It gets through to %d, in %s.", listener, l.listed("round", rounds))
	default:
		d.Addf("It gets through to %d only at %s, in %s.", listener, l.listed("position", heard), l.listed("round", rounds))
	}
	return d
}

// listed words numbers of one kind, as in "rounds 4, 7 and 9".
func (l length) listed(kind string, numbers []string) string {
	const most = 8
	if shown := l.upTo(most, len(numbers)); shown < len(numbers) {
		numbers = append(numbers[:shown:shown], fmt.Sprintf("%d more", len(numbers)-shown))
	}
	last := len(numbers) - 1
	if last == 0 {
		return kind + " " + numbers[0]
	}
	return fmt.Sprintf("%ss %s and %s", kind, strings.Join(numbers[:last], ", "), numbers[last])
}
