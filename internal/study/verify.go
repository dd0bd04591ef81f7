package study

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/scenario/unitdisk"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/sim"
)

// Verification runs a protocol on every small network. It uses the labels 1…n and round robin, under which
// no two nodes transmit at once, so that one placement of a graph stands for all of them.
type Verification struct {
	Protocols registry.Registry
	Protocol  string
	// AsPrinted is as in scenario.Overrides.
	AsPrinted *string
	Wanted    Wanted
	Asked
	Shard Shard
	Jobs  int
	// Seed and Parameters are for a user's protocol.
	Seed       *int64
	Parameters map[string]float64
	// Done and Total count the networks of the size that is being run.
	Done, Total atomic.Int64
}

// Tally is what the networks of one size came to.
type Tally struct {
	Nodes int
	unitdisk.Census
	// Networks counts the shard's runs, and Failed those with a violation.
	Networks, Failed int64
	// Held and Violated count the runs by claim. A claim that was not judged, or whose premise was unmet, is in neither.
	Held, Violated map[string]int64
	// Shared counts instead of Violated where the protocol of Against did not pass, and BothFailed the networks on which it failed.
	Shared     map[string]int64
	BothFailed int64
	// Smallest is the first network that failed, or nil. No other that failed has fewer links.
	Smallest *Counterexample
}

// FaultyNetwork is the error for a network on which the protocol's code made a mistake, or an expression could not be evaluated.
type FaultyNetwork struct {
	*scenario.Scenario
	Fault error
}

func (f *FaultyNetwork) Error() string { return fmt.Sprintf("%s: %v", f.Name, f.Fault) }

// Size runs the shard's networks of n nodes. The result does not depend on the number of jobs.
func (v *Verification) Size(ctx context.Context, n int) (*Tally, error) {
	// Little outlives a run, so a fifth of the time would otherwise go on collecting a small heap.
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	v.Done.Store(0)
	v.Total.Store(0)
	all, err := v.networksOf(n)
	if err != nil {
		return nil, err
	}
	count := v.Shard.share(all.count())
	v.Total.Store(count)
	working, abandon := context.WithCancelCause(ctx)
	defer abandon(nil)
	workers := make([]*verifier, max(min(int64(v.Jobs), count), 1))
	var next atomic.Int64
	var group sync.WaitGroup
	for i := range workers {
		w := newVerifier(v, all)
		workers[i] = w
		group.Go(func() {
			for i := next.Add(1) - 1; i < count && working.Err() == nil; i = next.Add(1) - 1 {
				if err := w.try(working, i); err != nil {
					abandon(err)
				}
				v.Done.Add(1)
			}
		})
	}
	group.Wait()
	if working.Err() != nil {
		return nil, cmp.Or(ctx.Err(), context.Cause(working))
	}
	return sum(all, workers), nil
}

func (v *Verification) networksOf(n int) (*networks, error) {
	protocol, err := v.Protocols.Find(v.Protocol)
	if err != nil {
		return nil, err
	}
	return listNetworks(n, protocol.StartsAsleep)
}

func sum(all *networks, workers []*verifier) *Tally {
	total := newTally(all)
	var first int64
	for _, w := range workers {
		total.Networks += w.tally.Networks
		total.Failed += w.tally.Failed
		total.BothFailed += w.tally.BothFailed
		for id, count := range w.tally.Shared {
			total.Shared[id] += count
		}
		for id, count := range w.tally.Held {
			total.Held[id] += count
		}
		for id, count := range w.tally.Violated {
			total.Violated[id] += count
		}
		if w.tally.Smallest != nil && (total.Smallest == nil || w.firstFailure < first) {
			total.Smallest = w.tally.Smallest
			first = w.firstFailure
		}
	}
	return total
}

func newTally(all *networks) *Tally {
	return &Tally{Nodes: all.nodes, Census: all.Census, Held: map[string]int64{}, Violated: map[string]int64{}, Shared: map[string]int64{}}
}

// verifier is one job. It is given networks in ascending order.
type verifier struct {
	*Verification
	all *networks
	// templates holds a run for each awake set, whose plan all the job's runs with that set share.
	templates map[templateKey]*engine.Run
	tally     *Tally
	// firstFailure is the number of tally.Smallest.
	firstFailure int64
}

type templateKey struct {
	awakeSet int64
	guarded  bool
}

func newVerifier(v *Verification, all *networks) *verifier {
	return &verifier{Verification: v, all: all, templates: map[templateKey]*engine.Run{}, tally: newTally(all)}
}

// try runs the shard's i-th network.
func (w *verifier) try(ctx context.Context, i int64) error {
	number := w.Shard.nth(i)
	o, err := w.judge(ctx, errand{number: i, wanted: w.Wanted}, entrant{
		protocols: w.Protocols,
		protocol:  w.Protocol,
		network:   func() (*scenario.Scenario, error) { return w.scenario(number) },
		play:      func(guarded bool) (outcome, error) { return w.play(ctx, number, guarded) },
	})
	if engine.IsFault(err) || isUnevaluable(err) {
		network, failure := w.scenario(number)
		return cmp.Or[error](failure, &FaultyNetwork{Scenario: network, Fault: err})
	}
	if err != nil {
		return err
	}
	// Smaller networks come first, whatever their numbers.
	w.count(o, "", int64(w.all.nodes)<<32+number)
	if !w.addToTally(o) || w.tally.Smallest != nil {
		return nil
	}
	network, err := w.scenario(number)
	w.firstFailure, w.tally.Smallest = number, o.counterexample(w.Wanted, network, 0)
	return err
}

func (w *verifier) play(ctx context.Context, number int64, guarded bool) (outcome, error) {
	if w.hasExpressions() {
		network, err := w.scenario(number)
		if err != nil {
			return outcome{}, err
		}
		return w.Questions.play(ctx, withGuards(w.Protocols, guarded), network)
	}
	run, err := w.start(number, guarded)
	if err != nil {
		return outcome{}, err
	}
	return w.playPlain(ctx, run)
}

func (w *verifier) addToTally(o outcome) (failed bool) {
	for id, standing := range o.standings() {
		switch {
		case !w.Wanted.Has(id):
		case standing.Verdict == claims.Holds:
			w.tally.Held[id]++
		case standing.Verdict == claims.Violated && o.isShared():
			w.tally.Shared[id]++
		case standing.Verdict == claims.Violated:
			w.tally.Violated[id]++
			failed = true
		}
	}
	w.tally.Networks++
	if o.other == otherFailed {
		w.tally.BothFailed++
	}
	if failed {
		w.tally.Failed++
	}
	return failed
}

func (w *verifier) start(number int64, guarded bool) (*engine.Run, error) {
	key := templateKey{awakeSet: w.all.awakeSet(number), guarded: guarded}
	// The plan of a protocol that knows something of the network is not the same for two networks.
	if w.templates[key] != nil && w.templates[key].Info.Knows == 0 {
		return w.templates[key].Relocated(w.all.points(number))
	}
	network, err := w.scenario(number)
	if err != nil {
		return nil, err
	}
	w.templates[key], err = network.Start(withGuards(w.Protocols, guarded), 0)
	return w.templates[key], err
}

func (w *verifier) scenario(number int64) (*scenario.Scenario, error) {
	var nodes []scenario.Node
	for i, p := range w.all.points(number) {
		nodes = append(nodes, scenario.Node{Label: sim.Label(i + 1), X: p.X, Y: p.Y})
	}
	network := scenario.New(fmt.Sprintf("network %d of %d nodes", number+1, len(nodes)), nodes)
	network.Model.Range = 1
	// The family is the shortest in which each of c labels has a turn alone. With c = N that is round robin.
	network.Family.C = max(network.Family.C, int64(len(nodes)))
	network.Awake = w.all.awake(number)
	return network, network.Override(scenario.Overrides{Protocol: w.Protocol, AsPrinted: w.AsPrinted, Seed: w.Seed, Parameters: w.Parameters})
}
