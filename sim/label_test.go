package sim_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"sinrdbg/sim"
)

func TestListsAndSetsBehaveLikeSlices(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var list sim.List
	var set sim.Set
	var want []sim.Label
	for range 2000 {
		label := []sim.Label{1, 2, 255, 256, 65536, 1 << 32}[random.IntN(6)] - sim.Label(random.IntN(2))
		before, snapshot := list, slices.Clone(want)
		if i := slices.Index(want, label); i >= 0 {
			list, set, want = list.Without(label), set.Without(label), slices.Delete(want, i, i+1)
		} else {
			list, set, want = list.Append(label), set.With(label).With(label), append(want, label)
		}
		if !slices.Equal(slices.Collect(list.All()), want) || list != sim.ListOf(want...) {
			t.Fatalf("list is %v, want %v", list, want)
		}
		if set != sim.SetOf(want...) || !slices.IsSorted(slices.Collect(set.List().All())) || set.Has(label) != slices.Contains(want, label) {
			t.Fatalf("set is %v, want the members of %v", set.List(), want)
		}
		if !slices.Equal(slices.Collect(before.All()), snapshot) {
			t.Fatalf("an earlier list changed to %v from %v", before, snapshot)
		}
	}
}
