package debug

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug/expr"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/sim/engine"
	"sinrdbg/internal/sim/record"
	"sinrdbg/internal/words"
	"sinrdbg/sim"
)

// Claim is a built-in claim or a user's invariant, with its standing at the cursor.
type Claim struct {
	claims.Claim
	claims.Standing
}

type invariant struct {
	name       string
	expression *expr.Expression
}

// asBreakpoint is the bare condition for which a search must look at the same rounds.
func (inv *invariant) asBreakpoint() *breakpoint {
	return &breakpoint{round: noRound, condition: inv.expression}
}

// audit is how far an invariant has been checked on one branch.
type audit struct {
	through int64
	// violation is pending until the invariant first fails.
	violation claims.Standing
}

func (d *Debugger) claimIDs() []string {
	ids := d.run().ClaimIDs()
	for _, inv := range d.invariants {
		ids = append(ids, inv.name)
	}
	return ids
}

// Claims lists the built-in claims and then the invariants.
func (d *Debugger) Claims() (listed []Claim) {
	for i, claim := range d.run().Claims {
		listed = append(listed, Claim{claim, d.at.Ledger().Standings[i]})
	}
	for _, inv := range d.invariants {
		source := words.Line(inv.expression.Source)
		standing := d.branch.audits[inv].violation
		if standing.Verdict != claims.Violated || standing.Round > d.at.Round() {
			standing = claims.Standing{Verdict: claims.Holds, Round: d.at.Round(), Evidence: claims.Evidence{Text: "true so far: " + source}}
		}
		listed = append(listed, Claim{claims.Claim{ID: inv.name, Paper: "your invariant", Statement: source, When: "in every round"}, standing})
	}
	return listed
}

// ClaimsTable is the table that run and the claims command print.
func (d *Debugger) ClaimsTable() string {
	var rows [][]string
	for _, claim := range d.Claims() {
		verdict := claim.Verdict.String()
		if claim.Verdict == claims.Violated {
			verdict += " in round " + words.Int(claim.Round)
		}
		rows = append(rows, []string{claim.ID, claim.Paper, verdict, words.Line(claim.Text)})
	}
	return words.Table([]string{"claim", "paper", "verdict", "evidence"}, rows)
}

// invariantEvents lists the known violations of invariants after from, up to and including to.
func (d *Debugger) invariantEvents(from, to int64) (events []record.Event) {
	for i, inv := range d.invariants {
		if v := d.branch.audits[inv].violation; v.Verdict == claims.Violated && v.Round > from && v.Round <= to {
			event := record.Event{Round: v.Round, Kind: record.ClaimViolated, Subject: sim.Label(len(d.run().Claims) + i)}
			if len(v.Nodes) > 0 {
				event.Node = v.Nodes[0]
			}
			events = append(events, event)
		}
	}
	return events
}

func (d *Debugger) checkInvariants(ctx context.Context, b *branch, through int64) error {
	for _, inv := range d.invariants {
		if b.audits == nil {
			b.audits = map[*invariant]*audit{}
		}
		if b.audits[inv] == nil {
			b.audits[inv] = &audit{through: -1}
		}
		if a := b.audits[inv]; a.through < through && a.violation.Verdict != claims.Violated {
			if err := d.extendAudit(ctx, b.run, inv, a, through); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *Debugger) extendAudit(ctx context.Context, run *engine.Run, inv *invariant, a *audit, through int64) error {
	f, like := inv.expression, inv.asBreakpoint()
	version := int64(-1)
	probe := engine.Probe{Depth: like.depth(), Clocked: like.slow(), Marks: slices.Sorted(slices.Values(f.Marks))}
	probe.Look = func(m *engine.Machine) (engine.Answer, error) {
		if a.violation.Verdict != claims.Violated && (version != m.Version() || !f.Steady()) {
			version, a.violation = m.Version(), d.judgeInvariant(m, f)
		}
		if a.through = m.Round(); a.violation.Verdict == claims.Violated {
			return engine.Stop, nil
		}
		return engine.Pass, nil
	}
	probe.Begin = func(m *engine.Machine) error {
		_, err := probe.Look(m)
		return err
	}
	return run.Scan(ctx, max(a.through, 0), through, probe)
}

// judgeInvariant counts an expression that cannot be evaluated as a violation, so that it is not missed.
func (d *Debugger) judgeInvariant(m *engine.Machine, f *expr.Expression) claims.Standing {
	holds, err := f.Test(d.context(m, record.Event{}))
	if holds {
		return claims.Standing{}
	}
	standing := claims.Standing{Verdict: claims.Violated, Round: m.Round(), Evidence: claims.Evidence{Text: "false: " + words.Line(f.Source)}}
	if err != nil {
		standing.Text = "cannot be evaluated: " + words.Line(err.Error())
		return standing
	}
	cases, _ := f.Cases(d.context(m, record.Event{}))
	cases = slices.DeleteFunc(cases, func(c expr.Case) bool { return c.Holds })
	for _, c := range cases {
		standing.Nodes, standing.Boxes = append(standing.Nodes, c.Nodes...), append(standing.Boxes, c.Boxes...)
	}
	if len(cases) > 0 {
		standing.Text = "false for " + cases[0].Name
	}
	if len(cases) > 1 {
		standing.Text += fmt.Sprintf(", and %d more", len(cases)-1)
	}
	return standing
}

func (d *Debugger) addInvariant(ctx context.Context, name, source string) error {
	if err := checkName(name); err != nil {
		return err
	}
	if slices.Contains(d.claimIDs(), name) {
		return fmt.Errorf("there is already a claim named %s; if it is an invariant, forget %[1]s removes it", name)
	}
	f, err := d.scope.Condition(source)
	if err == nil {
		err = d.checkLabels(f)
	}
	if err != nil {
		return err
	}
	if f.UsesEvent() {
		return fmt.Errorf("invariant %s has no event or message at hand; use break EVENT if EXPR", name)
	}
	d.invariants = append(d.invariants, &invariant{name, f})
	if err = d.checkInvariants(ctx, d.branch, d.at.Round()); err != nil {
		d.invariants = d.invariants[:len(d.invariants)-1]
	}
	return err
}

func (c *call) invariant() (Result, error) {
	name, err := c.name()
	if err == nil {
		err = c.addInvariant(c.ctx, name, c.rest)
	}
	if err != nil {
		return Result{}, err
	}
	listed := c.Claims()
	if added := listed[len(listed)-1]; added.Verdict == claims.Violated {
		return Result{Notice: fmt.Sprintf("invariant %s was violated in round %s: %s", name, words.Int(added.Round), added.Text)}, nil
	}
	like := c.invariants[len(c.invariants)-1].asBreakpoint()
	return Result{Notice: fmt.Sprintf("invariant %s holds so far%s", name, like.cautions())}, nil
}

func (c *call) explain() (Result, error) {
	id := c.word()
	if id == "" {
		return Result{}, fmt.Errorf("the claim is missing; %w", errUsage)
	}
	i := slices.Index(c.claimIDs(), id)
	if i < 0 {
		return Result{}, words.Unknown("claim", id, c.claimIDs())
	}
	now := c.accept("now")
	if err := c.end(); err != nil {
		return Result{}, err
	}
	claim := c.Claims()[i]
	lines := []string{fmt.Sprintf("%s (%s)", claim.ID, claim.Paper), claim.Statement, "Judged " + claim.When + "."}
	if claim.Paper == "" {
		lines[0] = claim.ID
	}
	verdict := "Verdict: " + claim.Verdict.String()
	if claim.Verdict != claims.Pending {
		verdict += "; " + words.Line(claim.Text)
	}
	lines = append(lines, premises(c.at), verdict+".")
	sheet, err := c.worksheet(i, claim, now)
	if err != nil || sheet == nil {
		return Result{Output: strings.Join(lines, "\n")}, err
	}
	if claim.Verdict != claims.Violated && claim.Round != sheet.Round {
		lines = append(lines, fmt.Sprintf("That is the closest case so far, from round %s. The latest follows.", words.Int(claim.Round)))
	}
	heading := "As judged in " + c.placeOf(sheet.Round)
	if sheet.Round < c.at.Round() {
		heading += ", " + words.Count(int(c.at.Round()-sheet.Round), "round") + " before the cursor"
	}
	lines = append(append(lines, "", heading+":"), sheet.Notes...)
	if len(sheet.Rows) > 0 {
		lines = append(lines, words.Table(sheet.Columns, sheet.Rows))
	}
	return Result{Output: strings.Join(lines, "\n")}, nil
}

func premises(m *engine.Machine) string {
	var stated []string
	for _, premise := range m.Run().Info.Premises {
		stated = append(stated, premise.Describe(m.Net())+map[bool]string{true: " (met)", false: " (NOT MET)"}[premise.Met(m.Net())])
	}
	return "Premises: " + cmp.Or(strings.Join(stated, "; "), "none") + "."
}

// worksheet is that of the violation if there is one, unless now is set, and otherwise that of the latest judgement.
func (c *call) worksheet(index int, claim Claim, now bool) (*claims.Worksheet, error) {
	if claim.Verdict == claims.Pending {
		return nil, nil
	}
	round, builtIn := claim.Round, len(c.run().Claims)
	if latest := now || claim.Verdict != claims.Violated; latest && index < builtIn {
		round = c.at.Ledger().LastJudged(index, c.at.Stage().Place(c.slot, 0).SlotNumber())
	} else if latest {
		round = c.at.Round()
	}
	if index < builtIn {
		return c.run().Explain(c.ctx, claim.ID, round)
	}
	m, err := c.run().At(c.ctx, round)
	if err != nil {
		return nil, err
	}
	sheet := &claims.Worksheet{Round: round, Columns: []string{"case", "true"}}
	cases, _ := c.invariants[index-builtIn].expression.Cases(c.context(m, record.Event{}))
	for _, one := range cases {
		sheet.Rows = append(sheet.Rows, []string{one.Name, map[bool]string{true: "yes", false: "NO"}[one.Holds]})
	}
	if len(cases) == 0 {
		sheet.Notes = []string{"Only all(...) or none(...) over nodes, boxes or tokens is broken down into cases."}
	}
	return sheet, nil
}
