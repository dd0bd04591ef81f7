package panes

import (
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

var trafficColumns = []struct {
	name string
	read func(engine.Traffic) int64
}{
	{"sent", func(t engine.Traffic) int64 { return t.Sent }},
	{"received", func(t engine.Traffic) int64 { return t.Received }},
	{"lost", func(t engine.Traffic) int64 { return t.Lost }},
}

// nodeTraffic is the last count that arrived. It stays until the next, so that the rows keep their order during a step.
type nodeTraffic struct {
	run    *engine.Run
	round  int64
	counts []engine.Traffic
}

// ShowsTraffic makes the pane an env.Counting.
func (p *nodesPane) ShowsTraffic() {}

// columns ends with those of the traffic.
func (p *nodesPane) columns(e *env.Env) []column {
	t := &p.traffic
	if d := e.Details; d != nil && len(d.Traffic) > 0 && (d.Run != t.run || d.Round != t.round) {
		*t, p.order.of = nodeTraffic{run: d.Run, round: d.Round, counts: d.Traffic}, nil
	}
	columns, ink := columnsOf(e), ui.Outside
	if t.round != e.View.Round() {
		ink = ui.Muted
	}
	for _, c := range trafficColumns {
		columns = append(columns, column{name: c.name, ink: ink, cell: func(node int32) table.Cell {
			if t.run != e.View.Run() {
				return table.Text("…")
			}
			return table.Int(c.read(t.counts[node]))
		}})
	}
	return columns
}

// remark owns up to counts that are shown, and are of another round.
func (t *nodeTraffic) remark(e *env.Env, shown bool) string {
	if !shown || t.run != e.View.Run() || t.round == e.View.Round() {
		return ""
	}
	return "counts of round " + words.Int(t.round)
}
