package engine

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/internal/sim/whatif"
)

// World is the network as the what-ifs so far have left it. It never changes.
type World struct {
	Net *sinr.Network
	// crashes has, for each node, the round after which it is down, or never. It is nil until there is a crash.
	crashes []int64
	// drops has, for each sender, its latest drop. It is nil until there is one.
	drops []*drop
	// dropsUntil is the last round in which any link is down, or 0.
	dropsUntil int64
}

// drop silences the link to a listener in the rounds after from, up to and including until.
type drop struct {
	to          int32
	from, until int64
	// earlier is the same sender's drop before, which ends no later.
	earlier *drop
}

// Crashed reports whether a node is down in a round.
func (w *World) Crashed(node int32, round int64) bool {
	return w.crashes != nil && round > w.crashes[node]
}

// Dropped reports whether a link's messages are withheld in a round.
func (w *World) Dropped(from, to int32, round int64) bool {
	if w.drops == nil {
		return false
	}
	for d := w.drops[from]; d != nil && round <= d.until; d = d.earlier {
		if d.to == to && round > d.from {
			return true
		}
	}
	return false
}

// DropsAt reports whether any dropped link is still down in a round.
func (w *World) DropsAt(round int64) bool { return w.drops != nil && round <= w.dropsUntil }

// after returns the world with one more what-if, or says why that cannot be made. A drop lasts to the end of its frame.
func (w *World) after(change whatif.Intervention, clock *schedule.Schedule) (*World, error) {
	node, ok := w.Net.Index(change.Node)
	if !ok {
		return nil, fmt.Errorf("there is no node %d", change.Node)
	}
	if w.Crashed(node, change.Round+1) {
		return nil, fmt.Errorf("node %d has crashed", change.Node)
	}
	next := new(*w)
	var err error
	switch change.Kind {
	case whatif.Crash:
		next.crashes = slices.Repeat([]int64{never}, w.Net.Len())
		copy(next.crashes, w.crashes)
		next.crashes[node] = change.Round
	case whatif.Drop:
		peer, ok := w.Net.Index(change.Peer)
		if !ok || peer == node || !w.Net.InRange(node, peer) {
			return nil, fmt.Errorf("there is no link from %d to %d", change.Node, change.Peer)
		}
		if w.Dropped(node, peer, change.Round+1) {
			break
		}
		stage := clock.StageAt(change.Round + 1)
		next.dropsUntil = stage.Before(stage.FrameAt(change.Round+1) + 1)
		next.drops = make([]*drop, w.Net.Len())
		copy(next.drops, w.drops)
		next.drops[node] = &drop{to: peer, from: change.Round, until: next.dropsUntil, earlier: next.drops[node]}
	case whatif.Move:
		next.Net, err = w.Net.Moved(node, change.To)
	case whatif.Wake:
		// Who is awake is the machine's state, and not the world's.
	default:
		err = fmt.Errorf("%q is not a what-if; there are crash, drop, move and wake", change.Kind)
	}
	return next, err
}
