package panes

import (
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/words"
	"sinrdbg/tui/internal/env"
	"sinrdbg/tui/internal/ui"
)

// claimsPane lists the claims with their verdicts.
type claimsPane struct{ list }

// Moved keeps the cursor, so that a step does not lose the user's choice.
func (p *claimsPane) Moved() {}

func (p *claimsPane) sheet(e *env.Env, area ui.Rect) ui.Sheet {
	listed := e.View.Claims
	return ui.Sheet{
		Remark: "Enter shows the worksheet",
		Count:  len(listed),
		Empty:  "This protocol has no claims. :invariant NAME EXPR adds one.",
		Anchor: max(slices.IndexFunc(listed, func(c debug.Claim) bool { return c.Verdict == claims.Violated }), 0),
		Row:    func(i int) []string { return claimRow(e.Theme, listed[i], area) },
		Enter:  func(i int) { e.Runf("explain %s", listed[i].ID) },
	}
}

func claimRow(t *ui.Theme, claim debug.Claim, area ui.Rect) []string {
	shade := env.VerdictInks[claim.Verdict]
	verdict := claim.Verdict.String()
	if claim.Verdict == claims.Violated {
		verdict += " at " + words.Int(claim.Round)
	}
	glyph := t.Paint(shade, env.VerdictGlyphs[claim.Verdict])
	name := " " + glyph + " " + t.Paint(ui.Strong, claim.ID) + " " + t.Paint(shade, verdict)
	if area.W >= 110 {
		return t.Hang(ui.Fit(name, 46)+t.Paint(ui.Muted, ui.Fit(claim.Paper, 29)), ui.Outside, report.Evidence(claim), area.W)
	}
	lines := []string{ui.Spread(name, t.Paint(ui.Muted, claim.Paper), area.W-1)}
	if claim.Text != "" {
		lines = append(lines, t.Hang("   ", ui.Outside, report.Evidence(claim), area.W)...)
	}
	return lines
}
