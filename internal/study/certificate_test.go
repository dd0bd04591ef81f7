package study_test

import (
	"testing"

	"sinrdbg/internal/scenario"
	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/certificate"
	"sinrdbg/internal/sim/claims"
)

func TestTheAdversaryDrownsOnlyWhatIsNotCertified(t *testing.T) {
	scenariotest.Slow(t)
	for _, flags := range []scenario.Overrides{
		{C: new("3")},
		{C: new("2"), Alpha: new(6.0), Beta: new(3.0)},
		{C: new("4"), Alpha: new(2.5), Beta: new(1.0)},
	} {
		flags.Protocol, flags.LabelMax = "token-transfer", new(int64(65536))
		_, search := newSearch(t, flags, 10, 1000, 2)
		found, _, err := search.Adversary(t.Context(), []string{"dilution"})
		if found == nil {
			t.Fatalf("c = %s: no link was drowned: %v", *flags.C, err)
		}
		run := scenariotest.Start(t, found.Scenario)
		if holds, err := certificate.Holds(t.Context(), run.Net, run.Family); holds || err != nil {
			t.Errorf("%+v loses a message, yet the certificate says %v, %v", found.Scenario, holds, err)
		}
		found.Family.Choose(scenario.SafeC)
		ledger := scenariotest.Finish(t, scenariotest.Start(t, found.Scenario)).Ledger()
		if standing := ledger.Standings[ledger.Index("dilution")]; standing.Verdict != claims.Holds {
			t.Errorf("%+v is certified, yet %+v", found.Scenario, standing)
		}

		flags.C = new("safe")
		_, search = newSearch(t, flags, 10, 200, 2)
		if found, effort, err := search.Adversary(t.Context(), []string{"dilution"}); found != nil || err != nil || effort.Jammed == 0 {
			t.Errorf("against a safe c: %+v after %+v, %v", found, effort, err)
		}
	}
}
