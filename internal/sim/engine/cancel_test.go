package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
)

// countdown is a context that is cancelled once it has been looked at some number of times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppingAnywhereLeavesTheRunIntact(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(5, 5))
	for _, test := range []struct {
		spec, protocol string
		n              int
	}{
		{spec: "uniform:n=%d,degree=9,seed=5,labels=900", protocol: "backbone", n: 400},
		{spec: "uniform:n=%d,degree=9,seed=5,labels=900", protocol: "wakeup", n: 100},
		{spec: "line:n=%d", protocol: "tree-cutter", n: 400},
	} {
		s := scenariotest.Load(t, fmt.Sprintf(test.spec, scenariotest.Effort(test.n, test.n/4)), test.protocol)
		s.Family.C = 4
		straight, stopped := start(t, s), start(t, s)
		whole := &countdown{Context: t.Context()}
		const plenty = 1 << 40
		whole.left.Store(plenty)
		want, err := straight.Finish(whole, false)
		if err != nil {
			t.Fatal(err)
		}
		looks, stops := plenty-whole.left.Load(), 0
		for range 40 {
			ctx := &countdown{Context: t.Context()}
			ctx.left.Store(random.Int64N(looks / 15))
			if _, err := stopped.Finish(ctx, false); errors.Is(err, context.Canceled) {
				stops++
			} else if err != nil {
				t.Fatal(err)
			}
		}
		got := scenariotest.Finish(t, stopped)
		if stops < 10 {
			t.Errorf("%s: only %d tries were stopped", test.protocol, stops)
		}
		if !reflect.DeepEqual(got.Ledger().Standings, want.Ledger().Standings) || got.DifferingNodes(want) != nil {
			t.Errorf("%s: the end differs after %d stops", test.protocol, stops)
		}
		gotSpans, _ := stopped.Activity()
		wantSpans, _ := straight.Activity()
		if !slices.Equal(gotSpans, wantSpans) {
			t.Errorf("%s: the activity differs after %d stops", test.protocol, stops)
		}
	}
}
