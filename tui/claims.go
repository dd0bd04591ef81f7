package tui

import (
	"slices"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/words"
)

var (
	verdictGlyphs = [...]string{claims.Pending: "·", claims.PremiseUnmet: "?", claims.Holds: "✓", claims.Violated: "✗"}
	verdictInks   = [...]ink{claims.Pending: muted, claims.PremiseUnmet: changed, claims.Holds: good, claims.Violated: bad}
)

// claimsPane lists the claims with their verdicts.
type claimsPane struct{ list }

func newClaimsPane() pane {
	p := new(claimsPane)
	p.source = p
	return p
}

// moved keeps the cursor, so that a step does not lose the user's choice.
func (p *claimsPane) moved() {}

func (p *claimsPane) sheet(e *env, area rect) sheet {
	listed := e.view.Claims
	return sheet{
		remark: "Enter shows the worksheet",
		count:  len(listed),
		empty:  "This protocol has no claims. :invariant NAME EXPR adds one.",
		anchor: max(slices.IndexFunc(listed, func(c debug.Claim) bool { return c.Verdict == claims.Violated }), 0),
		row:    func(i int) []string { return claimRow(e.theme, listed[i], area) },
		enter:  func(i int) { e.runf("explain %s", listed[i].ID) },
	}
}

func claimRow(t *theme, claim debug.Claim, area rect) []string {
	shade := verdictInks[claim.Verdict]
	verdict := claim.Verdict.String()
	if claim.Verdict == claims.Violated {
		verdict += " at " + words.Int(claim.Round)
	}
	glyph := t.paint(shade, verdictGlyphs[claim.Verdict])
	name := " " + glyph + " " + t.paint(strong, claim.ID) + " " + t.paint(shade, verdict)
	if area.w >= 110 {
		return t.hang(fit(name, 46)+t.paint(muted, fit(claim.Paper, 29)), outside, report.Evidence(claim), area.w)
	}
	lines := []string{spread(name, t.paint(muted, claim.Paper), area.w-1)}
	if claim.Text != "" {
		lines = append(lines, t.hang("   ", outside, report.Evidence(claim), area.w)...)
	}
	return lines
}
