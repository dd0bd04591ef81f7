package command

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/report"
	"sinrdbg/internal/scenario"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/words"
)

func listClaims(c *call) (Result, error) {
	return Result{Output: report.Claims(append(c.Claims(), c.Unjudged...))}, c.end()
}

// caseWords matches the words that may follow a claim's name, which may itself have spaces.
var caseWords = regexp.MustCompile(`(?:^|\s)(?:(here|step|violated|closest|latest|now)|(node|case)\s+(\S+))$`)

// readCaseChoice reads the end of an explain command, and leaves the claim.
func readCaseChoice(c *call) (choice debug.CaseChoice, err error) {
	choice = debug.CaseChoice{Kind: debug.HereCase, Node: c.Cursor.Selected}
	found := caseWords.FindStringSubmatch(c.rest)
	if found == nil || slices.Contains(c.ClaimIDs(), c.rest) {
		return choice, nil
	}
	c.rest = strings.TrimSpace(strings.TrimSuffix(c.rest, found[0]))
	value := arguments{c.Session, found[3]}
	switch choice.Kind = debug.CaseKind(found[1] + found[2]); choice.Kind {
	case "now":
		choice.Kind = debug.LatestCase
	case debug.NodeCase:
		choice.Node, err = value.node()
	case debug.NumberedCase:
		choice.Ordinal, err = value.number("case number")
	}
	return choice, err
}

// readClaims reads the rest of the line as a claim's name. Without one, it is the claim that matters at the cursor.
func readClaims(c *call) ([]int, error) {
	if c.rest != "" {
		return c.FindClaims(c.rest)
	}
	index, err := c.ClaimHere(c.ctx)
	return []int{index}, err
}

func explain(c *call) (Result, error) {
	choice, err := readCaseChoice(c)
	if err != nil {
		return Result{}, err
	}
	found, err := readClaims(c)
	if err != nil {
		return Result{}, err
	}
	listed := c.Claims()
	if i := slices.IndexFunc(found, func(i int) bool { return listed[i].Step != "" }); choice.Kind == debug.StepCase && i > 0 {
		found[0], found[i] = found[i], found[0]
	}
	e, err := c.Explain(c.ctx, found[0], choice)
	if err != nil {
		return Result{}, err
	}
	result := Result{Output: report.Explanation(c.Cursor, e), Explanation: &e}
	if len(found) > 1 {
		var others []string
		for _, i := range found[1:] {
			others = append(others, fmt.Sprintf("%s (%s)", listed[i].ID, report.Verdict(listed[i])))
		}
		result.Output.Addf("The same statement is also checked by %s.", strings.Join(others, ", "))
	}
	return result, nil
}

func listCases(c *call) (Result, error) {
	found, err := readClaims(c)
	if err != nil {
		return Result{}, err
	}
	listed, err := c.Cases(c.ctx, found[0])
	return Result{Output: report.Cases(c.Cursor, c.Claims()[found[0]], listed, debug.Limit(c.ctx, 0) > 0)}, err
}

// goToCase reads NUMBER|next|previous [CLAIM].
func goToCase(c *call) (Result, error) {
	which := c.word()
	found, err := readClaims(c)
	if err != nil {
		return Result{}, err
	}
	id := c.ClaimIDs()[found[0]]
	ordinal, err := parseNumber(which, "case number")
	if which == "next" || which == "previous" {
		var e debug.Explanation
		e, err = c.Explain(c.ctx, found[0], debug.CaseChoice{Kind: debug.HereCase, Node: c.Cursor.Selected})
		ordinal = e.Neighbour(which == "next")
	}
	if err != nil {
		return Result{}, err
	}
	sheet, err := c.GoToCase(c.ctx, found[0], ordinal)
	if errors.Is(err, debug.ErrNoSuchCase) && !startsAsNumber(which) {
		return arrived(c, fmt.Sprintf("%s has no %s case", id, which)), nil
	} else if err != nil {
		return Result{}, err
	}
	return arrived(c, fmt.Sprintf("case %s of %s: %s", words.Int(ordinal), id, words.Line(sheet.Text))), nil
}

func offerClaim(s *debug.Session, before []string) []string {
	if len(before) > 0 {
		return []string{"here", "step", "node", "case", "closest", "latest", "violated"}
	}
	names := s.ClaimNames()
	for i, name := range names {
		names[i] = strings.NewReplacer(" ", "", "₁", "1", "₂", "2").Replace(name)
	}
	return names
}

func goToOffence(c *call) (Result, error) {
	index, found := c.LastViolation()
	if c.rest != "" {
		named, err := c.FindClaims(c.rest)
		if err != nil {
			return Result{}, err
		}
		index, found = named[0], true
	}
	if !found {
		return Result{}, errors.New("no claim is violated here")
	}
	offence, err := c.GoToOffence(c.ctx, index)
	if err != nil {
		return Result{}, err
	}
	return arrived(c, report.Offence(c.Cursor, offence)), nil
}

func addInvariant(c *call) (Result, error) {
	name, err := c.name()
	added := scenario.Invariant{Name: name, Expression: c.rest}
	if c.inLesson && slices.Contains(c.workspace.Items().Invariants, added) {
		return Result{}, nil
	}
	if err == nil {
		err = c.workspace.AddInvariant(c.ctx, added)
	}
	if err != nil {
		return Result{}, err
	}
	inv := c.Invariants[len(c.Invariants)-1]
	claim := c.ClaimOf(inv)
	if claim.Verdict == claims.Violated {
		return noticef("invariant %s was violated in round %s: %s", name, words.Int(claim.Round), claim.Text), nil
	}
	if inv.Moment != nil {
		if claim.Verdict == claims.Pending {
			return noticef("invariant %s will be judged %s, and has had no case yet", name, claim.When), nil
		}
		return noticef("invariant %s is judged %s, and has held in %s so far", name, claim.When, report.CaseCount(claim)), nil
	}
	return noticef("invariant %s holds so far%s", name, report.Cautions(inv.AsBreakpoint())), nil
}
