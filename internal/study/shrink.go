package study

import (
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/sinr"
)

// Failure runs a network, and returns its first violation of a wanted claim, or else nil and the other claims that fail.
func (s *Study) Failure(ctx context.Context, network *scenario.Scenario, wanted Wanted) (*Counterexample, []string, error) {
	o, err := s.finish(ctx, network, s.Questions, errand{wanted: wanted})
	if err != nil {
		return nil, nil, err
	}
	if o.isShared() {
		return nil, nil, fmt.Errorf("%s does not pass on this network either, so --against has nothing to keep", s.Against)
	}
	return o.counterexample(wanted, network, 0), o.violated(), nil
}

// Shrink simplifies a counterexample, until no node can be removed from it. Report sees each improvement.
func (s *Study) Shrink(ctx context.Context, c *Counterexample, report func(*Counterexample)) (*Counterexample, error) {
	c, err := s.nameStarters(ctx, c)
	if err != nil {
		return nil, err
	}
	k := shrinking{study: s, best: c, report: report, connected: connected(c.Scenario)}
	if k.presumes, err = s.failsOnlyAtEnd(c); err != nil {
		return nil, err
	}
	if _, err := k.repeat(ctx, removals); err != nil {
		return nil, err
	}
	// Simpler labels and positions may free more nodes. Unless they do, another pass would only shift a few digits.
	for {
		simpler, err := k.pass(ctx, slices.Concat(relabellings(k.best), roundings(k.best)))
		if simpler && err == nil {
			simpler, err = k.repeat(ctx, removals)
		}
		if !simpler || err != nil {
			return k.best, err
		}
	}
}

// nameStarters spells out the default awake set and source. Otherwise removing that node would only hand its part to another.
func (s *Study) nameStarters(ctx context.Context, c *Counterexample) (*Counterexample, error) {
	protocol, err := s.Protocols.Find(c.Protocol)
	if err != nil {
		return nil, err
	}
	network, named := *c.Scenario, *c
	network.NameStarters(protocol.Info)
	named.Scenario = &network
	if s.Against != nil {
		// The other protocol may have had defaults of its own.
		if other, err := s.playOther(ctx, s.Protocols, &network, false); err != nil || other != otherPassed {
			return c, err
		}
	}
	return &named, nil
}

// shrinking is the state of one call of Shrink.
type shrinking struct {
	study  *Study
	best   *Counterexample
	report func(*Counterexample)
	// connected is set if the network was so at the start, and must then stay so.
	connected bool
	// presumes is set while a run that is late for its goal may be taken to fail, subject to a check after the pass.
	presumes bool
}

// repeat makes passes until one gains nothing.
func (k *shrinking) repeat(ctx context.Context, edits func(*Counterexample) []edit) (improved bool, err error) {
	for {
		simpler, err := k.pass(ctx, edits(k.best))
		if !simpler || err != nil {
			return improved, err
		}
		improved = true
	}
}

// pass is tryEach, but reports only what a whole run has confirmed.
func (k *shrinking) pass(ctx context.Context, edits []edit) (improved bool, err error) {
	if !k.presumes {
		return k.tryEach(ctx, edits)
	}
	trial := *k
	trial.report = func(*Counterexample) {}
	if improved, err = trial.tryEach(ctx, edits); !improved || err != nil {
		return false, err
	}
	confirmed, err := trial.confirm(ctx, trial.best.Scenario)
	if err != nil {
		return false, err
	}
	if confirmed == nil {
		k.presumes = false
		return k.tryEach(ctx, edits)
	}
	k.best = confirmed
	k.report(confirmed)
	return true, nil
}

// tryEach tries each edit once, on the best network so far. Starting again after each success would square the number of runs.
func (k *shrinking) tryEach(ctx context.Context, edits []edit) (improved bool, err error) {
	for len(edits) > 0 {
		results := make([]*Counterexample, len(edits))
		i, err := k.study.lowest(int64(len(edits)), func(i int64) (fails bool, err error) {
			results[i], err = k.try(ctx, edits[i])
			return results[i] != nil, err
		})
		if err != nil || int(i) == len(edits) {
			return improved, err
		}
		k.best, edits, improved = results[i], edits[i+1:], true
		k.report(k.best)
	}
	return improved, nil
}

// try returns the edited network if that is simpler and still fails.
func (k *shrinking) try(ctx context.Context, change edit) (*Counterexample, error) {
	network := k.best.Clone()
	if ctx.Err() != nil || !change(network) || k.connected && !connected(network) {
		return nil, ctx.Err()
	}
	k.study.Done.Add(1)
	if k.presumes && k.study.isLate(ctx, network) {
		presumed := *k.best
		presumed.Scenario = network
		return &presumed, nil
	}
	return k.confirm(ctx, network)
}

func (k *shrinking) confirm(ctx context.Context, network *scenario.Scenario) (*Counterexample, error) {
	o, err := k.study.finish(ctx, network, Questions{Invariants: k.study.Invariants}, errand{number: unsampled, wanted: Wanted{k.best.Claim}})
	if isUnevaluable(err) {
		return nil, nil // the edit has taken away something that an expression reads
	}
	if err != nil {
		return nil, err
	}
	return o.counterexample(Wanted{k.best.Claim}, network, k.best.Seed), nil
}

// failsOnlyAtEnd reports whether the violation came only when an endless procedure had used up its time.
// Such a run takes many times as long as one that meets its goal.
func (s *Study) failsOnlyAtEnd(c *Counterexample) (bool, error) {
	run, err := c.Clone().Start(s.Protocols, 0)
	return err == nil && run.Endless && c.Round == run.Schedule.Rounds, err
}

// isLate reports whether the goal is unmet after a small part of the last procedure. Any error is left for the whole run to find.
func (s *Study) isLate(ctx context.Context, network *scenario.Scenario) bool {
	const part = 24
	run, err := network.Start(s.Protocols.Unguarded(), 0)
	if err != nil {
		return false
	}
	start := run.LastProcedureStart()
	_, met, err := run.GoalBy(ctx, start+(run.Schedule.Rounds-start)/part)
	return err == nil && !met
}

func connected(network *scenario.Scenario) bool {
	return connects(network.Points(), network.Model.Range)
}

// connects reports whether the points all differ, and are connected at a range.
func connects(points []sinr.Point, radioRange float64) bool {
	seen := map[sinr.Point]bool{}
	for _, p := range points {
		seen[p] = true
	}
	return len(seen) == len(points) && sinr.ConnectingRange(points) <= radioRange
}
