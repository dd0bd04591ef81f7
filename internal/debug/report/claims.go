package report

import (
	"fmt"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/protocol"
	"sinrdbg/internal/sim/whatif"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Claims gives each claim's verdict and evidence.
func Claims(listed []debug.Claim) Document {
	t := table.New("claim", "paper", "verdict", "evidence").WithData("round")
	for _, claim := range listed {
		violated := claim.Verdict == claims.Violated
		verdict, round := table.Result(!violated, claim.Verdict.String()), table.Cell{}
		if violated {
			verdict, round = verdict.As(fmt.Sprint(verdict, " in round ", words.Int(claim.Round))), table.Round(claim.Round)
		}
		t.Add(table.Text(claim.ID), table.Text(claim.Paper), verdict, table.Text(Evidence(claim)), round)
	}
	return Of(t)
}

// Evidence is a claim's evidence, with whatever keeps the verdict from speaking for itself.
func Evidence(claim debug.Claim) string {
	text := caseText(claim.Standing)
	if claim.Verdict == claims.Violated && len(claim.WhatIfs) > 0 {
		text += fmt.Sprintf(" (after the what-if %s)", whatIfs(claim.WhatIfs))
	}
	return text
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

var caseNames = map[debug.CaseKind]string{
	debug.ViolatedCase: "The violated case",
	debug.ClosestCase:  "The closest case so far",
	debug.LatestCase:   "The latest case",
}

// Explanation gives a claim's statement, premises and verdict at the cursor, and then its worksheet, if any.
func Explanation(c debug.Cursor, e debug.Explanation) (d Document) {
	claim, title := e.Claim, e.Claim.ID
	if claim.Paper != "" {
		title += " (" + claim.Paper + ")"
	}
	d.Addf("%s: %s\nJudged %s.", title, claim.Statement, claim.When)
	if len(e.Premises) > 0 {
		d.Add(premises(e))
	}
	if len(e.WhatIfs) > 0 {
		d.Add(Failing, strings.TrimSpace(fmt.Sprintf("What-if: %s. %s", whatIfs(e.WhatIfs), c.Run().Info.WhatIfCaveat)))
	}
	if e.Sheet == nil {
		d.Addf("Verdict: %v.", claim.Verdict)
		return d
	}
	d.Add(failingUnless(claim.Verdict != claims.Violated), fmt.Sprintf("Verdict: %v; %s.", claim.Verdict, caseText(claim.Standing)))
	heading := caseNames[e.Kind] + " is " + Place(c.Run(), e.Sheet.Round)
	if e.Sheet.Round < c.Round() {
		heading += ", " + words.Count(int(c.Round()-e.Sheet.Round), "round") + " before the cursor"
	}
	d.Addf("\n%s.", heading)
	if e.Sheet.CaseID != claim.CaseID {
		d.Add(failingUnless(e.Sheet.Verdict != claims.Violated), fmt.Sprintf("By itself: %v; %s.", e.Sheet.Verdict, caseText(e.Sheet.Standing)))
	}
	return append(d, worksheet(e.Sheet)...)
}

func worksheet(sheet *claims.Worksheet) (d Document) {
	afterTable := false
	for _, section := range sheet.Sections {
		isTable := section.Columns != nil
		if isTable && len(section.Rows) == 0 {
			continue
		}
		if isTable || afterTable {
			d.Add(Plain, "")
		}
		afterTable = isTable
		if !isTable {
			d.Add(Plain, section.Note)
			continue
		}
		t := table.New(section.Columns...)
		for _, row := range section.Rows {
			t.Add(table.Texts(row.Cells...)...).Fails = row.Fails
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

// Offence says what went wrong at the cursor, which has just moved there.
func Offence(c debug.Cursor, o debug.Offence) string {
	label, message := c.Label(o.Node), o.Message.Message
	quoted := fmt.Sprintf("%s from %d", words.Quote(message.String()), message.From)
	var text string
	switch {
	case o.Change != nil && o.Field != debug.AnyField:
		before, after := o.Change.Values(o.Field)
		text = fmt.Sprintf("here %s of %d changes from %s to %s",
			c.Run().Fields[o.Field].Name, label, words.Line(before.String()), words.Line(after.String()))
	case o.Change != nil:
		text = fmt.Sprintf("this is the last step that changes %d", label)
	case message.From == label:
		text = fmt.Sprintf("here %d sends %s", label, words.Quote(message.String()))
	case o.Message.Loss != "":
		text = fmt.Sprintf("here %s does not reach %d: %s", quoted, label, o.Message.Loss)
	case o.Field != debug.AnyField:
		text = fmt.Sprintf("here %d receives %s, and should have changed its variable %s", label, quoted, c.Run().Fields[o.Field].Name)
	default:
		text = fmt.Sprintf("here %d receives %s, and should have acted on it", label, quoted)
	}
	if o.Line != nil {
		text += ", at line " + protocol.LineName(o.Line) + citation(o.Line)
	}
	if round, crashes := crashOf(c, o.Node); crashes {
		text += fmt.Sprintf("; a what-if crashes %d after round %s", label, words.Int(round))
	}
	return text
}
