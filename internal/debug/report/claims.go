package report

import (
	"cmp"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/words"
)

// Claims gives each claim's verdict and evidence.
func Claims(listed []debug.Claim) Document {
	var rows []Row
	for _, claim := range listed {
		verdict, violated := claim.Verdict.String(), claim.Verdict == claims.Violated
		if violated {
			verdict += " in round " + words.Int(claim.Round)
		}
		rows = append(rows, Row{Cells: []string{claim.ID, claim.Paper, verdict, claim.Text}, Tone: failingUnless(!violated)})
	}
	return Table([]string{"claim", "paper", "verdict", "evidence"}, rows)
}

// Explanation gives a claim's statement, premises and verdict as seen from a machine, and then its worksheet, if any.
func Explanation(m *engine.Machine, claim debug.Claim, sheet *claims.Worksheet) (d Document) {
	title := claim.ID
	if claim.Paper != "" {
		title += " (" + claim.Paper + ")"
	}
	d.Addf("%s\n%s\nJudged %s.", title, claim.Statement, claim.When)
	d.Add(premises(m))
	verdict := "Verdict: " + claim.Verdict.String()
	if claim.Verdict != claims.Pending {
		verdict += "; " + words.Line(claim.Text)
	}
	d.Add(failingUnless(claim.Verdict != claims.Violated), verdict+".")
	if sheet == nil {
		return d
	}
	if claim.Verdict != claims.Violated && claim.Round != sheet.Round {
		d.Addf("That is the closest case so far, from round %s. The latest follows.", words.Int(claim.Round))
	}
	heading := "As judged in " + Place(m.Run(), sheet.Round)
	if sheet.Round < m.Round() {
		heading += ", " + words.Count(int(m.Round()-sheet.Round), "round") + " before the cursor"
	}
	d.Addf("\n%s:", heading)
	for _, note := range sheet.Notes {
		d.Add(Plain, note)
	}
	var rows []Row
	for _, row := range sheet.Rows {
		rows = append(rows, Row{Cells: row.Cells, Tone: failingUnless(!row.Fails)})
	}
	if len(rows) > 0 {
		d.AddTable(sheet.Columns, rows)
	}
	return d
}

func premises(m *engine.Machine) (Tone, string) {
	var stated []string
	tone := Plain
	for _, premise := range m.Run().Info.Premises {
		standing := " (met)"
		if !premise.Met(m.Net()) {
			standing, tone = " (NOT MET)", Failing
		}
		stated = append(stated, premise.Describe(m.Net())+standing)
	}
	return tone, "Premises: " + cmp.Or(strings.Join(stated, "; "), "none") + "."
}
