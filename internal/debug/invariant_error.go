package debug

import "context"

// EvaluationError tells an invariant that stands as violated because it cannot be evaluated from one that is false.
// It is nil for any other.
func (s *Session) EvaluationError(ctx context.Context, inv *Invariant) error {
	check := s.check(inv)
	if !check.failed() {
		return nil
	}
	m, err := s.run.Peek(ctx, check.violation.Round)
	if err != nil {
		return err
	}
	at := s.at(m, check.failedAt.event)
	at.Earlier = check.failedAt.earlier
	_, err = inv.Expression.Test(ctx, at)
	return err
}
