package report

import (
	"context"
	"encoding/json"
	"io"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
)

type traceJSON struct {
	Round int64    `json:"round"`
	Tx    []txJSON `json:"tx"`
	Rx    []rxJSON `json:"rx"`
}

type txJSON struct {
	From sim.Label `json:"from"`
	Kind string    `json:"kind"`
}

type rxJSON struct {
	From sim.Label `json:"from"`
	To   sim.Label `json:"to"`
	SINR float64   `json:"sinr"`
}

// Trace writes a line of JSON for each round from first to last in which someone transmits.
// Unless only is 0, it keeps to the rounds in which that node sends or receives.
func Trace(ctx context.Context, run *engine.Run, first, last int64, only sim.Label, out io.Writer) error {
	encoder := json.NewEncoder(out)
	node, filtered := run.Net.Index(only)
	look := func(m *engine.Machine) (engine.Answer, error) {
		channel := m.Channel()
		if len(channel.Sends) == 0 || filtered && !takesPart(channel, node) {
			return engine.Pass, nil
		}
		return engine.Count, encoder.Encode(traceLine(channel))
	}
	return run.Scan(ctx, max(first-1, 0), last, engine.Probe{Depth: engine.Transmissions, Look: look})
}

func takesPart(channel engine.Channel, node int32) bool {
	heard := func(from int32) bool { return channel.Fate(from, node) == engine.Heard }
	return channel.Transmits(node) || slices.ContainsFunc(channel.Transmitters, heard)
}

func traceLine(channel engine.Channel) traceJSON {
	line, labels := traceJSON{Round: channel.Round, Rx: []rxJSON{}}, channel.World.Net.Labels
	for _, send := range channel.Sends {
		line.Tx = append(line.Tx, txJSON{From: send.Message.From, Kind: send.Message.Kind.Name})
	}
	for _, r := range channel.Receptions() {
		if r.Fate == engine.Heard {
			line.Rx = append(line.Rx, rxJSON{From: labels[r.From], To: labels[r.To], SINR: channel.SINR(r.From, r.To)})
		}
	}
	return line
}
