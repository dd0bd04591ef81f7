package debug

import (
	"context"
	"fmt"
	"slices"
	"sort"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Invariant is a claim of the user's. Source is its expression with its moment, as the user wrote them.
type Invariant struct {
	Name, Source string
	Expression   *expr.Expression
	// Moment is nil for one that is judged in every round.
	Moment *Moment
}

// AsBreakpoint is the bare condition for which a search must look at the same rounds.
func (inv *Invariant) AsBreakpoint() *Breakpoint {
	return &Breakpoint{Round: NoRound, Condition: inv.Expression}
}

// invariantCheck is how far an invariant has been checked on one run.
type invariantCheck struct {
	through int64
	// violation is pending until the invariant first fails.
	violation claims.Standing
	// With a moment, cases has the round of each case, earlier what prev reads next, and failedAt what the violation was judged with.
	cases    []int64
	earlier  expr.Earlier
	failedAt judgedWith
}

func (c *invariantCheck) failed() bool { return c.violation.Verdict == claims.Violated }

func (s *Session) check(inv *Invariant) *invariantCheck {
	source := inv.Source
	if s.checks[source] == nil {
		s.checks[source] = &invariantCheck{through: -1}
	}
	return s.checks[source]
}

// invariantEvents lists the known violations of invariants after from, up to and including to.
func (s *Session) invariantEvents(from, to int64) (events []record.Event) {
	for i, inv := range s.Invariants {
		v := s.check(inv).violation
		if v.Verdict == claims.Violated && v.Round > from && v.Round <= to {
			event := record.Event{Round: v.Round, Kind: record.ClaimViolated, Subject: sim.Label(len(s.Run().Claims) + i)}
			if len(v.Nodes) > 0 {
				event.Node = v.Nodes[0]
			}
			events = append(events, event)
		}
	}
	return events
}

// invariantRounds lists, in order, the rounds in which invariants are known to fail.
func (s *Session) invariantRounds() (rounds []int64) {
	for _, event := range s.invariantEvents(0, s.Run().Schedule.Rounds) {
		rounds = append(rounds, event.Round)
	}
	slices.Sort(rounds)
	return rounds
}

// trackedInvariant follows one invariant through a scan.
type trackedInvariant struct {
	tracker *expr.Tracker
	check   *invariantCheck
	// cost ranks invariants by how many rounds they make a scan look at.
	cost int
}

// trackInvariants covers the invariants that are not yet known to hold, or to fail, by a round.
func (s *Session) trackInvariants(t *tracking, invariants []*Invariant, through int64) (tracked []trackedInvariant) {
	for _, inv := range invariants {
		if check := s.check(inv); inv.Moment == nil && check.through < through && !check.failed() {
			like := inv.AsBreakpoint()
			cost := int(like.depth())
			if like.Slow() {
				cost += int(engine.EveryRound) + 1
			}
			tracked = append(tracked, trackedInvariant{tracker: t.cover(like), check: check, cost: cost})
		}
	}
	return tracked
}

// judgeInvariants carries the checks forward to a machine's round.
func (s *Session) judgeInvariants(ctx context.Context, m *engine.Machine, tracked []trackedInvariant) error {
	for _, inv := range tracked {
		if inv.check.failed() || inv.check.through >= m.Round() {
			continue
		}
		var standing claims.Standing
		if inv.tracker.Stale() {
			if holds, _ := inv.tracker.Test(ctx, s.at(m, record.Event{})); !holds {
				standing = judgeInvariant(ctx, s.at(m, record.Event{}), inv.tracker.Expression)
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		inv.check.through, inv.check.violation = m.Round(), standing
	}
	return nil
}

// checkInvariants judges the invariants up to a round.
func (s *Session) checkInvariants(ctx context.Context, through int64) error {
	return s.checkSome(ctx, s.Invariants, through)
}

func (s *Session) checkSome(ctx context.Context, invariants []*Invariant, through int64) error {
	if err := s.checkEveryRound(ctx, invariants, through); err != nil {
		return err
	}
	return s.checkAtMoments(ctx, invariants, through)
}

// checkEveryRound judges those without a moment, in one scan.
func (s *Session) checkEveryRound(ctx context.Context, invariants []*Invariant, through int64) error {
	for {
		var t tracking
		tracked := s.trackInvariants(&t, invariants, through)
		if len(tracked) == 0 {
			return nil
		}
		from := through
		for _, inv := range tracked {
			from = min(from, max(inv.check.through, 0))
		}
		probe := t.newProbe(func(m *engine.Machine) error { return s.judgeInvariants(ctx, m, tracked) })
		probe.Look = func(m *engine.Machine) (engine.Answer, error) {
			t.catchUp(m)
			err := s.judgeInvariants(ctx, m, tracked)
			if isWorthRestarting(tracked) {
				return engine.Stop, err
			}
			return engine.Pass, err
		}
		if err := s.run.Scan(ctx, from, through, probe); err != nil {
			return err
		}
	}
}

// isWorthRestarting reports whether a scan should go on without the invariants that have failed:
// once they are half of all, or no other makes it look at as many rounds as they do.
func isWorthRestarting(tracked []trackedInvariant) bool {
	var failed, costOfFailed, costOfRest int
	for _, inv := range tracked {
		if inv.check.failed() {
			failed, costOfFailed = failed+1, max(costOfFailed, inv.cost)
		} else {
			costOfRest = max(costOfRest, inv.cost)
		}
	}
	return 2*failed >= len(tracked) || costOfFailed > costOfRest
}

// judgeInvariant counts an expression that cannot be evaluated as a violation, so that it is not missed.
func judgeInvariant(ctx context.Context, at expr.Context, e *expr.Expression) claims.Standing {
	holds, err := e.Test(ctx, at)
	if holds {
		return claims.Standing{}
	}
	standing := claims.Standing{Verdict: claims.Violated, CaseID: claims.CaseID{Round: at.Round()}}
	standing.Text = "false: " + words.Line(e.Source)
	if err != nil {
		standing.Text = "cannot be evaluated: " + words.Line(err.Error())
		return standing
	}
	cases, _ := e.Cases(ctx, at)
	cases = slices.DeleteFunc(cases, func(c expr.Case) bool { return c.Holds })
	for _, c := range cases {
		standing.Nodes = append(standing.Nodes, c.Nodes...)
		standing.Boxes = append(standing.Boxes, c.Boxes...)
	}
	if len(cases) == 0 && at.Event.Node != 0 {
		standing.Nodes = []sim.Label{at.Event.Node}
	}
	if len(cases) > 0 {
		standing.Text = "false for " + cases[0].Name
	}
	if len(cases) > 1 {
		standing.Text += fmt.Sprintf(", and %d more", len(cases)-1)
	}
	return standing
}

// invariantStanding is how an invariant stands in a round up to which it has been judged, and after how many cases.
func (s *Session) invariantStanding(inv *Invariant, round int64) (standing claims.Standing, count claims.Count) {
	check := s.check(inv)
	// Without a moment, the rounds in which it holds are one case, and the first in which it fails is another.
	count.Cases = 1
	if inv.Moment != nil {
		count.Cases = int64(sort.Search(len(check.cases), func(i int) bool { return check.cases[i] > round }))
	}
	switch {
	case check.failed() && check.violation.Round <= round:
		if count.Failed = 1; inv.Moment == nil && check.violation.Round > 0 {
			count.Cases++
		}
		return check.violation, count
	case count.Cases == 0:
		return claims.Standing{}, count
	}
	standing = claims.Standing{Verdict: claims.Holds, Held: true, CaseID: claims.CaseID{Round: round}}
	standing.Text = "true so far: " + words.Line(inv.Source)
	return standing, count
}

func (s *Session) invariantVerdict(name string, round int64) (claims.Verdict, bool) {
	i := slices.IndexFunc(s.Invariants, func(inv *Invariant) bool { return inv.Name == name })
	if i < 0 {
		return claims.Pending, false
	}
	standing, _ := s.invariantStanding(s.Invariants[i], round)
	return standing.Verdict, true
}
