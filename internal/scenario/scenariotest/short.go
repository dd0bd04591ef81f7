package scenariotest

import "testing"

// Effort is how much a test does: full as a rule, and short under go test -short.
func Effort[T any](full, short T) T {
	if testing.Short() {
		return short
	}
	return full
}

// Sample returns all the cases, or under go test -short the first and then one in every stride.
func Sample[T any](cases []T, stride int) (kept []T) {
	for i := 0; i < len(cases); i += Effort(1, stride) {
		kept = append(kept, cases[i])
	}
	return kept
}

// Slow skips a test under go test -short. It is for one that takes about half a second or more.
func Slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow")
	}
}
