package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// trailCache holds all of a token's hops after its key's floor and up to upTo, so that a step need not replay them.
type trailCache struct {
	key  trailKey
	upTo int64
	hops []scene.Hop
}

type trailKey struct {
	run   *engine.Run
	owner sim.Label
	slot  int
	floor int64
}

// Trail finds a token's hops up to the cursor, in the slot in view and in the last procedure that moved it.
// In a stage that runs in epochs it looks no further back than the epoch. It is nil for any other kind of overlay.
func (s *Session) Trail(ctx context.Context, overlay Overlay) (*scene.Trail, error) {
	if overlay.Kind != TrailOverlay {
		return nil, nil
	}
	round, stage := s.Cursor.Round(), s.Cursor.Stage()
	key := trailKey{run: s.Run(), owner: overlay.Owner, slot: s.Cursor.Slot}
	if stage.InEpochs {
		key.floor = stage.Before(stage.Place(key.slot, stage.FrameAt(round)).EpochStart())
	}
	if s.trail.key != key {
		s.trail = trailCache{key: key, upTo: key.floor}
	}
	if err := s.trail.extend(ctx, s.History().journal, round); err != nil {
		return nil, err
	}
	trail := &scene.Trail{Owner: overlay.Owner}
	began := int64(0)
	for _, hop := range slices.Backward(s.trail.hops) {
		if hop.Round > round || hop.Round <= began {
			continue
		}
		place, _ := s.Run().Schedule.Locate(hop.Round)
		began = place.Stage.Before(place.PartStart())
		trail.Procedure = place.Part.Name
		trail.Hops = append(trail.Hops, hop)
	}
	slices.Reverse(trail.Hops)
	return trail, nil
}

func (c *trailCache) extend(ctx context.Context, known *journal, round int64) error {
	run := c.key.run
	var found []scene.Hop
	for until := round; until > c.upTo; {
		var hops []scene.Hop
		note := func(event record.Event) {
			if hop, ok := c.hop(event); ok {
				hops = append(hops, hop)
			}
		}
		segment := run.SegmentTo(until)
		if err := known.read(ctx, segment, reader{event: note}); err != nil {
			return err
		}
		found = append(hops, found...)
		until = segment.From
	}
	c.hops = append(c.hops, found...)
	c.upTo = max(c.upTo, round)
	return nil
}

// hop reads an event as a hop that the cache lacks.
func (c *trailCache) hop(event record.Event) (scene.Hop, bool) {
	run := c.key.run
	if event.Kind != run.TokenArrived || event.Subject != c.key.owner || event.Round <= c.upTo {
		return scene.Hop{}, false
	}
	place, _ := run.Schedule.Locate(event.Round)
	from, known := run.Net.Index(event.Peer)
	to, _ := run.Net.Index(event.Node)
	inView := !place.Stage.InEpochs || place.Slot == c.key.slot
	return scene.Hop{Link: sinr.Link{From: from, To: to}, Round: event.Round}, known && inView
}
