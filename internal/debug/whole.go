package debug

import (
	"context"
	"math"
)

type wholeKey struct{}

// Whole lifts the limits on the length of the answers that are asked for with the context.
func Whole(ctx context.Context) context.Context { return context.WithValue(ctx, wholeKey{}, true) }

func isWhole(ctx context.Context) bool { return ctx.Value(wholeKey{}) != nil }

// Limit is how many rows an answer may have: the usual number, unless it is to be whole.
func Limit(ctx context.Context, usual int) int {
	if isWhole(ctx) {
		return math.MaxInt32
	}
	return usual
}
