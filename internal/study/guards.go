package study

import (
	"cmp"
	"context"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
)

// The guards against mistakes in a user's code make a run several times as slow. So a search keeps them for its
// first runs, and then for one in every so many. That is a prime, so that generators which take turns all get their share.
const (
	firstGuarded = 8
	guardedEvery = 37
	// unsampled is the number of a run that is outside the sample.
	unsampled = -1
)

// noClaim wants none, since no claim has the id "".
var noClaim = Wanted{""}

// errand is what a search wants of one run.
type errand struct {
	// number is the run's place in the search, which does not depend on the number of jobs.
	number int64
	wanted Wanted
}

func (e errand) isSampled() bool {
	return e.number != unsampled && (e.number < firstGuarded || e.number%guardedEvery == 0)
}

// entrant is a network that is to be run. Its scenario is made only if it is needed.
type entrant struct {
	protocols registry.Registry
	protocol  string
	network   func() (*scenario.Scenario, error)
	play      func(guarded bool) (outcome, error)
}

func withGuards(protocols registry.Registry, guarded bool) registry.Registry {
	if guarded {
		return protocols
	}
	return protocols.Unguarded()
}

// judge runs a network, and if it fails, the other protocol on it too. An unguarded run that ends in an error or a
// counterexample is made again with the guards, since the cause may be a mistake that only they can name.
func (a *Asked) judge(ctx context.Context, e errand, n entrant) (outcome, error) {
	p, err := n.protocols.Find(n.protocol)
	if err != nil {
		return outcome{}, err
	}
	hasUsersCode := p.FromUser || a.Against != nil && a.Against.FromUser
	guarded := e.isSampled() || !hasUsersCode
	o, err := a.compare(ctx, e, n, guarded)
	if !guarded && ctx.Err() == nil && (err != nil || o.fails(e.wanted) && !o.isShared()) {
		again, named := a.compare(ctx, e, n, true)
		o, err = again, cmp.Or(named, err)
		guarded = true
	}
	o.number, o.guarded = e.number, guarded && hasUsersCode
	return o, err
}

// note is what a search's report needs to know of a run.
type note struct {
	number  int64
	guarded bool
	other   otherVerdict
}

func (a *Asked) keepNote(o outcome) {
	if o.guarded || o.isShared() {
		a.mutex.Lock()
		defer a.mutex.Unlock()
		a.notes = append(a.notes, o.note)
	}
}

// RunCounts counts some of a search's runs.
type RunCounts struct {
	// Guarded ran a user's code with the guards.
	Guarded int
	// On BothFailed the protocol of Against failed too. On OtherUnjudged none of its claims was judged.
	BothFailed, OtherUnjudged int
}

// RunCounts is of the whole search, or if that found a counterexample, of the runs up to it. Other jobs may have gone beyond.
func (a *Asked) RunCounts(found *Counterexample) (counts RunCounts) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	for _, n := range a.notes {
		if found != nil && n.number > found.number {
			continue
		}
		if n.guarded {
			counts.Guarded++
		}
		if n.other == otherFailed {
			counts.BothFailed++
		}
		if n.other == otherUnjudged {
			counts.OtherUnjudged++
		}
	}
	return counts
}
