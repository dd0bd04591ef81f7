package workspace

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/words"
)

// parsedWork holds what each text has come to on one scenario, so that binding a long list again compiles nothing.
type parsedWork struct {
	breakpoints memo[debug.Breakpoint]
	invariants  memo[debug.Invariant]
	// expressions are those of displays and tracks.
	expressions memo[expr.Expression]
}

type memo[T debug.Breakpoint | debug.Invariant | expr.Expression] map[string]*T

func (m *memo[T]) get(text string, parse func() (*T, error)) (*T, error) {
	if known := (*m)[text]; known != nil {
		return known, nil
	}
	parsed, err := parse()
	if err != nil {
		return nil, err
	}
	if *m == nil {
		*m = memo[T]{}
	}
	(*m)[text] = parsed
	return parsed, nil
}

// problem is the reason why an item does not apply to a run.
type problem struct{ cause error }

func (p problem) Error() string {
	reason, _, _ := strings.Cut(p.cause.Error(), "\n")
	return "does not apply to this run: " + reason
}

func (p problem) Unwrap() error { return p.cause }

func asProblem(cause error) error {
	if cause == nil {
		return nil
	}
	return problem{cause}
}

// bind reads the work for a branch that is open.
func (w *Workspace) bind(ctx context.Context, b *Branch) (debug.Bound, error) {
	return w.bindRest(ctx, b, debug.Bound{PassViolations: w.items.PassViolations})
}

// bindRest reads the items that come after those which are bound already.
func (w *Workspace) bindRest(ctx context.Context, b *Branch, bound debug.Bound) (debug.Bound, error) {
	s, parsed := b.session, &b.base().parsed
	for i := len(bound.Breakpoints); i < len(w.items.Breakpoints); i++ {
		saved := &w.items.Breakpoints[i]
		point, err := parsed.breakpoints.get(saved.Command, func() (*debug.Breakpoint, error) { return w.options.ParseBreakpoint(s, saved.Command) })
		own := *cmp.Or(point, new(debug.Breakpoint))
		own.Saved, own.Problem = saved, asProblem(err)
		bound.Breakpoints = append(bound.Breakpoints, &own)
	}
	for _, saved := range w.items.Invariants[len(bound.Invariants)+len(bound.Unjudged):] {
		if inv, err := w.invariant(b, saved); err == nil {
			bound.Invariants = append(bound.Invariants, inv)
		} else {
			claim := debug.Claim{Claim: debug.InvariantClaim(saved.Name, saved.Expression), Problem: problem{err}}
			claim.Text = claim.Problem.Error()
			bound.Unjudged = append(bound.Unjudged, claim)
		}
	}
	for _, source := range w.items.Displays[len(bound.Displays):] {
		e, err := parsed.display(s, source)
		bound.Displays = append(bound.Displays, debug.Display{Source: source, Expression: e, Problem: asProblem(err)})
	}
	for _, source := range w.items.Tracks[len(bound.Tracks):] {
		e, err := parsed.track(s, source)
		bound.Tracks = append(bound.Tracks, debug.Display{Source: source, Expression: e, Problem: asProblem(err)})
	}
	for _, mark := range w.items.Marks[len(bound.Marks):] {
		round, err := w.place(ctx, mark, s)
		bound.Marks = append(bound.Marks, debug.Mark{Name: mark.Name, Round: round, Made: mark, Problem: asProblem(err)})
	}
	return bound, ctx.Err()
}

func (w *Workspace) invariant(b *Branch, saved scenario.Invariant) (*debug.Invariant, error) {
	if b.session.Cursor.Ledger().Index(saved.Name) >= 0 {
		return nil, fmt.Errorf("there is already a claim named %s", saved.Name)
	}
	parse := func() (*debug.Invariant, error) { return w.options.ParseInvariant(b.session, saved.Expression) }
	parsed, err := b.base().parsed.invariants.get(saved.Expression, parse)
	if err != nil {
		return nil, err
	}
	named := *parsed
	named.Name = saved.Name
	return &named, nil
}

func (p *parsedWork) display(s *debug.Session, source string) (*expr.Expression, error) {
	return p.expressions.get(source, func() (*expr.Expression, error) {
		e, err := s.Scope.Compile(source)
		if err == nil && e.Remembered != nil {
			err = expr.ErrNoMoment
		}
		return e, cmp.Or(err, s.CheckLabels(e))
	})
}

func (p *parsedWork) track(s *debug.Session, source string) (*expr.Expression, error) {
	e, err := p.display(s, source)
	if err != nil {
		return nil, err
	}
	return e, s.CheckTrack(e)
}

func runOf(mark scenario.Mark) string { return cmp.Or(mark.Run, debug.MainBranch) }

// place finds the round of a session that has the same place in the schedule as a mark has in its own run.
func (w *Workspace) place(ctx context.Context, mark scenario.Mark, s *debug.Session) (int64, error) {
	home, err := w.open(ctx, w.named(runOf(mark)))
	if err != nil {
		return 0, err
	}
	clock := home.Run().Schedule
	if mark.Round < 0 || mark.Round > clock.Rounds {
		return 0, fmt.Errorf("round %d is outside the schedule", mark.Round)
	}
	round, exists := s.Run().Schedule.CounterpartRound(clock, mark.Round)
	if !exists {
		place, _ := clock.Locate(mark.Round)
		return 0, fmt.Errorf("it has no %s", place.Part.Name)
	}
	return round, nil
}

// idleItem is a breakpoint, invariant, display or track that does not apply to a run.
type idleItem struct {
	kind, text string
	problem    error
}

func (i idleItem) String() string {
	return fmt.Sprintf("the %s %s %v", i.kind, words.Quote(i.text), i.problem)
}

func inapplicable(bound debug.Bound) (all []idleItem) {
	for _, b := range bound.Breakpoints {
		all = append(all, idleItem{"breakpoint", b.Saved.Command, b.Problem})
	}
	for _, claim := range bound.Unjudged {
		all = append(all, idleItem{"invariant", claim.ID, claim.Problem})
	}
	for _, d := range bound.Displays {
		all = append(all, idleItem{"display", d.Source, d.Problem})
	}
	for _, t := range bound.Tracks {
		all = append(all, idleItem{"track", t.Source, t.Problem})
	}
	return slices.DeleteFunc(all, func(item idleItem) bool { return item.problem == nil })
}

// noticesOf lists what a user should know on coming to a session.
func noticesOf(s *debug.Session) (notices []string) {
	for _, item := range inapplicable(s.Bound) {
		notices = append(notices, item.String())
	}
	return append(notices, s.Scenario.Notices...)
}
