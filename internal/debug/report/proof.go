package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/sim/claims"
	"sinrdbg/internal/table"
	"sinrdbg/internal/words"
)

// Proof gives the tree of statements, after what fails in it. With detail, it adds all that is known of the first.
// Printed names the variants that the run has.
func Proof(rows []debug.ProofRow, detail bool, printed []string) (d Document) {
	if len(rows) == 0 {
		return Text("This protocol has no claims; invariant NAME EXPR adds one.")
	}
	for _, sentence := range Failures(rows) {
		d.Add(Failing, sentence)
	}
	t := table.New("statement", "stands", "cases", "margin", "says", "notes").WithData("claim", "cites")
	for _, row := range rows {
		stands, cases, id := table.Text(Stands(row)), table.Cell{}, ""
		if claim := row.Claim; claim != nil && claim.Problem == nil {
			stands, cases, id = table.Result(!row.Fails(), claim.Verdict.String()).As(Stands(row)), table.Int(claim.Count.Cases), claim.ID
			cases = cases.As(briefCount(*claim))
		}
		t.Add(table.Text(row.Name).As(row.Branch+row.Name), stands, cases, table.Text(margin(row)), table.Text(row.Says),
			table.Text(strings.Join(ProofNotes(row), "; ")), table.Text(id), table.Text(strings.Join(row.Cites, ", ")))
	}
	d = append(d.only(^inData), Of(t)...)
	if detail {
		d = append(d, statement(rows[0], printed).only(^inData)...)
	}
	return d
}

// briefCount keeps to one remark on the cases, so that it fits its column.
func briefCount(claim debug.Claim) string {
	if claim.Count.Excused > 0 {
		claim.Count.Notable = 0
	}
	return CaseCount(claim)
}

// Stands words how a row stands.
func Stands(row debug.ProofRow) string {
	switch certified := Certified(row); {
	case certified == "":
		return checked(row)
	case row.Claim == nil && row.Certification == debug.Certified:
		return checked(row) + ", but certified for this network"
	default:
		return checked(row) + ", " + certified
	}
}

func checked(row debug.ProofRow) string {
	switch claim := row.Claim; {
	case row.LeftOut:
		return "left out"
	case claim == nil && len(row.Checks) == 0 && len(row.Claims) > 0:
		return "not checked here"
	case claim == nil:
		return "not checked"
	case claim.Problem != nil:
		return "does not apply"
	case row.DueBy > 0:
		return "due by round " + words.Int(row.DueBy)
	}
	return Verdict(*row.Claim)
}

// Fraction writes a value with its bound, as in "2/45".
func Fraction(value, bound float64) string { return fmt.Sprintf("%v/%v", amount(value), amount(bound)) }

func margin(row debug.ProofRow) string {
	switch {
	case row.Now != nil:
		return "now " + Fraction(row.Now.Value, row.Now.Bound)
	case row.Peak != nil:
		return "peak " + Fraction(row.Peak.Value, row.Peak.Bound)
	}
	return ""
}

// ProofNotes says what the tree cannot draw: what fails under a row, its other supports, and its gaps.
func ProofNotes(row debug.ProofRow) (notes []string) {
	note := func(format string, names []string) {
		if len(names) > 0 {
			notes = append(notes, fmt.Sprintf(format, strings.Join(names, ", ")))
		}
	}
	switch {
	case row.Claim != nil && row.Claim.Problem != nil:
		notes = append(notes, "it "+row.Claim.Problem.Error())
	case row.IsLowest():
		notes = append(notes, "the lowest that fails")
	case row.Fails():
		note("falls with %s", row.Failing)
	default:
		note("has lost the support of %s", row.Failing)
	}
	if reason := certificateReasons[row.Certification]; reason != "" {
		notes = append(notes, reason)
	}
	if row.LeftOut {
		return []string{"about the procedure that is replaced"}
	}
	if row.Unproved != "" {
		notes = append(notes, row.Unproved)
	}
	if row.Quoted {
		notes = append(notes, "not proved in this paper")
	}
	note("also cites %s", without(row.Elsewhere, row.Refers))
	note("its statement refers to %s", row.Refers)
	note("uses %s uncited", row.Uses)
	note("assumes %s by induction", row.Inducts)
	var gaps []string
	for _, gap := range row.Gaps {
		gaps = append(gaps, gap.Name)
	}
	note("† "+words.Agree(len(gaps), "gap", "gaps")+" in the paper: %s", gaps)
	return notes
}

func without(names, dropped []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(dropped, name) })
}

// Failures has a sentence for each lowest statement that fails, the earliest first, with what falls with it.
func Failures(rows []debug.ProofRow) (sentences []string) {
	lowest := slices.DeleteFunc(slices.Clone(rows), func(r debug.ProofRow) bool { return !r.IsLowest() })
	slices.SortStableFunc(lowest, func(a, b debug.ProofRow) int { return cmp.Compare(a.Claim.Round, b.Claim.Round) })
	for _, low := range lowest {
		var fallen, unsupported []string
		for _, row := range rows {
			switch {
			case !slices.Contains(row.Failing, low.Name):
			case row.Fails():
				fallen = append(fallen, row.Name)
			default:
				unsupported = append(unsupported, row.Name)
			}
		}
		text := fmt.Sprintf("%s fails in round %s, and nothing that is checked under it does: %s.", low.Name, words.Int(low.Claim.Round), Evidence(*low.Claim))
		if low.Shared != nil {
			text += fmt.Sprintf(" One claim, %s, checks it together with %s.", low.Claim.ID, strings.Join(low.Shared, ", "))
		}
		if fallen != nil {
			text += " With it " + words.Agree(len(fallen), "falls ", "fall ") + strings.Join(fallen, ", ") + "."
		}
		if unsupported != nil {
			text += " Not violated so far, but without its support: " + strings.Join(unsupported, ", ") + "."
		}
		sentences = append(sentences, text)
	}
	return sentences
}

func statement(row debug.ProofRow, printed []string) (d Document) {
	d.Addf("\n%s: %s.", row.Name, row.Says)
	d.Addf("Hypothesis: %s", cmp.Or(row.Hypothesis, "none beyond the model."))
	if row.Refers != nil {
		d.Addf("Its statement refers to %s.", strings.Join(row.Refers, ", "))
	}
	if row.Quoted {
		d.Addf("It is quoted from another paper, and has no proof in this one.")
	} else {
		d.Addf("Its proof cites %s.", cmp.Or(strings.Join(without(row.Cites, row.Refers), ", "), "no other statement"))
	}
	if row.Unproved != "" {
		d.Addf("It is tested here, and not proved: %s.", row.Unproved)
	}
	if row.Uses != nil {
		d.Addf("Without naming %s, it needs %s.", words.Agree(len(row.Uses), "it", "them"), strings.Join(row.Uses, ", "))
	}
	if row.Inducts != nil {
		d.Addf("It is part of a mutual induction: it assumes %s so far, and helps to prove the same of the next phase.",
			strings.Join(row.Inducts, " and "))
	}
	for _, claim := range row.Checks {
		d.Add(failingUnless(claim.Verdict != claims.Violated), fmt.Sprintf("Checked by %s: %s, after %s.", claim.ID, Verdict(claim), CaseCount(claim)))
	}
	if peak := row.Peak; peak != nil {
		d.Addf("Peak: %s in round %s, for %s.", Fraction(peak.Value, peak.Bound), words.Int(peak.Round), peak.Says)
	}
	if row.Unchecked != "" {
		d.Addf("Not checked: %s", row.Unchecked)
	}
	for _, gap := range row.Gaps {
		if slices.Contains(printed, gap.Name) {
			d.Add(Failing, fmt.Sprintf("Gap: %s: %s. This run has it so.", gap.Name, gap.Says))
		} else {
			d.Addf("Gap: %s: %s.", gap.Name, gap.Says)
		}
	}
	return d
}
