package scene

import "sinrdbg/internal/sim/engine"

// Share is a property whose count tells how far a run has come.
type Share struct {
	Name string
	// Lacking names the other nodes, if the property spreads from node to node.
	Lacking string
	Has     func(node int32) bool
}

// ProgressOf is what a machine's round is about: waking, or else what the protocol counts in the running procedure.
func ProgressOf(m *engine.Machine) (share Share, declared bool) {
	place, _ := m.Run().Schedule.Locate(m.Round())
	if place.Stage.InEpochs || m.Awake() < m.Net().Len() {
		isAwake := func(node int32) bool {
			_, awake := m.Woke(node)
			return awake
		}
		return Share{Name: "awake", Lacking: "asleep", Has: isAwake}, true
	}
	count, declared := m.Run().Tallies[place.Part.ID]
	return Share{Name: count.Name, Lacking: count.Lacking, Has: func(node int32) bool { return m.Meets(0, node, count.When) }}, declared
}
