package protocols

import (
	"slices"
	"strings"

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

// Faults names the lines that --as-printed can restore.
func Faults() []string {
	return []string{staleChildren, stageDrift, deafLeader, muteLeader, allConnectors, muteExchange, deafWinner}
}

// faults lists the lines that run as printed.
type faults []string

func (f faults) has(name string) bool { return slices.Contains(f, name) }

// line adds a line in the form that is running, with the other form in its note.
func (f faults) line(l listing, name, printed, repaired string, paper ...sim.Label) *sim.Line {
	text, note := repaired, "repaired ("+name+"). As printed: "+strings.TrimSpace(printed)
	if f.has(name) {
		text, note = printed, "AS PRINTED ("+name+"). The repair: "+strings.TrimSpace(repaired)
	}
	line := l.line(text, paper...)
	line.Note = strings.TrimSuffix(note, ":")
	return line
}
