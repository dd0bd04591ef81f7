package engine

import (
	"context"
	"encoding/binary"
	"slices"

	"sinrdbg/internal/sim/record"
)

const (
	// A run keeps so many counters, and each of them so many bytes of the traffic of whole executions.
	mostCounters      = 6
	mostTrafficCached = 8 << 20
)

// Traffic counts a node's events of the kinds transmitted, received and collision.
type Traffic struct{ Sent, Received, Lost int64 }

func (t *Traffic) add(other Traffic, times int64) {
	t.Sent += other.Sent * times
	t.Received += other.Received * times
	t.Lost += other.Lost * times
}

// Traffic returns every node's, up to and including a round. The caller must not change it.
// The engine itself needs only the first reception over each link, so the rest is worked out here.
func (r *Run) Traffic(ctx context.Context, round int64) ([]Traffic, error) {
	return r.counter(EveryNode).at(ctx, round)
}

// TrafficOf is Traffic for one node, and spares the physics of all others.
func (r *Run) TrafficOf(ctx context.Context, round int64, node int32) (Traffic, error) {
	only, index := node, int32(0)
	if all := r.counters[EveryNode]; all != nil && all.round == round {
		only, index = EveryNode, node
	}
	counts, err := r.counter(only).at(ctx, round)
	if err != nil {
		return Traffic{}, err
	}
	return counts[index], nil
}

// trafficCounter has the traffic up to a round, of one node or of EveryNode.
type trafficCounter struct {
	run  *Run
	only int32
	// near is the one node's NearOrSelf, or else nil.
	near   []int32
	round  int64
	counts []Traffic
	// survey is nil, or stands at round.
	survey *Survey
	meter  trafficMeter

	// known has the traffic of whole executions in one world, by their senders.
	world *World
	known map[string][]nodeTraffic
	bytes int
}

func (r *Run) counter(only int32) *trafficCounter {
	if r.counters[only] != nil {
		return r.counters[only]
	}
	if r.counters == nil || len(r.counters) >= mostCounters {
		r.counters = map[int32]*trafficCounter{EveryNode: r.counters[EveryNode]}
	}
	c := &trafficCounter{run: r, only: only}
	if only == EveryNode {
		c.counts, c.meter = make([]Traffic, r.Net.Len()), newTrafficMeter(r.Net.Len())
	} else {
		c.counts, c.near = make([]Traffic, 1), r.NearOrSelf(only)
	}
	r.counters[only] = c
	return c
}

// at moves the counter to a round. Going a short way back, it takes off the rounds in between.
func (c *trafficCounter) at(ctx context.Context, round int64) (_ []Traffic, err error) {
	if round == c.round {
		return c.counts, nil
	}
	counts, survey := slices.Clone(c.counts), c.survey
	from, to, sign := c.round, round, int64(1)
	switch {
	case round < c.round/2:
		clear(counts)
		from, survey = 0, nil
	case round < c.round:
		from, to, sign, survey = round, c.round, -1, nil
	}
	c.survey = nil
	add := func(p Portion) {
		for _, t := range c.trafficIn(ctx, p) {
			counts[t.node-max(c.only, 0)].add(t.Traffic, sign*p.Times)
		}
	}
	if logged := c.readsLogTo(ctx, survey, from, to); logged > from {
		err = logSurvey{run: c.run, after: from, until: logged, senders: c.near, take: add}.do(ctx)
		from, survey = logged, nil
	}
	if err == nil && from < to && survey == nil {
		survey, err = c.run.SurveyAfter(ctx, from)
	}
	if err == nil && from < to {
		err = survey.Advance(ctx, to, add)
	}
	if err != nil {
		return nil, err
	}
	if c.round, c.counts = round, counts; to == round {
		c.survey = survey
	}
	return counts, nil
}

// readsLogTo is the last of some rounds to take from the send log. A survey that has not far to go is kept,
// since it may be following a search beyond the log's end.
func (c *trafficCounter) readsLogTo(ctx context.Context, survey *Survey, from, to int64) int64 {
	const few = 64
	if log := &c.run.history.log; from == to || survey != nil && log.search(to)-log.search(from) < few {
		return from
	}
	c.run.LogFrameOf(ctx, to)
	return min(to, c.run.Logged())
}

// trafficIn is that of a portion, taken once. If cancelled, it may fall short.
func (c *trafficCounter) trafficIn(ctx context.Context, p Portion) []nodeTraffic {
	const perEntry, perNode = 64, 32
	world := c.run.steadyWorld(p)
	matters := func(send record.Send) bool { return send.Node == c.only || world.Net.InRange(send.Node, c.only) }
	switch {
	case world != nil && c.only != EveryNode && !slices.ContainsFunc(p.Sends, matters):
		return nil
	case world == nil || p.Once:
		return c.measure(ctx, p)
	case world != c.world || c.bytes > mostTrafficCached:
		c.world, c.known, c.bytes = world, map[string][]nodeTraffic{}, 0
	}
	key := make([]byte, 0, 4*len(p.Sends))
	for _, send := range p.Sends {
		key = binary.LittleEndian.AppendUint32(key, uint32(send.Node))
	}
	traffic, known := c.known[string(key)]
	if !known {
		if traffic = c.measure(ctx, p); ctx.Err() == nil {
			c.known[string(key)] = traffic
			c.bytes += perEntry + len(key) + perNode*len(traffic)
		}
	}
	return traffic
}

func (c *trafficCounter) measure(ctx context.Context, p Portion) []nodeTraffic {
	if c.only == EveryNode {
		return c.meter.measure(ctx, c.run.channelsOf(p))
	}
	return []nodeTraffic{{c.only, c.run.trafficAt(c.only, c.near, p)}}
}
