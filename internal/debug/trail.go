package debug

import (
	"context"
	"slices"

	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/draw/scene"
	"sinrdbg/internal/sim/schedule"
	"sinrdbg/internal/sim/sinr"
	"sinrdbg/sim"
)

// trailQuestion asks for a token's trail in a slot, as it is before a frame.
type trailQuestion struct {
	owner         sim.Label
	slot          int
	after, before int64
}

// Trail finds a token's hops up to the cursor, in the slot in view and in the last procedure that moved it.
// In a stage that runs in epochs it looks no further back than the epoch. It is nil for any other kind of overlay.
func (s *Session) Trail(ctx context.Context, overlay Overlay) (*scene.Trail, error) {
	if overlay.Kind != TrailOverlay {
		return nil, nil
	}
	p, q := s.past(), trailQuestion{owner: overlay.Owner, slot: s.Cursor.Slot}
	q.before, _ = p.Frame()
	if stage := p.Stage(); stage.InEpochs {
		q.after = stage.Before(stage.Place(q.slot, stage.FrameAt(p.Round())).EpochStart())
	}
	p = p.After(q.after)
	earlier, err := past.Remember(p, q, func() ([]scene.Hop, error) { return q.hops(ctx, p.UpTo(q.before)) })
	if err != nil {
		return nil, err
	}
	hops, err := q.hops(ctx, p.After(q.before))
	trail := &scene.Trail{Owner: overlay.Owner, Hops: slices.Concat(earlier, hops)}
	if len(trail.Hops) > 0 {
		place, _ := s.Run().Schedule.Locate(trail.Hops[len(trail.Hops)-1].Round)
		trail.Procedure = place.Part.Name
		trail.Hops = slices.DeleteFunc(trail.Hops, func(hop scene.Hop) bool { return hop.Round <= beforeProcedure(place) })
	}
	return trail, err
}

// hops lists the token's hops in the last procedure that has any.
func (q trailQuestion) hops(ctx context.Context, p past.Past) (hops []scene.Hop, err error) {
	run, began := p.Run(), int64(0)
	for event, err := range p.Events(ctx) {
		if err != nil {
			return nil, err
		} else if event.Round <= began {
			break
		}
		if event.Kind != run.TokenArrived || event.Subject != q.owner {
			continue
		}
		place, _ := run.Schedule.Locate(event.Round)
		from, known := run.Net.Index(event.Peer)
		to, _ := run.Net.Index(event.Node)
		if known && (!place.Stage.InEpochs || place.Slot == q.slot) {
			hops, began = append(hops, scene.Hop{Link: sinr.Link{From: from, To: to}, Round: event.Round}), beforeProcedure(place)
		}
	}
	slices.Reverse(hops)
	return hops, nil
}

// beforeProcedure is the round before the first of an execution's procedure.
func beforeProcedure(place schedule.Place) int64 { return place.Stage.Before(place.PartStart()) }
