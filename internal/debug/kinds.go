package debug

import (
	"context"
	"fmt"
	"slices"

	"sinrdbg/internal/words"
)

// KindWarnings has one for each message kind that an expression has named for the first time, and that no node sends in this run.
// Where a protocol declares no kinds, that is all that can show a typo. A run that is interrupted or at fault gives none.
func (s *Session) KindWarnings(ctx context.Context) (warnings []string) {
	named := slices.DeleteFunc(s.Scope.TakeUncheckedKinds(), func(name string) bool { return slices.Contains(s.checkedKinds, name) })
	if len(named) == 0 {
		return nil
	}
	sent, through, err := s.run.KindsSent(ctx, named)
	if err != nil {
		return nil
	}
	s.checkedKinds = append(s.checkedKinds, named...)
	for _, name := range named {
		if slices.Contains(sent, name) {
			continue
		}
		text := fmt.Sprintf("warning: no node sends a message of the kind %s up to round %s", words.Quote(name), words.Int(through))
		if known := slices.Concat(sent, s.run.KindNames()); len(known) > 0 {
			text += fmt.Sprintf("; the nearest kind is %s", words.Quote(words.Nearest(name, known)))
		}
		warnings = append(warnings, text)
	}
	return warnings
}
