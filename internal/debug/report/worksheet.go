package report

import (
	"fmt"
	"slices"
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
	head, remarks := standing(c, e)
	d = append(d, head.only(^inData)...)
	if e.Sheet != nil && slices.ContainsFunc(e.Sheet.Sections, func(s *claims.Section) bool { return !e.Sheet.Vacuous || len(s.Rows) > 0 }) {
		d = append(d, worksheet(e.Sheet, remarks.only(^inData))...)
	}
	d = append(d, offers(c, e)...)
	d.Addf("\n%s. Judged %s.", strings.TrimSuffix(claim.Statement, "."), claim.When)
	if len(e.Premises) > 0 {
		d.Add(premises(e))
	}
	if len(e.WhatIfs) > 0 {
		d.Add(Failing, strings.TrimSpace(fmt.Sprintf("What-if: %s. %s", whatIfs(e.WhatIfs), c.Run().Info.WhatIfCaveat)))
	}
	d.Add(failingUnless(claim.Verdict != claims.Violated), verdictSoFar(e))
	return d
}

// verdictSoFar quotes no other case than the sheet's, unless that is the first violation.
func verdictSoFar(e debug.Explanation) string {
	claim := e.Claim
	if claim.Verdict == claims.Pending {
		return "Verdict: pending."
	}
	text := fmt.Sprintf("Verdict: %s; the run so far has had %s.", Verdict(claim), CaseCount(claim))
	if claim.Verdict == claims.Violated && (e.Sheet == nil || e.Sheet.CaseID != claim.CaseID) {
		text += fmt.Sprintf(" The first violation: %s.", Evidence(claim))
	}
	return text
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
// Its head is one sentence, so that the table is in sight on a small screen. The remarks follow that table.
func standing(c debug.Cursor, e debug.Explanation) (head, remarks Document) {
	sheet := e.Sheet
	switch {
	case sheet == nil && e.Kind == debug.HereCase:
		return Text(fmt.Sprintf("It has nothing to say in %s.", Place(c.Run(), c.Round()))), nil
	case sheet == nil && e.Kind == debug.StepCase:
		return Text(fmt.Sprintf("Its proof takes no step in this %s, for this slot and node.", e.Claim.Step)), nil
	case sheet == nil && e.Kind == debug.NodeCase:
		return Text(fmt.Sprintf("No case so far concerns node %d.", c.Label(e.Node))), nil
	case sheet == nil:
		return Text(fmt.Sprintf("It has no %s case so far.", e.Kind)), nil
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
		line.Target = caseTarget(e.Claim.ID, sheet.Record)
	}
	switch {
	case e.Kind == debug.StepCase && sheet.Held && !sheet.Vacuous:
		line.Text = fmt.Sprintf("%s over this %s, which ends in round %s.", outcome, e.Claim.Step, words.Int(sheet.Round))
		head.AddLine(line)
		remarks.Addf("In short: %s.", text)
	case sheet.Due.Round == 0 || sheet.Vacuous:
		head.AddLine(line)
	default:
		head.AddLine(verdictDue(c, sheet.Due))
		remarks.AddLine(line)
	}
	if e.Kind == debug.HereCase && sheet.Concerns == claims.Elsewhere && !sheet.Vacuous {
		remarks.Addf("The selected node, %d, has no part in this case.", c.Label(e.Node))
	}
	return head, remarks
}

func verdictDue(c debug.Cursor, due claims.Due) Line {
	switch {
	case due.Round <= c.Round():
		return Line{Text: "No new verdict: this phase only repeats an earlier one."}
	case due.Unknown:
		return Line{Text: "Not a verdict: it is judged only at its moments."}
	case due.AtLatest:
		return Line{Text: fmt.Sprintf("Not yet a verdict: judged by round %s at the latest.", words.Int(due.Round))}
	}
	return Line{Text: fmt.Sprintf("Not yet a verdict: next judged in round %s.", words.Int(due.Round)), Target: &Target{Round: due.Round}}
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
		t.Add(table.Text(side), table.Round(near.Round), unlessZero(float64(slotNumber(near))), table.Text(command)).Target = caseTarget(e.Claim.ID, near)
	}
	if claim := e.Claim; claim.Verdict == claims.Violated {
		row := t.Add(table.Result(false, "violation"), table.Round(claim.Round), table.Cell{}, table.Text("explain "+claim.ID+" violated"))
		row.Target = caseTarget(e.Claim.ID, claims.Record{Standing: claim.Standing})
	}
	return Of(t)
}

// worksheet puts remarks after the deciding table, and ranks only that table's rows. The others keep the order in which they are worked out.
func worksheet(sheet *claims.Worksheet, remarks Document) (d Document) {
	sections := sheet.Sections
	if len(sections) > 0 && sections[0].Columns != nil {
		d, sections = sectionTable(sections[0].Columns, sections[0].Ranked()), sections[1:]
	}
	add := func(next Document) {
		if len(d) > 0 && len(next) > 0 && (d[len(d)-1].Table != nil || next[0].Table != nil) {
			d.Add(Plain, "")
		}
		d = append(d, next...)
	}
	add(remarks)
	for _, section := range sections {
		if section.Columns == nil {
			add(Text(section.Note))
		} else {
			add(sectionTable(section.Columns, section.Rows))
		}
	}
	return d
}

func sectionTable(columns []string, rows []claims.Row) Document {
	if len(rows) == 0 {
		return nil
	}
	t := table.New(columns...)
	for _, row := range rows {
		t.Add(row.Cells...).Fails = row.Fails
	}
	return Of(t)
}

func premises(e debug.Explanation) (Tone, string) {
	var all []claims.Condition
	for _, premise := range e.Premises {
		all = append(all, e.Premise(premise))
	}
	if e.Sheet != nil {
		all = append(all, e.Sheet.Conditions...)
	}
	var stated []string
	tone := Plain
	for _, premise := range all {
		standing := " (met)"
		if !premise.Met {
			standing, tone = " (NOT MET)", Failing
		}
		stated = append(stated, premise.Text+standing)
	}
	return tone, "Premises: " + strings.Join(stated, "; ") + "."
}
