package report

import (
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Explanation gives a worksheet: where the case is and how it stands, the table that decides it, the rest of
// the working, and last the claim's statement, premises and verdict over the run so far.
func Explanation(c debug.Cursor, e debug.Explanation) (d Document) {
	claim, title := e.Claim, e.Claim.ID
	if claim.Paper != "" {
		title += " (" + claim.Paper + ")"
	}
	d = captionf("%s%s", title, whereabouts(c, e))
	d = append(d, standing(c, e).only(^inData)...)
	if e.Sheet != nil && !e.Sheet.Vacuous {
		d = append(d, worksheet(e.Sheet)...)
	}
	d = append(d, offers(c, e)...)
	d.Addf("\n%s Judged %s.", claim.Statement, claim.When)
	if len(e.Premises) > 0 {
		d.Add(premises(e))
	}
	if len(e.WhatIfs) > 0 {
		d.Add(Failing, strings.TrimSpace(fmt.Sprintf("What-if: %s. %s", whatIfs(e.WhatIfs), c.Run().Info.WhatIfCaveat)))
	}
	if claim.Verdict == claims.Pending {
		d.Addf("Verdict: pending.")
		return d
	}
	d.Add(failingUnless(claim.Verdict != claims.Violated), fmt.Sprintf("Verdict: %s, after %s; %s.", Verdict(claim), CaseCount(claim), Evidence(claim)))
	return d
}

// whereabouts follows the claim's name.
func whereabouts(c debug.Cursor, e debug.Explanation) string {
	sheet := e.Sheet
	if sheet == nil {
		return ""
	}
	var parts []string
	switch {
	case e.Kind == debug.StepCase:
		parts = append(parts, "the induction step")
	case e.Kind == debug.ViolatedCase || e.Kind == debug.ClosestCase || e.Kind == debug.LatestCase:
		parts = append(parts, fmt.Sprintf("the %s case", e.Kind))
	case sheet.Round == c.Round():
		parts = append(parts, "here")
	}
	if sheet.Ordinal > 0 {
		parts = append(parts, "case "+words.Int(sheet.Ordinal))
	}
	if slot := slotNumber(sheet.Record); slot > 0 {
		parts = append(parts, fmt.Sprint("slot ", slot))
	}
	if sheet.Scope != "" {
		parts = append(parts, sheet.Scope)
	}
	return ": " + strings.Join(parts, ", ")
}

// standing says whether the sheet is a verdict, and of which round.
func standing(c debug.Cursor, e debug.Explanation) (d Document) {
	sheet := e.Sheet
	switch {
	case sheet == nil && e.Kind == debug.HereCase:
		return Text(fmt.Sprintf("It has nothing to say in %s.", Place(c.Run(), c.Round())))
	case sheet == nil && e.Kind == debug.StepCase:
		return Text(fmt.Sprintf("Its proof takes no step in this %s, for this slot and node.", e.Claim.Step))
	case sheet == nil && e.Kind == debug.NodeCase:
		return Text(fmt.Sprintf("No case so far concerns node %d.", c.Label(e.Node)))
	case sheet == nil:
		return Text(fmt.Sprintf("It has no %s case so far.", e.Kind))
	}
	outcome := outcomes[sheet.Verdict]
	switch {
	case sheet.Vacuous:
		outcome = "Nothing to check"
	case sheet.Due.Round > 0:
		outcome = "As it stands"
	}
	when := inRound(c, sheet.Round)
	if e.Kind == debug.StepCase {
		when = fmt.Sprintf("over this %s, which ends %s", e.Claim.Step, when)
	}
	text := caseText(sheet.Standing)
	if sheet.Vacuous || sheet.Due.Round > 0 {
		text = words.Line(sheet.Text)
	}
	line := Line{Text: fmt.Sprintf("%s %s: %s.", outcome, when, text), Tone: failingUnless(sheet.Verdict != claims.Violated || sheet.Due.Round > 0)}
	if sheet.Round != c.Round() {
		line.Target = caseTarget(sheet.Record)
	}
	d.AddLine(line)
	switch due := sheet.Due; {
	case due.Round == 0 || sheet.Vacuous:
	case due.Round <= c.Round():
		d.Addf("No new verdict: this phase only repeats an earlier one.")
	case due.AtLatest:
		d.AddLine(Line{Text: fmt.Sprintf("Not yet a verdict: judged once it is true, and by round %s.", words.Int(due.Round))})
	default:
		d.AddLine(Line{Text: fmt.Sprintf("Not yet a verdict: next judged in round %s.", words.Int(due.Round)), Target: &Target{Round: due.Round}})
	}
	if e.Kind == debug.HereCase && sheet.Concerns == claims.Elsewhere && !sheet.Vacuous {
		d.Addf("The selected node, %d, has no part in this case.", c.Label(e.Node))
	}
	return d
}

var outcomes = map[claims.Verdict]string{claims.Holds: "✓ Holds", claims.Violated: "✗ Violated", claims.PremiseUnmet: "? Outside the premises"}

func inRound(c debug.Cursor, round int64) string {
	text := "in round " + words.Int(round)
	if round < c.Round() {
		return text + ", " + words.Count(int(c.Round()-round), "round") + " before the cursor"
	} else if round > c.Round() {
		return text + ", " + words.Count(int(round-c.Round()), "round") + " after the cursor"
	}
	return text
}

// offers leads from a place with nothing to check to the nearest cases, and to the violation.
func offers(c debug.Cursor, e debug.Explanation) (d Document) {
	if e.Sheet != nil && !e.Sheet.Vacuous {
		return nil
	}
	t := table.New("nearest", "round", "slot", "command")
	for _, near := range e.Nearest {
		side := "before"
		if near.Round > c.Round() {
			side = "after"
		}
		command := fmt.Sprintf("explain %s case %d", e.Claim.ID, near.Ordinal)
		t.Add(table.Text(side), table.Round(near.Round), unlessZero(float64(slotNumber(near))), table.Text(command)).Target = caseTarget(near)
	}
	if claim := e.Claim; claim.Verdict == claims.Violated {
		row := t.Add(table.Result(false, "violation"), table.Round(claim.Round), table.Cell{}, table.Text("explain "+claim.ID+" violated"))
		row.Target = caseTarget(claims.Record{Standing: claim.Standing})
	}
	return Of(t)
}

// worksheet ranks the rows of the first table only. The others keep the order in which they are worked out.
func worksheet(sheet *claims.Worksheet) (d Document) {
	afterTable := false
	for i, section := range sheet.Sections {
		isTable, rows := section.Columns != nil, section.Rows
		if isTable && len(rows) == 0 {
			continue
		}
		if isTable && d != nil || afterTable {
			d.Add(Plain, "")
		}
		afterTable = isTable
		if !isTable {
			d.Add(Plain, section.Note)
			continue
		}
		if i == 0 {
			rows = section.Ranked()
		}
		t := table.New(section.Columns...)
		for _, row := range rows {
			t.Add(row.Cells...).Fails = row.Fails
		}
		d = append(d, Of(t)...)
	}
	return d
}

func premises(e debug.Explanation) (Tone, string) {
	var stated []string
	tone := Plain
	for _, premise := range e.Premises {
		standing := " (met)"
		if !premise.Met(e.Net) {
			standing, tone = " (NOT MET)", Failing
		}
		stated = append(stated, premise.Describe(e.Net)+standing)
	}
	return tone, "Premises: " + strings.Join(stated, "; ") + "."
}
