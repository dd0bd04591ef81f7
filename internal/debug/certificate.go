package debug

import (
	"context"

	"sinrdbg/internal/sim/certificate"
	"sinrdbg/internal/sim/claims"
)

// Certification says whether it is proved that each execution of a run reaches every neighbour, whoever sends.
type Certification uint8

// The kinds of Certification. Untested is also what a cancelled test leaves.
const (
	Untested Certification = iota
	Certified
	Uncertified
	// AfterWhatIf is for a run with a what-if, which may lose a message that the network as it was would carry.
	AfterWhatIf
)

// certification tests the run's family the first time that it is asked.
func (s *Session) certification(ctx context.Context) Certification {
	if len(s.run.Interventions) > 0 {
		return AfterWhatIf
	}
	if s.certified == Untested {
		if holds, err := certificate.Holds(ctx, s.run.Net, s.run.Family); holds {
			s.certified = Certified
		} else if err == nil {
			s.certified = Uncertified
		}
	}
	return s.certified
}

// Certifiable lists the statements that a certificate would prove, as they stand at the cursor.
func (s *Session) Certifiable(ctx context.Context) (rows []ProofRow, err error) {
	for _, statement := range claims.Reached(s.run.Statements, s.run.ClaimIDs()) {
		if statement.Certifiable {
			rows = append(rows, s.proofRow(ctx, statement, s.Claims()[:len(s.run.Claims)], nil))
		}
	}
	return rows, ctx.Err()
}
