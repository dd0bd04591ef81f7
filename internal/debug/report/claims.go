package report

import (
	"fmt"
	"math"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Claims gives each claim's verdict and evidence.
func Claims(listed []debug.Claim) Document {
	t := table.New("claim", "paper", "verdict", "cases", "evidence").WithData("round", "cases_outside_premises")
	for _, claim := range listed {
		violated := claim.Verdict == claims.Violated
		verdict, round := table.Result(!violated, claim.Verdict.String()).As(Verdict(claim)), table.Cell{}
		if violated {
			round = table.Round(claim.Round)
		}
		t.Add(table.Text(claim.ID), table.Text(claim.Paper), verdict, table.Int(claim.Count.Cases),
			table.Text(Evidence(claim)), round, table.Int(claim.Count.Excused))
	}
	return Of(t)
}

// Verdict words a claim's verdict for people. They are not told that a claim holds if no case has put it to the test.
func Verdict(claim debug.Claim) string {
	switch {
	case claim.Verdict == claims.Violated:
		return "violated in round " + words.Int(claim.Round)
	case claim.Verdict == claims.Holds && claim.Count.Cases == 0:
		return "nothing to check"
	case claim.Verdict == claims.Holds && claim.Count.Checked() == 0:
		return "no case within the premises"
	}
	return claim.Verdict.String()
}

// CaseCount words how many cases a claim has had, as in "52 cases, 3 contested".
func CaseCount(claim debug.Claim) string {
	n := claim.Count
	text := words.Count(int(n.Cases), "case")
	if n.Notable > 0 {
		text += fmt.Sprintf(", %s %s", words.Int(n.Notable), claim.Notable)
	}
	if n.Excused > 0 {
		text += fmt.Sprintf(", %s outside the premises", words.Int(n.Excused))
	}
	return text
}

// Evidence is a claim's evidence, with whatever keeps the verdict from speaking for itself.
func Evidence(claim debug.Claim) string {
	text, n := caseText(claim.Standing), claim.Count
	switch {
	case claim.Verdict == claims.Violated && len(claim.WhatIfs) > 0:
		return text + fmt.Sprintf(" (after the what-if %s)", whatIfs(claim.WhatIfs))
	case claim.Vacuous && n.Cases > 0:
		return fmt.Sprintf("the conclusion held in %s of %s outside the premises",
			words.Int(n.Excused-n.ExcusedFailed), words.Count(int(n.Excused), "case"))
	case claim.Verdict == claims.Violated || claim.Verdict == claims.Pending || claim.Number == 0:
		return text
	}
	return fmt.Sprintf("in round %s: %s", words.Int(claim.Round), text)
}

// Cases lists a claim's cases.
func Cases(c debug.Cursor, claim debug.Claim, listed []debug.ListedCase, whole bool) Document {
	t := table.New("case", "round", "slot", "nodes", "value", "bound", "result", "repeats", "evidence")
	for _, one := range listed {
		result := table.Result(one.Verdict != claims.Violated, one.Verdict.String())
		evidence := caseText(one.Standing)
		if one.Notable {
			evidence = claim.Notable + ": " + evidence
		}
		value, nodes := amount(one.Value), table.Nodes(one.Nodes)
		if most := 4; len(one.Nodes) > most && !whole {
			nodes = nodes.As(fmt.Sprintf("%v +%d", table.Nodes(one.Nodes[:most-1]), len(one.Nodes)-most+1))
		}
		if claim.Counts == "" && one.Value == 0 {
			value = table.Cell{}
		}
		t.Add(table.Int(one.Ordinal), table.Round(one.Round), unlessZero(float64(slotNumber(one.Record))), nodes,
			value, unlessZero(one.Bound), result, unlessZero(float64(one.Repeats)), table.Text(evidence)).Target = caseTarget(claim.ID, one.Record)
	}
	caption := fmt.Sprintf("%s has had %s up to round %s.", claim.ID, CaseCount(claim), words.Int(c.Round()))
	if int64(len(listed)) < claim.Count.Cases {
		caption += fmt.Sprintf(" These are the latest %s; write gives all.", words.Int(int64(len(listed))))
	}
	if claim.Counts != "" && len(listed) > 0 {
		caption += " The value is " + claim.Counts + "."
	}
	return append(captionf("%s", caption), Of(t)...)
}

func slotNumber(r claims.Record) int {
	if r.Place.Stage == nil {
		return 0
	}
	return r.Place.SlotNumber()
}

func caseTarget(claim string, r claims.Record) *Target { return new(CaseTarget(claim, r)) }

// CaseTarget leads to a case of a claim.
func CaseTarget(claim string, r claims.Record) Target {
	target := Target{Round: r.Round, Claim: claim, Case: r.Ordinal}
	if len(r.Nodes) > 0 {
		target.Node = r.Nodes[0]
	}
	return target
}

func amount(x float64) table.Cell {
	if x == math.Trunc(x) && math.Abs(x) < 1<<53 {
		return table.Int(int64(x))
	}
	return table.Real(x)
}

func unlessZero(x float64) table.Cell {
	if x == 0 {
		return table.Cell{}
	}
	return amount(x)
}

func caseText(s claims.Standing) string {
	switch {
	case s.Verdict != claims.PremiseUnmet:
		return words.Line(s.Text)
	case s.Held:
		return "the conclusion held anyway: " + words.Line(s.Text)
	}
	return "the conclusion failed: " + words.Line(s.Text)
}

func whatIfs(changes []whatif.Intervention) string {
	var names []string
	for _, change := range changes {
		names = append(names, fmt.Sprintf("%v from round %s", change, words.Int(change.Round+1)))
	}
	return strings.Join(names, ", then ")
}
