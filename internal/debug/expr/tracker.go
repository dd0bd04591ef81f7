package expr

import (
	"context"
	"reflect"
	"slices"

	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/protocol"
)

// Tracker evaluates an expression again and again during one scan, at a cost that follows what has changed.
// Its answers are the expression's own.
type Tracker struct {
	*Expression
	// rest is the expression with tallies in place of its aggregates.
	rest    *Expression
	tallies []*tally
	state   evaluation
	pending engine.Touched
	// round is where the scan is, and atMark says that it has met one of the Marks since the last evaluation.
	round  int64
	atMark bool
}

// Track returns a tracker that has seen nothing yet.
func (x *Expression) Track() *Tracker {
	t := &Tracker{Expression: x, state: evaluation{expression: x}, pending: engine.Touched{All: true}}
	var err error
	if t.rest, t.tallies, err = x.scope.withTallies(x.Source); err != nil {
		t.rest, t.tallies = x, nil // slower, and as right
	}
	return t
}

// Note tells the tracker of the changes up to a round. It must hear of all that its Watch covers.
func (t *Tracker) Note(round int64, touched engine.Touched) {
	for _, mark := range t.Marks {
		t.atMark = t.atMark || t.round <= mark && mark <= round
	}
	if t.round = round; touched.All || len(touched.Nodes) > 0 {
		t.pending.Add(touched, t.scope.run.Net.Len()*t.scope.run.Schedule.Tables)
	}
}

// Stale reports whether the value may differ from the last one.
func (t *Tracker) Stale() bool {
	return !t.Steady() || t.atMark || t.pending.All || len(t.pending.Nodes) > 0
}

func (t *Tracker) run(ctx context.Context, at Context) (reflect.Value, error) {
	e := &t.state
	e.Context, e.ctx, e.trafficErr = at, ctx, nil
	t.pending.All = t.pending.All || t.traffic // no watch is told of traffic
	t.limits.done = ctx.Done()
	if t.pending.All {
		e.kept = kept{}
	} else {
		e.update(t.pending.Nodes)
	}
	failures := 0
	for _, tally := range t.tallies {
		if t.pending.All {
			tally.restart(ctx, e)
		} else {
			tally.update(e, t.pending.Nodes)
		}
		failures += tally.failures
	}
	t.pending, t.atMark = engine.Touched{Nodes: t.pending.Nodes[:0]}, false
	if failures > 0 {
		// Whether the expression reaches a member that has no value depends on their order.
		return t.runIn(ctx, e)
	}
	return t.rest.runIn(ctx, e)
}

// Test evaluates a condition.
func (t *Tracker) Test(ctx context.Context, at Context) (bool, error) { return t.truth(t.run(ctx, at)) }

// Print evaluates the expression as Expression.Print does.
func (t *Tracker) Print(ctx context.Context, at Context) (string, error) {
	return t.format(t.run(ctx, at))
}

// Watch is all the state that the expression reads.
func (x *Expression) Watch() (w engine.Watch) {
	run := x.scope.run
	read := func(fields ...protocol.FieldRef) {
		for _, field := range fields {
			if field.Exists() {
				w.Fields = append(w.Fields, field.Index())
			}
		}
	}
	for i := 0; i < len(x.own) && x.usesAny("nodes", "node"); i++ {
		w.Fields = append(w.Fields, x.scope.fields[x.own[i]].index)
	}
	ofNodes := len(w.Fields)
	inBoxes := x.usesAny("boxes", "box")
	for _, count := range run.Counts {
		if x.usesAny(count.Name) || inBoxes && count.PerBox {
			read(count.When.Field)
		}
	}
	if x.usesAny("tokens") || inBoxes && x.mentions("tokens") {
		read(run.Tokens, run.Passing)
		w.Members = true
	}
	if len(w.Fields) == ofNodes && !x.usesAny("nodes") && x.namesEveryNode {
		w.Nodes = []int32{}
		for _, label := range x.Labels {
			if node, exists := run.Net.Index(label); exists {
				w.Nodes = append(w.Nodes, node)
			}
		}
	}
	w.Verdicts = slices.ContainsFunc(x.uses, func(i int) bool { return x.scope.variables[i].variation == withVerdicts })
	return w
}

func (x *Expression) usesAny(names ...string) bool {
	return slices.ContainsFunc(x.uses, func(i int) bool { return slices.Contains(names, x.scope.variables[i].Name) })
}
