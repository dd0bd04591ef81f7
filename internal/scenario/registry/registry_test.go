package registry_test

import (
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/scenario/registry"
	"sinrdbg/protocols"
)

func TestWithAddsToACopy(t *testing.T) {
	builtIn := slices.Grow(registry.BuiltIn(), 2)
	added := builtIn[0]
	if _, err := builtIn.With(added); err == nil {
		t.Errorf("a second %s was accepted", added.Name)
	}
	var extended []registry.Registry
	names := []string{"first", "second"}
	for _, name := range names {
		added.Name = name
		r, err := builtIn.With(added)
		if err != nil {
			t.Fatal(err)
		}
		extended = append(extended, r)
	}
	for i, name := range names {
		if got := extended[i].Names(); !slices.Equal(got, append(builtIn.Names(), name)) {
			t.Errorf("with %s: %v", name, got)
		}
	}
}

func TestFind(t *testing.T) {
	if p, err := registry.BuiltIn().Find(registry.Default()); err != nil || p.Name != "token-transfer" {
		t.Errorf("the default is %q, %v", p.Name, err)
	}
	if _, err := registry.BuiltIn().Find("wakup"); err == nil || !strings.Contains(err.Error(), `did you mean "wakeup"?`) {
		t.Errorf("a typo gives %v", err)
	}
}

func TestEachVariantIsListedOnce(t *testing.T) {
	if got, want := registry.Variants(), append(protocols.Faults(), "old-parent"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := registry.Faults(); !slices.Equal(got, protocols.Faults()) {
		t.Errorf("got %v, want %v", got, protocols.Faults())
	}
}
