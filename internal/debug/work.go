package debug

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"sinrdbg/internal/safefile"
	"sinrdbg/internal/scenario"
)

// Checksum covers a fixed list of variables, so that a later release with more of them still agrees.
func (s *Session) Checksum() string {
	hash := sha256.New()
	line := fmt.Appendln(nil, s.Cursor.Round(), s.Run().Schedule.Rounds)
	for node, label := range s.Cursor.Net().Labels {
		woke, _ := s.Cursor.Woke(int32(node))
		line = fmt.Appendln(line, label, s.Cursor.Net().Points[node], woke)
		for table := range s.Run().Schedule.Tables {
			for _, field := range s.Run().Checksummed {
				if !field.Exists() {
					continue
				}
				name := s.Run().Fields[field.Index()].Name
				// A list's wording may improve; its items may not change.
				value := s.Cursor.Read(table, int32(node), field)
				if value.List.Len() > 0 {
					line = fmt.Appendln(line, table, name, value.List)
				} else if !value.IsZero() {
					line = fmt.Appendln(line, table, name, value)
				}
			}
		}
		hash.Write(line)
		line = line[:0]
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}

// Work is what a scenario file keeps of the session, apart from the checksum.
func (s *Session) Work() scenario.Work {
	c := s.Cursor
	work := scenario.Work{
		Round:          c.Round(),
		Selected:       c.Label(c.Selected),
		Pinned:         c.Pinned,
		Edited:         s.Scenario.Work.Edited,
		PassViolations: s.PassViolations,
		Marks:          slices.Clone(s.Marks),
	}
	if s.Branches.Current.Parent != nil {
		work.Branch = s.Branches.Current.Name
	}
	if event := c.Event; event.Kind != nil {
		work.Stop = scenario.Stop{Kind: event.Kind.Name, Node: event.Node, Peer: event.Peer, Subject: event.Subject}
	}
	if c.BusySlot > 0 {
		work.Slot = c.BusySlot + 1
	}
	for _, e := range s.Displays {
		work.Displays = append(work.Displays, e.Source)
	}
	for _, inv := range s.Invariants {
		work.Invariants = append(work.Invariants, scenario.Invariant{Name: inv.Name, Expression: inv.Expression.Source})
	}
	for _, b := range s.Breakpoints.All {
		work.Breakpoints = append(work.Breakpoints, b.Saved)
	}
	for _, b := range s.Branches.All[1:] {
		saved := scenario.Branch{Name: b.Name, Parent: b.Parent.savedName(), Round: b.WhatIf.Round, WhatIf: b.WhatIf.String()}
		work.Branches = append(work.Branches, saved)
	}
	return work
}

// HasWork reports whether the user has made anything, beyond moving the cursor.
func (s *Session) HasWork() bool { return s.Work().Substantial() }

// Encode returns the scenario file for the run and all the work on it.
func (s *Session) Encode() ([]byte, error) {
	saved := *s.Scenario
	saved.Work = s.Work()
	saved.Work.Checksum = s.Checksum()
	encoded, err := saved.Encode()
	if err == nil && len(encoded) > safefile.MaxSize {
		err = errors.New("the scenario would be too large to open again")
	}
	return encoded, err
}
