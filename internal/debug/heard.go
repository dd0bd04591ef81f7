package debug

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/words"
)

func (c *call) whyHeard() (Result, error) {
	from, to, err := c.link()
	if err = cmp.Or(err, c.end()); err != nil {
		return Result{}, err
	}
	channel := c.at.Channel()
	sender, listener, round := c.label(from), c.label(to), words.Int(c.at.Round())
	var lines []string
	switch fate := channel.Fate(from, to); {
	case c.at.Crashed(from) || c.at.Crashed(to):
		dead := map[bool]int32{true: from, false: to}[c.at.Crashed(from)]
		lines = []string{fmt.Sprintf("%d does not hear %d in round %s: a what-if has crashed %d.", listener, sender, round, c.label(dead))}
	case !channel.Transmits(from):
		lines = []string{fmt.Sprintf("%d does not hear %d in round %s: %d is silent.", listener, sender, round, sender)}
	case channel.Transmits(to):
		lines = []string{fmt.Sprintf("%d does not hear %d in round %s: %d is transmitting, and so hears nothing.", listener, sender, round, listener)}
	case fate == engine.Heard:
		lines = []string{fmt.Sprintf("%d hears %d in round %s: %s.", listener, sender, round, words.Quote(channel.Message(from).String())), inequality(channel, from, to)}
	default:
		reason := map[engine.Fate]string{engine.Interfered: "interference drowns it", engine.Withheld: "a what-if withholds it", engine.OutOfRange: "it is out of range"}[fate]
		lines = []string{fmt.Sprintf("%d does not hear %d in round %s: %s.", listener, sender, round, reason), inequality(channel, from, to)}
	}
	through, err := c.throughPositions(from, to)
	return Result{Output: strings.Join(append(lines, through), "\n")}, err
}

// inequality writes out every term, so that it can be checked with a calculator.
func inequality(channel engine.Channel, from, to int32) string {
	const shown = 20
	net := channel.World.Net
	model, signal, ratio := net.Model, net.Signal(from, to), channel.SINR(from, to)
	rows := [][]string{
		{"power P", words.Float(model.Power()), fmt.Sprintf("= (1+epsilon) beta noise r^alpha, with r = %.6g, alpha = %v", model.Range, model.Alpha)},
		{"distance d", words.Float(net.Distance(from, to)), ""},
		{"signal", words.Float(signal), "= P / d^alpha"},
		{"noise", words.Float(model.Noise), ""},
	}
	others := slices.DeleteFunc(slices.Clone(channel.Transmitters), func(u int32) bool { return u == from })
	slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(net.Distance(a, to), net.Distance(b, to)) })
	for _, other := range others[:min(len(others), shown)] {
		rows = append(rows, []string{fmt.Sprint("  from ", net.Labels[other]), words.Float(net.Signal(other, to)), "at distance " + words.Float(net.Distance(other, to))})
	}
	if len(others) > shown {
		rows = append(rows, []string{fmt.Sprintf("  from %d more", len(others)-shown), words.Float(net.Interference(others[shown:], from, to)), ""})
	}
	compare := func(passes bool, bound string) string {
		if passes {
			return ">= " + bound + ": passes"
		}
		return "< " + bound + ": FAILS"
	}
	return words.Table(nil, append(rows,
		[]string{"interference", words.Float(net.Interference(channel.Transmitters, from, to)), "from " + words.Count(len(others), "other transmitter")},
		[]string{"SINR", words.Float(ratio), "= signal / (noise + interference) " + compare(ratio >= model.Beta, fmt.Sprint("beta = ", model.Beta))},
		[]string{"weak device", words.Float(signal), "= signal " + compare(net.InRange(from, to), "(1+epsilon) beta noise = "+words.Float(model.EdgeSignal()))}))
}

// throughPositions says where in the whole execution, its future included, the message gets through.
func (c *call) throughPositions(from, to int32) (string, error) {
	place, _ := c.run().Schedule.Locate(c.at.Round())
	x, err := c.run().ExecutionAt(c.ctx, place)
	if err != nil {
		return "", err
	}
	var sent, heard []string
	for _, send := range x.Sends {
		if send.Node != from {
			continue
		}
		for _, position := range c.run().Positions(x, send) {
			if channel := c.run().ChannelAt(x, position); channel.Transmits(from) {
				if sent = append(sent, fmt.Sprint(position+1)); channel.Fate(from, to) == engine.Heard {
					heard = append(heard, fmt.Sprintf("%d (round %s)", position+1, words.Int(channel.Round)))
				}
			}
		}
	}
	switch {
	case len(sent) == 0:
		return fmt.Sprintf("%d sends nothing in this execution.", c.label(from)), nil
	case len(heard) == 0:
		heard = []string{"none of them"}
	}
	return fmt.Sprintf("In this execution %d sends at positions %s.\nIt gets through to %d at %s.", c.label(from), words.Some(sent), c.label(to), words.Some(heard)), nil
}
