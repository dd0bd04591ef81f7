package sim_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/sim"
)

// The sets grow and shrink through the sizes at which their form changes.
func TestASetEqualsAnyOtherWithItsMembers(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, span := range []int64{40, 90, 700, 3000} {
		var set sim.Set
		want := map[sim.Label]bool{}
		for i := range 1200 {
			label := sim.Label(random.Int64N(span))
			members := slices.Sorted(maps.Keys(want))
			switch growing := i%600 < 330; {
			case i%97 == 0:
				label = 1<<40 - 1
				fallthrough
			case growing == (random.IntN(9) > 0):
				set, want[label] = set.With(label), true
			default:
				if len(members) > 0 && i%5 > 0 {
					label = members[max(random.IntN(len(members)), i%2*(len(members)-1))]
				}
				set = set.Without(label)
				delete(want, label)
			}
			members = slices.Sorted(maps.Keys(want))
			if set != sim.SetOf(members...) || set.List() != sim.ListOf(members...) || set.Len() != len(members) ||
				!slices.Equal(slices.Collect(set.All()), members) {
				t.Fatalf("span %d, change %d: %v, want %v", span, i, set.List(), members)
			}
			for _, probe := range []sim.Label{label, label + 1, 0, -1, -9, sim.Label(span) + 50} {
				if set.Has(probe) != want[probe] {
					t.Fatalf("Has(%d) is wrong of %v", probe, members)
				}
			}
		}
	}
}
