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
	Net     *sinr.Network
	crashes []outage
	drops   []outage
}

// outage silences a link in the rounds after from, up to and including until.
// A crash silences link.From for good, and uses neither link.To nor until.
type outage struct {
	link        sinr.Link
	from, until int64
}

// Crashed reports whether a node is down in a round.
func (w *World) Crashed(node int32, round int64) bool {
	for _, crash := range w.crashes {
		if crash.link.From == node && round > crash.from {
			return true
		}
	}
	return false
}

// Dropped reports whether a link's messages are withheld in a round.
func (w *World) Dropped(from, to int32, round int64) bool {
	for _, drop := range w.drops {
		if drop.link == (sinr.Link{From: from, To: to}) && round > drop.from && round <= drop.until {
			return true
		}
	}
	return false
}

// DropsAt reports whether any dropped link is still down in a round.
func (w *World) DropsAt(round int64) bool {
	return slices.ContainsFunc(w.drops, func(drop outage) bool { return round <= drop.until })
}

// after returns the world with one more what-if, or says why that cannot be made. A drop lasts to the end of its frame.
func (w *World) after(change whatif.Intervention, clock *schedule.Schedule) (*World, error) {
	node, ok := w.Net.Index(change.Node)
	if !ok {
		return nil, fmt.Errorf("there is no node %d", change.Node)
	}
	if w.Crashed(node, change.Round+1) {
		return nil, fmt.Errorf("node %d has crashed", change.Node)
	}
	next := &World{Net: w.Net, crashes: slices.Clip(w.crashes), drops: slices.Clip(w.drops)}
	var err error
	switch change.Kind {
	case whatif.Crash:
		next.crashes = append(next.crashes, outage{link: sinr.Link{From: node}, from: change.Round})
	case whatif.Drop:
		peer, ok := w.Net.Index(change.Peer)
		if !ok || peer == node || !w.Net.InRange(node, peer) {
			return nil, fmt.Errorf("there is no link from %d to %d", change.Node, change.Peer)
		}
		stage := clock.StageAt(change.Round + 1)
		until := stage.Before(stage.FrameAt(change.Round+1) + 1)
		next.drops = append(next.drops, outage{link: sinr.Link{From: node, To: peer}, from: change.Round, until: until})
	case whatif.Move:
		next.Net, err = w.Net.Moved(node, change.To)
	case whatif.Wake:
		// Who is awake is the machine's state, and not the world's.
	default:
		err = fmt.Errorf("%q is not a what-if; there are crash, drop, move and wake", change.Kind)
	}
	return next, err
}
