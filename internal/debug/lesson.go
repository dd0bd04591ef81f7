package debug

import (
	"context"
	"fmt"
	"slices"
)

// LessonPlace says how far a scenario's lesson has come. Step counts from 1, and is 0 while no lesson runs.
type LessonPlace struct {
	Step, Steps int
	Caption     string
}

// InProgress reports whether a lesson is running.
func (p LessonPlace) InProgress() bool { return p.Step > 0 }

// Bookmark is a cursor with its branch, to come back to.
type Bookmark struct {
	branch *Branch
	cursor Cursor
}

// Bookmark notes where the user is.
func (s *Session) Bookmark() Bookmark { return Bookmark{s.Branches.Current, s.Cursor} }

// GoBackTo puts the cursor where it was, on its branch if that still exists.
func (s *Session) GoBackTo(ctx context.Context, b Bookmark) error {
	if !slices.Contains(s.Branches.All, b.branch) {
		return fmt.Errorf("the branch %s has been forgotten", b.branch.Name)
	}
	if err := s.MoveOn(ctx, b.branch, b.cursor.Round()); err != nil {
		return err
	}
	s.Cursor = b.cursor
	return nil
}
