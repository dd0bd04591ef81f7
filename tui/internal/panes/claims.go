package panes

import (
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// claimsPane draws the proof as a tree, and under it the claims that belong to no statement.
type claimsPane struct{ list }

// Moved keeps the cursor, so that a step does not lose the user's choice.
func (p *claimsPane) Moved() {}

// aboutRows is the most that is said under the tree about the chosen row.
const aboutRows = 3

// Rows asks for room for the whole tree.
func (p *claimsPane) Rows(v *debug.View) int { return len(v.Proof) + aboutRows }

func (p *claimsPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	rows := e.View.Proof
	sheet := ui.Sheet{
		Hint:   "Enter shows the worksheet",
		Count:  len(rows),
		Empty:  "This protocol has no claims. :invariant NAME EXPR adds one.",
		Anchor: firstFailure(rows),
		Enter: func(i int) {
			if rows[i].Claim == nil {
				e.Runf("proof %s", rows[i].Name)
			} else {
				e.Runf("explain %s", rows[i].Claim.ID)
			}
		},
		Text: func(i int) string {
			return strings.Join(append([]string{rows[i].Name, report.Stands(rows[i]), about(rows[i])}, rows[i].Claims...), " ")
		},
	}
	nameWidth := 0
	for _, row := range rows {
		nameWidth = max(nameWidth, ui.Width(row.Branch+words.Line(row.Name)+gapMark(row))+3)
	}
	sheet.Row = func(i int) []string { return []string{proofRow(e.Theme, rows[i], min(nameWidth, area.W/2), area.W-1)} }
	chosen := sheet.Anchor
	if p.Manual {
		chosen = p.chosen()
	}
	if room := min(area.H/4, aboutRows); chosen >= 0 && chosen < len(rows) && room > 0 {
		// The foot keeps its height, so that the rows do not move with the cursor.
		sheet.Foot = make([]string, room)
		lines := e.Theme.Hang(" ", ui.Outside, about(rows[chosen]), area.W)
		if copy(sheet.Foot, lines) < len(lines) {
			sheet.Foot[room-1] = ui.Clip(sheet.Foot[room-1]+e.Theme.Paint(ui.Outside, "…"), area.W)
		}
	}
	return sheet
}

// firstFailure is the row that was violated first, of those with nothing failing under them. It is 0 if there is none.
func firstFailure(rows []debug.ProofRow) int {
	first := -1
	for i, row := range rows {
		if row.Fails() && row.Failing == nil && (first < 0 || row.Claim.Round < rows[first].Claim.Round) {
			first = i
		}
	}
	return max(first, 0)
}

// about says what there is no room for in a row.
func about(row debug.ProofRow) string {
	parts := []string{strings.TrimSuffix(row.Says, ".")}
	if row.Fails() || row.Plain && row.Claim.Text != "" && row.Claim.Problem == nil {
		parts = []string{report.Evidence(*row.Claim)}
	}
	parts = append(parts, report.ProofNotes(row)...)
	return words.Line(row.Name + ": " + strings.Join(parts, "; "))
}

func gapMark(row debug.ProofRow) string {
	if len(row.Gaps) > 0 {
		return "†"
	}
	return ""
}

// proofRow has the name, how it stands and the margin. What the statement says goes between them if there is room.
func proofRow(t *ui.Theme, row debug.ProofRow, nameWidth, width int) string {
	glyph, shade, stands := briefly(row)
	line := " " + t.Paint(ui.Faint, row.Branch) + t.Paint(shade, glyph) + " " + t.Paint(ui.Strong, words.Line(row.Name)) + t.Paint(ui.Caution, gapMark(row))
	line += ui.Spaces(nameWidth-ui.Width(line)) + " "
	const standsWidth, leastSays = 34, 20
	if room := min(width-nameWidth-standsWidth, 64); room >= leastSays {
		line += t.Paint(ui.Outside, ui.Fit(words.Line(row.Says), nameWidth+room-ui.Width(line))) + " "
	}
	margin := ""
	if row.Now != nil {
		margin = t.Paint(env.VerdictInks[row.Now.Verdict], "now "+report.Fraction(row.Now.Value, row.Now.Bound))
	} else if row.Peak != nil {
		margin = t.Paint(ui.Muted, "peak "+report.Fraction(row.Peak.Value, row.Peak.Bound))
	}
	// The longest wording that leaves room for the margin, or else the longest that fits without it.
	for _, right := range []string{margin, ""} {
		fits := func(text string) bool { return ui.Width(line+text+right)+min(len(right), 1) <= width }
		if i := slices.IndexFunc(stands, fits); i >= 0 {
			line += t.Paint(shade, stands[i])
			return line + ui.AlignRight(right, width-ui.Width(line))
		}
	}
	return ui.Clip(line+t.Paint(shade, stands[len(stands)-1]), width)
}

// briefly gives a row's glyph, and wordings of how it stands, from the longest.
func briefly(row debug.ProofRow) (glyph string, shade ui.Ink, wordings []string) {
	claim, stands := row.Claim, report.Stands(row)
	if certified := report.Certified(row); claim == nil && certified != "" {
		return "-", ui.Muted, []string{certified + " for this network", certified}
	}
	if claim == nil || claim.Problem != nil {
		return "-", ui.Muted, []string{stands}
	}
	glyph, shade = env.VerdictGlyphs[claim.Verdict], env.VerdictInks[claim.Verdict]
	cases, round := words.Count(int(claim.Count.Cases), "case"), words.Int(claim.Round)
	switch {
	case row.Fails() && row.Failing != nil:
		return glyph, shade, []string{"falls with " + row.Failing[0], "falls too"}
	case row.IsLowest():
		return glyph, shade, []string{"lowest to fail, at " + round, "lowest to fail", "lowest"}
	case row.Fails():
		return glyph, shade, []string{"violated at " + round, "violated"}
	case row.Failing != nil:
		return glyph, ui.Caution, []string{stands + ", but unsupported", "unsupported"}
	case row.DueBy > 0:
		return glyph, shade, []string{stands, "due by " + words.Int(row.DueBy), "pending"}
	case claim.Verdict == claims.Pending:
		return glyph, shade, []string{stands, claim.Verdict.String()}
	case claim.Count.Cases == 0:
		return env.VerdictGlyphs[claims.Pending], ui.Muted, []string{"nothing to check", "no case"}
	case claim.Count.Checked() == 0:
		return env.VerdictGlyphs[claims.PremiseUnmet], env.VerdictInks[claims.PremiseUnmet], []string{cases + " outside the premises", cases + " outside", cases}
	case report.Certified(row) != "":
		return glyph, shade, []string{cases + ", " + report.Certified(row), report.Certified(row), cases}
	}
	return glyph, shade, []string{report.CaseCount(*claim), cases}
}
