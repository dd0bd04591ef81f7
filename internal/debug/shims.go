package debug

import (
	"sinrdbg/internal/debug/past"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
)

type journal struct{ *past.Journal }

type caches struct{}

func newJournal(run *engine.Run) *journal {
	if run == nil {
		return nil // a what-if that was refused has no run
	}
	return &journal{past.NewJournal(run)}
}

func (j *journal) setBudget(bytes int64) { j.SetBudget(bytes) }

func (j *journal) skipBack(ceiling int64, wants func(record.Event) bool) int64 {
	return j.SkipBack(ceiling, wants)
}

// History holds the journal, for the search.
type History struct{ journal *journal }

// History gives the search the journal.
func (s *Session) History() History { return History{s.journal()} }
