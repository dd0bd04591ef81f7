package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"sinrdbg/internal/scenario/registry"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
)

// DefaultSeed applies where a scenario names no seed.
const DefaultSeed = 1

func (s *Scenario) seed() int64 { return *cmp.Or(s.Seed, new(int64(DefaultSeed))) }

// checkParameterNames lets a parameter of another protocol pass, so that one set of flags serves several.
// For a protocol without any, no name can be a typo, so a file from another program still opens.
func (s *Scenario) checkParameterNames(info protocol.Info, known registry.Registry) error {
	if len(info.Parameters) == 0 {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(s.Parameters)) {
		if !slices.Contains(known.ParameterNames(), name) {
			return words.Unknown("parameter", name, known.ParameterNames())
		}
	}
	return nil
}

// ownSettings gives the seed and the protocol's parameters, with a notice for any that have no effect.
func (s *Scenario) ownSettings(info protocol.Info) (seed int64, values map[string]float64, err error) {
	if s.Seed != nil && !info.HasCoins {
		s.notice("--seed has no effect, since " + info.Name + " tosses no coins; a generator has a seed of its own, as in uniform:seed=2")
	}
	values = map[string]float64{}
	for _, p := range info.Parameters {
		value, set := s.Parameters[p.Name]
		if !set {
			value = p.Default
		}
		if err := protocol.CheckParameter(p, value); err != nil {
			return 0, nil, err
		}
		values[p.Name] = value
	}
	for _, name := range slices.Sorted(maps.Keys(s.Parameters)) {
		if _, own := values[name]; !own {
			s.notice(fmt.Sprintf("--%s has no effect, since %s has no such parameter", name, info.Name))
		}
	}
	// Defaults are written in, so that a saved run stays the same when the protocol's code changes them.
	if len(values) > 0 {
		all := maps.Clone(values)
		maps.Copy(all, s.Parameters)
		s.Parameters = all
	}
	return s.seed(), values, nil
}
