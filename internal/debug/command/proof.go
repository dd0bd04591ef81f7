package command

import (
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
)

func showProof(c *call) (Result, error) {
	rows, err := c.Proof(c.ctx, c.rest)
	if err != nil {
		return Result{}, err
	}
	return Result{Output: report.Proof(rows, c.rest != "", c.Run().AsPrinted)}, nil
}

func offerStatement(s *debug.Session, _ []string) []string {
	names := s.StatementNames()
	for i, name := range names {
		names[i] = strings.NewReplacer(" ", "", "₁", "1", "₂", "2").Replace(name)
	}
	return names
}
