package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/reference"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
)

func branch(t *testing.T, run *engine.Run, changes ...whatif.Intervention) *engine.Run {
	t.Helper()
	for _, change := range changes {
		var err error
		if run, err = run.Branch(t.Context(), change); err != nil {
			t.Fatal(err)
		}
	}
	return run
}

// crowded returns a run whose family is so weak that many nodes transmit together.
func crowded(t *testing.T, n int, protocol string) *engine.Run {
	t.Helper()
	s := scenariotest.Load(t, fmt.Sprintf("uniform:n=%d,degree=6,seed=4,labels=%d", n, 5*n), protocol)
	s.Family.C = 2
	return start(t, s)
}

// dropFrom withholds a node's messages from its first neighbour.
func dropFrom(run *engine.Run, node int32, round int64) whatif.Intervention {
	return whatif.Intervention{Kind: whatif.Drop, Round: round, Node: run.Net.Labels[node], Peer: run.Net.Labels[run.Net.Neighbours(node)[0]]}
}

func TestWhatIfsActFromTheNextRoundAndADropEndsWithItsFrame(t *testing.T) {
	run := crowded(t, 12, "tree-grower")
	z, peer := run.Schedule.Z, run.Net.Neighbours(0)[0]
	for made, lastDropped := range map[int64]int64{0: z, z - 1: z, z: 2 * z, z + 3: 2 * z} {
		changed := branch(t, run, dropFrom(run, 0, made), whatif.Intervention{Kind: whatif.Crash, Round: made, Node: run.Net.Labels[5]})
		for round := range 3 * z {
			world, want := changed.WorldAt(round), made < round && round <= lastDropped
			if world.Dropped(0, peer, round) != want || world.DropsAt(round) != want || world.Dropped(peer, 0, round) {
				t.Fatalf("a drop after round %d: in round %d, the link should be down: %v", made, round, want)
			}
			if world.Crashed(5, round) != (round > made) || world.Crashed(0, round) {
				t.Fatalf("a crash after round %d is wrong in round %d", made, round)
			}
		}
	}
}

// plainFates decides every pair of a transmitter and a node, given the links whose signal is strong enough.
func plainFates(c engine.Channel, strong []sinr.Link) (fates []engine.Reception) {
	for _, from := range c.Transmitters {
		for _, to := range c.World.Net.Neighbours(from) {
			fate := engine.Interfered
			switch {
			case slices.Contains(c.Transmitters, to):
				fate = engine.Sending
			case c.World.Crashed(to, c.Round), c.World.Dropped(from, to, c.Round):
				fate = engine.Withheld
			case slices.Contains(strong, sinr.Link{From: from, To: to}):
				fate = engine.Heard
			}
			fates = append(fates, engine.Reception{From: from, To: to, Fate: fate})
		}
	}
	return fates
}

func plainEvents(c engine.Channel, fates []engine.Reception) (events []record.Event) {
	net := c.World.Net
	for _, from := range c.Transmitters {
		events = append(events, record.Event{Round: c.Round, Kind: record.Transmitted, Node: net.Labels[from]})
	}
	served, lost := map[int32]bool{}, map[int32][]int32{}
	for _, r := range fates {
		switch r.Fate {
		case engine.Heard:
			served[r.To] = true
			events = append(events, record.Event{Round: c.Round, Kind: record.Received, Node: net.Labels[r.To], Peer: net.Labels[r.From]})
		case engine.Interfered:
			lost[r.To] = append(lost[r.To], r.From)
		}
	}
	for _, to := range net.Everyone() {
		if !served[to] && lost[to] != nil {
			events = append(events, record.Event{Round: c.Round, Kind: record.Collision, Node: net.Labels[to], Peer: net.Labels[nearest(net, lost[to], to)]})
		}
	}
	return events
}

func nearest(net *sinr.Network, nodes []int32, to int32) int32 {
	best := nodes[0]
	for _, node := range nodes {
		if net.Distance(node, to) < net.Distance(best, to) {
			best = node
		}
	}
	return best
}

func TestFatesAndEventsFollowFromWhoTransmits(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(4, 4)), map[engine.Fate]int{}
	run := crowded(t, 150, "tree-grower")
	run = branch(t, run, dropFrom(run, 0, 0), whatif.Intervention{Kind: whatif.Crash, Node: run.Net.Labels[7]})
	// The largest share is too many transmitters to sum one by one.
	for _, share := range []float64{0, 0.03, 0.1, 0.2, 0.45} {
		c := engine.Channel{Round: 1, World: run.WorldAt(1)}
		c.Transmitters = slices.DeleteFunc(run.Net.Everyone(), func(node int32) bool { return node > 0 && random.Float64() >= share })
		fates := plainFates(c, reference.Receive(run.Net, c.Transmitters))
		if got := c.Receptions(); !slices.Equal(got, fates) {
			t.Fatalf("share %v: receptions %v, want %v", share, got, fates)
		}
		if got, want := c.Events(), plainEvents(c, fates); !slices.Equal(got, want) {
			t.Fatalf("share %v: events %v, want %v", share, got, want)
		}
		for _, r := range fates {
			seen[r.Fate]++
			if got := c.Fate(r.From, r.To); got != r.Fate {
				t.Fatalf("share %v: the fate of %+v is given as %v", share, r, got)
			}
			others := slices.DeleteFunc(slices.Clone(c.Transmitters), func(node int32) bool { return node == r.From })
			if r.Fate == engine.Interfered && c.StrongestInterferer(r.From, r.To) != nearest(run.Net, others, r.To) {
				t.Fatalf("share %v: %+v is blamed on %d", share, r, c.StrongestInterferer(r.From, r.To))
			}
		}
		for _, to := range run.Net.Everyone()[1:] {
			if (c.Fate(0, to) == engine.OutOfRange) == slices.Contains(run.Net.Neighbours(0), to) {
				t.Fatalf("share %v: the fate at node %d is %v", share, to, c.Fate(0, to))
			}
		}
	}
	if len(seen) != 4 {
		t.Errorf("not every fate came up: %v", seen)
	}
}

func TestAnExecutionGivesTheChannelsOfItsRounds(t *testing.T) {
	run := crowded(t, 12, "tree-grower")
	z := run.Schedule.Z
	run = branch(t, run, whatif.Intervention{Kind: whatif.Crash, Round: z + z/2, Node: run.Net.Labels[3]})
	for frame := range int64(4) {
		execution, err := run.ExecutionAt(t.Context(), run.Schedule.Stages[0].Place(0, frame))
		if err != nil {
			t.Fatal(err)
		}
		var want []string
		for position := z - 1; position >= 0; position-- {
			c := at(t, run, execution.Round(position)).Channel()
			if len(c.Sends) > 0 {
				want = slices.Insert(want, 0, fmt.Sprint(position, c.Round, c.Transmitters))
			}
			var got []string
			for position, c := range run.Channels(execution, position) {
				got = append(got, fmt.Sprint(position, c.Round, c.Transmitters))
			}
			if !slices.Equal(got, want) {
				t.Fatalf("frame %d, from position %d: %v, want %v", frame, position, got, want)
			}
			for _, send := range execution.Sends {
				sends := slices.Contains(run.Positions(execution, send), position) && !c.World.Crashed(send.Node, c.Round)
				if c.Transmits(send.Node) != sends || (c.Message(send.Node) == send.Message) != sends {
					t.Fatalf("round %d: node %d should transmit: %v", c.Round, send.Node, sends)
				}
			}
		}
	}
}
