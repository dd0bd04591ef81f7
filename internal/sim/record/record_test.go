package record_test

import (
	"slices"
	"testing"

	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
)

func TestMissesFindsExactlyTheMissedLinks(t *testing.T) {
	execution := record.Execution{Missed: []sinr.Link{{From: 0, To: 3}, {From: 1, To: 0}, {From: 1, To: 2}, {From: 3, To: 1}}}
	for from := range int32(4) {
		for to := range int32(4) {
			want := slices.Contains(execution.Missed, sinr.Link{From: from, To: to})
			if execution.Misses(from, to) != want {
				t.Errorf("Misses(%d, %d) is not %v", from, to, want)
			}
		}
	}
}

func TestEventsSayWhoDidWhat(t *testing.T) {
	for want, event := range map[string]record.Event{
		"4 is woken by 9":                     {Kind: record.Woke, Node: 4, Peer: 9},
		"4 is woken by hand":                  {Kind: record.Woke, Node: 4},
		"an epoch starts with 1 node":         {Kind: record.EpochStarted, Subject: 1},
		"an epoch starts with 2 nodes":        {Kind: record.EpochStarted, Subject: 2},
		"4 transmits":                         {Kind: record.Transmitted, Node: 4},
		"4 receives from 9":                   {Kind: record.Received, Node: 4, Peer: 9},
		"4 loses 9's message to interference": {Kind: record.Collision, Node: 4, Peer: 9},
	} {
		got := event.Kind.Describe(event.Node, event.Peer, event.Subject)
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
