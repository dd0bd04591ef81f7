package engine_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"sinrdbg/internal/scenario/scenariotest"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/sim/whatif"
)

// played returns a machine that has played every phase up to a round: Peek looks for no cycle, and a fresh run knows none.
func played(t *testing.T, fresh *engine.Run, round int64) *engine.Machine {
	t.Helper()
	m, err := fresh.Peek(t.Context(), round)
	if err != nil || m.Skipped() != 0 {
		t.Fatalf("round %d: %v, %d rounds skipped", round, err, m.Skipped())
	}
	return m
}

func sameMachine(got, want *engine.Machine) bool {
	for node := range int32(got.Net().Len()) {
		if got.LastSent(node) != want.LastSent(node) {
			return false
		}
	}
	return reflect.DeepEqual(got.Ledger().Standings, want.Ledger().Standings) && sameHistories(got.Ledger(), want.Ledger()) &&
		slices.Equal(got.Events(), want.Events()) && slices.Equal(got.Channel().Sends, want.Channel().Sends) &&
		got.DifferingNodes(want) == nil && got.Version() == want.Version()
}

func sameHistories(got, want *claims.Ledger) bool {
	for claim := range got.Standings {
		latest, _ := got.Latest(claim, 0)
		if wanted, _ := want.Latest(claim, 0); latest != wanted || got.Count(claim) != want.Count(claim) {
			return false
		}
	}
	return slices.Equal(got.Meetings(), want.Meetings())
}

func TestSkippingLapsChangesNothing(t *testing.T) {
	scenariotest.Slow(t)
	t.Parallel()
	random := rand.New(rand.NewPCG(25, 1))
	for i, source := range []string{"uniform:n=14,degree=5,seed=1", "line:n=7", "uniform:n=20,degree=6,seed=4", "grid:n=16"} {
		s := scenariotest.Load(t, source, "multi-broadcast")
		run, fresh := start(t, s), start(t, s)
		run.SetBudget(int64(i%3) << 20)
		first := run.LastProcedureStart()
		for _, kind := range []string{whatif.Drop, whatif.Crash, ""} {
			if end := at(t, run, run.Schedule.Rounds); end.Skipped() == 0 && len(run.Interventions) < 2 {
				t.Errorf("%s: no lap was skipped with the what-ifs %v", source, run.Interventions)
			}
			for _, round := range []int64{run.Schedule.Rounds, first + random.Int64N(run.Schedule.Rounds-first), first + run.Schedule.Z} {
				if !sameMachine(at(t, run, round), played(t, fresh, round)) {
					t.Fatalf("%s: round %d differs with the what-ifs %v", source, round, run.Interventions)
				}
			}
			if kind == "" {
				break
			}
			first += (run.Schedule.Rounds-first)/3 + random.Int64N(999)
			change := whatif.Intervention{Kind: kind, Round: first, Node: run.Net.Labels[2], Peer: run.Net.Labels[run.Net.Neighbours(2)[0]]}
			for _, r := range []**engine.Run{&run, &fresh} {
				var err error
				if *r, err = (*r).Branch(t.Context(), change); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
}

func TestTheSkippedLapsCanBeLookedInto(t *testing.T) {
	s := scenariotest.Load(t, "uniform:n=14,degree=5,seed=1", "multi-broadcast")
	run, fresh := start(t, s), start(t, s)
	end := at(t, run, run.Schedule.Rounds)
	middle := (run.LastProcedureStart() + end.Round()) / 2
	before, after := run.SegmentTo(middle), run.SegmentAfter(middle)
	if longest := (end.Round() - middle) / 10; middle-before.From > longest || after.From > middle || after.To <= middle || after.To-middle > longest {
		t.Errorf("the segments round %d are %d to %d, and %d to %d", middle, before.From, before.To, after.From, after.To)
	}
	// A later lap has the very same states, and yet its tokens have moved in between.
	untouched := 0
	for node := range int32(run.Net.Len()) {
		if run.SegmentTo(end.Round()).Start().Untouched(before.Start(), 0, node) {
			untouched++
		}
	}
	if untouched == run.Net.Len() {
		t.Error("no node counts as changed over many laps")
	}
	claim := end.Ledger().Index("dilution")
	var found [2]claims.Record
	for i, r := range []*engine.Run{run, fresh} {
		hear := func(c claims.Record) (*claims.Worksheet, bool) { found[i] = c; return nil, false }
		search := engine.CaseSearch{Claim: claim, First: end.Ledger().Count(claim).Cases * 2 / 3, Until: end.Round(), Hear: hear}
		if err := r.FindCases(t.Context(), search); err != nil {
			t.Fatal(err)
		}
	}
	if found[0].Round == 0 || found[0].CaseID != found[1].CaseID || found[0].Text != found[1].Text {
		t.Errorf("the case is %+v, want %+v", found[0], found[1])
	}
}

func TestAScanSkipsOnlyTheLapsThatItHasPassed(t *testing.T) {
	t.Parallel()
	s := scenariotest.Load(t, "uniform:n=14,degree=5,seed=1", "multi-broadcast")
	looks := func(skips bool, answer engine.Answer) (count int) {
		run := start(t, s)
		look := func(m *engine.Machine) (engine.Answer, error) {
			if len(m.Events()) == 0 {
				return engine.Pass, nil
			}
			count++
			return answer, nil
		}
		probe := engine.Probe{SkipsLaps: skips, Wants: func(record.Event) bool { return true }, Look: look}
		if err := run.Scan(t.Context(), 0, run.Schedule.Rounds, probe); err != nil {
			t.Fatal(err)
		}
		return count
	}
	all := looks(false, engine.Pass)
	if counted, passed := looks(true, engine.Count), looks(true, engine.Pass); counted != all || passed > all/10 {
		t.Errorf("of %d rounds with events, a scan that counts them sees %d, and one that passes them %d", all, counted, passed)
	}
}

func TestASurveyFindsACycleByItself(t *testing.T) {
	t.Parallel()
	run := start(t, scenariotest.Load(t, "uniform:n=14,degree=5,seed=1", "multi-broadcast"))
	survey, err := run.SurveyAfter(t.Context(), run.LastProcedureStart())
	if err != nil {
		t.Fatal(err)
	}
	var taken, sends, want int64
	take := func(p engine.Portion) { taken, sends = taken+1, sends+p.Times*int64(len(p.Sends))*(p.To-p.From) }
	if err := survey.Advance(t.Context(), run.Schedule.Rounds, take); err != nil {
		t.Fatal(err)
	}
	fresh := start(t, scenariotest.Load(t, "uniform:n=14,degree=5,seed=1", "multi-broadcast"))
	executions := int64(0)
	err = fresh.SegmentTo(run.Schedule.Rounds).Replay(t.Context(), engine.Observer{Execution: func(x *record.Execution) {
		if x.Round(0) > run.LastProcedureStart() {
			executions, want = executions+1, want+int64(len(x.Sends))*run.Schedule.Z
		}
	}})
	if err != nil || sends != want || taken > executions/10 {
		t.Errorf("%d portions for %d executions, with %d positions of senders; want %d; error %v", taken, executions, sends, want, err)
	}
}
