package scene

import (
	"slices"

	"sinrdbg/internal/sim/engine"
)

// Share is the property by which a map is shaded when it cannot show single nodes.
type Share struct {
	Name string
	Has  func(node int32) bool
}

// ShareOf picks what a run is about in a machine's round: waking, then deciding on a role, then spreading messages.
// With none of these left, it is the protocol's most important role.
func ShareOf(m *engine.Machine, slot int) Share {
	run, table := m.Run(), m.Stage().Slots[slot].Table
	inRole := func(role int) Share {
		return Share{Name: run.Roles[role].Name, Has: func(node int32) bool { return m.Role(table, node) == role }}
	}
	switch undecided := inRole(0); {
	case m.Stage().InEpochs || m.Awake() < m.Net().Len():
		return Share{Name: "awake", Has: func(node int32) bool {
			_, awake := m.Woke(node)
			return awake
		}}
	case slices.ContainsFunc(m.Members(slot), undecided.Has):
		return undecided
	case run.Broadcast.Exists():
		sources := run.Sources.List().Len()
		return Share{Name: "informed", Has: func(node int32) bool { return m.Read(table, node, run.Broadcast).List.Len() >= sources }}
	}
	return inRole(len(run.Roles) - 1)
}
