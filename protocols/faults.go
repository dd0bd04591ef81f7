package protocols

import (
	"slices"
	"strings"

	"sinrdbg/internal/sim/protocol"
	"sinrdbg/sim"
)

// The printed lines that break the paper's theorems. Each is tested for in exactly one place.
const (
	staleChildren = "stale-children"
	stageDrift    = "stage-drift"
	deafLeader    = "deaf-leader"
	muteLeader    = "mute-leader"
	allConnectors = "all-connectors"
	muteExchange  = "mute-exchange"
	deafWinner    = "deaf-winner"
)

// oldParent takes lines 15–18 of Algorithm 4 literally. They also have a sound reading, so they are no fault.
const oldParent = "old-parent"

// Faults names the lines that --as-printed all restores.
func Faults() []string {
	return []string{staleChildren, stageDrift, deafLeader, muteLeader, allConnectors, muteExchange, deafWinner}
}

// faults says which lines run as printed, and notes where each such line is as the listings are written.
type faults struct {
	printed []string
	// at gives the name of the fault at each ALGORITHM:LINE that has one.
	at map[string]string
}

func (f faults) has(name string) bool { return slices.Contains(f.printed, name) }

// line adds a line in the form that is running, with the other form in its note.
func (f faults) line(l listing, name, printed, repaired string, paper ...sim.Label) *sim.Line {
	text, note := repaired, "repaired ("+name+"). As printed: "+strings.TrimSpace(printed)
	if f.has(name) {
		text, note = printed, "AS PRINTED ("+name+"). The repair: "+strings.TrimSpace(repaired)
	}
	line := l.line(text, paper...)
	f.at[protocol.LineName(line)] = name
	line.Note = strings.TrimSuffix(note, ":")
	return line
}

// reading adds an ambiguous line in the reading that is running, with the other in its note.
func (f faults) reading(l listing, name, literal, ours string) *sim.Line {
	text, note := ours, "ambiguous ("+name+"). Read literally: "+strings.TrimSpace(literal)
	if f.has(name) {
		text, note = literal, "READ LITERALLY ("+name+"). Our reading: "+strings.TrimSpace(ours)
	}
	line := l.line(text)
	f.at[protocol.LineName(line)] = name
	line.Note = note
	return line
}
