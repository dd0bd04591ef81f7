package report

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/progress"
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

type nodeJSON struct {
	Label     sim.Label `json:"label"`
	Name      string    `json:"name,omitempty"`
	X         float64   `json:"x"`
	Y         float64   `json:"y"`
	Awake     bool      `json:"awake"`
	WokeRound *int64    `json:"woke_round"`
}

type claimJSON struct {
	ID       string `json:"id"`
	Verdict  string `json:"verdict"`
	Round    *int64 `json:"round"`
	Evidence string `json:"evidence"`
	Cases    int64  `json:"cases"`
	Excused  int64  `json:"cases_outside_premises"`
}

func optional(value int64, present bool) *int64 {
	if !present {
		return nil
	}
	return &value
}

// State is the line of JSON for the cursor. It depends only on the scenario and the round.
func State(ctx context.Context, s *debug.Session) (string, error) {
	m, run := s.Machine(), s.Run()
	state := stateJSON{
		Protocol:        run.Info.Name,
		Round:           m.Round(),
		RoundsScheduled: run.Schedule.Rounds,
		GoalRound:       optional(m.Goal()),
		Model:           m.Net().Model,
		Family:          familyJSON{run.Family.LabelMax, run.Family.C, run.Family.Name(), run.Family.Length()},
		Events:          []eventJSON{},
		Claims:          []claimJSON{},
	}
	for _, event := range s.AllEvents() {
		entry := eventJSON{Kind: event.Kind.Name, Node: event.Node, Peer: event.Peer}
		if event.Kind == record.ClaimViolated {
			entry.Claim = s.ClaimIDs()[event.Subject]
		}
		state.Events = append(state.Events, entry)
	}
	meter := progress.Of(ctx)
	defer meter.Done()
	for node := range int32(m.Net().Len()) {
		if node%1000 == 0 {
			meter.Step(fmt.Sprintf("listed %s of %s", words.Int(int64(node)), words.Count(m.Net().Len(), "node")))
		}
		encoded, err := encodeNode(m, node, s.Scenario.Nodes[node].Name)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return "", err
		}
		state.Nodes = append(state.Nodes, encoded)
	}
	for _, claim := range s.Claims() {
		round := optional(claim.Round, claim.Verdict == claims.Violated)
		state.Claims = append(state.Claims, claimJSON{claim.ID, claim.Verdict.String(), round, Evidence(claim), claim.Count.Cases, claim.Count.Excused})
	}
	meter.Step("encoding the state")
	return engine.Interruptible(ctx, func() (string, error) {
		encoded, err := json.Marshal(state)
		return words.SafeJSON(encoded), err
	})
}

func encodeNode(m *engine.Machine, node int32, name string) ([]byte, error) {
	at := m.Net().Points[node]
	entry := nodeJSON{Label: m.Net().Labels[node], Name: name, X: at.X, Y: at.Y, WokeRound: optional(m.Woke(node))}
	entry.Awake = entry.WokeRound != nil
	fixed, err := json.Marshal(entry)
	if err != nil {
		return nil, err
	}
	// The protocol's keys are known only at run time, so the object is opened again to take them.
	object := appendProperties(fixed[:len(fixed)-1], m, m.MainTable(node), node, m.Run().NodeJSON)
	if m.Crashed(node) {
		object = append(object, `,"crashed":true`...)
	}
	if stage := m.Run().Schedule.StageAt(m.Round()); stage.InEpochs {
		var slots [][]byte
		for i, slot := range stage.Slots {
			opened := fmt.Appendf(nil, `{"slot":%d`, i+1)
			slots = append(slots, append(appendProperties(opened, m, slot.Table, node, m.Run().SlotJSON), '}'))
		}
		object = fmt.Appendf(object, `,"slots":[%s]`, bytes.Join(slots, []byte(",")))
	}
	return append(object, '}'), nil
}

func appendProperties(object []byte, m *engine.Machine, table int, node int32, properties []protocol.Property) []byte {
	for _, property := range properties {
		value := m.Read(table, node, property.Field)
		if !property.Field.Exists() || value.Kind == property.Default.Kind && value.IsZero() {
			value = property.Default
		}
		object = fmt.Appendf(object, `,"%s":%s`, property.Name, encodeValue(value))
	}
	return object
}

func encodeValue(value protocol.Value) string {
	switch value.Kind {
	case protocol.Text:
		quoted, _ := json.Marshal(value.Text) // a string always encodes
		return string(quoted)
	case protocol.List:
		return "[" + strings.ReplaceAll(value.List.String(), " ", ",") + "]"
	}
	return value.String()
}
