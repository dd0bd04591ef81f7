package debug

import (
	"context"
	"encoding/json"
	"io"
	"slices"

	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// The JSON below is a promise to scripts: fields may be added, but none renamed or removed.

type stateJSON struct {
	Protocol        string            `json:"protocol"`
	Round           int64             `json:"round"`
	RoundsScheduled int64             `json:"rounds_scheduled"`
	GoalRound       *int64            `json:"goal_round"`
	Model           sinr.Model        `json:"model"`
	Family          familyJSON        `json:"ssf"`
	Events          []eventJSON       `json:"events"`
	Nodes           []json.RawMessage `json:"nodes"`
	Claims          []claimJSON       `json:"claims"`
}

type familyJSON struct {
	LabelMax int64  `json:"label_max"`
	C        int64  `json:"c"`
	Family   string `json:"family"`
	Length   int64  `json:"length"`
}

type eventJSON struct {
	Kind  string    `json:"kind"`
	Node  sim.Label `json:"node"`
	Peer  sim.Label `json:"peer,omitempty"`
	Claim string    `json:"claim,omitempty"`
}

type roleJSON struct {
	Type     string      `json:"type"`
	Leader   int64       `json:"leader"`
	Children []sim.Label `json:"children"`
}

type slotJSON struct {
	Slot   int    `json:"slot"`
	Status string `json:"status"`
	roleJSON
	Tokens []sim.Label `json:"tokens"`
}

type nodeJSON struct {
	Label     sim.Label `json:"label"`
	Name      string    `json:"name,omitempty"`
	X         float64   `json:"x"`
	Y         float64   `json:"y"`
	Awake     bool      `json:"awake"`
	WokeRound *int64    `json:"woke_round"`
	roleJSON
	Backbone bool       `json:"backbone"`
	Messages int64      `json:"messages"`
	Crashed  bool       `json:"crashed,omitempty"`
	Slots    []slotJSON `json:"slots,omitempty"`
}

type claimJSON struct {
	ID       string `json:"id"`
	Verdict  string `json:"verdict"`
	Round    *int64 `json:"round"`
	Evidence string `json:"evidence"`
}

func optional(value int64, present bool) *int64 {
	if !present {
		return nil
	}
	return &value
}

// Reader reads fields by name. One that the protocol lacks reads as zero.
type Reader struct {
	*engine.Machine
	index map[string]int
}

// NewReader returns a reader for a machine.
func NewReader(m *engine.Machine) Reader {
	r := Reader{m, map[string]int{}}
	for i, field := range m.Run().Fields {
		r.index[field.Name] = i
	}
	return r
}

// Get reads one field.
func (r Reader) Get(table int, node int32, name string) protocol.Value {
	if i, ok := r.index[name]; ok {
		return r.Value(table, node, i)
	}
	return protocol.Value{}
}

func items(value protocol.Value) []sim.Label {
	return slices.AppendSeq([]sim.Label{}, value.List.All())
}

func (r Reader) role(table int, node int32) roleJSON {
	role := roleJSON{r.Get(table, node, "type").Text, r.Get(table, node, "leader").Int, items(r.Get(table, node, "children"))}
	if role.Type == "" {
		role.Type = "neutral"
	}
	return role
}

// State is the line of JSON for the cursor. It depends only on the scenario and the round.
func (d *Debugger) State() (string, error) {
	m, run := d.at, d.run()
	state := stateJSON{
		Protocol: run.Info.Name, Round: m.Round(), RoundsScheduled: run.Schedule.Rounds, GoalRound: optional(m.Goal()), Model: m.Net().Model,
		Family: familyJSON{run.Family.LabelMax, run.Family.C, run.Family.Name(), run.Family.Length()},
		Events: []eventJSON{}, Claims: []claimJSON{},
	}
	for _, event := range d.allEvents() {
		entry := eventJSON{Kind: event.Kind.Name, Node: event.Node, Peer: event.Peer}
		if event.Kind == record.ClaimViolated {
			entry.Claim = d.claimIDs()[event.Subject]
		}
		state.Events = append(state.Events, entry)
	}
	reader := NewReader(m)
	for node := range int32(m.Net().Len()) {
		encoded, err := d.encodeNode(reader, node)
		if err != nil {
			return "", err
		}
		state.Nodes = append(state.Nodes, encoded)
	}
	for _, claim := range d.Claims() {
		state.Claims = append(state.Claims, claimJSON{claim.ID, claim.Verdict.String(), optional(claim.Round, claim.Verdict == claims.Violated), claim.Text})
	}
	encoded, err := json.Marshal(state)
	return words.SafeJSON(encoded), err
}

func (d *Debugger) encodeNode(r Reader, node int32) ([]byte, error) {
	table, at := r.MainTable(node), r.Net().Points[node]
	entry := nodeJSON{
		Label: d.label(node), Name: d.scenario.Nodes[node].Name, X: at.X, Y: at.Y, WokeRound: optional(r.Woke(node)), roleJSON: r.role(table, node),
		Backbone: r.Get(table, node, "backbone").Bool, Messages: r.Get(table, node, "messages").Int, Crashed: r.Crashed(node),
	}
	entry.Awake = entry.WokeRound != nil
	if stage := r.Run().Schedule.StageAt(r.Round()); stage.InEpochs {
		for i, slot := range stage.Slots {
			entry.Slots = append(entry.Slots, slotJSON{i + 1, r.Get(slot.Table, node, "status").Text, r.role(slot.Table, node), items(r.Get(slot.Table, node, "tokens"))})
		}
	}
	encoded, err := json.Marshal(entry)
	// A user's protocol adds its own fields after the fixed ones.
	for i, field := range r.Run().Fields {
		if err != nil || !field.InState || slices.Contains([]string{"type", "leader", "children", "backbone", "messages"}, field.Name) {
			continue
		}
		var text []byte
		switch value := r.Value(table, node, i); value.Kind {
		case protocol.Text:
			text, err = json.Marshal(value.Text)
		case protocol.List:
			text, err = json.Marshal(items(value))
		default:
			text = []byte(value.String())
		}
		encoded = slices.Concat(encoded[:len(encoded)-1], []byte(`,"`+field.Name+`":`), text, []byte("}"))
	}
	return encoded, err
}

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
func (d *Debugger) Trace(ctx context.Context, first, last int64, out io.Writer) error {
	encoder := json.NewEncoder(out)
	return d.run().Scan(ctx, max(first-1, 0), last, engine.Probe{Depth: engine.Transmissions, Look: func(m *engine.Machine) (engine.Answer, error) {
		channel := m.Channel()
		if len(channel.Sends) == 0 {
			return engine.Pass, nil
		}
		line := traceJSON{Round: m.Round(), Rx: []rxJSON{}}
		for _, send := range channel.Sends {
			line.Tx = append(line.Tx, txJSON{send.Message.From, send.Message.Kind.Name})
		}
		for _, r := range channel.Receptions() {
			if r.Fate == engine.Heard {
				line.Rx = append(line.Rx, rxJSON{d.label(r.From), d.label(r.To), channel.SINR(r.From, r.To)})
			}
		}
		return engine.Count, encoder.Encode(line)
	}})
}
