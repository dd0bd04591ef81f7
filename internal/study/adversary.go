package study

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/sim"
)

// runsPerAttempt is how long the adversary keeps to one starting network.
const runsPerAttempt = 100

// Effort is what an adversary did that found nothing.
type Effort struct {
	// Starts counts the starting networks, and Jammed those that had a link drowned by chosen labels.
	Starts, Jammed int64
}

// Adversary chooses labels and positions to make a wanted claim fail.
// It returns the counterexample of the first attempt that has one, or else nil and what it tried.
func (s *Search) Adversary(ctx context.Context, wanted Wanted) (*Counterexample, Effort, error) {
	attempts := (s.tries + runsPerAttempt - 1) / runsPerAttempt
	var jammed atomic.Int64
	var mutex sync.Mutex
	found := map[int64]*Counterexample{}
	first, err := s.study.lowest(attempts, func(i int64) (bool, error) {
		best, wasJammed, err := s.attempt(ctx, i, wanted)
		if wasJammed {
			jammed.Add(1)
		}
		if best.violation == nil {
			return false, err
		}
		mutex.Lock()
		defer mutex.Unlock()
		found[i] = best.violation
		return true, err
	})
	if err != nil || first < attempts {
		return found[first], Effort{}, err
	}
	return nil, Effort{Starts: attempts, Jammed: jammed.Load()}, nil
}

// attempt climbs from one starting network. The styles of jam take turns, and then comes a start with no jam,
// for the faults that need no interference. That also stands in when no jam is found.
func (s *Search) attempt(ctx context.Context, number int64, wanted Wanted) (best trial, wasJammed bool, err error) {
	plan := climbPlan{wanted: wanted, random: s.random(number), rate: closeness(wanted), first: number*runsPerAttempt + 1}
	var l layout
	turn := int(number) % (len(styles) + 1)
	if turn < len(styles) {
		l, plan.fixed = s.jammed(ctx, styles[turn], plan.random)
	}
	wasJammed = l != nil
	if wasJammed {
		plan.rate = threat(ctx, l[senderIndex].label, l[listenerIndex].label)
	} else if l, err = s.start(plan.random); err != nil {
		return best, false, err
	}
	best, err = s.try(ctx, l, errand{number: number * runsPerAttempt, wanted: wanted}, plan.rate)
	if err == nil {
		best, err = s.climb(ctx, best, min(runsPerAttempt, s.tries-number*runsPerAttempt)-1, plan)
	}
	return best, wasJammed, err
}

// violations counts the claims that have failed. One failure tends to bring on others, so it leads to the wanted one.
func violations(o outcome) float64 { return float64(len(o.violated())) }

// closeness rates a run by its violations, and then by how close the wanted claims say that they came.
func closeness(wanted Wanted) rating {
	return func(o outcome) (float64, error) {
		score := violations(o)
		for id, standing := range o.standings() {
			if wanted.Has(id) && standing.Closeness != 0 {
				// A closeness has no scale, so it is squeezed to below one violation in all.
				score += standing.Closeness / (1 + math.Abs(standing.Closeness)) / float64(2*len(o.Run().Claims))
			}
		}
		return score, nil
	}
}

// threat rates a run by its violations, and then by the execution whose senders came nearest to drowning a link.
// Executions that did drown it are left out, since the claims have evidently allowed for those.
func threat(ctx context.Context, sender, listener sim.Label) rating {
	return func(o outcome) (float64, error) {
		run := o.Run()
		from, _ := run.Net.Index(sender)
		to, _ := run.Net.Index(listener)
		shares := turnShares(run, from, to)
		load := make([]float64, run.Family.Blocks)
		nearest := 0.0
		err := run.SegmentTo(o.Round()).Replay(ctx, engine.Observer{Execution: func(x *record.Execution) {
			if x.Once || x.Misses(from, to) {
				return
			}
			clear(load)
			sends := false
			for _, send := range x.Sends {
				sends = sends || send.Node == from
				for _, share := range shares[send.Node] {
					load[share.block] += share.strength
				}
			}
			drowned := 0.0
			for _, strength := range load {
				drowned += min(strength, 1)
			}
			if sends {
				nearest = max(nearest, drowned/float64(len(load)))
			}
		}})
		return violations(o) + nearest, err
	}
}

// turnShare is a node's interference in one turn of a link's sender, as a share of what drowns it.
type turnShare struct {
	block    int64
	strength float64
}

// turnShares lists those of every node.
func turnShares(run *engine.Run, from, to int32) [][]turnShare {
	net := run.Net
	margin := net.Model.Margin(net.Points[from].SquaredDistance(net.Points[to]))
	turns := run.Family.Positions(int64(net.Labels[from]))
	shares := make([][]turnShare, net.Len())
	for _, node := range net.Everyone() {
		for block, turn := range turns {
			if node != from && run.Family.Selects(int64(net.Labels[node]), turn) {
				shares[node] = append(shares[node], turnShare{block: int64(block), strength: net.Signal(node, to) / margin})
			}
		}
	}
	return shares
}
