package study

import (
	"context"
	"errors"
	"fmt"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
)

// Other is the protocol that a search compares with. It passes on a network if some claim or invariant holds, and none is violated.
type Other struct {
	protocol.Info
	// Repaired is set if it is the search's own protocol, with no line as printed.
	Repaired bool
}

func (o *Other) String() string {
	if o.Repaired {
		return words.Line(o.Name) + " with the repairs"
	}
	return words.Line(o.Name)
}

// FindOther looks up a protocol to compare the study's own with.
func (s *Study) FindOther(name string) (*Other, error) {
	p, err := s.Protocols.Find(name)
	if err != nil {
		return nil, err
	}
	other := &Other{Info: p.Info, Repaired: name == s.Overrides.Protocol}
	if printed := s.Overrides.AsPrinted; other.Repaired && (printed == nil || len(scenario.ParseVariants(*printed)) == 0) {
		return nil, errors.New("that is the protocol under test, which cannot both pass and fail; name another, or give --as-printed")
	}
	// Who is awake makes no difference to the claims that it has.
	probe := Study{Protocols: s.Protocols, Overrides: scenario.Overrides{Parameters: s.Overrides.Parameters}}
	ids, err := probe.ClaimsOf(name)
	if err == nil && len(ids)+len(s.Invariants) == 0 {
		err = fmt.Errorf("protocol %s has no claims to pass; give it one in Claims, or with --invariant", other)
	}
	return other, err
}

// otherVerdict is how the other protocol did on a network.
type otherVerdict uint8

const (
	otherNotRun otherVerdict = iota
	otherPassed
	otherFailed
	otherUnjudged
)

// isShared reports whether the run failed on a network where the other protocol did not pass.
func (n note) isShared() bool { return n.other == otherFailed || n.other == otherUnjudged }

// compare runs the other protocol only where the first fails, which is seldom.
func (a *Asked) compare(ctx context.Context, e errand, n entrant, guarded bool) (outcome, error) {
	o, err := n.play(guarded)
	if err != nil || a.Against == nil || !o.fails(e.wanted) {
		return o, err
	}
	network, err := n.network()
	if err == nil {
		o.other, err = a.playOther(ctx, n.protocols, network, guarded)
	}
	return o, err
}

// playOther keeps the network's settings, except that a protocol which needs everyone awake gets that.
func (a *Asked) playOther(ctx context.Context, protocols registry.Registry, network *scenario.Scenario, guarded bool) (otherVerdict, error) {
	network = network.Clone()
	network.Protocol = a.Against.Name
	if !a.Against.CanWake {
		network.Awake = nil
	}
	if a.Against.Repaired {
		network.AsPrinted = nil
	}
	o, err := Questions{Invariants: a.Invariants}.play(ctx, withGuards(protocols, guarded), network)
	if err != nil {
		return otherNotRun, fmt.Errorf("--against %s: %w", a.Against, err)
	}
	verdict := otherUnjudged
	for _, standing := range o.standings() {
		if standing.Verdict == claims.Violated {
			return otherFailed, nil
		}
		if standing.Verdict == claims.Holds {
			verdict = otherPassed
		}
	}
	return verdict, nil
}
