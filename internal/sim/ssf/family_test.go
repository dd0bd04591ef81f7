package ssf

import (
	"math"
	"slices"
	"testing"
)

func family(t *testing.T, labelMax, c int64) Family {
	t.Helper()
	f, err := New(labelMax, c)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestShortestFamilyIsChosen(t *testing.T) {
	for _, test := range []struct {
		labelMax, c, length int64
		name                string
	}{
		{1, 8, 1, "round-robin"}, {7, 8, 7, "round-robin"}, {506, 8, 8 * 23, "kautz-singleton"},
		{1000, 2, 25, "kautz-singleton"}, {1000, 3, 49, "kautz-singleton"}, {1000, 4, 77, "kautz-singleton"},
		{65536, 4, 169, "kautz-singleton"}, {65536, 8, 506, "kautz-singleton"},
		{6, 2, 6, "round-robin"}, // a tie with two blocks of three
		{MaxLabel, 9_000_000, MaxLabel, "round-robin"},
	} {
		if f := family(t, test.labelMax, test.c); f.Length() != test.length || f.Name() != test.name {
			t.Errorf("N = %d, c = %d: %s of length %d, want %s of %d",
				test.labelMax, test.c, f.Name(), f.Length(), test.name, test.length)
		}
	}
}

func TestPositionsFollowThePolynomial(t *testing.T) {
	// Label 39 has the base-5 digits 3, 2, 1, so p(x) = 3 + 2x + x² mod 5.
	if got, want := family(t, 1000, 2).Positions(39), []int64{3, 5 + 1, 10 + 1, 15 + 3, 20 + 2}; !slices.Equal(got, want) {
		t.Errorf("positions are %v, want %v", got, want)
	}
}

func TestSmallFamiliesAreSelective(t *testing.T) {
	for labelMax := int64(1); labelMax <= 60; labelMax++ {
		for c := int64(1); c <= 4; c++ {
			if result, err := family(t, labelMax, c).Verify(c); err != nil || result.Counterexample != nil || result.Subsets == 0 {
				t.Fatalf("N = %d, c = %d: %+v, %v", labelMax, c, result, err)
			}
		}
	}
}

func TestVerifyFindsAFamilyTooWeak(t *testing.T) {
	if result, err := family(t, 25, 2).Verify(4); err != nil || len(result.Counterexample) != 4 {
		t.Errorf("a family for c = 2 passed for c = 4: %+v, %v", result, err)
	}
	if _, err := family(t, 65536, 8).Verify(8); err == nil {
		t.Error("an impossible verification was not refused")
	}
}

// Lemma 1: with every box from d outwards full, the sum itself, and not just our bound on it, leaves the message audible.
func TestDilutionDistanceSuffices(t *testing.T) {
	const alpha, beta, epsilon = 5, 1.5, 0.5
	d, ok := DilutionDistance(alpha, beta, epsilon)
	interference := func(from int64) (sum float64) {
		for j := float64(from); j < 1e6; j++ {
			sum += 8 * PaperK * (j + 1) * math.Pow(math.Sqrt2/(j-math.Sqrt2), alpha)
		}
		return sum
	}
	if allowed := epsilon / ((1 + epsilon) * beta); !ok || interference(d) > allowed || interference(d-2) <= allowed {
		t.Errorf("d = %d gives %v, and d−2 gives %v, against %v", d, interference(d), interference(d-2), allowed)
	}
	if _, ok := DilutionDistance(2, beta, epsilon); ok {
		t.Error("there is a d for alpha = 2")
	}
}
