package debug

import (
	"cmp"
	"fmt"
	"strings"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/schedule"
)

// tally counts the hits of one continue, so that a cancelled one changes nothing.
type tally map[*breakpoint]int64

// add counts a round's hits, and returns those that are not to be ignored.
func (t tally) add(hits []hit) (stopping []hit) {
	for _, h := range hits {
		if h.breakpoint != nil {
			t[h.breakpoint]++
		}
		if h.breakpoint == nil || t[h.breakpoint] > h.breakpoint.Ignore {
			stopping = append(stopping, h)
		}
	}
	return stopping
}

func (c *call) resume() (Result, error) {
	if err := c.end(); err != nil {
		return Result{}, err
	}
	limit, edge := c.run().Schedule.Rounds, "the end of the run"
	if c.reverse {
		limit, edge = 0, "the start of the run"
	}
	if err := c.runUntil(limit); err != nil {
		return Result{}, err
	}
	c.stop = cmp.Or(c.stop, edge)
	return c.arrived(), nil
}

// runUntil goes to the first stop on the way to a round, or else to that round.
func (c *call) runUntil(limit int64) error {
	c.working.Store(c.run())
	search := c.searchForward
	if c.reverse {
		search = c.searchBackward
	}
	counts := tally{}
	round, hits, err := search(limit, counts)
	if err == nil {
		err = c.moveTo(c.ctx, round)
	}
	if err != nil {
		return err
	}
	for b, count := range counts {
		b.Hits, b.Ignore = b.Hits+count, max(b.Ignore-count, 0)
	}
	c.settleOn(hits)
	return nil
}

func (c *call) searchForward(limit int64, counts tally) (int64, []hit, error) {
	for {
		l, probe := c.newStopSearch()
		round, known := limit, len(c.invariantEvents(0, schedule.MaxRounds))
		var stopping []hit
		probe.Look = func(m *engine.Machine) (engine.Answer, error) {
			if found, err := l.look(m); err != nil || !found {
				return engine.Pass, err
			}
			if stopping = counts.add(l.hits); stopping == nil {
				return engine.Count, nil
			}
			round = m.Round()
			return engine.Stop, nil
		}
		err := c.run().Scan(c.ctx, c.at.Round(), round, probe)
		if err == nil {
			err = c.checkInvariants(c.ctx, c.branch, round)
		}
		// An invariant that turns out to have failed on the way may be the earlier stop.
		if err != nil || len(c.invariantEvents(0, schedule.MaxRounds)) == known {
			return round, stopping, err
		}
		clear(counts)
	}
}

func (c *call) searchBackward(limit int64, counts tally) (int64, []hit, error) {
	l, probe := c.newStopSearch()
	for round := c.at.Round(); ; {
		var err error
		if round, err = c.searchBack(c.ctx, round-1, max(limit-1, 0), probe, l.look); err != nil || round < 0 {
			return limit, nil, err
		}
		if stopping := counts.add(l.hits); stopping != nil {
			return round, stopping, nil
		}
	}
}

// settleOn words the stop, and selects the node that it is about.
func (c *call) settleOn(hits []hit) {
	if len(hits) == 0 {
		return
	}
	var reasons []string
	for _, h := range hits {
		if h.breakpoint == nil {
			row := c.Claims()[h.event.Subject]
			reasons = append(reasons, fmt.Sprintf("%s is violated: %s", row.ID, row.Text))
			continue
		}
		if reasons = append(reasons, fmt.Sprintf("breakpoint %d, %s", h.breakpoint.ID, h.text)); h.breakpoint.temporary {
			c.remove(h.breakpoint)
		}
	}
	c.stop, c.event = strings.Join(reasons, "\n"), hits[0].event
	c.selectLabel(c.event.Node)
	if place, _ := c.run().Schedule.Locate(c.at.Round()); !c.pinned && place.Stage == c.at.Stage() {
		c.slot = place.Slot
	}
}
