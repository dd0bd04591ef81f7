// Package registry lists the protocols that can be run. It is the only package that imports the built-in ones.
package registry

import (
	"fmt"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/words"
	"sinrdbg/protocols"
	"sinrdbg/sim"
)

// Registry holds the values of --protocol, in the order in which they are offered.
type Registry []engine.Protocol

// BuiltIn returns the protocols that every sinrdbg has.
func BuiltIn() (all Registry) {
	for _, p := range protocols.All() {
		all = append(all, engine.Compile(p))
	}
	return all
}

// With returns the registry with one more protocol.
func (r Registry) With(p engine.Protocol) (Registry, error) {
	if slices.Contains(r.Names(), p.Name) {
		return nil, fmt.Errorf("there is already a protocol named %q", p.Name)
	}
	return append(slices.Clip(r), p), nil
}

// Names lists the protocols' names.
func (r Registry) Names() []string {
	names := make([]string, len(r))
	for i, p := range r {
		names[i] = p.Name
	}
	return names
}

// Find returns the protocol with a name.
func (r Registry) Find(name string) (engine.Protocol, error) {
	i := slices.Index(r.Names(), name)
	if i < 0 {
		return engine.Protocol{}, words.Unknown("protocol", name, r.Names())
	}
	return r[i], nil
}

// Unguarded returns the registry with no checks for mistakes in users' code.
func (r Registry) Unguarded() Registry {
	all := make(Registry, len(r))
	for i, p := range r {
		all[i] = p.Unguarded()
	}
	return all
}

// Default names the protocol of a scenario that names none.
func Default() string {
	all := BuiltIn()
	return all[slices.IndexFunc(all, func(p engine.Protocol) bool { return p.Default })].Name
}

// Variants lists the values of --as-printed. Any protocol takes any of them, and ignores those of lines that it does not run.
func Variants() []string {
	return variantNames(func(protocol.Variant) bool { return true })
}

// Faults lists the variants that --as-printed all stands for.
func Faults() []string {
	return variantNames(func(v protocol.Variant) bool { return !v.Ambiguous })
}

func variantNames(wanted func(protocol.Variant) bool) (names []string) {
	for _, p := range BuiltIn() {
		for _, variant := range p.Variants {
			if wanted(variant) && !slices.Contains(names, variant.Name) {
				names = append(names, variant.Name)
			}
		}
	}
	return names
}

// ParameterNames lists the parameters of all the protocols, each once.
func (r Registry) ParameterNames() (names []string) {
	for _, p := range r {
		for _, parameter := range p.Parameters {
			if !slices.Contains(names, parameter.Name) {
				names = append(names, parameter.Name)
			}
		}
	}
	return names
}

// Compile turns a user's protocol into one that can be run, or says what it lacks.
func Compile[S comparable](p sim.Protocol[S]) (engine.Protocol, error) {
	if p.Base.Protocol == "" {
		alone, err := protocol.Adapt(p)
		return engine.Compile(alone), err
	}
	joint, err := protocols.BuildOn(p)
	return engine.Compile(joint), err
}
