package scene

import "sinrdbg/internal/sim/engine"

// Share is a property whose count tells how far a run has come. A crowded map is shaded by it.
type Share struct {
	Name string
	Has  func(node int32) bool
}

// ProgressOf is what a machine's round is about: waking, or else what the protocol counts in the running procedure.
func ProgressOf(m *engine.Machine) (share Share, declared bool) {
	place, _ := m.Run().Schedule.Locate(m.Round())
	if place.Stage.InEpochs || m.Awake() < m.Net().Len() {
		isAwake := func(node int32) bool {
			_, awake := m.Woke(node)
			return awake
		}
		return Share{Name: "awake", Has: isAwake}, true
	}
	count, declared := m.Run().Tallies[place.Part.ID]
	return Share{Name: count.Name, Has: func(node int32) bool { return m.Meets(0, node, count.When) }}, declared
}

// ShareOf is the round's progress, or where none is declared, the protocol's most important role.
func ShareOf(m *engine.Machine, slot int) Share {
	if share, declared := ProgressOf(m); declared {
		return share
	}
	top, table := len(m.Run().Roles)-1, m.Stage().Slots[slot].Table
	return Share{Name: m.Run().Roles[top].Name, Has: func(node int32) bool { return m.Role(table, node) == top }}
}
